import Flatbush from 'flatbush'
import { spanInBox } from '../geo/clip-to-box'
import { growBox, type Box } from '../geo/geometry'
import { boundsOf, boxAround, overlapsDisc } from './boxes'
import { waterSideFinder } from './coast'
import type { Label } from './label'
import { linesToAvoid, type ObstacleLines } from './obstacles'
import type { LetteringInput } from './plan-labels'

/** In em. A point with other places this near may be left without room beside its symbol. */
const CROWD_REACH = 3.5
const LEAST_CROWD = 2
/** With more neighbours than this a leader finds no way out, and its candidates would only slow the search. */
const HOPELESS_CROWD = 14

/** What lies around the labels of a sheet, whatever the search does. */
export class Surroundings {
  readonly lines: ObstacleLines
  /** In radians clockwise from the right; NaN for a label that is not on a coast. */
  readonly waterSide: (label: Label) => number
  private readonly points: Label[]
  private readonly pointIndex: Flatbush | null
  private readonly lineIndex: Flatbush | null

  constructor(
    labels: readonly Label[],
    private readonly input: LetteringInput,
  ) {
    this.lines = linesToAvoid(input)
    this.waterSide = waterSideFinder(input)
    this.points = labels.filter((label) => label.kind === 'point')
    this.pointIndex = indexOf(this.points.length, (point) =>
      boxAround(this.points[point].anchor, 2 * this.points[point].radius),
    )
    const { segments, prices } = this.lines
    this.lineIndex = indexOf(prices.length, (segment) => {
      const [ax, ay, bx, by] = segments.subarray(4 * segment, 4 * segment + 4)
      return [Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by)]
    })
  }

  /** The price of the dearest line through these boxes, more the more of them are crossed. A name's own line is free. */
  crossingPrice({ layerId, text }: Label, boxes: readonly Box[]): number {
    const { segments, prices, owners } = this.lines
    let [dearest, crossed] = [0, 0]
    const near =
      this.lineIndex?.search(...boundsOf(boxes), (at) => owners[at].text !== text || owners[at].layerId !== layerId) ??
      []
    for (const box of near.length > 0 ? boxes : []) {
      let price = 0
      for (const at of near) {
        if (
          prices[at] > price &&
          spanInBox(segments[4 * at], segments[4 * at + 1], segments[4 * at + 2], segments[4 * at + 3], box)
        )
          price = prices[at]
      }
      dearest = Math.max(dearest, price)
      crossed += Number(price > 0)
    }
    return (dearest * (1 + crossed / boxes.length)) / 2
  }

  placesIn(box: Box): Label[] {
    return this.pointIndex?.search(...box).map((point) => this.points[point]) ?? []
  }

  isCrowded({ anchor, style }: Label): boolean {
    const neighbours = (this.pointIndex?.search(...boxAround(anchor, 2 * CROWD_REACH * style.size)).length ?? 1) - 1
    return neighbours >= LEAST_CROWD && neighbours <= HOPELESS_CROWD
  }

  coversKeptSymbol({ key }: Label, boxes: readonly Box[]): boolean {
    const { symbols, clearance } = this.input.lettering
    if (symbols !== 'all' || !this.pointIndex) return false
    return this.pointIndex.search(...growBox(boundsOf(boxes), clearance)).some((point) => {
      const other = this.points[point]
      return (
        other.key !== key &&
        other.radius > 0 &&
        boxes.some((box) => overlapsDisc(box, other.anchor, other.radius + clearance))
      )
    })
  }
}

function indexOf(count: number, boxOf: (item: number) => Box): Flatbush | null {
  if (count === 0) return null
  const index = new Flatbush(count)
  for (let item = 0; item < count; item++) index.add(...boxOf(item))
  index.finish()
  return index
}
