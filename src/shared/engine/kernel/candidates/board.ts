import { floats, Floats, greater, ints, Ints, pairAt } from '../arrays'
import { Box } from '../box'

/** Points kept beyond every gap, so that rounding never turns labels that touch into labels that overlap. */
export const MARGIN = 2e-4
/** Points of overlap that count as touching. Below MARGIN, and far above the rounding error. */
export const SLACK = 1e-4

/** The most cells to a side: bounds the memory where a few small labels lie on a large sheet. */
const MOST_CELLS = 96.0
/** Slots that a cell is first given room for. */
const FIRST_CAPACITY = 8

/**
 * The room that is taken, on a grid. Each slot is a label's box, a keep-out box or a symbol, grown by the room that
 * other labels must leave round it.
 */
export class Board {
  /** x0, y0, x1, y1 of each slot. */
  readonly boxes: Floats
  /** For a symbol, the radius of the disc within its box; otherwise 0. */
  readonly rounding: Floats
  readonly owner: Ints
  /** The slots that the last `search` found. */
  readonly found: Ints

  /** Slots looked at so far: the unit in which effort is counted. */
  work: i64 = 0

  /** How far each slot's box was grown across and down. */
  private readonly growth: Floats
  private readonly left: f64
  private readonly top: f64
  private readonly perWidth: f64
  private readonly perHeight: f64
  private readonly columns: i32
  private readonly rows: i32
  /** Cell c lists filled[c] slots from entries[first[c]] on, and has room there for capacity[c]. */
  private readonly first: Ints
  private readonly filled: Ints
  private readonly capacity: Ints
  private entries: Ints
  private used: i32 = 0
  private readonly seen: Ints
  private searches: i32 = 0

  /** Boxes may lie outside `extent`, but are found more slowly there. */
  constructor(extent: Box, cellWidth: f64, cellHeight: f64, slots: i32) {
    const width = max(extent.x1 - extent.x0, 1)
    const height = max(extent.y1 - extent.y0, 1)
    this.left = extent.x0
    this.top = extent.y0
    const columns = i32(min(ceil(width / cellWidth), MOST_CELLS))
    const rows = i32(min(ceil(height / cellHeight), MOST_CELLS))
    this.columns = columns
    this.rows = rows
    this.perWidth = columns / width
    this.perHeight = rows / height
    this.filled = ints(columns * rows)
    this.first = ints(columns * rows)
    this.capacity = ints(columns * rows)
    this.entries = ints(8 * slots + FIRST_CAPACITY)
    this.boxes = floats(4 * slots)
    this.rounding = floats(slots)
    this.growth = floats(2 * slots)
    this.owner = ints(slots)
    // A search writes each slot down before it knows whether to count it.
    this.found = ints(slots + 1)
    this.seen = ints(slots)
  }

  /** Other labels must leave a gap of `across` and `down` round it. */
  addBox(slot: i32, owner: i32, box: Box, across: f64, down: f64): void {
    this.add(slot, owner, box, across + MARGIN, down + MARGIN)
    this.rounding[slot] = 0
  }

  /** `middle` is a box of no size. */
  addDisc(slot: i32, owner: i32, middle: Box, radius: f64): void {
    this.add(slot, owner, middle, radius + MARGIN, radius + MARGIN)
    this.rounding[slot] = radius + MARGIN
  }

  remove(slot: i32): void {
    const boxes = this.boxes
    const entries = this.entries
    const firstColumn = this.column(boxes[4 * slot])
    const lastColumn = this.column(boxes[4 * slot + 2])
    const lastRow = this.row(boxes[4 * slot + 3])
    for (let row = this.row(boxes[4 * slot + 1]); row <= lastRow; row++) {
      for (let cell = row * this.columns + firstColumn; cell <= row * this.columns + lastColumn; cell++) {
        const first = this.first[cell]
        let at = first
        while (entries[at] !== slot) at++
        entries[at] = entries[first + --this.filled[cell]]
      }
    }
  }

  /** How many slots the cell at the middle of `box` lists. */
  crowdAt(box: Box): i32 {
    return this.filled[this.row((box.y0 + box.y1) / 2) * this.columns + this.column((box.x0 + box.x1) / 2)]
  }

