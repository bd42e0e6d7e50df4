import polylabel from 'polylabel'
import { partOf, ringContains, type Box, type Geometry, type Point } from '../../geo/geometry'
import type { Lettering, Pose } from '../../project/schema/lettering'
import type { Typesetter } from '../../text/typesetter'
import { wordingsOf } from '../fitting'
import { partsOf, type Label } from '../label'

/** In points. Finer finds the middle of a small area better, and takes longer. */
const POLE_PRECISION = 0.5
/** In heights of the name above or below its anchor, best first. */
const ROWS = [0, -1, 1, -2, 2]
const PRICE_PER_ROW = 0.05

/** The point that an area's name belongs to, in a geometry clipped to the frame. Null when none of it shows. */
export function areaAnchor(geometry: Geometry, feature: number): Point | null {
  const polygons: Point[][][] = []
  for (const part of partsOf(geometry, feature)) {
    const xy = partOf(geometry, part)
    const ring = Array.from({ length: xy.length / 2 }, (_, v): Point => [xy[2 * v], xy[2 * v + 1]])
    if (geometry.partIsHole[part]) polygons.at(-1)?.push(ring)
    else polygons.push([ring])
  }
  const [pole] = polygons.map((rings) => polylabel(rings, POLE_PRECISION)).sort((a, b) => b.distance - a.distance)
  return pole ? [pole[0], pole[1]] : null
}

/** The poses that an area's name may take. `price` is how bad one looks, from 0 to 0.9. */
export function areaPoses(
  label: Label,
  { lettering, typesetter }: { lettering: Lettering; typesetter: Typesetter; frame: Box },
): { pose: Pose; price: number }[] {
  const [{ height }] = wordingsOf(label, lettering, typesetter)
  return ROWS.map((row) => ({ pose: { dx: 0, dy: row * height }, price: Math.abs(row) * PRICE_PER_ROW }))
}

export function isOnArea({ shape }: Label, [x, y]: Point): boolean {
  if (!shape) return false
  return (
    partsOf(shape.geometry, shape.feature).filter((part) => ringContains(partOf(shape.geometry, part), x, y)).length %
      2 ===
    1
  )
}
