import type { GlyphRun } from '../../../shared/drawing/drawing'
import type { Point } from '../../../shared/geo/geometry'
import type { Typesetter } from '../../../shared/text/typesetter'
import { hasRightToLeft, pointOnRun, type TextLine } from '../text-lines'

/*
 * Readers recover Arabic and Hebrew by reversing the characters that they meet from left to right. They disagree on
 * whether to reverse those within a ligature, or within ActualText, so neither is safe. All agree when each code
 * stands for one character and the codes abut on one baseline. Glyphs that cannot be set so are painted as shapes,
 * and their characters are carried by unseen blanks that fill the same room.
 */

/** `stretch` marks a run of unseen blanks, and is how many times their own width they take. */
export type TextRun = GlyphRun & { stretch?: number }

export interface Setting {
  text: TextRun[]
  shapes: GlyphRun[]
}

interface Cluster {
  run: GlyphRun
  /** Places in the run. `base` is that of the widest glyph; the others are marks. */
  members: number[]
  base: number
  /** From left to right. */
  characters: string[]
  /** In points. */
  width: number
}

/** In points. Readers start a new word at a greater step in the baseline. */
const LEVEL = 0.4
/** In em. Readers take a narrower character for a second printing of its neighbour. */
const NARROWEST = 0.12
/** In em. Readers take a wider space for the gap between two columns. */
const WIDEST = 0.65

export function setRightToLeft(line: TextLine, size: number, typesetter: Typesetter, isLoose: boolean): Setting {
  const clusters = line.runs.flatMap((run) => clustersOf(run, size, typesetter))
  const isUneven = clusters.some(
    ({ run, base, characters, width }) =>
      Math.abs(run.offsets[2 * base + 1]) > LEVEL || width < NARROWEST * size * characters.length,
  )
  if (isLoose || isUneven) return { text: carryWhole(clusters, size, typesetter), shapes: line.runs }

  const setting: Setting = { text: [], shapes: [] }
  for (const { run, members, base, characters, width } of clusters) {
    const isLive = characters.length === 1
    for (const i of members) append(isLive && i === base ? setting.text : setting.shapes, run, i, characters[0])
    if (isLive) continue
    const [x, y] = pointOnRun(run, run.offsets[2 * base])
    setting.text.push(blanks({ ...run, x, y }, characters, width, size, typesetter))
  }
  return setting
}

function clustersOf(run: GlyphRun, size: number, typesetter: Typesetter): Cluster[] {
  const clusters: Cluster[] = []
  const advanceOf = (i: number): number => size * typesetter.face(run.font).advance(run.glyphs[i])
  run.texts.forEach((text, i) => {
    if (text || i === 0) {
      const characters = hasRightToLeft(text) ? [...text].reverse() : [...text]
      clusters.push({ run, members: [], base: i, characters, width: 0 })
    }
    const cluster = clusters.at(-1)!
    cluster.members.push(i)
    cluster.width += advanceOf(i)
    if (advanceOf(i) > advanceOf(cluster.base)) cluster.base = i
  })
  return clusters
}

/** Adds a glyph of a straight line to the last run, if that can take it. */
function append(runs: TextRun[], from: GlyphRun, i: number, text: string): void {
  const last = runs.at(-1)
  if (last?.font !== from.font || last.stretch) runs.push({ ...from, glyphs: [], offsets: [], texts: [] })
  const { glyphs, offsets, texts } = runs.at(-1)!
  glyphs.push(from.glyphs[i])
  offsets.push(from.offsets[2 * i], from.offsets[2 * i + 1])
  texts.push(text)
}

/** One run of blanks through the middle of the name, along or across the page. */
function carryWhole(clusters: Cluster[], size: number, typesetter: Typesetter): TextRun[] {
  const pointOf = ({ run, base }: Cluster, along: number): Point => pointOnRun(run, run.offsets[2 * base] + along)
  const [first, last] = [clusters[0], clusters.at(-1)!]
  const [start, end] = [pointOf(first, 0), pointOf(last, last.width)]
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]]
  const angle = (Math.round(Math.atan2(dy, dx) / (Math.PI / 2)) * Math.PI) / 2
  const characters = clusters.flatMap((cluster) => cluster.characters)
  const ems = size * characters.length
  const width = Math.min(Math.max(Math.abs(dx), Math.abs(dy), NARROWEST * ems), WIDEST * ems)
  const [x, y] = pointOnRun({ ...first.run, x: start[0] + dx / 2, y: start[1] + dy / 2, angle }, -width / 2)
  return [blanks({ ...first.run, x, y, angle }, characters, width, size, typesetter)]
}

function blanks(start: GlyphRun, texts: string[], width: number, size: number, typesetter: Typesetter): TextRun {
  const blank = typesetter.face(start.font).spaceGlyph
  const advance = size * typesetter.face(start.font).advance(blank) || size
  return {
    ...start,
    glyphs: texts.map(() => blank),
    offsets: texts.flatMap((_, i) => [i * advance, 0]),
    texts,
    stretch: width / (advance * texts.length || 1),
  }
}
