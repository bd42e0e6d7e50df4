import type { Box, Point } from '../../geo/geometry'
import { boxAround, holdsBox, overlap, overlapsDisc } from '../../geo/boxes'

/** In points, the side of a cell of the index: about the length of a name. */
const CELL = 24
/** Rows and columns. What lies beyond them shares the last. */
const LINES = 1024

/** What one label puts on the page. */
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
  private readonly cells = new Map<number, Mark[]>()
  /** By site. */
  private readonly marks: (Mark | undefined)[] = []

  /** The site that `coversAny` last found. In a pile the next name mostly covers it too. */
  private lastCovered = -1

  /** Replaces the marks of these sites. */
  set(marks: readonly Mark[]): void {
    const { cells } = this
    for (const mark of marks) {
      const old = this.marks[mark.site]
      if (old) for (const cell of cellsOf(old)) cells.get(cell)?.splice(cells.get(cell)!.indexOf(old), 1)
      const isBlank = mark.boxes.length === 0 && mark.radius === 0
      this.marks[mark.site] = isBlank ? undefined : mark
      if (!isBlank) for (const cell of cellsOf(mark)) if (!cells.get(cell)?.push(mark)) cells.set(cell, [mark])
    }
  }

  get(site: number): Mark | undefined {
    return this.marks[site]
  }

  /** The other marks whose name or symbol the name of this one covers. */
  coveredBy(mark: Mark): Mark[] {
    return mark.boxes.length === 0 ? [] : this.near(mark, 0, covers)
  }

  /** Whether `coveredBy` has any. It stops at the first, which in a pile is one of thousands. */
  coversAny(mark: Mark): boolean {
    if (mark.boxes.length === 0) return false
    const isCovered = (other?: Mark): boolean => other !== undefined && other.site !== mark.site && covers(mark, other)
    if (isCovered(this.marks[this.lastCovered])) return true
    for (const cell of cellsOf(mark)) {
      const covered = this.cells.get(cell)?.find(isCovered)
      if (!covered) continue
      this.lastCovered = covered.site
      return true
    }
    return false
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
  near(mark: Mark, reach = 0, counts?: (mark: Mark, other: Mark) => boolean): Mark[] {
    const found: Mark[] = []
    for (const cell of cellsOf(mark, reach)) {
      for (const other of this.cells.get(cell) ?? [])
        if (other.site !== mark.site && (!counts || counts(mark, other))) found.push(other)
    }
    return found.length > 1 ? [...new Set(found)] : found
  }
}

function cellsOf({ boxes, centre, radius }: Mark, reach = 0): number[] {
  const cells: number[] = []
  for (let at = radius > 0 ? -1 : 0; at < boxes.length; at++) {
    const box = at < 0 ? boxAround(centre, 2 * radius) : boxes[at]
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
  for (const box of boxes) {
    if (overlapsDisc(box, other.centre, other.radius) && (!name || holdsBox(name, box))) return true
    for (const its of other.boxes) if (overlap(box, its)) return true
  }
  return false
}
