import { spanInBox } from '../../geo/clip-to-box'
import type { Box } from '../../geo/geometry'
import { CellIndex } from '../../geo/cell-index'
import type { Label } from '../label'
import type { ObstacleLines } from './obstacles'

/** Segments that follow one another are indexed together, up to this many. More builds sooner, and searches longer. */
const LONGEST_RUN = 8

/** Prices the fixed poses that a border or a river runs through. The engine prices the sliding ones itself. */
export class Crossings {
  private readonly index: CellIndex
  /** Run r has the segments firsts[r] up to firsts[r + 1]. */
  private readonly firsts: number[] = []

  constructor(private readonly lines: ObstacleLines) {
    const { segments, prices } = lines
    const bounds = new Float64Array(segments.length)
    let run = -4
    for (let segment = 0, length = LONGEST_RUN; segment < prices.length; segment++, length++) {
      const at = 4 * segment
      if (length === LONGEST_RUN || segments[at] !== segments[at - 2] || segments[at + 1] !== segments[at - 1]) {
        this.firsts.push(segment)
        length = 0
        run += 4
        bounds[run] = bounds[run + 2] = segments[at]
        bounds[run + 1] = bounds[run + 3] = segments[at + 1]
      }
      bounds[run] = Math.min(bounds[run], segments[at + 2])
      bounds[run + 1] = Math.min(bounds[run + 1], segments[at + 3])
      bounds[run + 2] = Math.max(bounds[run + 2], segments[at + 2])
      bounds[run + 3] = Math.max(bounds[run + 3], segments[at + 3])
    }
    this.firsts.push(prices.length)
    this.index = new CellIndex(bounds.slice(0, run + 4))
  }

  /** The price of the dearest line through these boxes, more the more of them are crossed. A name's own line is free. */
  priceOf({ layerId, text }: Label, boxes: readonly Box[]): number {
    const { index, firsts } = this
    const { segments, prices, owners } = this.lines
    let dearest = 0
    let crossed = 0
    for (const box of boxes) {
      let price = 0
      for (let near = index.search(box[0], box[1], box[2], box[3]); near--;) {
        for (let at = firsts[index.found[near]]; at < firsts[index.found[near] + 1]; at++) {
          if (prices[at] <= price || (owners[at].text === text && owners[at].layerId === layerId)) continue
          if (spanInBox(segments[4 * at], segments[4 * at + 1], segments[4 * at + 2], segments[4 * at + 3], box))
            price = prices[at]
        }
      }
      dearest = Math.max(dearest, price)
      crossed += Number(price > 0)
    }
    return (dearest * (1 + crossed / boxes.length)) / 2
  }
}
