import type { FaceHeader } from './font-header'
import { withFontTables } from './font-tables'

/** Runs of code points, in rising order: first, last, first, last and so on. */
type Ranges = number[]

/** Tells whether a face has a character, from its character map alone. */
export type Coverage = (codePoint: number) => boolean

export function readCoverage({ path, index }: FaceHeader): Coverage {
  const ranges = withFontTables(path, (faces) => rangesIn(faces[index].get('cmap')!())) ?? []
  return (codePoint) => isIn(ranges, codePoint)
}

function isIn(ranges: Ranges, codePoint: number): boolean {
  let [low, high] = [0, ranges.length / 2]
  while (low < high) {
    const middle = (low + high) >> 1
    if (ranges[2 * middle + 1] < codePoint) low = middle + 1
    else high = middle
  }
  return ranges[2 * low] <= codePoint
}

function rangesIn(cmap: Buffer): Ranges {
  const unicodeMaps = new Map<number, Buffer>()
  for (let i = 0; i < cmap.readUInt16BE(2); i++) {
    const [platform, encoding] = [cmap.readUInt16BE(4 + 8 * i), cmap.readUInt16BE(6 + 8 * i)]
    const map = cmap.subarray(cmap.readUInt32BE(8 + 8 * i))
    if (platform === 0 || (platform === 3 && (encoding === 1 || encoding === 10)))
      unicodeMaps.set(map.readUInt16BE(), map)
  }
  const [full, basic] = [unicodeMaps.get(12), unicodeMaps.get(4)]
  return full ? rangesOfFormat12(full) : basic ? rangesOfFormat4(basic) : []
}

function rangesOfFormat12(map: Buffer): Ranges {
  const ranges: Ranges = []
  for (let group = 0; group < map.readUInt32BE(12); group++)
    ranges.push(map.readUInt32BE(16 + 12 * group), map.readUInt32BE(20 + 12 * group))
  return ranges
}

function rangesOfFormat4(map: Buffer): Ranges {
  const ranges: Ranges = []
  const column = map.readUInt16BE(6)
  for (let at = 0; at < column; at += 2) {
    const [first, last] = [map.readUInt16BE(16 + column + at), map.readUInt16BE(14 + at)]
    const pointer = 16 + 3 * column + at
    const glyphList = map.readUInt16BE(pointer)
    // The segment at U+FFFF only closes the table.
    if (first === 0xffff) break
    if (glyphList === 0) ranges.push(first, last)
    else
      for (let code = first; code <= last; code++)
        if (map.readUInt16BE(pointer + glyphList + 2 * (code - first))) ranges.push(code, code)
  }
  return ranges
}
