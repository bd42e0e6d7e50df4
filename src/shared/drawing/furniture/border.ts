import type { Frame } from '../../document/schema/frame'
import type { Stroke } from '../../document/schema/symbol'
import { boxAround, holdsBox, overlap } from '../../geo/boxes'
import { growBox, type Box, type Point } from '../../geo/geometry'
import { graticule, type GridEnd } from '../../geo/graticule'
import { frameBoxOf } from '../../geo/page'
import type { FrameView } from '../../geo/page-transform'
import type { Group, Item } from '../drawing'
import { pathOfLines, pathOfParts, rectangle } from '../paths'
import { HALF_CAPITAL, type Draughtsman, type FurnitureType } from './draughtsman'
import { columnLetter, referenceGrid, type ReferenceGrid } from '../../compose/reference-grid'

// In em.
const BAND = 1.4
const DOUBLE_LINE_GAP = 0.4
const CROSS_ARM = 0.45

const GRID_LINE = { colour: '#9a9a9a', width: 0.3, dash: [] }

const SIDES = ['left', 'top', 'right', 'bottom'] as const
type Side = (typeof SIDES)[number]
const OUTWARD: Record<Side, Point> = { left: [-1, 0], top: [0, -1], right: [1, 0], bottom: [0, 1] }

/** What belongs to the frame: the neat line, the graticule and the reference grid, with their numbers. */
export interface Border {
  groups: Group[]
  /** The numbers, letters and ticks that stand on the map. */
  keepOut: Box[]
  /** Around all of it that lies in the margins. */
  outside: Box
  /** The frame, less what it takes of the map. */
  inside: Box
}

export type BorderSettings = Pick<Frame, 'neatLine' | 'graticule' | 'grid'>

/** Numbers and letters go in a band in the margin, or just inside the frame on a side whose margin is too narrow. */
export function drawBorder(sheet: FrameView, settings: BorderSettings, safe: Box, hand: Draughtsman): Border {
  const { em } = hand
  const frame = frameBoxOf(sheet)
  const mesh = settings.graticule.shown ? graticule(sheet, settings.graticule.spacing) : null
  const ends = mesh && settings.graticule.numbers ? mesh.ends : []
  const hasGrid = settings.grid.shown
  const band = new Band(frame, safe, hand)
  const groups: Group[] = []
  const add = (name: string, role: Group['role'], items: Item[]): void => {
    const id = `${name.toLowerCase().replace(' ', '-')}${role === 'map' ? '-lines' : ''}`
    if (items.length > 0) groups.push({ id, name, role, clip: role === 'map' ? frame : null, items })
  }

  const stroke = mesh && settings.graticule.stroke
  if (mesh && stroke)
    add('Graticule', 'map', [pathOfParts(mesh.geometry, [...mesh.geometry.partIsHole.keys()], { fill: null, stroke })])
  add('Graticule', 'furniture', numberEnds(ends, band, hand, !stroke))
  if (hasGrid) {
    const { lines, marks } = drawGrid(referenceGrid(sheet, settings.grid), band, hand, Boolean(stroke))
    add('Reference grid', 'map', lines)
    add('Reference grid', 'furniture', marks)
  }

  const isLettered = hasGrid || ends.some(({ side }) => side !== 'rim')
  const { style, width } = settings.neatLine
  const reach = isLettered && SIDES.every((side) => band.isOutside(side)) ? BAND * em : DOUBLE_LINE_GAP * em + width
  const line = (box: Box, width: number): Item => rectangle(box, { fill: null, stroke: { ...hand.rule(), width } })
  const isDouble = style === 'double' && holdsBox([0, 0, sheet.width, sheet.height], growBox(frame, reach + width))
  if (style !== 'none' && Object.values(sheet.margins).every((margin) => margin > 0))
    add('Neat line', 'furniture', [line(frame, width), ...(isDouble ? [line(growBox(frame, reach), 2 * width)] : [])])

  const edges = (depthOf: (side: Side) => number): Box =>
    SIDES.map((side, i) => frame[i] + (i < 2 ? -1 : 1) * depthOf(side)) as Box
  return {
    groups,
    keepOut: band.taken.filter((box) => overlap(box, growBox(frame, -0.5))),
    outside: edges((side) =>
      Math.max(isDouble ? reach + width : 0, isLettered && band.isOutside(side) ? BAND * em : 0),
    ),
    inside: edges((side) => (isLettered && !band.isOutside(side) ? -band.inset(side) - BAND * em : 0)),
  }
}

/** Letters the frame's edge, and never lets two marks touch. */
class Band {
  readonly taken: Box[] = []

  constructor(
    readonly frame: Box,
    private readonly safe: Box,
    private readonly hand: Draughtsman,
  ) {}

  isOutside(side: Side): boolean {
    return this.room(side) >= BAND * this.hand.em
  }

  /** How far the safe margin reaches into the frame. */
  inset(side: Side): number {
    return Math.max(0, -this.room(side))
  }

  /** From the frame, across this share of the band. */
  tick(side: Side, [x, y]: Point, share: number): number[] {
    const length = this.depthAt(side, share)
    return [x, y, x + OUTWARD[side][0] * length, y + OUTWARD[side][1] * length]
  }

  /** Empty when there is no room. `turned` type runs along the side. */
  letter(text: string, type: FurnitureType, side: Side, [x, y]: Point, turned: boolean): Item[] {
    const depth = this.depthAt(side, 0.5)
    const angle = turned ? (OUTWARD[side][0] * Math.PI) / 2 : 0
    const halo = this.isOutside(side) ? null : this.hand.withHalo().type().halo
    return this.letterAt(text, { ...type, halo }, [x + OUTWARD[side][0] * depth, y + OUTWARD[side][1] * depth], angle)
  }

