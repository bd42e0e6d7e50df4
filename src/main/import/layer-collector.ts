import type { Geometry as Shape } from 'geojson'
import { type Geometry, GeometryBuilder, type GeometryKind } from '../../shared/geo/geometry'
import { addLine, addPoints, addPolygon, flatten, isCoordinate, type Vertices } from './add-parts'
import { pickRows } from './column-collector'
import type { FileLayer } from './file-layer'

/** From the bottom of a map up. */
const KINDS: GeometryKind[] = ['polygon', 'line', 'point']

/** For each type: its kind, and how many arrays deep its vertices lie. */
const TYPES = new Map<unknown, [GeometryKind, number]>([
  ['Point', ['point', 0]],
  ['MultiPoint', ['point', 1]],
  ['LineString', ['line', 1]],
  ['MultiLineString', ['line', 2]],
  ['Polygon', ['polygon', 2]],
  ['MultiPolygon', ['polygon', 3]],
])

/** Whether a value from a file is a GeoJSON geometry with sound coordinates, or an empty one. */
export function isShape(value: unknown): value is Shape {
  const { type, coordinates, geometries } = (value ?? {}) as Record<string, unknown>
  if (type === 'GeometryCollection') return Array.isArray(geometries) && geometries.every(isShape)
  const depth = TYPES.get(type)?.[1]
  return (
    depth !== undefined && Array.isArray(coordinates) && (coordinates.length === 0 || holdsVertices(coordinates, depth))
  )
}

function holdsVertices(value: unknown, depth: number): boolean {
  if (!Array.isArray(value)) return false
  return depth === 0
    ? isCoordinate(value[0]) && isCoordinate(value[1])
    : value.every((item) => holdsVertices(item, depth - 1))
}

/** Gathers features whose shapes may be of any kind, and makes a layer of each kind. */
export class LayerCollector {
  count = 0
  private readonly builders = new Map<GeometryKind, GeometryBuilder>()

  addFeature(shape: Shape | null): void {
    if (shape) this.addShape(shape)
    for (const builder of this.builders.values()) builder.endFeature()
    this.count++
  }

  /** `member` is `points`, `lines` or `polygons`. Features without a shape stay with the top layer. */
  finish(whole: Omit<FileLayer, 'geometry'>): FileLayer[] {
    if (this.builders.size === 0) this.builderFor('point')
    const geometries = KINDS.flatMap((kind) => this.builders.get(kind)?.finish() ?? [])
    if (geometries.length === 1) return [{ ...whole, member: `${geometries[0].kind}s`, geometry: geometries[0] }]
    const has = ({ featureStarts }: Geometry, row: number): boolean => featureStarts[row + 1] > featureStarts[row]
    return geometries.map((geometry) => {
      const isTop = geometry === geometries.at(-1)
      const rows: number[] = []
      for (let row = 0; row < this.count; row++)
        if (has(geometry, row) || (isTop && !geometries.some((other) => has(other, row)))) rows.push(row)
      const featureStarts = new Uint32Array([...rows, this.count].map((row) => geometry.featureStarts[row]))
      const fields = pickRows(whole.fields, rows)
      const member = `${geometry.kind}s`
      const notices = isTop ? whole.notices : []
      return {
        ...whole,
        name: `${whole.name} ${member}`,
        member,
        geometry: { ...geometry, featureStarts },
        fields,
        notices,
      }
    })
  }

  private addShape(shape: Shape): void {
    if (shape.type === 'GeometryCollection') return shape.geometries.forEach((part) => this.addShape(part))
    if (shape.coordinates.length === 0) return
    const [kind] = TYPES.get(shape.type)!
    const builder = this.builderFor(kind)
    const parts: unknown[] = shape.type.startsWith('Multi') ? shape.coordinates : [shape.coordinates]
    if (kind === 'point') addPoints(builder, parts as Vertices)
    else if (kind === 'line') for (const line of parts) addLine(builder, flatten(line as Vertices))
    else for (const rings of parts) addPolygon(builder, (rings as Vertices[]).map(flatten))
  }

  private builderFor(kind: GeometryKind): GeometryBuilder {
    let builder = this.builders.get(kind)
    if (!builder) {
      this.builders.set(kind, (builder = new GeometryBuilder(kind)))
      for (let row = 0; row < this.count; row++) builder.endFeature()
    }
    return builder
  }
}
