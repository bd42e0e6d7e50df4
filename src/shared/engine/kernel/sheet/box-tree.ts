import { counting, floats, Floats, Ints } from '../arrays'
import { Box } from '../box'
import { partitionAt } from '../ordering'

/** The most boxes in a leaf. */
const LEAF_SIZE = 16

/**
 * An index of boxes that never change. Node 1 holds all of `order`, and the halves of node n are 2n and 2n + 1, parted
 * across the longer side.
 */
export class BoxTree {
  private readonly order: Ints
  private readonly nodes: Floats

  constructor(private readonly boxes: Floats) {
    const count = boxes.length / 4
    this.order = counting(count)
    this.nodes = floats(4 * (4 * (count / LEAF_SIZE) + 4))
    const x = floats(count)
    const y = floats(count)
    const all = new Box()
    for (let index = 0; index < count; index++) {
      x[index] = (boxes[4 * index] + boxes[4 * index + 2]) / 2
      y[index] = (boxes[4 * index + 1] + boxes[4 * index + 3]) / 2
      all.encloseAt(boxes, index)
    }
    this.build(1, 0, count, x, y, all)
  }

  /** Adds to `found` the boxes that overlap or touch `box`. */
  search(box: Box, found: i32[] = []): i32[] {
    this.visit(1, 0, this.order.length, box, found)
    return found
  }

  /** `cell` holds the middles, `x` and `y`, of the node's boxes. It is used up. */
  private build(node: i32, first: i32, end: i32, x: Floats, y: Floats, cell: Box): void {
    const order = this.order
    if (end - first <= LEAF_SIZE) {
      cell.clear()
      for (let at = first; at < end; at++) cell.encloseAt(this.boxes, order[at])
    } else {
      const middle = (first + end) >> 1
      const isWide = cell.x1 - cell.x0 > cell.y1 - cell.y0
      const other = new Box().encloseBox(cell)
      partitionAt(order, isWide ? x : y, first, middle, end)
      if (isWide) cell.x1 = other.x0 = x[order[middle]]
      else cell.y1 = other.y0 = y[order[middle]]
      this.build(2 * node, first, middle, x, y, cell)
      this.build(2 * node + 1, middle, end, x, y, other)
      cell.read(this.nodes, 2 * node).encloseAt(this.nodes, 2 * node + 1)
    }
    cell.write(this.nodes, node)
  }

  private visit(node: i32, first: i32, end: i32, box: Box, found: i32[]): void {
    if (!box.meetsAt(this.nodes, node)) return
    if (end - first <= LEAF_SIZE) {
      for (let at = first; at < end; at++) if (box.meetsAt(this.boxes, this.order[at])) found.push(this.order[at])
      return
    }
    this.visit(2 * node, first, (first + end) >> 1, box, found)
    this.visit(2 * node + 1, (first + end) >> 1, end, box, found)
  }
}
