import { boundsOf as boundsOfBoxes } from '../../../shared/geo/boxes'
import type { GeometryKind } from '../../../shared/geo/geometry'
import { grouped } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { type ReadOptions, stepOf } from '../file-layer'
import { LIMITS } from '../limits'
import { Classifier, type Match } from './classify'
import { addRouteNumbers, type RouteNumber } from './columns'
import { type Extract, type ReadTags, type Relation, type Tags, UNITS_PER_DEGREE, type Way } from './extract'
import { type Features, isOpenWater, type Member } from './features'
import { ALL_SIDES, IdList, NodePositions, NodeSides } from './id-indexes'
import { isClosed } from './join-ways'
import type { Survey } from './survey'

/** Where each scan ends, as a share of the time. */
const SCAN_ENDS = { nodes: 0.4, ways: 0.8, members: 0.85, positions: 0.97 }

const [POINT, LINE, AREA, LINE_OR_AREA]: GeometryKind[][] = [['point'], ['line'], ['polygon'], ['line', 'polygon']]

/** In place of a member's sides: the file does not hold it. */
const ABSENT = 0xff

/** A way whose positions are wanted. */
interface KeptWay {
  nodes: number[]
  xy: number[]
}

/** A relation that is drawn, or that tells something of its ways. */
interface KeptRelation extends Relation {
  matches: Match[]
  number: RouteNumber | null
  adminLevel: number
}

/**
 * Goes through an extract, in whatever order its elements come, and hands each feature over with its positions.
 *
 * 1. Nodes and relations. It keeps the positions in the box, and for the rest only the sides that they lie beyond.
 * 2. Ways. Those with all their positions known are handed over at once.
 * 3. The remaining members of relations that may meet the box.
 * 4. The remaining positions.
 *
 * A read of the whole file keeps every position, and needs only the first two scans.
 */
export class Gatherer {
  private readonly classifier: Classifier
  private readonly sides: NodeSides | null
  private readonly positions = new NodePositions()
  private readonly relations: KeptRelation[] = []
  private readonly waiting: (KeptWay & { handOver: () => void })[] = []
  private readonly seen = { bareNodes: 0, ways: 0 }

  /** The ways that are members of relations. The lists and maps after it go by the index in this one. */
  private members = new IdList()
  private memberSides = new Uint8Array(0)
  private adminLevels = new Uint8Array(0)
  private isDrawnMember = new Uint8Array(0)
  private readonly routeNumbers = new Map<number, RouteNumber[]>()
  private readonly memberWays = new Map<number, KeptWay>()

  constructor(
    private readonly extract: Extract,
    private readonly features: Features,
    private readonly survey: Survey,
    private readonly label: string,
    private readonly options: ReadOptions,
  ) {
    this.classifier = new Classifier(options.overview ?? false)
    this.sides = features.boxes && new NodeSides(boundsOfBoxes(features.boxes))
  }

  async run(): Promise<void> {
    const { extract, options } = this
    const progress = (from: number, to: number) => stepOf(options, from, to).onProgress
    await extract.scan(
      { node: (id, x, y, readTags) => this.takeNode(id, x, y, readTags), relation: (one) => this.takeRelation(one) },
      progress(0, SCAN_ENDS.nodes),
    )
    this.indexMembers()
    await extract.scan({ way: (way) => this.takeWay(way) }, progress(SCAN_ENDS.nodes, SCAN_ENDS.ways))
    const relations = this.relations.filter((relation) => this.mayMeetBox(relation))
    await this.fetchMembers(relations, progress(SCAN_ENDS.ways, SCAN_ENDS.members))
    if (this.sides || options.overview) await this.fetchPositions(progress(SCAN_ENDS.members, SCAN_ENDS.positions))

    for (const { handOver } of this.waiting) handOver()
    for (const relation of relations)
      this.features.addRelation(relation.id, relation.matches, relation.readTags(), this.membersOf(relation))
    if (this.seen.ways === 0 && this.seen.bareNodes > 0 && extract.faults.size === 0)
      extract.faults.add(`${this.label} has nodes but no ways, and may be cut off; copy or download it again.`)
  }

