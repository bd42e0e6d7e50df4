import { Floats } from './arrays'

/** Starts empty. Many boxes are kept as x0, y0, x1, y1 of each in one array, where `index` counts boxes. */
export class Box {
  x0: f64 = Infinity
  y0: f64 = Infinity
  x1: f64 = -Infinity
  y1: f64 = -Infinity

  set(x0: f64, y0: f64, x1: f64, y1: f64): Box {
    this.x0 = x0
    this.y0 = y0
    this.x1 = x1
    this.y1 = y1
    return this
  }

  clear(): Box {
    return this.set(Infinity, Infinity, -Infinity, -Infinity)
  }

  /** Becomes the box that reaches so far each way from a point. */
  around(x: f64, y: f64, across: f64, down: f64): Box {
    return this.set(x - across, y - down, x + across, y + down)
  }

  read(boxes: Floats, index: i32): Box {
    return this.set(boxes[4 * index], boxes[4 * index + 1], boxes[4 * index + 2], boxes[4 * index + 3])
  }

  write(boxes: Floats, index: i32): void {
    boxes[4 * index] = this.x0
    boxes[4 * index + 1] = this.y0
    boxes[4 * index + 2] = this.x1
    boxes[4 * index + 3] = this.y1
  }

  grow(across: f64, down: f64): Box {
    return this.set(this.x0 - across, this.y0 - down, this.x1 + across, this.y1 + down)
  }

  enclose(x0: f64, y0: f64, x1: f64, y1: f64): Box {
    return this.set(min(this.x0, x0), min(this.y0, y0), max(this.x1, x1), max(this.y1, y1))
  }

  encloseBox(other: Box): Box {
    return this.enclose(other.x0, other.y0, other.x1, other.y1)
  }

  encloseAt(boxes: Floats, index: i32): Box {
    return this.enclose(boxes[4 * index], boxes[4 * index + 1], boxes[4 * index + 2], boxes[4 * index + 3])
  }

  /** Whether it overlaps or touches another box. */
  meetsAt(boxes: Floats, index: i32): bool {
    const at = 4 * index
    return boxes[at] <= this.x1 && boxes[at + 2] >= this.x0 && boxes[at + 1] <= this.y1 && boxes[at + 3] >= this.y0
  }

  area(): f64 {
    return (this.x1 - this.x0) * (this.y1 - this.y0)
  }
}

/** A list of boxes that grows. */
export class BoxList {
  count: i32 = 0
  /** Has room for more than `count`. */
  boxes: Floats = new StaticArray<f64>(16)

  add(box: Box): void {
    if (4 * this.count === this.boxes.length) this.boxes = this.boxes.concat<Floats>(this.boxes)
    box.write(this.boxes, this.count++)
  }

  addRange(boxes: Floats, first: i32, end: i32): void {
    const box = new Box()
    for (let index = first; index < end; index++) this.add(box.read(boxes, index))
  }

  toArray(): Floats {
    return this.boxes.slice<Floats>(0, 4 * this.count)
  }
}
