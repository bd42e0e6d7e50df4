import type { Box, Point } from '../geo/geometry'
import { boxAround, holdsBox, overlap, overlapsDisc } from './boxes'

/** In points, the side of a cell of the index: about the length of a name. */
const CELL = 24
/** Rows and columns. What lies beyond them shares the last. */
const LINES = 1024

/** What one label puts on the paper. */
export interface Mark {
  site: number
  /** Of the name; none when it is not printed. */
  boxes: readonly Box[]
  /** Around the name alone. A leader may pass over a symbol. */
  name?: Box
  centre: Point
  /** Of the symbol; 0 when none is printed. */
  radius: number
}

/** Finds what is printed where. Changing one label costs little. */
export class PrintedMarks {
  private readonly cells = new Map<number, Set<Mark>>()
  private readonly marks = new Map<number, Mark>()

  /** Replaces the marks of these sites. */
  set(marks: readonly Mark[]): void {
    for (const mark of marks) {
      const old = this.marks.get(mark.site)
      if (old) for (const cell of cellsOf(old)) this.cells.get(cell)?.delete(old)
      this.marks.delete(mark.site)
      if (mark.boxes.length === 0 && mark.radius === 0) continue
      this.marks.set(mark.site, mark)
      for (const cell of cellsOf(mark)) if (!this.cells.get(cell)?.add(mark)) this.cells.set(cell, new Set([mark]))
    }
  }

  get(site: number): Mark | undefined {
    return this.marks.get(site)
  }

  /** The other marks whose name or symbol the name of this one covers. */
  coveredBy(mark: Mark): Mark[] {
    return mark.boxes.length === 0 ? [] : this.near(mark).filter((other) => covers(mark, other))
  }

  /** The other marks that come closer to this one's name or symbol than the room allows. */
  crowdedBy(mark: Mark, { across, down, clearance }: { across: number; down: number; clearance: number }): Mark[] {
    const padded = mark.boxes.map(([x0, y0, x1, y1]): Box => [x0 - across, y0 - down, x1 + across, y1 + down])
    const nearsSymbol = (boxes: readonly Box[], { centre, radius }: Mark): boolean =>
      radius > 0 && boxes.some((box) => overlapsDisc(box, centre, radius + clearance))
    return this.near(mark, Math.max(across, clearance)).filter(
      (other) =>
        padded.some((box) => other.boxes.some((its) => overlap(box, its))) ||
        nearsSymbol(mark.boxes, other) ||
        nearsSymbol(other.boxes, mark) ||
        (other.radius > 0 &&
          mark.radius > 0 &&
          Math.hypot(mark.centre[0] - other.centre[0], mark.centre[1] - other.centre[1]) <
            mark.radius + other.radius + clearance),
    )
  }

  /** The other marks that may come within `reach` of this one. */
  near(mark: Mark, reach = 0): Mark[] {
    const found = new Set<Mark>()
    for (const cell of cellsOf(mark, reach)) {
      for (const other of this.cells.get(cell) ?? []) if (other.site !== mark.site) found.add(other)
    }
    return [...found]
  }
}

function cellsOf({ boxes, centre, radius }: Mark, reach = 0): number[] {
  const cells: number[] = []
  for (const box of radius > 0 ? [...boxes, boxAround(centre, 2 * radius)] : boxes) {
    for (let row = lineOf(box[1] - reach); row <= lineOf(box[3] + reach); row++) {
      for (let column = lineOf(box[0] - reach); column <= lineOf(box[2] + reach); column++)
        cells.push(row * LINES + column)
    }
  }
  return cells
}

function lineOf(position: number): number {
  return Math.min(LINES - 1, Math.max(0, Math.floor(position / CELL)))
}

function covers({ boxes, name }: Mark, other: Mark): boolean {
  return boxes.some(
    (box) =>
      (overlapsDisc(box, other.centre, other.radius) && (!name || holdsBox(name, box))) ||
      other.boxes.some((its) => overlap(box, its)),
  )
}
