import type { Box } from './geometry'

/** Square cells laid over a part of the page. Arrays of cells run row by row. */
export class Grid {
  readonly left: number
  readonly top: number
  readonly columns: number
  readonly rows: number

  /** With at least one spare cell beyond each side of the box. */
  constructor(
    box: Box,
    readonly cell: number,
  ) {
    this.columns = Math.ceil((box[2] - box[0]) / cell) + 3
    this.rows = Math.ceil((box[3] - box[1]) / cell) + 3
    this.left = (box[0] + box[2] - this.columns * cell) / 2
    this.top = (box[1] + box[3] - this.rows * cell) / 2
  }

  xOf(index: number): number {
    return this.left + ((index % this.columns) + 0.5) * this.cell
  }

  yOf(index: number): number {
    return this.top + (Math.floor(index / this.columns) + 0.5) * this.cell
  }

  /** -1 off the grid. */
  indexAt(x: number, y: number): number {
    const rowStart = this.rowStartAt(y)
    const column = this.columnAt(x)
    return rowStart < 0 || column < 0 ? -1 : rowStart + column
  }

  /** -1 off the grid. */
  columnAt(x: number): number {
    const column = (x - this.left) / this.cell
    return column >= 0 && column < this.columns ? column | 0 : -1
  }

  /** The index of the first cell in the row; -1 off the grid. */
  rowStartAt(y: number): number {
    const row = (y - this.top) / this.cell
    return row >= 0 && row < this.rows ? (row | 0) * this.columns : -1
  }

  /** Blends the four nearest cells; 0 off the grid. */
  valueAt(values: Float32Array, x: number, y: number): number {
    const across = (x - this.left) / this.cell - 0.5
    const down = (y - this.top) / this.cell - 0.5
    const column = Math.floor(across)
    const row = Math.floor(down)
    if (column < 0 || row < 0 || column >= this.columns - 1 || row >= this.rows - 1) return 0
    const at = row * this.columns + column
    const below = at + this.columns
    const upper = values[at] + (values[at + 1] - values[at]) * (across - column)
    const lower = values[below] + (values[below + 1] - values[below]) * (across - column)
    return upper + (lower - upper) * (down - row)
  }

  /** Sets the cells whose middles are inside the rings, by the even-odd rule. */
  paint<Cells extends Uint8Array | Int32Array>(rings: Float64Array[], cells: Cells, value = 1): Cells {
    const { left, top, cell, columns, rows } = this
    // Each crossing of an outline with the middle of a row, as one number that sorts by row and then by column.
    const crossings: number[] = []
    for (const ring of rings) {
      let to = (ring[1] - top) / cell - 0.5
      for (let i = 2; i < ring.length; i += 2) {
        const from = to
        to = (ring[i + 1] - top) / cell - 0.5
        if (Math.ceil(from) === Math.ceil(to)) continue
        const end = Math.min(Math.ceil(Math.max(from, to)), rows)
        for (let row = Math.max(0, Math.ceil(Math.min(from, to))); row < end; row++) {
          const x = ring[i - 2] + ((row - from) / (to - from)) * (ring[i] - ring[i - 2])
          crossings.push(row * columns + Math.max(0, Math.min(columns, Math.ceil((x - left) / cell - 0.5))))
        }
      }
    }
    const sorted = new Uint32Array(crossings).sort()
    for (let i = 1; i < sorted.length; i += 2) cells.fill(value, sorted[i - 1], sorted[i])
    return cells
  }

  /** In points, from each set cell to the nearest edge of the set; 0 for the others. Within 8% of the true distance. */
  depths(cells: Uint8Array): Float32Array {
    const { columns, cell } = this
    const depths = new Float32Array(cells.length)
    for (let i = 0; i < cells.length; i++) if (cells[i]) depths[i] = Infinity
    const sweep = (first: number, step: number) => {
      const row = step * columns
      for (let i = first, left = cells.length - columns - 1; left > 0; i += step, left--) {
        if (depths[i] === 0) continue
        const straight = Math.min(depths[i - step], depths[i - row]) + cell
        const diagonal = Math.min(depths[i - row - 1], depths[i - row + 1]) + cell * Math.SQRT2
        depths[i] = Math.min(depths[i], straight, diagonal)
      }
    }
    sweep(columns + 1, 1)
    sweep(cells.length - columns - 2, -1)
    // The edge lies between a set cell and its neighbour.
    for (let i = 0; i < cells.length; i++) if (cells[i]) depths[i] -= cell / 2
    return depths
  }
}
