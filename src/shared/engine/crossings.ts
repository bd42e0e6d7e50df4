import type { Board } from './board'
import { boardFor, NO_GAP } from './ground'
import { Sweep, type Arc } from './sweep'
import type { Tile } from './tile'
import { signAcross, signDown } from './track'

/** Points by which the boxes that stand for a slanting segment may stray from it. Less makes more boxes. */
const STRAY = 0.75
/** The sines of a quadrant's spokes, 30 degrees apart from the vertical on. In reverse they are the cosines. */
const SPOKES = Float64Array.of(0, 0.5, Math.sqrt(0.75), 1)
const LAST_SPOKE = SPOKES.length - 1

/** Each segment's part within the tile, as a run of small boxes: x0, y0, x1, y1 and the segment. */
function piecesOf({ problem, extent }: Tile): number[] {
  const { segments } = problem.obstacles
  const pieces: number[] = []
  for (let at = 0; at < segments.length; at += 4) {
    let enters = 0
    let leaves = 1
    for (let axis = 0; axis < 2; axis++) {
      const run = segments[at + axis + 2] - segments[at + axis]
      if (run === 0) continue
      const low = (extent[axis] - segments[at + axis]) / run
      const high = (extent[axis + 2] - segments[at + axis]) / run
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

/** Raises the price of consecutive arcs to that of a span, splitting them at its ends. */
function raise(arcs: Arc[], from: number, to: number, price: number): void {
  for (let at = 0; at < arcs.length; at++) {
    const arc = arcs[at]
    // An arc of no length is a label's place, and counts as covered from the very end of a span.
    const isApart = arc.from < arc.to ? to <= arc.from || from >= arc.to : to < arc.from || from > arc.to
    if (isApart || arc.price >= price) continue
    if (from > arc.from) {
      arcs.splice(at + 1, 0, { quadrant: arc.quadrant, from, to: arc.to, price: arc.price })
      arc.to = from
      continue
    }
    if (to < arc.to) {
      arcs.splice(at + 1, 0, { quadrant: arc.quadrant, from: to, to: arc.to, price: arc.price })
      arc.to = to
    }
    arc.price = price
    if (at + 1 < arcs.length && arcs[at + 1].price === price) arc.to = arcs.splice(at + 1, 1)[0].to
    if (at > 0 && arcs[at - 1].price === price) {
      arcs[at - 1].to = arc.to
      arcs.splice(at--, 1)
    }
  }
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
    if (!sweep.gather(this.around(2 * track[2] + track[4], 2 * track[3] + track[4]), 0, -1)) return arcs
    // A name that is meant to lie in the sea has the coast between it and its town.
    const nearCount = Number.isNaN(sites.favouredAngle[site]) ? board.search(this.around(track[4], track[4]), 0) : 0
    const priced: Arc[] = []
    for (const arc of arcs) {
      const parts = [arc]
      this.scratch[0] = arc.from
      this.scratch[1] = arc.to
      for (let span = sweep.spans(arc.quadrant, this.scratch, 0); span--;) {
        raise(parts, sweep.from[span], sweep.to[span], obstacles.segmentPrice[sweep.blocker[span]])
      }
      if (nearCount) this.priceCutOff(parts, nearCount)
      for (const part of parts) priced.push(part)
    }
    return priced
  }

  private around(across: number, down: number): Float64Array {
    const { track } = this.sweep
    this.scratch[0] = track[0] - across
    this.scratch[1] = track[1] - down
    this.scratch[2] = track[0] + across
    this.scratch[3] = track[1] + down
    return this.scratch
  }

  /** Tries spokes from the site to the label. One that is cut prices the parts of the quadrant on both its sides. */
  private priceCutOff(arcs: Arc[], nearCount: number): void {
    const { segments, segmentPrice } = this.tile.problem.obstacles
    const { track } = this.sweep
    const { owner, found } = this.board
    const { quadrant } = arcs[0]
    const stepOf = (spoke: number) => track[2] - track[3] + track[4] * (SPOKES[spoke] - SPOKES[LAST_SPOKE - spoke])
    for (let spoke = 0; spoke <= LAST_SPOKE; spoke++) {
      const dx = signAcross(quadrant) * track[4] * SPOKES[spoke]
      const dy = signDown(quadrant) * track[4] * SPOKES[LAST_SPOKE - spoke]
      let price = 0
      for (let index = 0; index < nearCount; index++) {
        const at = 4 * owner[found[index]]
        const x0 = segments[at] - track[0]
        const y0 = segments[at + 1] - track[1]
        const runX = segments[at + 2] - segments[at]
        const runY = segments[at + 3] - segments[at + 1]
        const alongSpoke = (x0 * runY - y0 * runX) / (dx * runY - dy * runX)
        const alongSegment = (x0 * dy - y0 * dx) / (dx * runY - dy * runX)
        // A line through the site itself parts it from neither side.
        if (alongSpoke > 0.01 && alongSpoke <= 1 && alongSegment >= 0 && alongSegment <= 1)
          price = Math.max(price, segmentPrice[at / 4])
      }
      if (price)
        raise(arcs, spoke ? stepOf(spoke - 1) : -Infinity, spoke < LAST_SPOKE ? stepOf(spoke + 1) : Infinity, price)
    }
  }
}
