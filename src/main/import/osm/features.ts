import type { Notice } from '../../../shared/data/dataset'
import { boundsOf as boundsOfBoxes } from '../../../shared/geo/boxes'
import { clipRing } from '../../../shared/geo/clip-to-box'
import { boundsOf, type Box, growBox } from '../../../shared/geo/geometry'
import { counted } from '../../../shared/text/phrases'
import type { Match } from './classify'
import { closeSea, closeWater, countInside, type Ground, meetsBox, nest, type Outlines } from './close-waters'
import type { Tags } from './extract'
import { cutWhereTouching, isClosed, joinPaths, knownStretches, type Path, pathOf } from './join-ways'
import { type Part, TableBuilder } from './table-builder'
import { OPEN_WATERS, type Table, TABLES } from './tables'

/** In degrees. The sea of a box reaches this far beyond it, so that its edge is never on the page. */
const SEA_MARGIN = 0.5
const NAMED_EXAMPLES = 3

/** A feature that was mended or left out. Its `name` may be empty, and it has no `place` if maps do not draw it. */
interface Cut {
  name: string
  place: Box | null
}

/** A way of a relation. `xy` is null when the file does not hold it, and has NaN for a missing node. */
export interface Member {
  xy: number[] | null
  isInner: boolean
}

export const isOpenWater = ({ table, fclass }: Match): boolean =>
  table.name === 'water_a' && OPEN_WATERS.includes(fclass)

/** Makes shapes of an extract's elements, and puts them in their tables. */
export class Features {
  readonly builders = new Map<Table, TableBuilder>()
  private readonly coast: Path[] = []
  private readonly cutWaters: { id: number; match: Match; tags: Tags; outlines: Outlines }[] = []
  private readonly cut = { lines: [] as Cut[], areas: [] as Cut[], waters: [] as Cut[] }

  /** Only what meets one of the `boxes` is kept, and only the table named `member`. */
  constructor(
    private readonly label: string,
    readonly boxes: Box[] | null,
    private readonly member: string | undefined,
  ) {}

  addPoint(id: number, matches: Match[], tags: Tags, x: number, y: number): void {
    for (const match of matches) this.add(id, match, tags, [{ xy: [x, y], isHole: false }])
  }

  addWay(id: number, matches: Match[], tags: Tags, xy: number[]): void {
    if (!xy.includes(NaN)) {
      for (const match of matches)
        if (match.table.kind === 'line' ? xy.length >= 4 : isClosed(xy))
          this.add(id, match, tags, [{ xy, isHole: false }])
      return
    }
    const [lines, areas] = ['line', 'polygon'].map((kind) => matches.filter(({ table }) => table.kind === kind))
    const parts = knownStretches(xy).map((stretch) => ({ xy: stretch, isHole: false }))
    for (const match of lines) this.add(id, match, tags, parts)
    if (lines.length > 0 && this.meets(parts, false)) this.cut.lines.push(cutOf(tags, parts))
    if (areas.length > 0) this.addArea(id, areas, tags, [{ xy, isInner: false }])
  }

  addCoast(xy: number[]): void {
    for (const stretch of knownStretches(xy)) this.coast.push(pathOf(stretch))
  }

  addRelation(id: number, matches: Match[], tags: Tags, members: Member[]): void {
    if (matches[0].table.kind === 'polygon') return this.addArea(id, matches, tags, members)
    const { rings, chains } = joinPaths(pathsOf(members))
    const parts = [...chains, ...rings].map(({ xy }) => ({ xy, isHole: false }))
    for (const match of matches) this.add(id, match, tags, parts)
  }

  /** Closes the waters, and gives a notice for each kind of thing that was closed or left out. */
  finish(ground: Ground): Notice[] {
    const { label, cut } = this
    for (const { id, match, tags, outlines } of this.cutWaters) {
      const parts = closeWater(outlines, ground)
      const known = [...outlines.rings, ...outlines.chains]
      if (parts?.length) {
        if (this.add(id, match, tags, parts)) cut.waters.push(cutOf(tags, parts))
      } else if (this.meets(known, false)) cut.areas.push({ ...cutOf(tags, known), place: ground.area })
    }
    const notices = this.addSea(ground)
    const tell = (cuts: Cut[], message: string, places = cuts.flatMap(({ place }) => (place ? [place] : []))): void => {
      if (cuts.length > 0) notices.push({ topic: 'content', message, places })
    }
    tell(
      cut.waters,
      `${label} holds only a part of ${listed(cut.waters, 'water area')}; the missing shore was closed outside the extract, where it is a guess.`,
      beyond(ground.area),
    )
    for (const areas of [cut.areas.filter(({ place }) => place), cut.areas.filter(({ place }) => !place)])
      tell(
        areas,
        `${label} lacks a part of the outline of ${listed(areas, 'area')}, and what could not be closed was left out; use a larger extract if you need it.`,
      )
    tell(cut.lines, `${label} lacks some nodes of ${listed(cut.lines, 'line')}, so only the known stretches are drawn.`)
    return notices
  }

