/** In points: about the height of two names. Cells are larger where the items are, or where there are few of them. */
const FINEST_CELL = 16
const MOST_CELLS_PER_ITEM = 4

/** Finds the symbols or segments near a box. It is built in two passes, several times sooner than a tree. */
export class CellIndex {
  /** The items of the last search. */
  readonly found: Uint32Array
  private readonly left: number
  private readonly top: number
  private readonly cell: number
  private readonly columns: number
  private readonly rows: number
  /** Cell c holds items[firsts[c]] up to items[firsts[c + 1]]. */
  private readonly firsts: Uint32Array
  private readonly items: Uint32Array
  /** For each item, the last search that met it. */
  private readonly metBy: Uint32Array
  private searches = 0

  /** `corners` has x, y of two opposite corners of each item. */
  constructor(private readonly corners: Float64Array) {
    const count = corners.length / 4
    let [left, top, right, bottom, girth] = count > 0 ? [Infinity, Infinity, -Infinity, -Infinity, 0] : [0, 0, 0, 0, 0]
    for (let at = 0; at < corners.length; at += 2) {
      left = Math.min(left, corners[at])
      right = Math.max(right, corners[at])
      top = Math.min(top, corners[at + 1])
      bottom = Math.max(bottom, corners[at + 1])
      if (at & 2) girth += (corners[at] - corners[at - 2]) ** 2 + (corners[at + 1] - corners[at - 1]) ** 2
    }
    const squared = Math.max(girth, ((right - left) * (bottom - top)) / MOST_CELLS_PER_ITEM) / (count || 1)
    this.cell = Math.max(FINEST_CELL, Math.sqrt(squared))
    this.left = left
    this.top = top
    this.columns = Math.floor((right - left) / this.cell) + 1
    this.rows = Math.floor((bottom - top) / this.cell) + 1
    this.found = new Uint32Array(count)
    this.metBy = new Uint32Array(count)

    const firsts = (this.firsts = new Uint32Array(this.columns * this.rows + 1))
    for (let item = 0; item < count; item++) this.enter(item, null)
    for (let cell = 1; cell < firsts.length; cell++) firsts[cell] += firsts[cell - 1]
    this.items = new Uint32Array(firsts[firsts.length - 1])
    for (let item = count - 1; item >= 0; item--) this.enter(item, this.items)
  }

  /** How many items have bounds that meet the box. They are in `found` until the next search. */
  search(x0: number, y0: number, x1: number, y1: number): number {
    const { corners, firsts, items, metBy, found, columns } = this
    const search = ++this.searches
    const first = this.columnOf(x0)
    const last = this.columnOf(x1)
    let count = 0
    for (let row = this.rowOf(y0), lastRow = this.rowOf(y1); row <= lastRow; row++) {
      for (let slot = firsts[row * columns + first], end = firsts[row * columns + last + 1]; slot < end; slot++) {
        const item = items[slot]
        if (metBy[item] === search) continue
        metBy[item] = search
        const at = 4 * item
        if ((corners[at] < x0 && corners[at + 2] < x0) || (corners[at] > x1 && corners[at + 2] > x1)) continue
        if ((corners[at + 1] < y0 && corners[at + 3] < y0) || (corners[at + 1] > y1 && corners[at + 3] > y1)) continue
        found[count++] = item
      }
    }
    return count
  }

  /** Counts an item in each of its cells, or else files it there from the back. */
  private enter(item: number, items: Uint32Array | null): void {
    const { corners, firsts, columns } = this
    const at = 4 * item
    const first = this.columnOf(Math.min(corners[at], corners[at + 2]))
    const last = this.columnOf(Math.max(corners[at], corners[at + 2]))
    const lastRow = this.rowOf(Math.max(corners[at + 1], corners[at + 3]))
    for (let row = this.rowOf(Math.min(corners[at + 1], corners[at + 3])); row <= lastRow; row++) {
      for (let cell = row * columns + first; cell <= row * columns + last; cell++) {
        if (items) items[--firsts[cell]] = item
        else firsts[cell]++
      }
    }
  }

  private columnOf(x: number): number {
    return Math.max(0, Math.min(this.columns - 1, Math.floor((x - this.left) / this.cell)))
  }

  private rowOf(y: number): number {
    return Math.max(0, Math.min(this.rows - 1, Math.floor((y - this.top) / this.cell)))
  }
}
