import type { SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Box, Point } from '../../../shared/geo/geometry'
import { boundsOf, distanceToBox, holdsBox } from '../../../shared/geo/boxes'
import { rememberLast } from '../../../shared/remember-last'
import { boxesMeet, grownBox } from '../paint/boxes'
import { isPrinted } from './sheet-store'

export const labelIndex = rememberLast((labels: ReadonlyMap<string, SheetLabel>) => new LabelIndex(labels.values()))

export function symbolBox({ anchor: [x, y], radius, isPictogram, boxes }: SheetLabel): Box {
  return isPictogram ? boxes[0] : [x - radius, y - radius, x + radius, y + radius]
}

/** Finds labels by where they are on the page. A tree would take longer to build after each edit than it saved. */
export class LabelIndex {
  private readonly labels: SheetLabel[]
  /** x0, y0, x1, y1 round each label's name, leader and symbol. */
  private readonly bounds: Float64Array

  constructor(labels: Iterable<SheetLabel>) {
    this.labels = Array.from(labels)
    const bounds = (this.bounds = new Float64Array(4 * this.labels.length))
    for (let i = 0; i < this.labels.length; i++) {
      const { box, boxes, anchor, radius } = this.labels[i]
      const around = boxes.length > 1 ? boundsOf([box, ...boxes]) : box
      bounds[4 * i] = Math.min(around[0], anchor[0] - radius)
      bounds[4 * i + 1] = Math.min(around[1], anchor[1] - radius)
      bounds[4 * i + 2] = Math.max(around[2], anchor[0] + radius)
      bounds[4 * i + 3] = Math.max(around[3], anchor[1] + radius)
    }
  }

  /** Every label, printed or not, that may reach into the box. */
  near([x0, y0, x1, y1]: Box): SheetLabel[] {
    const { bounds } = this
    const found: SheetLabel[] = []
    for (let i = 0; i < bounds.length; i += 4) {
      if (bounds[i] <= x1 && bounds[i + 2] >= x0 && bounds[i + 1] <= y1 && bounds[i + 3] >= y0)
        found.push(this.labels[i / 4])
    }
    return found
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
        const boxes = label.radius > 0 || label.isPictogram ? [symbolBox(label), ...nameBoxes(label)] : nameBoxes(label)
        return { label, distance: Math.min(...boxes.map((box) => distanceToBox(box, point))) }
      })
      .filter(({ distance }) => distance <= tolerance)
    return hits.sort((a, b) => a.distance - b.distance || area(a.label) - area(b.label))[0]?.label ?? null
  }
}

/** Whether the name is level and close set, so that its one box shows it well. */
export function isOneBlock({ box, boxes }: SheetLabel): boolean {
  return boxes.some((part) => holdsBox(grownBox(part, 0.01), box))
}

/** The boxes of the name itself, without those of its leader. */
export function nameBoxes(label: SheetLabel): Box[] {
  const own = isOneBlock(label) ? [] : label.boxes.filter((part) => holdsBox(grownBox(label.box, 0.01), part))
  return own.length > 0 ? own : [label.box]
}
