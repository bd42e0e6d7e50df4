import { boundsOf as boundsOfBoxes } from '../../../shared/geo/boxes'
import { clipRing } from '../../../shared/geo/clip-to-box'
import { type Box, growBox } from '../../../shared/geo/geometry'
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
  /** The names of the features that were mended or left out, with '' for one that has none. */
  private readonly cut = { lines: [] as string[], areas: [] as string[], waters: [] as string[] }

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
    if (lines.length > 0 && this.meets(parts, false)) this.cut.lines.push(nameOf(tags))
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

  /** Closes the waters, and gives a sentence for each kind of thing that was closed or left out. */
  finish(ground: Ground): string[] {
    const { label, cut } = this
    for (const { id, match, tags, outlines } of this.cutWaters) {
      const parts = closeWater(outlines, ground)
      if (parts?.length) {
        if (this.add(id, match, tags, parts)) cut.waters.push(nameOf(tags))
      } else if (this.meets([...outlines.rings, ...outlines.chains], false)) cut.areas.push(nameOf(tags))
    }
    return [
      this.addSea(ground),
      cut.waters.length > 0 &&
        `${label} holds only a part of ${listed(cut.waters, 'water area')}; the missing shore was closed outside the extract, where it is a guess.`,
      cut.areas.length > 0 &&
        `${label} lacks a part of the outline of ${listed(cut.areas, 'area')}, and what could not be closed was left out; use a larger extract if you need it.`,
      cut.lines.length > 0 &&
        `${label} lacks some nodes of ${listed(cut.lines, 'line')}, so only the known stretches are drawn.`,
    ].flatMap((message) => message || [])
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
    if (!isWhole && !matches.some(isOpenWater) && this.meets(paths, false)) this.cut.areas.push(nameOf(tags))
  }

  private addSea(ground: Ground): string | false {
    if (this.coast.length === 0) return false
    let parts = closeSea(this.coast, ground)
    if (!parts)
      return `${this.label} has a coastline that could not be closed without flooding the land, so the sea was left out; add it from another file.`
    if (this.boxes) parts = clipPolygons(parts, growBox(boundsOfBoxes(this.boxes), SEA_MARGIN))
    const table = TABLES.find(({ name }) => name === 'sea_a')!
    return (
      this.add(0, { table, fclass: 'sea' }, new Map(), parts) &&
      `${this.label} has a coastline, which was closed to make the sea; outside the extract its shape is a guess.`
    )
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

const nameOf = (tags: Tags): string => tags.get('name') ?? ''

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
function listed(names: string[], noun: string): string {
  const distinct = [...new Set(names)].filter(Boolean)
  const examples = distinct.slice(0, NAMED_EXAMPLES).join(', ') + (distinct.length > NAMED_EXAMPLES ? ', …' : '')
  return counted(names.length, noun) + (examples && ` (${examples})`)
}