  private addArea(id: number, matches: Match[], tags: Tags, members: Member[]): void {
    const paths = pathsOf(members)
    const outlines = joinPaths(cutWhereTouching(paths))
    const isWhole = outlines.chains.length === 0 && members.every(({ xy }) => xy && !xy.includes(NaN))
    // Roles are often wrong, so they count only where the ring round a hole may be missing.
    const parts = nest(outlines.rings, ({ inner }) => !isWhole && inner > 0)
    for (const match of matches) {
      if (!isWhole && isOpenWater(match)) this.cutWaters.push({ id, match, tags, outlines })
      else this.add(id, match, tags, parts)
    }
    if (isWhole || matches.some(isOpenWater) || !this.meets(paths, false)) return
    // Maps name a region or a district at its point, and do not draw its outline.
    const isDrawn = matches.some(({ table }) => table.name !== 'places_a')
    this.cut.areas.push(cutOf(tags, isDrawn ? paths : []))
  }

  private addSea(ground: Ground): Notice[] {
    if (this.coast.length === 0) return []
    let parts = closeSea(this.coast, ground)
    if (!parts) {
      const message = `${this.label} has a coastline that could not be closed without flooding the land, so the sea was left out; add it from another file.`
      return [{ topic: 'content', message }]
    }
    if (this.boxes) parts = clipPolygons(parts, growBox(boundsOfBoxes(this.boxes), SEA_MARGIN))
    const table = TABLES.find(({ name }) => name === 'sea_a')!
    if (!this.add(0, { table, fclass: 'sea' }, new Map(), parts)) return []
    const message = `${this.label} has a coastline, which was closed to make the sea; outside the extract its shape is a guess, so check it there or use a larger extract.`
    // Whole islands need no guess.
    return [{ topic: 'content', message, places: joinPaths(this.coast).chains.length > 0 ? beyond(ground.area) : [] }]
  }

  /** Whether the feature is in the area that is read. */
  private add(id: number, { table, fclass }: Match, tags: Tags, parts: Part[]): boolean {
    if (parts.length === 0 || !this.meets(parts, table.kind === 'polygon')) return false
    if (this.member !== undefined && this.member !== table.name) return true
    let builder = this.builders.get(table)
    if (!builder) this.builders.set(table, (builder = new TableBuilder(table, this.label)))
    builder.add(id, fclass, tags, parts)
    return true
  }

  private meets(parts: Pick<Part, 'xy'>[], isArea: boolean): boolean {
    return (
      this.boxes?.some(
        (box) => parts.some(({ xy }) => meetsBox(xy, box)) || (isArea && countInside(parts, [[box[0], box[1]]]) > 0),
      ) ?? true
    )
  }
}

const cutOf = (tags: Tags, parts: Pick<Part, 'xy'>[]): Cut => ({
  name: tags.get('name') ?? '',
  place: boundsOf(parts.flatMap(({ xy }) => boundsOf(xy) ?? [])),
})

/** The earth outside a box. */
const beyond = ([west, south, east, north]: Box): Box[] => [
  [-180, -90, west, 90],
  [east, -90, 180, 90],
  [-180, -90, 180, south],
  [-180, north, 180, 90],
]

const pathsOf = (members: Member[]): Path[] =>
  members.flatMap(({ xy, isInner }) => knownStretches(xy ?? []).map((stretch) => pathOf(stretch, isInner)))

function clipPolygons(parts: Part[], box: Box): Part[] {
  let hasOuterRing = false
  return parts.flatMap(({ xy, isHole }) => {
    const pieces = isHole && !hasOuterRing ? [] : clipRing(xy, box)
    if (!isHole) hasOuterRing = pieces.length > 0
    return pieces.map((piece) => ({ xy: piece, isHole }))
  })
}

/** As in "2 areas (Rio Douro)". */
function listed(cuts: Cut[], noun: string): string {
  const distinct = [...new Set(cuts.map(({ name }) => name))].filter(Boolean)
  const examples = distinct.slice(0, NAMED_EXAMPLES).join(', ') + (distinct.length > NAMED_EXAMPLES ? ', …' : '')
  return counted(cuts.length, noun) + (examples && ` (${examples})`)
}
