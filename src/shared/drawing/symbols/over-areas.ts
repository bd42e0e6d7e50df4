import { EndType, FillRule, inflatePaths, intersect, JoinType, union, type Paths64 } from 'clipper2-ts'
import { boundsOf, signedArea, type Point } from '../../geo/geometry'
import { THINNING } from '../../geo/thin'
import type { Line } from './along-lines'

// The geometry of symbols on areas. An area is its rings, read by the even-odd rule. Hatches and patterns are counted
// from the corner of the page, so they run on from one area into the next.

/** Clipper works in whole numbers. This many make a point. */
const UNITS = 100

/**
 * Where the level lines y = (row + shift) × spacing cross an area, by row: x where each enters and leaves, in turn.
 * It costs no more than the rings and the crossings.
 */
export function spansOf(rings: Line[], spacing: number, shift = 0): Map<number, number[]> {
  const rows = new Map<number, number[]>()
  for (const ring of rings)
    for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
      const from = ring[last + 1] / spacing - shift
      const to = ring[i + 1] / spacing - shift
      for (let row = Math.ceil(Math.min(from, to)) + 0; row < Math.max(from, to); row++) {
        const x = ring[last] + ((row - from) / (to - from)) * (ring[i] - ring[last])
        if (!rows.get(row)?.push(x)) rows.set(row, [x])
      }
    }
  for (const crossings of rows.values()) crossings.sort((a, b) => a - b)
  return rows
}

/**
 * The lines of a hatch. `whole` ones start at the start of the dash pattern. `cut` ones are to be drawn solid: they are
 * what the edge of the area leaves of the dashes before that. Every other row is half a pattern out of step.
 */
export function hatchLines(
  rings: Line[],
  spacing: number,
  angle: number,
  dash: number[],
): { whole: Line[]; cut: Line[] } {
  const pattern = dash.length % 2 === 0 ? dash : [...dash, ...dash]
  const period = pattern.reduce((sum, length) => sum + length, 0)
  const [whole, cut]: Line[][] = [[], []]
  for (const [row, crossings] of spansOf(
    rings.map((ring) => turned(ring, -angle)),
    spacing,
  )) {
    const between = (from: number, to: number): Line => turned([from, row * spacing, to, row * spacing], angle)
    const phase = (row * period) / 2
    for (let i = 0; i < crossings.length; i += 2) {
      const [from, to] = [crossings[i], crossings[i + 1]]
      const start = period > 0 ? Math.ceil((from - phase) / period) * period + phase : from
      if (start < to) whole.push(between(start, to))
      for (let at = 0, x = start - period; at < pattern.length; x += pattern[at] + pattern[at + 1], at += 2) {
        const [first, last] = [Math.max(from, x), Math.min(to, x + Math.max(pattern[at], THINNING))]
        if (period > 0 && first < last) cut.push(between(first, last))
      }
    }
  }
  return { whole, cut }
}

/** The rings of a hatch of wide bands, cut exactly to the area. The square ends of wide lines would stand out of it. */
export function hatchBands(rings: Line[], spacing: number, angle: number, width: number): Line[] {
  if (width >= spacing) return rings
  const bounds = boundsOf(rings.flatMap((ring) => boundsOf(turned(ring, -angle)) ?? []))
  if (!bounds) return []
  const [left, top, right, bottom] = bounds
  const bands: Line[] = []
  for (let row = Math.floor(top / spacing); row <= Math.ceil(bottom / spacing); row++) {
    const [above, below] = [row * spacing - width / 2, row * spacing + width / 2]
    bands.push(turned([left - 1, above, right + 1, above, right + 1, below, left - 1, below], angle))
  }
  return ringsOf(intersect(pathsOf(bands), pathsOf(rings), FillRule.EvenOdd))
}

/** The places of a pattern's markers. A marker that the edge of the area would cut is left out. */
export function patternPlaces(rings: Line[], spacing: number, isStaggered: boolean, reach: number): Point[] {
  const SHARES = [-1, -0.5, 0, 0.5, 1]
  const levels = SHARES.map((share) => spansOf(rings, spacing, (share * reach) / spacing))
  const places: Point[] = []
  for (const row of [...levels[0].keys()].sort((a, b) => a - b)) {
    const spans = levels.map((level) => level.get(row) ?? []).reduce(commonSpans)
    const shift = isStaggered && row % 2 !== 0 ? 0.5 : 0
    for (let i = 0; i < spans.length; i += 2)
      for (
        let column = Math.ceil((spans[i] + reach) / spacing - shift);
        (column + shift) * spacing <= spans[i + 1] - reach;
        column++
      )
        places.push([(column + shift) * spacing, row * spacing])
  }
  return places
}

function commonSpans(a: number[], b: number[]): number[] {
  const common: number[] = []
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const [from, to] = [Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1])]
    if (from < to) common.push(from, to)
    if (a[i + 1] < b[j + 1]) i += 2
    else j += 2
  }
  return common
}

/** The outline that lies `offset` inside the area's own, with the inside on its right. A narrow part has none. */
export function insetRings(rings: Line[], offset: number): Line[] {
  const area = union(pathsOf(rings), FillRule.EvenOdd)
  return ringsOf(inflatePaths(area, -offset * UNITS, JoinType.Round, EndType.Polygon, 2, THINNING * UNITS))
}

/** A closed ring, run so that the area is on its right. */
export function withInsideOnRight(ring: Line, isHole: boolean): Line {
  if (signedArea(ring) > 0 !== isHole) return ring
  return Array.from(ring, (_, i) => ring[ring.length - 2 - i + 2 * (i % 2)])
}

function turned(line: Line, angle: number): number[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const xy: number[] = []
  for (let i = 0; i < line.length; i += 2) xy.push(line[i] * cos - line[i + 1] * sin, line[i] * sin + line[i + 1] * cos)
  return xy
}

function pathsOf(rings: Line[]): Paths64 {
  return rings.map((ring) =>
    Array.from({ length: ring.length / 2 }, (_, i) => ({
      x: Math.round(UNITS * ring[2 * i]),
      y: Math.round(UNITS * ring[2 * i + 1]),
    })),
  )
}

function ringsOf(paths: Paths64): Line[] {
  return paths.map((path) => [...path, path[0]].flatMap(({ x, y }) => [x / UNITS, y / UNITS]))
}
