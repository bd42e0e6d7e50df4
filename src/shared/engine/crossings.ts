import type { Board } from './board'
import { boardFor, NO_GAP } from './ground'
import { Sweep, type Arc } from './sweep'
import type { Tile } from './tile'
import { signAcross, signDown } from './track'

/** Points by which the boxes that stand for a slanting segment may stray from it. Less makes more boxes. */
const STRAY = 0.75
/** The parts of a corner, as the sines of the angles from the vertical at which one ends and the next begins. */
const CORNER_PARTS = [0, 0.5, Math.sqrt(0.75), 1]

interface Span {
  from: number
  to: number
  price: number
}

/** Each segment's part within the tile, as a run of small boxes: x0, y0, x1, y1 and the segment. */
function piecesOf({ problem, extent }: Tile): number[] {
  const { segments } = problem.obstacles
  const pieces: number[] = []
  for (let at = 0; at < segments.length; at += 4) {
    let [enters, leaves] = [0, 1]
    for (let axis = 0; axis < 2; axis++) {
      const run = segments[at + axis + 2] - segments[at + axis]
      if (run === 0) continue
      const [low, high] = [(extent[axis] - segments[at + axis]) / run, (extent[axis + 2] - segments[at + axis]) / run]
      enters = Math.max(enters, Math.min(low, high))
      leaves = Math.min(leaves, Math.max(low, high))
    }
    if (!(enters <= leaves)) continue
    const dx = segments[at + 2] - segments[at]
    const dy = segments[at + 3] - segments[at + 1]
    const count = Math.max(Math.ceil((Math.min(Math.abs(dx), Math.abs(dy)) * (leaves - enters)) / STRAY), 1)
    const share = (leaves - enters) / count
    for (let piece = 0; piece < count; piece++) {
      const x = segments[at] + dx * (enters + piece * share)
      const y = segments[at + 1] + dy * (enters + piece * share)
      pieces.push(Math.min(x, x + dx * share), Math.min(y, y + dy * share))
      pieces.push(Math.max(x, x + dx * share), Math.max(y, y + dy * share), at / 4)
    }
  }
  return pieces
}

/** Splits an arc where the price of the dearest span over it changes. */
function split({ quadrant, from, to }: Arc, spans: Span[]): Arc[] {
  const merged: Span[] = []
  for (const span of spans.sort((a, b) => a.price - b.price || a.from - b.from)) {
    const last = merged[merged.length - 1]
    if (last?.price === span.price && span.from <= last.to) last.to = Math.max(last.to, span.to)
    else merged.push({ ...span })
  }
  const inner = merged.flatMap((span) => [span.from, span.to]).filter((step) => step > from && step < to)
  const arcs: Arc[] = []
  for (const end of [...inner.sort((a, b) => a - b), to]) {
    const last = arcs[arcs.length - 1]
    const start = last?.to ?? from
    const price = merged.reduce((most, span) => (span.from <= start && span.to >= end ? span.price : most), 0)
    if (last?.price === price || last?.to === end) last.to = end
    else arcs.push({ quadrant, from: start, to: end, price })
  }
  return arcs
}

/** Prices the arcs on which a segment runs through a label, or between it and its site. */
export class Crossings {
  private readonly board: Board
  private readonly sweep: Sweep
  private readonly scratch = new Float64Array(4)

  constructor(private readonly tile: Tile) {
    const pieces = piecesOf(tile)
    this.board = boardFor(tile, pieces.length / 5)
    for (let at = 0; at < pieces.length; at += 5) this.board.addBox(at / 5, pieces[at + 4], pieces, at, NO_GAP)
    this.sweep = new Sweep(this.board)
  }

  /** `track` is laid out like that of a `Sweep`. */
  price(site: number, track: Float64Array, arcs: Arc[]): Arc[] {
    const { sweep, board } = this
    const { sites, obstacles } = this.tile.problem
    if (!arcs.length || !board.owner.length) return arcs
    sweep.track.set(track)
    if (!sweep.gather(this.around(2 * track[2] + track[4], 2 * track[3] + track[4]), 0, -1, Infinity)) return arcs
    // A name that is meant to lie in the sea has the coast between it and its town.
    const nearCount = Number.isNaN(sites.favouredAngle[site]) ? board.search(this.around(track[4], track[4]), 0) : 0
    const near = Array.from(board.found.subarray(0, nearCount), (slot) => board.owner[slot])
    return arcs.flatMap((arc) => {
      const spans = near.length ? this.spansCutOff(arc.quadrant, near) : []
      this.scratch[0] = arc.from
      this.scratch[1] = arc.to
      for (let span = sweep.spans(arc.quadrant, this.scratch, 0); span--;) {
        spans.push({ from: sweep.from[span], to: sweep.to[span], price: obstacles.segmentPrice[sweep.blocker[span]] })
      }
      return spans.length ? split(arc, spans) : arc
    })
  }

  private around(across: number, down: number): Float64Array {
    const { track } = this.sweep
    this.scratch.set([track[0] - across, track[1] - down, track[0] + across, track[1] + down])
    return this.scratch
  }

  /** Tries spokes from the site to the label. One that is cut prices the parts of the quadrant on both its sides. */
  private spansCutOff(quadrant: number, near: number[]): Span[] {
    const { segments, segmentPrice } = this.tile.problem.obstacles
    const [x, y, halfWidth, halfHeight, offset] = this.sweep.track
    const cosine = (sine: number) => Math.sqrt(1 - sine * sine)
    const corner = CORNER_PARTS.map((sine) => halfWidth - halfHeight + offset * (sine - cosine(sine)))
    const steps = [-Infinity, ...corner, Infinity]
    const spans: Span[] = []
    for (const [spoke, sine] of CORNER_PARTS.entries()) {
      const dx = signAcross(quadrant) * offset * sine
      const dy = signDown(quadrant) * offset * cosine(sine)
      let price = 0
      for (const segment of near) {
        const [x0, y0] = [segments[4 * segment] - x, segments[4 * segment + 1] - y]
        const [runX, runY] = [segments[4 * segment + 2] - x - x0, segments[4 * segment + 3] - y - y0]
        const alongSpoke = (x0 * runY - y0 * runX) / (dx * runY - dy * runX)
        const alongSegment = (x0 * dy - y0 * dx) / (dx * runY - dy * runX)
        // A line through the site itself parts it from neither side.
        if (alongSpoke > 0.01 && alongSpoke <= 1 && alongSegment >= 0 && alongSegment <= 1)
          price = Math.max(price, segmentPrice[segment])
      }
      if (price) spans.push({ from: steps[spoke], to: steps[spoke + 2], price })
    }
    return spans
  }
}
