import { boundsOf, featureCount, type Box, type Geometry } from '../../geo/geometry'
import { Grid } from '../../geo/grid'
import { ringsOf } from '../label'

/** In points: finer than the smallest type. */
const FINEST_CELL = 1.5
/** Keeps the largest sheets to 4 MB and a few milliseconds. */
const MOST_CELLS = 1e6
/** The side of a block, in cells. Larger blocks are summed sooner, and tell less. */
const BLOCK = 8

/** Which feature of an area layer lies where. Sizes are in square points. */
export class Neighbours {
  readonly grid: Grid
  /** For each cell, its feature's row plus one. 0 is open: sea, for a country. */
  private readonly owners: Int32Array
  /** The size of each of those. */
  private readonly sizes: Float64Array
  private readonly blockColumns: number
  /** For each block of cells, the size of its largest feature and how many of its cells are covered. */
  private readonly largestInBlock: Float64Array
  private readonly coveredInBlock: Float64Array

  constructor(geometry: Geometry) {
    const box = boundsOf(geometry.coordinates) ?? [0, 0, 0, 0]
    const grid = (this.grid = new Grid(
      box,
      Math.max(FINEST_CELL, Math.sqrt(((box[2] - box[0]) * (box[3] - box[1])) / MOST_CELLS)),
    ))
    const owners = (this.owners = new Int32Array(grid.columns * grid.rows))
    for (let feature = 0; feature < featureCount(geometry); feature++) {
      grid.paint(ringsOf(geometry, feature), owners, feature + 1)
    }
    const counts = new Float64Array(featureCount(geometry) + 1)
    for (let index = 0; index < owners.length; index++) if (owners[index]) counts[owners[index]]++
    this.sizes = counts.map((count) => count * grid.cell ** 2)

    this.blockColumns = Math.ceil(grid.columns / BLOCK)
    this.largestInBlock = new Float64Array(this.blockColumns * Math.ceil(grid.rows / BLOCK))
    this.coveredInBlock = new Float64Array(this.largestInBlock.length)
    for (let row = 0, index = 0; row < grid.rows; row++) {
      for (let column = 0; column < grid.columns; column++, index++) {
        if (owners[index] === 0) continue
        const block = Math.floor(row / BLOCK) * this.blockColumns + Math.floor(column / BLOCK)
        this.largestInBlock[block] = Math.max(this.largestInBlock[block], this.sizes[owners[index]])
        this.coveredInBlock[block]++
      }
    }
  }

  sizeOf(feature: number): number {
    return this.sizes[feature + 1]
  }

  /** The size of the feature in a cell. 0 if that is `own`, or the cell is open or off the grid. */
  sizeIn(index: number, own: number): number {
    const owner = index < 0 ? 0 : this.owners[index]
    return owner === own + 1 ? 0 : this.sizes[owner]
  }

  /** No less than the open ground in a box, and than the size of any feature in it. */
  around([x0, y0, x1, y1]: Box): { open: number; largest: number } {
    const { left, top, cell } = this.grid
    const blockOf = (distance: number): number => Math.floor(distance / (BLOCK * cell))
    const [firstColumn, lastColumn] = [blockOf(x0 - left), blockOf(x1 - left)]
    const [firstRow, lastRow] = [blockOf(y0 - top), blockOf(y1 - top)]
    const rows = this.coveredInBlock.length / this.blockColumns
    let open = (lastColumn - firstColumn + 1) * (lastRow - firstRow + 1) * BLOCK ** 2
    let largest = 0
    for (let row = Math.max(0, firstRow); row <= Math.min(lastRow, rows - 1); row++) {
      for (let column = Math.max(0, firstColumn); column <= Math.min(lastColumn, this.blockColumns - 1); column++) {
        open -= this.coveredInBlock[row * this.blockColumns + column]
        largest = Math.max(largest, this.largestInBlock[row * this.blockColumns + column])
      }
    }
    return { open: open * cell ** 2, largest }
  }
}
