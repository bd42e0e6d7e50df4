import Flatbush from 'flatbush'
import type { SheetLabel } from '../../shared/drawing/diff'
import type { Box, Point } from '../../shared/geo/geometry'
import { boundsOf, distanceToBox } from '../../shared/labelling/boxes'
import { boxesMeet, grownBox } from './boxes'
import { isPrinted } from './sheet-store'

type Labels = ReadonlyMap<string, SheetLabel>

const indexes = new WeakMap<Labels, LabelIndex>()

export function labelIndex(labels: Labels): LabelIndex {
  const index = indexes.get(labels) ?? new LabelIndex(labels)
  indexes.set(labels, index)
  return index
}

export function symbolBox({ anchor: [x, y], radius }: SheetLabel): Box {
  return [x - radius, y - radius, x + radius, y + radius]
}

/** Finds labels by where they, or their symbols, are on the page. */
export class LabelIndex {
  private readonly labels: SheetLabel[]
  private readonly tree: Flatbush | null = null

  constructor(labels: Labels) {
    this.labels = [...labels.values()]
    if (this.labels.length === 0) return
    this.tree = new Flatbush(this.labels.length)
    for (const label of this.labels) {
      const [x0, y0, x1, y1] = boundsOf([label.box, symbolBox(label), ...label.boxes])
      this.tree.add(x0, y0, x1, y1)
    }
    this.tree.finish()
  }

  /** Every label, printed or not, that may reach into the box. */
  near(box: Box): SheetLabel[] {
    return this.tree?.search(...box).map((index) => this.labels[index]) ?? []
  }

  /** The labels whose names reach into the box. */
  within(box: Box, isShown = isPrinted): SheetLabel[] {
    return this.near(box).filter((label) => isShown(label) && nameBoxes(label).some((own) => boxesMeet(own, box)))
  }

  /** The label whose name or symbol is nearest the point, within `tolerance`. Where two overlap, the smaller. */
  at(point: Point, tolerance: number, isShown = isPrinted): SheetLabel | null {
    const area = ({ box }: SheetLabel): number => (box[2] - box[0]) * (box[3] - box[1])
    const hits = this.near(grownBox([...point, ...point], tolerance))
      .filter(isShown)
      .map((label) => {
        const boxes = label.radius > 0 ? [symbolBox(label), ...nameBoxes(label)] : nameBoxes(label)
        return { label, distance: Math.min(...boxes.map((box) => distanceToBox(box, point))) }
      })
      .filter(({ distance }) => distance <= tolerance)
    return hits.sort((a, b) => a.distance - b.distance || area(a.label) - area(b.label))[0]?.label ?? null
  }
}

/** The boxes of the name itself, without those of its leader. */
export function nameBoxes({ box, boxes }: SheetLabel): Box[] {
  const own = boxes.filter((part) => boxesMeet(part, box))
  return own.length > 0 ? own : [box]
}
