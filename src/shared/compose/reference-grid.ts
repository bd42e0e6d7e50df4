import { MOST_GRID_CELLS, type Frame } from '../document/schema/frame'
import { POINTS_PER_MM, type Box, type Point } from '../geo/geometry'
import { frameBoxOf, type PageFormat } from '../geo/page'

/** A square that the eye can search at a glance, on an A3 sheet; larger sheets get somewhat larger ones. */
const CELL_MM = 48
const A3_WIDTH_MM = 420

/** The frame in equal cells: columns lettered from the left, and rows numbered from the top. */
export interface ReferenceGrid {
  frame: Box
  columns: number
  rows: number
}

export function referenceGrid(sheet: PageFormat, grid: Frame['grid']): ReferenceGrid {
  const frame = frameBoxOf(sheet)
  const [width, height] = [frame[2] - frame[0], frame[3] - frame[1]]
  const fitting = CELL_MM * POINTS_PER_MM * (Math.max(sheet.width, sheet.height) / POINTS_PER_MM / A3_WIDTH_MM) ** 0.4
  const side = grid.columns ? width / grid.columns : grid.rows ? height / grid.rows : fitting
  const count = (length: number): number => Math.min(MOST_GRID_CELLS, Math.max(1, Math.round(length / side)))
  return { frame, columns: grid.columns ?? count(width), rows: grid.rows ?? count(height) }
}

/** A to Z, then AA, AB and so on. */
export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26))
}

/** Counted from 0. A point in the margin takes the nearest cell. */
export function cellOf({ frame, columns, rows }: ReferenceGrid, point: Point): [column: number, row: number] {
  const cell = (axis: number, count: number): number =>
    Math.max(
      0,
      Math.min(count - 1, Math.floor(((point[axis] - frame[axis]) / (frame[axis + 2] - frame[axis])) * count)),
    )
  return [cell(0, columns), cell(1, rows)]
}

/** Such as C4. */
export function referenceOf(grid: ReferenceGrid, point: Point): string {
  const [column, row] = cellOf(grid, point)
  return `${columnLetter(column)}${row + 1}`
}
