import { MARGIN, SLACK, type Board } from './board'
import type { Problem } from './problem'
import { acrossAt, signAcross, signDown, stepAt } from './track'

/** Steps taken towards a symbol's disc. Each is safe, so fewer only leave a label a hair further from it. */
const DISC_STEPS = 10
/** Points from a disc at which a label counts as having reached it. */
const DISC_TOUCH = 0.005

/** More slots than any board has. Not Infinity, so that V8 can keep the count a small integer. */
export const ALL = 1e9

/** A stretch of a track between two steps, and the share of its weight that a label gives up there. */
export interface Arc {
  quadrant: number
  from: number
  to: number
  price: number
}

/** Finds the spans of a sliding form's track that the slots of a board block. */
export class Sweep {
  /** After `spans`: where each span starts and ends, and its slot's owner. */
  readonly from: Float64Array
  readonly to: Float64Array
  readonly blocker: Int32Array

  /** For each slot in reach: its middle from the site, and how near the label's centre may come, across and down. */
  private readonly near: Float64Array
  private readonly nearSlot: Int32Array
  private nearCount = 0
  /** x and y of the site; half the width, half the height and the offset of the form. */
  readonly track = new Float64Array(5)

  constructor(private readonly board: Board) {
    const slots = board.owner.length
    this.near = new Float64Array(4 * slots)
    this.nearSlot = new Int32Array(slots)
    this.from = new Float64Array(slots)
    this.to = new Float64Array(slots)
    this.blocker = new Int32Array(slots)
  }

  follow({ sites, forms }: Problem, site: number, form: number): void {
    this.track[0] = sites.x[site]
    this.track[1] = sites.y[site]
    this.track[2] = forms.width[form] / 2
    this.track[3] = forms.height[form] / 2
    this.track[4] = forms.offset[form]
  }

  /** Takes up to `most` slots within the box at `reach[at]` for the form in `track`, leaving out those of `owner`. */
  gather(reach: Float64Array, at: number, owner: number, most = ALL): number {
    const { board, near, track } = this
    const { boxes, found } = board
    let count = 0
    for (let index = 0, end = board.search(reach, at); index < end && count < most; index++) {
      const slot = found[index]
      if (board.owner[slot] === owner) continue
      const dx = (near[4 * count] = (boxes[4 * slot] + boxes[4 * slot + 2]) / 2 - track[0])
      const dy = (near[4 * count + 1] = (boxes[4 * slot + 1] + boxes[4 * slot + 3]) / 2 - track[1])
      // No label comes nearer to its site than the offset, so a symbol within that blocks nothing.
      const within = track[4] - board.rounding[slot] + MARGIN
      if (board.rounding[slot] > 0 && within >= 0 && dx * dx + dy * dy <= within * within + 1e-12) continue
      near[4 * count + 2] = (boxes[4 * slot + 2] - boxes[4 * slot]) / 2 + track[2]
      near[4 * count + 3] = (boxes[4 * slot + 3] - boxes[4 * slot + 1]) / 2 + track[3]
      this.nearSlot[count++] = slot
    }
    return (this.nearCount = count)
  }

  /** Finds the blocked spans of the arc from step `arcs[at]` to `arcs[at + 1]`, and returns their number. */
  spans(quadrant: number, arcs: Float64Array, at: number): number {
    const { near, track, board } = this
    const halfWidth = track[2]
    const halfHeight = track[3]
    const offset = track[4]
    const first = arcs[at]
    const last = arcs[at + 1]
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
        +(across0 >= mostAcross - SLACK) |
        +(across1 <= leastAcross + SLACK) |
        +(down0 >= mostDown - SLACK) |
        +(down1 <= leastDown + SLACK)
      if (misses) continue
      let from = first
      let to = last
      if (across0 > leastAcross) from = stepAt(across0, halfWidth, halfHeight, offset)
      if (across1 < mostAcross + SLACK) to = Math.min(to, stepAt(across1, halfWidth, halfHeight, offset))
      if (down1 < mostDown + SLACK) from = Math.max(from, -stepAt(down1, halfHeight, halfWidth, offset))
      if (down0 > leastDown) to = Math.min(to, -stepAt(down0, halfHeight, halfWidth, offset))
      if (from > to) continue
      const slot = this.nearSlot[index]
      const radius = board.rounding[slot]
      // The span so far is that of the symbol's square. Walk in from each end by the distance left to its disc.
      for (let side = 0; radius > 0 && side < 2; side++) {
        for (let taken = 0; taken < DISC_STEPS && from <= to; taken++) {
          const step = side ? to : from
          const centre = acrossAt(step, halfWidth, halfHeight, offset)
          const dx = Math.max(Math.abs(centre - across) - halfWidth, 0)
          const dy = Math.max(Math.abs(centre - step - down) - halfHeight, 0)
          const room = Math.sqrt(dx * dx + dy * dy) - radius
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
