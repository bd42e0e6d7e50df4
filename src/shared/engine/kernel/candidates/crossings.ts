import { Floats } from '../arrays'
import { Box, BoxList } from '../box'
import { Tile } from '../sheet/tile'
import { Board } from './board'
import { boardFor } from './ground'
import { ALL, Arc, Sweep } from './sweep'
import { signAcross, signDown, Track } from './track'

/** Points by which the boxes that stand for a slanting segment may stray from it. Less makes more boxes. */
const STRAY = 0.75
/** The sines of a quadrant's spokes, 30 degrees apart from the vertical on. In reverse they are the cosines. */
const SPOKES: Floats = [0, 0.5, 0.8660254037844386, 1]
const LAST_SPOKE = 3

/** A board with each segment's part within the tile as a run of small boxes, which the segment owns. */
function boardOfSegments(tile: Tile): Board {
  const segments = tile.problem.obstacles.segments
  const extent = tile.extent
  const pieces = new BoxList()
  const owners: i32[] = []
  const box = new Box()
  for (let at = 0; at < segments.length; at += 4) {
    let enters = 0.0
    let leaves = 1.0
    for (let axis = 0; axis < 2; axis++) {
      const run = segments[at + axis + 2] - segments[at + axis]
      if (run === 0) continue
      const low = ((axis ? extent.y0 : extent.x0) - segments[at + axis]) / run
      const high = ((axis ? extent.y1 : extent.x1) - segments[at + axis]) / run
      enters = max(enters, min(low, high))
      leaves = min(leaves, max(low, high))
    }
    if (!(enters <= leaves)) continue
    const dx = segments[at + 2] - segments[at]
    const dy = segments[at + 3] - segments[at + 1]
    const count = max(i32(ceil((min(abs(dx), abs(dy)) * (leaves - enters)) / STRAY)), 1)
    const share = (leaves - enters) / count
    for (let piece = 0; piece < count; piece++) {
      const x = segments[at] + dx * (enters + piece * share)
      const y = segments[at + 1] + dy * (enters + piece * share)
      pieces.add(box.set(x, y, x, y).enclose(x + dx * share, y + dy * share, x + dx * share, y + dy * share))
      owners.push(at / 4)
    }
  }
  const board = boardFor(tile, pieces.count)
  for (let slot = 0; slot < pieces.count; slot++) board.addBox(slot, owners[slot], box.read(pieces.boxes, slot), 0, 0)
  return board
}

/** Parts the arc at `at` in two. */
function splitAt(arcs: Arc[], at: i32, step: f64): void {
  const arc = arcs[at]
  arcs.push(arc)
  for (let later = arcs.length - 1; later > at + 1; later--) arcs[later] = arcs[later - 1]
  arcs[at + 1] = new Arc(arc.quadrant, step, arc.to, arc.price)
  arc.to = step
}

function joinWithNext(arcs: Arc[], at: i32): void {
  arcs[at].to = arcs[at + 1].to
  for (let later = at + 2; later < arcs.length; later++) arcs[later - 1] = arcs[later]
  arcs.pop()
}

/** Raises the price of consecutive arcs to that of a span, splitting them at its ends. */
function raise(arcs: Arc[], from: f64, to: f64, price: f64): void {
  for (let at = 0; at < arcs.length; at++) {
    const arc = arcs[at]
    // An arc of no length is a label's place, and counts as covered from the very end of a span.
    const isApart = arc.from < arc.to ? to <= arc.from || from >= arc.to : arc.from > to || from > arc.to
    if (isApart || arc.price >= price) continue
    if (from > arc.from) {
      splitAt(arcs, at, from)
      continue
    }
    if (to < arc.to) splitAt(arcs, at, to)
    arc.price = price
    if (at + 1 < arcs.length && arcs[at + 1].price === price) joinWithNext(arcs, at)
    if (at > 0 && arcs[at - 1].price === price) joinWithNext(arcs, --at)
  }
}

/** Prices the arcs of a track on which a segment runs through a label, or between it and its site. */
export class Crossings {
  private readonly board: Board
  private readonly sweep: Sweep
  private readonly box: Box = new Box()

  constructor(
    private readonly tile: Tile,
    private readonly track: Track,
  ) {
    const board = boardOfSegments(tile)
    this.board = board
    this.sweep = new Sweep(board, track)
  }

  price(site: i32, arcs: Arc[]): Arc[] {
    const sweep = this.sweep
    const track = this.track
    const problem = this.tile.problem
    if (!arcs.length || !this.board.owner.length) return arcs
    const box = this.box.around(
      track.x,
      track.y,
      2 * track.halfWidth + track.offset,
      2 * track.halfHeight + track.offset,
    )
    if (!sweep.gather(box, -1, ALL)) return arcs
    // A name that is meant to lie in the sea has the coast between it and its town.
    const mayBeCutOff = isNaN(problem.sites.favouredAngle[site])
    const nearCount = mayBeCutOff ? this.board.search(box.around(track.x, track.y, track.offset, track.offset)) : 0
    const priced: Arc[] = []
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at]
      const parts = [arc]
      for (let span = sweep.spans(arc.quadrant, arc.from, arc.to); span--;) {
        raise(parts, sweep.from[span], sweep.to[span], problem.obstacles.segmentPrice[sweep.blocker[span]])
      }
      if (nearCount) this.priceCutOff(parts, nearCount)
      for (let part = 0; part < parts.length; part++) priced.push(parts[part])
    }
    return priced
  }

  private stepOf(spoke: i32): f64 {
    if (spoke < 0 || spoke > LAST_SPOKE) return spoke * Infinity
    const track = this.track
    return track.halfWidth - track.halfHeight + track.offset * (SPOKES[spoke] - SPOKES[LAST_SPOKE - spoke])
  }

  /** Tries spokes from the site to the label. One that is cut prices the parts of the quadrant on both its sides. */
  private priceCutOff(arcs: Arc[], nearCount: i32): void {
    const obstacles = this.tile.problem.obstacles
    const segments = obstacles.segments
    const track = this.track
    const quadrant = arcs[0].quadrant
    for (let spoke = 0; spoke <= LAST_SPOKE; spoke++) {
      const dx = signAcross(quadrant) * track.offset * SPOKES[spoke]
      const dy = signDown(quadrant) * track.offset * SPOKES[LAST_SPOKE - spoke]
      let price = 0.0
      for (let index = 0; index < nearCount; index++) {
        const at = 4 * this.board.owner[this.board.found[index]]
        const x0 = segments[at] - track.x
        const y0 = segments[at + 1] - track.y
        const runX = segments[at + 2] - segments[at]
        const runY = segments[at + 3] - segments[at + 1]
        const alongSpoke = (x0 * runY - y0 * runX) / (dx * runY - dy * runX)
        const alongSegment = (x0 * dy - y0 * dx) / (dx * runY - dy * runX)
        // A line through the site itself parts it from neither side.
        if (alongSpoke > 0.01 && alongSpoke <= 1 && alongSegment >= 0 && alongSegment <= 1)
          price = max(price, obstacles.segmentPrice[at / 4])
      }
      if (price > 0) raise(arcs, this.stepOf(spoke - 1), this.stepOf(spoke + 1), price)
    }
  }
}
