import { floats, Floats, greater, ints, Ints, lesser, pairAt, setPairAt } from '../arrays'
import { Box } from '../box'
import { Board, MARGIN, SLACK } from './board'
import { acrossAt, signAcross, signDown, Track } from './track'

/** Steps taken towards a symbol's disc. Each is safe, so fewer only leave a label a hair further from it. */
const DISC_STEPS = 10
/** Points from a disc at which a label counts as having reached it. */
const DISC_TOUCH = 0.005

/** More slots than any board has. */
export const ALL = i32.MAX_VALUE

/** A stretch of a track between two steps, and the share of its weight that a label gives up there. */
export class Arc {
  constructor(
    public quadrant: i32,
    public from: f64,
    public to: f64,
    public price: f64 = 0,
  ) {}
}

/** Finds the spans of a sliding form's track that the slots of a board block. */
export class Sweep {
  /** After `spans`: where each span starts and ends, and its slot's owner. */
  from: Floats = floats(0)
  to: Floats = floats(0)
  blocker: Ints = ints(0)

  /** For each slot in reach: its middle from the site, and how near the label's centre may come, across and down. */
  private near: Floats = floats(0)
  private nearSlot: Ints = ints(0)
  private nearCount: i32 = 0
  /** Those of them that come within the box round an arc. */
  private close: Ints = ints(0)

  /** With `seeksFreeParts`, spans that only block again what others do may be left out. */
  constructor(
    private readonly board: Board,
    private readonly track: Track,
    private readonly seeksFreeParts: bool = false,
  ) {}

  /** Takes up to `most` slots within `reach` for the form that the track follows, leaving out those of `owner`. */
  gather(reach: Box, owner: i32, most: i32): i32 {
    return this.gatherFound(this.board.search(reach), owner, most)
  }

  /** Like `gather`, from the first `foundCount` slots in the board's `found`. */
  gatherFound(foundCount: i32, owner: i32, most: i32): i32 {
    const board = this.board
    const track = this.track
    const site = f64x2(track.x, track.y)
    const halfSize = f64x2(track.halfWidth, track.halfHeight)
    const half = f64x2.splat(0.5)
    if (foundCount > this.close.length) this.reserve(2 * foundCount)
    let count = 0
    for (let index = 0; index < foundCount && count < most; index++) {
      const slot = board.found[index]
      if (board.owner[slot] === owner) continue
      const low = pairAt(board.boxes, 2 * slot)
      const high = pairAt(board.boxes, 2 * slot + 1)
      setPairAt(this.near, 2 * count, f64x2.sub(f64x2.mul(f64x2.add(low, high), half), site))
      setPairAt(this.near, 2 * count + 1, f64x2.add(f64x2.mul(f64x2.sub(high, low), half), halfSize))
      if (board.rounding[slot] > 0) {
        // No label comes nearer to its site than the offset, so a symbol within that blocks nothing.
        const within = track.offset - board.rounding[slot] + MARGIN
        const dx = this.near[4 * count]
        const dy = this.near[4 * count + 1]
        if (within >= 0 && dx * dx + dy * dy <= within * within + 1e-12) continue
      }
      this.nearSlot[count++] = slot
    }
    return (this.nearCount = count)
  }

