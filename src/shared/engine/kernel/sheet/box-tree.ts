import { counting, floats, Floats, ints, Ints } from '../arrays'
import { Box, BoxList } from '../box'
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
  /** The last search that found each box, and the last that found every box of each node. */
  private readonly foundBy: Ints
  private readonly emptiedBy: Ints
  private searches: i32 = 0

  constructor(private readonly boxes: Floats) {
    const count = boxes.length / 4
    this.order = counting(count)
    const nodeCount = 4 * (count / LEAF_SIZE) + 4
    this.nodes = floats(4 * nodeCount)
    this.foundBy = ints(count)
    this.emptiedBy = ints(nodeCount)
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

  /** The boxes that overlap or touch `box`. */
  search(box: Box): i32[] {
    const found: i32[] = []
    this.searches++
    this.visit(1, 0, this.order.length, box, found)
    return found
  }

  /** The boxes that come within `room` of any in the list. A pile is gone through once, however many of them meet it. */
  searchAll(list: BoxList, room: f64): i32[] {
    const found: i32[] = []
    const box = new Box()
    this.searches++
    for (let index = 0; index < list.count; index++) {
      this.visit(1, 0, this.order.length, box.read(list.boxes, index).grow(room, room), found)
    }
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
    const search = this.searches
    if (this.emptiedBy[node] === search || !box.meetsAt(this.nodes, node)) return
    if (end - first <= LEAF_SIZE) {
      let left = 0
      for (let at = first; at < end; at++) {
        const index = this.order[at]
        if (this.foundBy[index] === search) continue
        if (box.meetsAt(this.boxes, index)) {
          this.foundBy[index] = search
          found.push(index)
        } else left++
      }
      if (!left) this.emptiedBy[node] = search
      return
    }
    this.visit(2 * node, first, (first + end) >> 1, box, found)
    this.visit(2 * node + 1, (first + end) >> 1, end, box, found)
    if (this.emptiedBy[2 * node] === search && this.emptiedBy[2 * node + 1] === search) this.emptiedBy[node] = search
  }
}
