import type { Field, Value } from '../data/dataset'
import { holdsPoint } from '../geo/boxes'
import { featureCount, partOf, signedArea, type Box, type Geometry } from '../geo/geometry'
import type { Measure } from './fill-values'

/** In points. */
const SHORT_SIDE = 1
const SIDES_PER_SAMPLE = 16

export interface LayerInFrame {
  frame: Box
  scale: number
  /** The dataset on the page. Projecting it is slow, so this is called only where a value depends on it. */
  project(): Geometry
  passes: ((row: number) => boolean) | null
  nameField?: Field
  capitalField?: Field
}

/** What the part of a layer that is in the frame is like. */
export class LayerMeasures {
  private measured?: { geometry: Geometry; rows: number[] }

  constructor(private readonly layer: LayerInFrame) {}

  /** The features that have a vertex in the frame. */
  get rows(): number[] {
    return this.inFrame().rows
  }

  /** In square points. */
  get frameArea(): number {
    const [left, top, right, bottom] = this.layer.frame
    return (right - left) * (bottom - top)
  }

  readonly of = (measure: Measure): number => {
    const { scale, frame, nameField, capitalField } = this.layer
    switch (measure) {
      case 'scale':
        return scale
      case 'spacing':
        return Math.sqrt(this.frameArea / Math.max(1, this.rows.length))
      case 'areaSide':
        return medianSide(this.inFrame().geometry, this.rows, nameField)
      case 'shortSides':
        return shareOfShortSides(this.inFrame().geometry, frame)
      case 'capitals':
        return capitalField ? this.rows.filter((row) => capitalField.values[row] === 1).length : 0
    }
  }

  private inFrame(): { geometry: Geometry; rows: number[] } {
    if (this.measured) return this.measured
    const { frame, passes } = this.layer
    const geometry = this.layer.project()
    const rows = rowsInFrame(geometry, frame)
    return (this.measured = { geometry, rows: passes ? rows.filter(passes) : rows })
  }
}

function shareOfShortSides({ coordinates, partStarts }: Geometry, frame: Box): number {
  let [short, all] = [0, 0]
  for (let part = 0; part + 1 < partStarts.length; part++) {
    for (let at = 2 * partStarts[part] + 2; at < 2 * partStarts[part + 1]; at += 2 * SIDES_PER_SAMPLE) {
      if (!holdsPoint(frame, coordinates[at], coordinates[at + 1])) continue
      all++
      if (Math.hypot(coordinates[at] - coordinates[at - 2], coordinates[at + 1] - coordinates[at - 1]) < SHORT_SIDE)
        short++
    }
  }
  return all && short / all
}

/** Each name counts once, by the largest part that bears it. */
function medianSide(geometry: Geometry, rows: number[], nameField: Field | undefined): number {
  const areas = new Map<Value, number>()
  for (const row of rows) {
    const name = nameField ? nameField.values[row] : row
    for (let part = geometry.featureStarts[row]; part < geometry.featureStarts[row + 1]; part++)
      areas.set(name, Math.max(areas.get(name) ?? 0, Math.abs(signedArea(partOf(geometry, part)))))
  }
  return Math.sqrt([...areas.values()].sort((a, b) => a - b)[areas.size >> 1] ?? Infinity)
}

function rowsInFrame(geometry: Geometry, frame: Box): number[] {
  const { coordinates, partStarts, featureStarts } = geometry
  const rows: number[] = []
  for (let row = 0; row < featureCount(geometry); row++) {
    for (let v = partStarts[featureStarts[row]]; v < partStarts[featureStarts[row + 1]]; v++) {
      if (!holdsPoint(frame, coordinates[2 * v], coordinates[2 * v + 1])) continue
      rows.push(row)
      break
    }
  }
  return rows
}