  private takeNode(id: number, x: number, y: number, readTags: ReadTags | null): void {
    this.survey.noteNode(x, y)
    const isInBox = !this.sides || this.sides.add(id, x, y) === 0
    if (isInBox && !this.options.overview) this.keepPosition(this.positions, id, x, y)
    if (!readTags) return void this.seen.bareNodes++
    const [lon, lat] = [x / UNITS_PER_DEGREE, y / UNITS_PER_DEGREE]
    this.survey.noteTaggedNode(lon, lat, readTags)
    if (!isInBox) return
    const tags = readTags()
    this.survey.noteAddress(tags)
    this.features.addPoint(id, this.classifier.classify(tags, POINT), tags, lon, lat)
  }

  private keepPosition(positions: NodePositions, id: number, x: number, y: number): void {
    if (positions.count === LIMITS.osmNodes)
      throw new UserError(
        `${this.label} has more than the limit of ${grouped(LIMITS.osmNodes)} nodes in the area to be read; choose a smaller area.`,
      )
    positions.add(id, x, y)
  }

  private takeRelation(relation: Relation): void {
    const tags = relation.readTags()
    const type = tags.get('type')
    let matches: Match[] = []
    if (type === 'multipolygon' || type === 'boundary')
      matches = this.classifier.classify(tags.set('area', 'yes'), AREA)
    else if (type === 'route')
      matches = this.classifier.classify(tags, LINE).filter(({ table }) => table.name === 'routes')
    const ref = type === 'route' && tags.get('route') === 'road' && tags.get('ref')
    const number = ref ? { ref, network: tags.get('network')?.split(';')[0] ?? '' } : null
    const adminLevel = adminLevelOf(tags)
    if (adminLevel > 0) this.survey.noteBoundary(tags)
    if (matches.length > 0 || number || adminLevel > 0)
      this.relations.push({ ...relation, matches, number, adminLevel })
  }

  private indexMembers(): void {
    const all = new IdList()
    for (const { ways } of this.relations) for (const id of ways) all.push(id)
    this.members = IdList.of(all)
    const { length } = this.members
    this.memberSides = new Uint8Array(length).fill(ABSENT)
    this.adminLevels = new Uint8Array(length)
    this.isDrawnMember = new Uint8Array(length)
    for (const { ways, matches, number, adminLevel } of this.relations)
      for (const id of ways) {
        const member = this.members.indexOf(id)
        if (matches.length > 0) this.isDrawnMember[member] = 1
        if (adminLevel > 0) this.adminLevels[member] = Math.min(adminLevel, this.adminLevels[member] || adminLevel)
        if (number) this.routeNumbers.set(member, [...(this.routeNumbers.get(member) ?? []), number])
      }
  }

  private takeWay(way: Way): void {
    const { id, nodes } = way
    const { features, survey } = this
    this.seen.ways++
    const sides = this.sidesOf(way)
    const member = this.members.indexOf(id)
    // A file may give a member twice, and then it is one boundary still.
    const adminLevel = member >= 0 && this.memberSides[member] === ABSENT ? this.adminLevels[member] : 0
    if (member >= 0) this.memberSides[member] = sides
    const tags = way.readTags()
    // The coast is kept wherever it lies, since a box at sea meets none of it.
    const isCoast = tags.get('natural') === 'coastline'
    if (sides !== 0 && !isCoast) return

    const isRing = way.xy && nodes.length === 0 ? isClosed(way.xy) : nodes.length > 3 && nodes[0] === nodes.at(-1)
    const matches = this.classifier
      .classify(tags, isRing && tags.get('area') !== 'no' ? LINE_OR_AREA : LINE)
      .filter(({ table }) => table.name !== 'boundaries')
    const boundary = boundaryTags(tags, adminLevel, member >= 0 && this.adminLevels[member] > 0)
    const boundaryMatches = boundary ? this.classifier.classify(boundary, LINE) : []
    const isMember = member >= 0 && this.isDrawnMember[member] === 1
    if (matches.length === 0 && boundaryMatches.length === 0 && !isMember && !isCoast) return

    const numbers = this.routeNumbers.get(member)
    if (numbers) addRouteNumbers(tags, numbers)
    const xy = way.xy ?? this.positions.locate(nodes)
    if (isMember) this.memberWays.set(member, { nodes, xy })
    const handOver = (): void => {
      survey.notePlace(xy[0], xy[1], () => tags)
      if (isCoast) features.addCoast(xy)
      features.addWay(id, matches, tags, xy)
      if (boundary) features.addWay(id, boundaryMatches, boundary, xy)
    }
    if (xy.includes(NaN)) this.waiting.push({ nodes, xy, handOver })
    else handOver()
  }

