import type { Colour } from '../colour/schema'
import type { Stroke } from '../document/schema/symbol'
import type { Box, Geometry } from '../geo/geometry'
import type { PathItem } from './drawing'
import type { Pen } from './outline'

export interface Paint {
  fill: Colour | null
  stroke: Stroke | null
}

export function rectangle([x0, y0, x1, y1]: Box, { fill, stroke }: Paint): PathItem {
  const coordinates = Float32Array.of(x0, y0, x1, y0, x1, y1, x0, y1)
  return { kind: 'path', coordinates, partStarts: Uint32Array.of(0, 4), closed: true, fill, stroke }
}

/** The given parts of a layer's geometry as one path. */
export function pathOfParts(geometry: Geometry, parts: number[], { fill, stroke }: Paint): PathItem {
  const starts = geometry.partStarts
  const partStarts = new Uint32Array(parts.length + 1)
  parts.forEach((part, i) => (partStarts[i + 1] = partStarts[i] + starts[part + 1] - starts[part]))
  const coordinates = new Float32Array(2 * partStarts[parts.length])
  parts.forEach((part, i) =>
    coordinates.set(geometry.coordinates.subarray(2 * starts[part], 2 * starts[part + 1]), 2 * partStarts[i]),
  )
  return { kind: 'path', coordinates, partStarts, closed: geometry.kind === 'polygon', fill, stroke }
}

/** Each line is x, y of its vertices. */
export function pathOfLines(lines: ArrayLike<number>[], { fill, stroke }: Paint, closed = false): PathItem {
  const partStarts = new Uint32Array(lines.length + 1)
  lines.forEach((line, i) => (partStarts[i + 1] = partStarts[i] + line.length / 2))
  const coordinates = new Float32Array(2 * partStarts[lines.length])
  lines.forEach((line, i) => coordinates.set(line, 2 * partStarts[i]))
  return { kind: 'path', coordinates, partStarts, closed, fill, stroke }
}

export function tracePart(pen: Pen, { coordinates, partStarts, closed }: PathItem, part: number): void {
  const first = 2 * partStarts[part]
  let end = 2 * partStarts[part + 1]
  if (end === first) return
  if (closed && coordinates[first] === coordinates[end - 2] && coordinates[first + 1] === coordinates[end - 1]) end -= 2
  pen.moveTo(coordinates[first], coordinates[first + 1])
  for (let i = first + 2; i < end; i += 2) pen.lineTo(coordinates[i], coordinates[i + 1])
  if (closed) pen.closePath()
}

export function tracePath(pen: Pen, path: PathItem): void {
  for (let part = 0; part < path.partStarts.length - 1; part++) tracePart(pen, path, part)
}

/** Round caps would close the gaps of a dashed line, but a dash of no length is seen only by them, as a dot. */
export function capOf({ cap, dash }: Stroke): NonNullable<Stroke['cap']> {
  return cap ?? (dash.length === 0 || dash.includes(0) ? 'round' : 'butt')
}

/** In widths: the longest mitre that is not cut off. It is the default of PDF and of a canvas. */
export const MITRE_LIMIT = 10

/** No ink of a stroke lies farther than this from its path. */
export function inkBeyond(stroke: Stroke | null): number {
  return stroke ? stroke.width * (stroke.join === 'miter' ? MITRE_LIMIT / 2 : 1) : 0
}

export function partsOf({ featureStarts }: Geometry, feature: number): number[] {
  const parts: number[] = []
  for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) parts.push(part)
  return parts
}
