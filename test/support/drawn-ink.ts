// Judges what is drawn, from the glyph runs alone. It shares no geometry with the labelling or the engine.
import Flatbush from 'flatbush'
import type { Item } from '../../src/shared/drawing/drawing'
import type { Point } from '../../src/shared/geo/geometry'
import type { Typesetter } from '../../src/shared/text/typesetter'

/** A convex outline: the turned box of one glyph's ink, or the two ends of a line. */
export interface Ink {
  owner: string
  corners: Point[]
}

export function inkOf(owner: string, items: Item[], typesetter: Typesetter): Ink[] {
  return items.flatMap((item): Ink[] => {
    if (item.kind === 'path') {
      const [ax, ay, bx, by] = item.coordinates
      return [
        {
          owner,
          corners: [
            [ax, ay],
            [bx, by],
          ],
        },
      ]
    }
    if (item.kind !== 'text') return []
    return item.runs.flatMap(({ font, x, y, angle, glyphs, offsets, condensed = 1 }) =>
      glyphs.flatMap((glyph, index) => {
        const box = typesetter.face(font).inkBox(glyph)
        if (!box) return []
        const corners = [
          [0, 1],
          [2, 1],
          [2, 3],
          [0, 3],
        ].map(([side, end]): Point => {
          const [along, below] = [
            condensed * (offsets[2 * index] + box[side] * item.size),
            offsets[2 * index + 1] + box[end] * item.size,
          ]
          return [
            x + along * Math.cos(angle) - below * Math.sin(angle),
            y + along * Math.sin(angle) + below * Math.cos(angle),
          ]
        })
        return [{ owner, corners }]
      }),
    )
  })
}

/** The pairs of different owners, one from each list, whose ink meets. */
export function collisions(these: Ink[], those = these): [string, string][] {
  const index = new Flatbush(those.length)
  for (const ink of those) index.add(...extentOf(ink))
  index.finish()
  const pairs = new Map<string, [string, string]>()
  for (const ink of these) {
    for (const other of index.search(...extentOf(ink)).map((at) => those[at])) {
      if (other.owner === ink.owner || hasPartingSide(ink, other) || hasPartingSide(other, ink)) continue
      pairs.set(`${ink.owner}\n${other.owner}`, [ink.owner, other.owner])
    }
  }
  return [...pairs.values()]
}

function extentOf({ corners }: Ink): [number, number, number, number] {
  const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)]
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]
}

function hasPartingSide(a: Ink, b: Ink): boolean {
  return a.corners.some(([x, y], index) => {
    const [nextX, nextY] = a.corners[(index + 1) % a.corners.length]
    const shadow = ({ corners }: Ink) => corners.map((corner) => corner[0] * (nextY - y) - corner[1] * (nextX - x))
    return Math.max(...shadow(a)) < Math.min(...shadow(b)) || Math.max(...shadow(b)) < Math.min(...shadow(a))
  })
}
