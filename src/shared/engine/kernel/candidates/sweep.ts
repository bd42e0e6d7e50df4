import { floats, Floats, greater, ints, Ints, lesser } from '../arrays'
import { Box } from '../box'
import { Board, MARGIN, SLACK } from './board'
import { acrossAt, signAcross, signDown, stepAt, Track } from './track'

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
  readonly from: Floats
  readonly to: Floats
  readonly blocker: Ints

  /** For each slot in reach: its middle from the site, and how near the label's centre may come, across and down. */
  private readonly near: Floats
  private readonly nearSlot: Ints
  private nearCount: i32 = 0

  constructor(
    private readonly board: Board,
    private readonly track: Track,
  ) {
    const slots = board.owner.length
    this.near = floats(4 * slots)
    this.nearSlot = ints(slots)
    this.from = floats(slots)
    this.to = floats(slots)
    this.blocker = ints(slots)
  }

  /** Takes up to `most` slots within `reach` for the form that the track follows, leaving out those of `owner`. */
  gather(reach: Box, owner: i32, most: i32): i32 {
    const board = this.board
    const boxes = board.boxes
    const near = this.near
    const track = this.track
    let count = 0
    for (let index = 0, end = board.search(reach); index < end && count < most; index++) {
      const slot = board.found[index]
      if (board.owner[slot] === owner) continue
      const dx = (near[4 * count] = (boxes[4 * slot] + boxes[4 * slot + 2]) / 2 - track.x)
      const dy = (near[4 * count + 1] = (boxes[4 * slot + 1] + boxes[4 * slot + 3]) / 2 - track.y)
      // No label comes nearer to its site than the offset, so a symbol within that blocks nothing.
      const within = track.offset - board.rounding[slot] + MARGIN
      if (board.rounding[slot] > 0 && within >= 0 && dx * dx + dy * dy <= within * within + 1e-12) continue
      near[4 * count + 2] = (boxes[4 * slot + 2] - boxes[4 * slot]) / 2 + track.halfWidth
      near[4 * count + 3] = (boxes[4 * slot + 3] - boxes[4 * slot + 1]) / 2 + track.halfHeight
      this.nearSlot[count++] = slot
    }
    return (this.nearCount = count)
  }

  /** Finds the blocked spans of the arc from step `first` to `last`, and returns their number. */
  spans(quadrant: i32, first: f64, last: f64): i32 {
    const near = this.near
    const board = this.board
    const halfWidth = this.track.halfWidth
    const halfHeight = this.track.halfHeight
    const offset = this.track.offset
    const leastAcross = acrossAt(first, halfWidth, halfHeight, offset)
    const mostAcross = acrossAt(last, halfWidth, halfHeight, offset)
    const mostDown = leastAcross - first
    const leastDown = mostAcross - last
    const acrossSign = signAcross(quadrant)
    const downSign = signDown(quadrant)
    let count = 0
    board.work += this.nearCount
    for (let index = 0; index < this.nearCount; index++) {
      const across = acrossSign * near[4 * index]
      const down = downSign * near[4 * index + 1]
      const across0 = across - near[4 * index + 2]
      const across1 = across + near[4 * index + 2]
      const down0 = down - near[4 * index + 3]
      const down1 = down + near[4 * index + 3]
      const misses =
        i32(across0 >= mostAcross - SLACK) |
        i32(across1 <= leastAcross + SLACK) |
        i32(down0 >= mostDown - SLACK) |
        i32(down1 <= leastDown + SLACK)
      if (misses) continue
      let from = first
      let to = last
      if (across0 > leastAcross) from = stepAt(across0, halfWidth, halfHeight, offset)
      if (across1 < mostAcross + SLACK) to = lesser(to, stepAt(across1, halfWidth, halfHeight, offset))
      if (down1 < mostDown + SLACK) from = greater(from, -stepAt(down1, halfHeight, halfWidth, offset))
      if (down0 > leastDown) to = lesser(to, -stepAt(down0, halfHeight, halfWidth, offset))
      if (from > to) continue
      const slot = this.nearSlot[index]
      const radius = board.rounding[slot]
      // The span so far is that of the symbol's square. Walk in from each end by the distance left to its disc.
      for (let side = 0; radius > 0 && side < 2; side++) {
        for (let taken = 0; taken < DISC_STEPS && from <= to; taken++) {
          const step = side ? to : from
          const centre = acrossAt(step, halfWidth, halfHeight, offset)
          const dx = greater(abs(centre - across) - halfWidth, 0)
          const dy = greater(abs(centre - step - down) - halfHeight, 0)
          const room = sqrt(dx * dx + dy * dy) - radius
          if (room < DISC_TOUCH) break
          if (side) to -= room
          else from += room
        }
      }
      if (from > to) continue
      this.from[count] = from
      this.to[count] = to
      this.blocker[count++] = board.owner[slot]
    }
    return count
  }
}
