import type { TextItem } from '../../shared/drawing/drawing'
import type { Point } from '../../shared/geo/geometry'
import type { GlyphRun, Typesetter } from '../../shared/text/typesetter'

/** One line of a name, as a file with live text must describe it. */
export interface TextLine {
  /** In reading order. */
  text: string
  /** From left to right. Neighbours of one font on one baseline are one run. */
  runs: GlyphRun[]
  isStraight: boolean
  /** Straight, and along or across the page. */
  isSquare: boolean
  /** The usual extra space between its letters, in em. */
  tracking: number
  /** The widest space between two of its letters, in em. */
  widestGap: number
}

// Less than this is rounding: in points off a baseline, in radians, and in em of tracking.
const SAME_BASELINE = 0.002
const SAME_ANGLE = 1e-5
const LEAST_TRACKING = 0.002

const RIGHT_TO_LEFT =
  /[\u0590-\u065f\u066d-\u06ef\u06fa-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text)
}

export function linesOf({ text, runs, size }: TextItem, typesetter: Typesetter): TextLine[] {
  const texts = text.split('\n')
  const lengthOf = (some: string): number => some.replace(/\s/g, '').length
  let next = 0
  return texts.flatMap((lineText, line) => {
    const first = next
    if (line === texts.length - 1) next = runs.length
    for (let left = lengthOf(lineText); left > 0 && next < runs.length; next++) {
      left -= lengthOf(runs[next].texts.join(''))
    }
    const own = runs.slice(first, next).filter(({ glyphs }) => glyphs.length > 0)
    return own.length > 0 ? describe(lineText, own, size, typesetter) : []
  })
}

/** Where a point of a run's own space lies on the page. */
export function pointOnRun({ x, y, angle, condensed = 1 }: GlyphRun, along: number, below = 0): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return [x + condensed * along * cos - below * sin, y + condensed * along * sin + below * cos]
}

function describe(text: string, loose: GlyphRun[], size: number, typesetter: Typesetter): TextLine {
  const [{ angle }] = loose
  const isStraight = loose.every((run) => distanceAlong(loose[0], run) !== null)
  const runs = isStraight && loose.length > 1 ? joinRuns(loose) : loose
  const gaps: number[] = []
  let end = NaN
  for (const { font, glyphs, offsets } of isStraight ? runs : []) {
    glyphs.forEach((glyph, i) => {
      const advance = typesetter.face(font).advance(glyph)
      if (advance === 0) return
      if (!Number.isNaN(end)) gaps.push(offsets[2 * i] / size - end)
      end = offsets[2 * i] / size + advance
    })
  }
  const tracking = commonest(gaps)
  return {
    text,
    runs,
    isStraight,
    isSquare: isStraight && Math.abs(Math.sin(2 * angle)) < SAME_ANGLE,
    tracking: Math.abs(tracking) < LEAST_TRACKING ? 0 : tracking,
    widestGap: gaps.reduce((widest, gap) => Math.max(widest, gap), 0),
  }
}

/** Most pairs of letters are not kerned, so the gap met most often is the tracking. Ties go to the widest. */
function commonest(gaps: number[]): number {
  const counts = new Map<number, number>()
  for (const gap of gaps) counts.set(Math.round(gap * 1e4), (counts.get(Math.round(gap * 1e4)) ?? 0) + 1)
  const [best] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])
  return best ? best[0] / 1e4 : 0
}

/** From one run's origin to another's on the same baseline; null when it is on another. */
function distanceAlong(from: GlyphRun, to: GlyphRun): number | null {
  const [dx, dy, cos, sin] = [to.x - from.x, to.y - from.y, Math.cos(from.angle), Math.sin(from.angle)]
  const isInLine = Math.abs(to.angle - from.angle) < SAME_ANGLE && Math.abs(dy * cos - dx * sin) < SAME_BASELINE
  return isInLine ? (dx * cos + dy * sin) / (from.condensed ?? 1) : null
}

/** All are given the origin of the first. */
function joinRuns(runs: GlyphRun[]): GlyphRun[] {
  const joined: GlyphRun[] = []
  for (const run of runs) {
    if (joined.at(-1)?.font !== run.font)
      joined.push({ ...runs[0], font: run.font, glyphs: [], offsets: [], texts: [] })
    const { glyphs, offsets, texts } = joined.at(-1)!
    const shift = distanceAlong(runs[0], run)!
    glyphs.push(...run.glyphs)
    texts.push(...run.texts)
    offsets.push(...run.offsets.map((offset, i) => (i % 2 === 0 ? offset + shift : offset)))
  }
  return joined
}