  private sidesOf({ nodes, xy }: Way): number {
    if (!xy) return this.sides?.sharedBy(nodes) ?? 0
    let sides = this.sides ? ALL_SIDES : 0
    for (let i = 0; i < xy.length; i += 2) {
      if (Number.isNaN(xy[i])) continue
      const [x, y] = [xy[i] * UNITS_PER_DEGREE, xy[i + 1] * UNITS_PER_DEGREE]
      this.survey.noteNode(x, y)
      sides &= this.sides?.of(x, y) ?? 0
    }
    return sides
  }

  private mayMeetBox({ ways, matches }: KeptRelation): boolean {
    const all = ways.map((id) => this.memberSides[this.members.indexOf(id)])
    const present = all.filter((sides) => sides !== ABSENT)
    if (matches.length === 0 || present.length === 0) return false
    if (matches[0].table.kind === 'line') return present.includes(0)
    // A lake that is cut may cover the box, wherever its shore is.
    return present.reduce((a, b) => a & b) === 0 || (present.length < all.length && matches.some(isOpenWater))
  }

  private async fetchMembers(relations: KeptRelation[], onProgress: (fraction: number) => void): Promise<void> {
    const unsorted = new IdList()
    for (const { ways } of relations)
      for (const id of ways) {
        const member = this.members.indexOf(id)
        if (this.memberSides[member] !== ABSENT && !this.memberWays.has(member)) unsorted.push(id)
      }
    if (unsorted.length === 0) return
    const wanted = IdList.of(unsorted)
    const way = ({ id, nodes, xy }: Way): void => {
      if (wanted.indexOf(id) >= 0)
        this.memberWays.set(this.members.indexOf(id), { nodes, xy: xy ?? this.positions.locate(nodes) })
    }
    await this.extract.scan({ way, wantsIds: (...range) => wanted.hasAnyBetween(...range) }, onProgress)
  }

  private async fetchPositions(onProgress: (fraction: number) => void): Promise<void> {
    const ways = [...this.waiting, ...this.memberWays.values()]
    const unsorted = new IdList()
    for (const { nodes, xy } of ways) nodes.forEach((id, i) => Number.isNaN(xy[2 * i]) && unsorted.push(id))
    if (unsorted.length === 0) return
    const wanted = IdList.of(unsorted)
    const found = new NodePositions()
    const node = (id: number, x: number, y: number): void => {
      if (wanted.indexOf(id) >= 0) this.keepPosition(found, id, x, y)
    }
    await this.extract.scan({ node, wantsIds: (...range) => wanted.hasAnyBetween(...range) }, onProgress)
    for (const { nodes, xy } of ways) found.locate(nodes, xy)
  }

  /** Each way once, though a relation may list it twice. */
  private membersOf({ ways, isInner }: Relation): Member[] {
    const roles = new Map(ways.map((id, i) => [id, isInner[i]]))
    return Array.from(roles, ([id, isInner]) => ({
      xy: this.memberWays.get(this.members.indexOf(id))?.xy ?? null,
      isInner,
    }))
  }
}

/** 0 for what is no administrative boundary. */
function adminLevelOf(tags: Tags): number {
  const level = tags.get('boundary') === 'administrative' ? Number(tags.get('admin_level')) : 0
  return Number.isInteger(level) && level >= 2 && level <= 11 ? level : 0
}

/** The tags of a way as a boundary, without the name that it has as a river or a road. Null if it is none. */
function boundaryTags(tags: Tags, relationsLevel: number, isInRelation: boolean): Tags | null {
  const level = isInRelation ? relationsLevel : adminLevelOf(tags)
  if (level === 0) return null
  const isAtSea = tags.get('maritime') === 'yes' || tags.get('natural') === 'coastline'
  return new Map([
    ['boundary', 'administrative'],
    ['admin_level', String(Math.min(level, adminLevelOf(tags) || level))],
    ['maritime', isAtSea ? 'yes' : 'no'],
  ])
}
