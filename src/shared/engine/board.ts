import type { Box } from '../geo/geometry'

/** Points kept beyond every gap, so that rounding never turns labels that touch into labels that overlap. */
export const MARGIN = 2e-4
/** Points of overlap that count as touching. Below MARGIN, and far above the rounding error. */
export const SLACK = 1e-4

/** The most cells to a side: bounds the memory where a few small labels lie on a large sheet. */
const MOST_CELLS = 96

/**
 * The room that is taken, on a grid. Each slot is a label's box, a keep-out box or a symbol, grown by the room that
 * other labels must leave round it.
 */
export class Board {
  /** x0, y0, x1, y1 of each slot. */
  readonly boxes: Float64Array
  /** For a symbol, the radius of the disc within its box; otherwise 0. */
  readonly rounding: Float64Array
  /** How far each slot's box was grown across and down. */
  readonly growth: Float64Array
  readonly owner: Int32Array
  /** The slots that the last `search` found. */
  readonly found: Int32Array

  /** Slots looked at so far: the unit in which effort is counted. */
  work = 0

  private readonly left: number
  private readonly top: number
  private readonly perWidth: number
  private readonly perHeight: number
  private readonly columns: number
  private readonly rows: number
  private readonly filled: Int32Array
  private cells: Int32Array
  private capacity = 16
  private readonly seen: Int32Array
  private searches = 0

  /** Boxes may lie outside `extent`, but are found more slowly there. */
  constructor(extent: Box, cellWidth: number, cellHeight: number, slots: number) {
    const width = Math.max(extent[2] - extent[0], 1)
    const height = Math.max(extent[3] - extent[1], 1)
    this.left = extent[0]
    this.top = extent[1]
    this.columns = Math.min(Math.ceil(width / cellWidth), MOST_CELLS)
    this.rows = Math.min(Math.ceil(height / cellHeight), MOST_CELLS)
    this.perWidth = this.columns / width
    this.perHeight = this.rows / height
    this.filled = new Int32Array(this.columns * this.rows)
    this.cells = new Int32Array(this.filled.length * this.capacity)
    this.boxes = new Float64Array(4 * slots)
    this.rounding = new Float64Array(slots)
    this.growth = new Float64Array(2 * slots)
    this.owner = new Int32Array(slots)
    this.found = new Int32Array(slots)
    this.seen = new Int32Array(slots)
  }

  /** Adds the box that starts at `source[at]`. */
  addBox(slot: number, owner: number, source: ArrayLike<number>, at: number, gap: readonly number[]): void {
    for (let axis = 0; axis < 2; axis++) {
      const growth = gap[axis] + MARGIN
      this.growth[2 * slot + axis] = growth
      this.boxes[4 * slot + axis] = source[at + axis] - growth
      this.boxes[4 * slot + axis + 2] = source[at + axis + 2] + growth
    }
    this.rounding[slot] = 0
    this.register(slot, owner)
  }

  addDisc(slot: number, owner: number, x: number, y: number, radius: number): void {
    radius += MARGIN
    this.boxes[4 * slot] = x - radius
    this.boxes[4 * slot + 1] = y - radius
    this.boxes[4 * slot + 2] = x + radius
    this.boxes[4 * slot + 3] = y + radius
    this.rounding[slot] = this.growth[2 * slot] = this.growth[2 * slot + 1] = radius
    this.register(slot, owner)
  }

  remove(slot: number): void {
    const { boxes, cells, filled, capacity, columns } = this
    const firstColumn = this.column(boxes[4 * slot])
    const lastColumn = this.column(boxes[4 * slot + 2])
    const lastRow = this.row(boxes[4 * slot + 3])
    for (let row = this.row(boxes[4 * slot + 1]); row <= lastRow; row++) {
      for (let cell = row * columns + firstColumn; cell <= row * columns + lastColumn; cell++) {
        let at = cell * capacity
        while (cells[at] !== slot) at++
        cells[at] = cells[cell * capacity + --filled[cell]]
      }
    }
  }