  /** Fills `found` with the slots whose boxes overlap `box`, and returns their number. */
  search(box: Box): i32 {
    const boxes = this.boxes
    const entries = this.entries
    const seen = this.seen
    const found = this.found
    const low = f64x2(box.x0 + SLACK, box.y0 + SLACK)
    const high = f64x2(box.x1 - SLACK, box.y1 - SLACK)
    const stamp = ++this.searches
    const firstColumn = this.column(box.x0 + SLACK)
    const lastColumn = this.column(box.x1 + SLACK)
    const lastRow = this.row(box.y1 + SLACK)
    let count = 0
    let work = 0
    for (let row = this.row(box.y0 + SLACK); row <= lastRow; row++) {
      for (let cell = row * this.columns + firstColumn; cell <= row * this.columns + lastColumn; cell++) {
        work += this.filled[cell] + 1
        // No branch in here: which slots overlap is more than the processor can guess.
        for (let entry = this.first[cell], end = entry + this.filled[cell]; entry < end; entry++) {
          const slot = entries[entry]
          const overlaps = v128.and(f64x2.lt(pairAt(boxes, 2 * slot), high), f64x2.gt(pairAt(boxes, 2 * slot + 1), low))
          found[count] = slot
          count += i32(i64x2.bitmask(overlaps) === 3) & i32(seen[slot] !== stamp)
          seen[slot] = stamp
        }
      }
    }
    this.work += work
    return count
  }

  /** Like `search`, without the symbols that only a corner of their box brought in. */
  blockingLabel(box: Box): i32 {
    let count = 0
    for (let index = 0, end = this.search(box); index < end; index++) {
      const slot = this.found[index]
      const radius = this.rounding[slot]
      if (radius > 0) {
        const x = this.boxes[4 * slot] + radius
        const y = this.boxes[4 * slot + 1] + radius
        const dx = greater(greater(box.x0 - x, 0), x - box.x1)
        const dy = greater(greater(box.y0 - y, 0), y - box.y1)
        if (sqrt(dx * dx + dy * dy) >= radius - SLACK) continue
      }
      this.found[count++] = slot
    }
    return count
  }

  /** Fills `found` with the slots that leave no room for a symbol. `square` holds its disc, grown by `clearance`. */
  blockingSymbol(square: Box, clearance: f64): i32 {
    const boxes = this.boxes
    const x = (square.x0 + square.x1) / 2
    const y = (square.y0 + square.y1) / 2
    const radius = x - square.x0 + MARGIN - SLACK
    let count = 0
    for (let index = 0, end = this.search(square); index < end; index++) {
      const slot = this.found[index]
      const across = this.growth[2 * slot]
      const down = this.growth[2 * slot + 1]
      const dx = greater(greater(boxes[4 * slot] + across - x, 0), x - boxes[4 * slot + 2] + across)
      const dy = greater(greater(boxes[4 * slot + 1] + down - y, 0), y - boxes[4 * slot + 3] + down)
      const least = this.rounding[slot] > 0 ? radius + this.rounding[slot] - clearance : radius
      if (dx * dx + dy * dy < least * least) this.found[count++] = slot
    }
    return count
  }

  private column(x: f64): i32 {
    return max(0, min(i32((x - this.left) * this.perWidth), this.columns - 1))
  }

  private row(y: f64): i32 {
    return max(0, min(i32((y - this.top) * this.perHeight), this.rows - 1))
  }

  private add(slot: i32, owner: i32, box: Box, across: f64, down: f64): void {
    const boxes = this.boxes
    this.owner[slot] = owner
    this.growth[2 * slot] = across
    this.growth[2 * slot + 1] = down
    const firstColumn = this.column((boxes[4 * slot] = box.x0 - across))
    const firstRow = this.row((boxes[4 * slot + 1] = box.y0 - down))
    const lastColumn = this.column((boxes[4 * slot + 2] = box.x1 + across))
    const lastRow = this.row((boxes[4 * slot + 3] = box.y1 + down))
    for (let row = firstRow; row <= lastRow; row++) {
      for (let cell = row * this.columns + firstColumn; cell <= row * this.columns + lastColumn; cell++) {
        const filled = this.filled[cell]
        if (filled === this.capacity[cell]) this.grow(cell)
        this.entries[this.first[cell] + filled] = slot
        this.filled[cell] = filled + 1
      }
    }
  }

  /** Moves a full cell to the end of `entries`, with twice the room. */
  private grow(cell: i32): void {
    const capacity = max(2 * this.capacity[cell], FIRST_CAPACITY)
    while (this.used + capacity > this.entries.length) this.entries = this.entries.concat<Ints>(this.entries)
    for (let at = 0; at < this.filled[cell]; at++) this.entries[this.used + at] = this.entries[this.first[cell] + at]
    this.first[cell] = this.used
    this.capacity[cell] = capacity
    this.used += capacity
  }
}
