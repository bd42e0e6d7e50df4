import { boxAround, overlap } from '../../geo/boxes'
import { CellIndex } from '../../geo/cell-index'
import type { Box, Geometry } from '../../geo/geometry'
import type { Alphabets } from '../fitting/set-type'
import { byImportance, type Label, type LetteringInput } from '../label'
import type { Refusals } from '../reasons'
import { waterOf, waterSideFinder } from './coast'
import { Crossings } from './crossings'
import { Neighbours } from './neighbours'
import { linesToAvoid, namelessSymbols, type ObstacleLines } from './obstacles'
import { Places } from './places'
import { StreetNetwork } from './street-network'
import { namelessTwinsOf, twinsOf } from './twins'

/** In em. A point with other places this near may be left without room beside its symbol. */
const CROWD_REACH = 3.5
/** In points, the side of the cells within which places are ranked. It holds about five names. */
const DISTRICT = 48
/** In points. No two leaders start from under a heap of symbols this near each other, so they cannot cross there. */
const HEAP_REACH = 16

/** What lies around the labels of a sheet, whatever the search does. */
export class Surroundings {
  readonly lines: ObstacleLines
  readonly places: Places
  /** In radians clockwise from the right; NaN for a label that is not on a coast. */
  readonly waterSide: (label: Label) => number
  /** By site, the place of each point and line in the queue for fitting. */
  readonly turns: Uint32Array
  readonly queueLength: number
  readonly areaCount: number
  /** x0, y0, x1, y1 of each box that no label may cover. */
  readonly keptOut: Float64Array
  /** See `twinsOf` and `namelessTwinsOf`. */
  readonly twins: ReadonlyMap<string, number>
  readonly alphabets: Alphabets = new Map()
  private readonly furniture: readonly Box[]
  private readonly keptOutIndex: CellIndex
  private readonly neighbours = new Map<Geometry, Neighbours>()
  private readonly layers: LetteringInput['layers']
  private network: StreetNetwork | undefined
  private crossings: Crossings | undefined

  constructor(labels: readonly Label[], weights: Float64Array, input: LetteringInput) {
    const { symbols, clearance, coastalNamesOnWater } = input.lettering
    const rim = input.rim?.()
    this.layers = input.layers
    const isWater = waterOf(input, rim)
    this.lines = linesToAvoid(input, rim, isWater)
    this.waterSide = isWater && coastalNamesOnWater ? waterSideFinder(isWater) : () => NaN
    const points = labels.filter((label) => label.kind === 'point' && !label.follows && !label.isPictogram)
    const nameless = namelessTwinsOf(points, namelessSymbols(input))
    this.furniture = input.keepOut
    this.keptOut = Float64Array.from([...input.keepOut, ...nameless.uncovered].flat())
    this.keptOutIndex = new CellIndex(this.keptOut)
    this.places = new Places(points, symbols === 'all' && !input.labelsAll ? clearance : null)
    this.twins = new Map([...(symbols === 'all' ? [] : twinsOf(points, clearance)), ...nameless.offsets])
    const queue = queueOf(labels, weights)
    this.areaCount = labels.filter(({ kind, omitted }) => kind === 'polygon' && !omitted).length
    this.queueLength = queue.length
    this.turns = new Uint32Array(labels.length)
    for (let turn = 0; turn < queue.length; turn++) this.turns[queue[turn]] = turn
  }

  get streets(): StreetNetwork {
    return (this.network ??= new StreetNetwork(this.layers))
  }

  crossingPrice(label: Label, boxes: readonly Box[]): number {
    return (this.crossings ??= new Crossings(this.lines)).priceOf(label, boxes)
  }

  /** For the geometry of an area layer. */
  neighboursIn(geometry: Geometry): Neighbours {
    if (!this.neighbours.has(geometry)) this.neighbours.set(geometry, new Neighbours(geometry))
    return this.neighbours.get(geometry)!
  }

  /** Whether a box of the label would cover what is sure to be printed: furniture, or a symbol that stays. */
  blocks(label: Label, box: Box): boolean {
    return this.places.blocks(label, box) || this.isKeptOut(box)
  }

  /** The same test, with what it is that blocks. */
  obstacleAt(label: Label, box: Box): 'furniture' | 'symbols' | undefined {
    if (!this.blocks(label, box)) return undefined
    return this.furniture.some((piece) => overlap(piece, box)) ? 'furniture' : 'symbols'
  }

  areFree(label: Label, boxes: readonly Box[], refusals: Refusals): boolean {
    for (const box of boxes) {
      const obstacle = this.obstacleAt(label, box)
      if (obstacle) return refusals.note(obstacle)
    }
    return true
  }

  mayBlock(box: Box): boolean {
    return this.places.keepsSymbols || this.isKeptOut(box)
  }

  private isKeptOut(box: Box): boolean {
    return this.keptOutIndex.search(box[0], box[1], box[2], box[3]) > 0
  }

  isCrowded(label: Label): boolean {
    return this.places.hasNeighbour(label, CROWD_REACH * label.style.size)
  }

  leadsItsHeap({ anchor }: Label): boolean {
    const heap = this.places.within(boxAround(anchor, 2 * HEAP_REACH))
    return heap.length > 0 && heap.reduce((a, b) => (byImportance(b, a) < 0 ? b : a)).anchor === anchor
  }
}

/** The sites of the points and lines: the greatest of every district first, then the second, and so on. */
function queueOf(labels: readonly Label[], weights: Float64Array): number[] {
  const sites: number[] = []
  for (let site = 0; site < labels.length; site++)
    if (labels[site].kind !== 'polygon' && !labels[site].omitted) sites.push(site)
  const counts = new Map<number, number>()
  const rounds: number[][] = []
  for (const site of sites.sort((a, b) => weights[b] - weights[a])) {
    const { anchor } = labels[site]
    const district = Math.floor(anchor[1] / DISTRICT) * 2 ** 15 + Math.floor(anchor[0] / DISTRICT)
    const standing = counts.get(district) ?? 0
    counts.set(district, standing + 1)
    if (!rounds[standing]?.push(site)) rounds[standing] = [site]
  }
  return rounds.flat()
}