  letterAt(text: string, type: FurnitureType, [x, y]: Point, angle: number): Item[] {
    const size = [this.hand.widthOf(text, type), 0.8 * type.size]
    const box = angle === 0 ? boxAround([x, y], size[0], size[1]) : boxAround([x, y], size[1], size[0])
    const spaced = growBox(box, 0.2 * type.size)
    if (!holdsBox(this.safe, box) || this.taken.some((other) => overlap(other, spaced))) return []
    this.taken.push(spaced)
    const drop = HALF_CAPITAL * type.size
    return [this.hand.text(text, type, [x - drop * Math.sin(angle), y + drop * Math.cos(angle)], { align: 0.5, angle })]
  }

  private room(side: Side): number {
    const i = SIDES.indexOf(side)
    return (i < 2 ? 1 : -1) * (this.frame[i] - this.safe[i])
  }

  private depthAt(side: Side, share: number): number {
    const depth = share * BAND * this.hand.em
    return this.isOutside(side) ? depth : -this.inset(side) - depth
  }
}

function numberEnds(ends: GridEnd[], band: Band, hand: Draughtsman, withTicks: boolean): Item[] {
  const type = hand.type(0.8)
  // Where numbers crowd, meridians have first call on the top and bottom, and parallels on the sides.
  const isAtHome = ({ kind, side }: GridEnd): boolean => (kind === 'meridian') === (side === 'top' || side === 'bottom')
  const ticks: number[][] = []
  const items = [...ends.filter(isAtHome), ...ends.filter((end) => !isAtHome(end))].flatMap(
    ({ text, side, at, outward }) => {
      if (side !== 'rim') {
        if (withTicks)
          ticks.push([...at, at[0] - 0.6 * hand.em * OUTWARD[side][0], at[1] - 0.6 * hand.em * OUTWARD[side][1]])
        return band.letter(text, type, side, at, true)
      }
      const clear = 0.4 * hand.em
      const reach = [hand.widthOf(text, type) / 2 + clear, type.size / 2 + clear]
      const middle: Point = [at[0] + outward[0] * reach[0], at[1] + outward[1] * reach[1]]
      // A number that would straddle the neat line goes beyond it.
      const [left, top, right, bottom] = band.frame
      if (middle[0] - reach[0] + clear < left) middle[0] = left - reach[0]
      if (middle[0] + reach[0] - clear > right) middle[0] = right + reach[0]
      if (middle[1] - reach[1] + clear < top) middle[1] = top - reach[1]
      if (middle[1] + reach[1] - clear > bottom) middle[1] = bottom + reach[1]
      return band.letterAt(text, type, middle, 0)
    },
  )
  return ticks.length > 0 ? [pathOfLines(ticks, { fill: null, stroke: hand.rule() }), ...items] : items
}

/** Over a graticule, a second mesh would be a tangle, so the grid shows only its crossings. */
function drawGrid(
  { frame, columns, rows }: ReferenceGrid,
  band: Band,
  hand: Draughtsman,
  asCrosses: boolean,
): { lines: Item[]; marks: Item[] } {
  const [left, top, right, bottom] = frame
  const x = (column: number): number => left + ((right - left) * column) / columns
  const y = (row: number): number => top + ((bottom - top) * row) / rows
  const between = (count: number): number[] => Array.from({ length: count - 1 }, (_, i) => i + 1)
  const [xs, ys] = [between(columns).map(x), between(rows).map(y)]
  const arm = CROSS_ARM * hand.em
  const lines = asCrosses
    ? xs.flatMap((x) =>
        ys.flatMap((y) => [
          [x - arm, y, x + arm, y],
          [x, y - arm, x, y + arm],
        ]),
      )
    : [...xs.map((x) => [x, top, x, bottom]), ...ys.map((y) => [left, y, right, y])]

  const type = hand.type(1, { weight: 600 })
  const ticks: number[][] = []
  const letters = SIDES.flatMap((side, i) => {
    const isAcross = i % 2 === 1
    const at = (cell: number): Point => (isAcross ? [x(cell), frame[i]] : [frame[i], y(cell)])
    const count = isAcross ? columns : rows
    for (const cell of between(count)) {
      const [x0, y0, x1, y1] = band.tick(side, at(cell), 1)
      const box: Box = [Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)]
      // A tick stops short of a graticule's number.
      ticks.push(band.tick(side, at(cell), band.taken.some((number) => overlap(number, growBox(box, 0.1))) ? 0.2 : 1))
    }
    return Array.from({ length: count }, (_, cell) => {
      for (const along of [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8]) {
        const items = band.letter(isAcross ? columnLetter(cell) : String(cell + 1), type, side, at(cell + along), false)
        if (items.length > 0) return items
      }
      return []
    }).flat()
  })
  for (const [x0, y0, x1, y1] of [...ticks, ...(asCrosses ? lines : [])])
    band.taken.push(growBox([Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1)], 0.2))
  const ruled = (parts: number[][], stroke: Stroke): Item[] =>
    parts.length > 0 ? [pathOfLines(parts, { fill: null, stroke })] : []
  return {
    lines: ruled(lines, asCrosses ? { ...GRID_LINE, colour: '#555555' } : GRID_LINE),
    marks: [...ruled(ticks, hand.rule()), ...letters],
  }
}