  /**
   * Finds the blocked spans of the arc from step `first` to `last`, and returns their number. This is where the search
   * spends most time, so it works on pairs of across and down, and has few branches.
   */
  spans(quadrant: i32, first: f64, last: f64): i32 {
    const near = this.near
    const close = this.close
    const board = this.board
    const track = this.track
    const leastAcross = acrossAt(first, track.halfWidth, track.halfHeight, track.offset)
    const mostAcross = acrossAt(last, track.halfWidth, track.halfHeight, track.offset)
    const least = f64x2(leastAcross, mostAcross - last)
    const most = f64x2(mostAcross, leastAcross - first)
    const signs = f64x2(signAcross(quadrant), signDown(quadrant))
    const slack = f64x2.splat(SLACK)
    let closeCount = 0
    board.work += this.nearCount
    for (let index = 0, end = this.nearCount; index < end; index++) {
      const middle = f64x2.mul(pairAt(near, 2 * index), signs)
      const startsBefore = f64x2.lt(f64x2.sub(middle, pairAt(near, 2 * index + 1)), f64x2.sub(most, slack))
      const endsAfter = f64x2.gt(f64x2.add(middle, pairAt(near, 2 * index + 1)), f64x2.add(least, slack))
      close[closeCount] = index
      closeCount += i32(i64x2.bitmask(v128.and(startsBefore, endsAfter)) === 3)
    }

    const never = f64x2.splat(Infinity)
    // The arc is known to be blocked before the one step, and after the other.
    let open = first
    let closed = last
    let count = 0
    for (let at = 0; at < closeCount; at++) {
      const index = close[at]
      const middle = f64x2.mul(pairAt(near, 2 * index), signs)
      const low = f64x2.sub(middle, pairAt(near, 2 * index + 1))
      const high = f64x2.add(middle, pairAt(near, 2 * index + 1))
      const enters = v128.bitselect(track.stepsAt(low), f64x2.neg(never), f64x2.gt(low, least))
      const leaves = v128.bitselect(track.stepsAt(high), never, f64x2.lt(high, f64x2.add(most, slack)))
      const slot = this.nearSlot[index]
      this.from[count] = greater(greater(first, f64x2.extract_lane(enters, 0)), -f64x2.extract_lane(leaves, 1))
      this.to[count] = lesser(lesser(last, f64x2.extract_lane(leaves, 0)), -f64x2.extract_lane(enters, 1))
      if (this.seeksFreeParts && (this.to[count] <= open || this.from[count] >= closed)) continue
      this.blocker[count] = board.owner[slot]
      if (board.rounding[slot] > 0) {
        this.narrowToDisc(count, f64x2.extract_lane(middle, 0), f64x2.extract_lane(middle, 1), board.rounding[slot])
      }
      const from = this.from[count]
      const to = this.to[count]
      count += i32(from <= to)
      if (!this.seeksFreeParts || from > to) continue
      if (from <= open) open = greater(open, to)
      if (to >= closed) closed = lesser(closed, from)
      if (open >= closed) break
    }
    return count
  }

  /** What the gathered slots leave of these arcs. */
  freeParts(arcs: Arc[]): Arc[] {
    const free: Arc[] = []
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at]
      let spans = this.spans(arc.quadrant, arc.from, arc.to)
      for (let from = arc.from; from < arc.to;) {
        // Skip the spans that hold `from`, dropping each for good, until none does.
        let to = arc.to
        const before = from
        for (let span = 0; span < spans;) {
          if (this.from[span] > from) to = min(to, this.from[span++])
          else {
            from = max(from, this.to[span])
            this.from[span] = this.from[--spans]
            this.to[span] = this.to[spans]
          }
        }
        if (from > before) continue
        free.push(new Arc(arc.quadrant, from, to))
        from = to
      }
    }
    return free
  }

  private reserve(slots: i32): void {
    this.near = floats(4 * slots)
    this.nearSlot = ints(slots)
    this.close = ints(slots)
    this.from = floats(slots)
    this.to = floats(slots)
    this.blocker = ints(slots)
  }

  /** The span so far is that of a symbol's square. Walks in from both ends by the distance left to its disc. */
  private narrowToDisc(span: i32, across: f64, down: f64, radius: f64): void {
    const track = this.track
    const zero = f64x2.splat(0)
    let ends = f64x2(this.from[span], this.to[span])
    for (let taken = 0; taken < DISC_STEPS && f64x2.extract_lane(ends, 0) <= f64x2.extract_lane(ends, 1); taken++) {
      const centres = track.acrossAtBoth(ends)
      const offAcross = f64x2.abs(f64x2.sub(centres, f64x2.splat(across)))
      const offDown = f64x2.abs(f64x2.sub(f64x2.sub(centres, ends), f64x2.splat(down)))
      const dx = f64x2.pmax(f64x2.sub(offAcross, f64x2.splat(track.halfWidth)), zero)
      const dy = f64x2.pmax(f64x2.sub(offDown, f64x2.splat(track.halfHeight)), zero)
      const room = f64x2.sub(f64x2.sqrt(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy))), f64x2.splat(radius))
      const isClear = f64x2.ge(room, f64x2.splat(DISC_TOUCH))
      if (!v128.any_true(isClear)) break
      ends = f64x2.add(ends, f64x2.mul(v128.and(room, isClear), f64x2(1, -1)))
    }
    this.from[span] = f64x2.extract_lane(ends, 0)
    this.to[span] = f64x2.extract_lane(ends, 1)
  }
}