  /** Fills `found` with the slots whose boxes overlap the box that starts at `source[at]`, and returns their number. */
  search(source: Float64Array, at: number): number {
    const { boxes, cells, filled, capacity, columns, seen, found } = this
    const x0 = source[at] + SLACK
    const y0 = source[at + 1] + SLACK
    const x1 = source[at + 2] - SLACK
    const y1 = source[at + 3] - SLACK
    const stamp = ++this.searches
    const firstColumn = this.column(x0)
    const lastColumn = this.column(x1 + 2 * SLACK)
    const lastRow = this.row(y1 + 2 * SLACK)
    let count = 0
    for (let row = this.row(y0); row <= lastRow; row++) {
      for (let cell = row * columns + firstColumn; cell <= row * columns + lastColumn; cell++) {
        this.work += filled[cell] + 1
        for (let entry = cell * capacity, end = entry + filled[cell]; entry < end; entry++) {
          const slot = cells[entry]
          if (seen[slot] === stamp) continue
          seen[slot] = stamp
          const box = 4 * slot
          found[count] = slot
          count += +(boxes[box] < x1) & +(boxes[box + 2] > x0) & +(boxes[box + 1] < y1) & +(boxes[box + 3] > y0)
        }
      }
    }
    return count
  }

  /** Like `search`, without the symbols that only a corner of their box brought in. */
  blockingLabel(source: Float64Array, at: number): number {
    const { boxes, found, rounding } = this
    let count = 0
    for (let index = 0, end = this.search(source, at); index < end; index++) {
      const slot = found[index]
      const radius = rounding[slot]
      if (radius > 0) {
        const x = boxes[4 * slot] + radius
        const y = boxes[4 * slot + 1] + radius
        const dx = Math.max(source[at] - x, 0, x - source[at + 2])
        const dy = Math.max(source[at + 1] - y, 0, y - source[at + 3])
        if (Math.sqrt(dx * dx + dy * dy) >= radius - SLACK) continue
      }
      found[count++] = slot
    }
    return count
  }

  /** Fills `found` with the slots that leave no room for a symbol. `square` holds its disc, grown by `clearance`. */
  blockingSymbol(square: Float64Array, at: number, clearance: number): number {
    const { boxes, found, rounding, growth } = this
    const x = (square[at] + square[at + 2]) / 2
    const y = (square[at + 1] + square[at + 3]) / 2
    const radius = x - square[at] + MARGIN - SLACK
    let count = 0
    for (let index = 0, end = this.search(square, at); index < end; index++) {
      const slot = found[index]
      const dx = Math.max(boxes[4 * slot] + growth[2 * slot] - x, 0, x - boxes[4 * slot + 2] + growth[2 * slot])
      const down = growth[2 * slot + 1]
      const dy = Math.max(boxes[4 * slot + 1] + down - y, 0, y - boxes[4 * slot + 3] + down)
      const least = rounding[slot] > 0 ? radius + rounding[slot] - clearance : radius
      if (dx * dx + dy * dy < least * least) found[count++] = slot
    }
    return count
  }

  private column(x: number): number {
    return Math.max(0, Math.min((x - this.left) * this.perWidth, this.columns - 1)) | 0
  }

  private row(y: number): number {
    return Math.max(0, Math.min((y - this.top) * this.perHeight, this.rows - 1)) | 0
  }

  private register(slot: number, owner: number): void {
    const { boxes, filled, columns } = this
    this.owner[slot] = owner
    const firstColumn = this.column(boxes[4 * slot])
    const lastColumn = this.column(boxes[4 * slot + 2])
    const lastRow = this.row(boxes[4 * slot + 3])
    for (let row = this.row(boxes[4 * slot + 1]); row <= lastRow; row++) {
      for (let cell = row * columns + firstColumn; cell <= row * columns + lastColumn; cell++) {
        if (filled[cell] === this.capacity) this.grow()
        this.cells[cell * this.capacity + filled[cell]++] = slot
      }
    }
  }

  private grow(): void {
    const { cells, capacity } = this
    this.capacity *= 2
    this.cells = new Int32Array(2 * cells.length)
    for (let cell = 0; cell < this.filled.length; cell++) {
      for (let at = 0; at < this.filled[cell]; at++) this.cells[2 * cell * capacity + at] = cells[cell * capacity + at]
    }
  }
}
