import Flatbush from 'flatbush'
import { spanInBox } from '../geo/clip-to-box'
import type { Box } from '../geo/geometry'
import { boundsOf, boxAround, overlapsDisc } from './boxes'
import { waterSideFinder } from './coast'
import { byImportance, type Label } from './label'
import { linesToAvoid, type ObstacleLines } from './obstacles'
import type { LetteringInput } from './plan-labels'

/** In em. A point with other places this near may be left without room beside its symbol. */
const CROWD_REACH = 3.5
const LEAST_CROWD = 1
/** In points, the side of the cells within which places are ranked. It holds about five names. */
const DISTRICT = 48
/** In points. No two leaders start from under a heap of symbols this near each other, so they cannot cross there. */
const HEAP_REACH = 16

/** What lies around the labels of a sheet, whatever the search does. */
export class Surroundings {
  readonly lines: ObstacleLines
  /** In radians clockwise from the right; NaN for a label that is not on a coast. */
  readonly waterSide: (label: Label) => number
  private readonly points: Label[]
  /** For each point and line, its place in the queue for fitting: the greatest of every district first, then the second, and so on. */
  private readonly turns: Map<string, number>
  private readonly pointIndex: Flatbush | null
  private readonly lineIndex: Flatbush | null

  constructor(
    labels: readonly Label[],
    private readonly input: LetteringInput,
  ) {
    this.lines = linesToAvoid(input)
    this.waterSide = waterSideFinder(input)
    const queue = labels.filter((label) => label.kind !== 'polygon' && !label.omitted).sort(byImportance)
    this.points = labels.filter((label) => label.kind === 'point').sort(byImportance)
    const counts = new Map<number, number>()
    const standings = queue.map(({ key, anchor }) => {
      const district = Math.floor(anchor[1] / DISTRICT) * 2 ** 15 + Math.floor(anchor[0] / DISTRICT)
      const standing = counts.get(district) ?? 0
      counts.set(district, standing + 1)
      return { key, standing }
    })
    this.turns = new Map(standings.sort((a, b) => a.standing - b.standing).map(({ key }, turn) => [key, turn]))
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

  get queueLength(): number {
    return this.turns.size
  }

  turnOf({ key }: Label): number {
    return this.turns.get(key) ?? 0
  }

  isCrowded({ anchor, style }: Label): boolean {
    return (this.pointIndex?.search(...boxAround(anchor, 2 * CROWD_REACH * style.size)).length ?? 0) > LEAST_CROWD
  }

  leadsItsHeap({ key, anchor }: Label): boolean {
    const near = this.pointIndex?.search(...boxAround(anchor, 2 * HEAP_REACH)) ?? []
    return this.points[near.reduce((a, b) => Math.min(a, b), Infinity)]?.key === key
  }

  /** A test for whether a box within `reach` of the label comes too near a symbol that is sure to be printed. */
  keptSymbolTest({ key, anchor }: Label, reach: number): (box: Box) => boolean {
    const { symbols, clearance } = this.input.lettering
    const near = symbols === 'all' ? this.placesIn(boxAround(anchor, 2 * (reach + clearance))) : []
    const others = near.filter((other) => other.key !== key && other.radius > 0)
    return (box) => others.some((other) => overlapsDisc(box, other.anchor, other.radius + clearance))
  }
}

function indexOf(count: number, boxOf: (item: number) => Box): Flatbush | null {
  if (count === 0) return null
  const index = new Flatbush(count)
  for (let item = 0; item < count; item++) index.add(...boxOf(item))
  index.finish()
  return index
}
