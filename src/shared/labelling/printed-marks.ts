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

  /** The other marks that may touch this one. */
  near(mark: Mark): Mark[] {
    return this.tree
      .search(extentOf(mark))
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

function extentOf({ boxes, centre, radius }: Mark): Extent {
  const [minX, minY, maxX, maxY] = boundsOf(radius > 0 ? [...boxes, boxAround(centre, 2 * radius)] : boxes)
  return { minX, minY, maxX, maxY }
}

function covers({ boxes }: Mark, other: Mark): boolean {
  return boxes.some(
    (box) => overlapsDisc(box, other.centre, other.radius) || other.boxes.some((its) => overlap(box, its)),
  )
}
