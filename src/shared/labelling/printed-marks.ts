import RBush from 'rbush'
import type { Box, Point } from '../geo/geometry'
import { boundsOf, boxAround, overlap, overlapsDisc } from './boxes'

/** What one label puts on the paper. */
export interface Mark {
  site: number
  /** Of the name; none when it is not printed. */
  boxes: readonly Box[]
  centre: Point
  /** Of the symbol; 0 when none is printed. */
  radius: number
}

/** Finds what is printed where. Changing one label costs little. */
export class PrintedMarks {
  private readonly tree = new RBush<Entry>()
  private readonly entries = new Map<number, Entry>()

  /** Replaces the marks of these sites. */
  set(marks: readonly Mark[]): void {
    const added: Entry[] = []
    for (const mark of marks) {
      const old = this.entries.get(mark.site)
      if (old) this.tree.remove(old)
      this.entries.delete(mark.site)
      if (mark.boxes.length === 0 && mark.radius === 0) continue
      const entry = { ...extentOf(mark), mark }
      this.entries.set(mark.site, entry)
      added.push(entry)
    }
    this.tree.load(added)
  }

  get(site: number): Mark | undefined {
    return this.entries.get(site)?.mark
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
    return this.tree
      .search(extentOf(mark, reach))
      .map((entry) => entry.mark)
      .filter((other) => other.site !== mark.site)
  }
}

interface Extent {
  minX: number
  minY: number
  maxX: number
  maxY: number
}

interface Entry extends Extent {
  mark: Mark
}

function extentOf({ boxes, centre, radius }: Mark, reach = 0): Extent {
  const [minX, minY, maxX, maxY] = boundsOf(radius > 0 ? [...boxes, boxAround(centre, 2 * radius)] : boxes)
  return { minX: minX - reach, minY: minY - reach, maxX: maxX + reach, maxY: maxY + reach }
}

function covers({ boxes }: Mark, other: Mark): boolean {
  return boxes.some(
    (box) => overlapsDisc(box, other.centre, other.radius) || other.boxes.some((its) => overlap(box, its)),
  )
}
