import { wrapLongitude } from '../degrees'
import { boundsOf, type Box, type Point } from '../geometry'
import type { Projection } from './projection'

export interface Whereabouts {
  /** Roughly, in lon/lat. Null when the data cannot be in this system. */
  place: Box | null
  /** How many positions cannot be converted. */
  lost: number
}

/** With more than this share of its positions off the earth, a file is in some other system. */
const MOST_LOST = 0.2

/** Where data with these bounds lies. Its coordinates are gone through only when the bounds leave the earth. */
export function locate(projection: Projection, [x0, y0, x1, y1]: Box, coordinates?: Float64Array): Whereabouts {
  const lattice = [0.5, 0, 1].flatMap((across) =>
    [0.5, 0, 1].flatMap((up) => [x0 + across * (x1 - x0), y0 + up * (y1 - y0)]),
  )
  const rough = convertAll(projection, lattice)
  if (rough.lost === 0) return rough
  // The corners of a box round a projected world are off it, but those of one in lon/lat never are.
  if (!coordinates) return { place: projection.isLonLat ? null : rough.place, lost: 0 }
  const exact = convertAll(projection, coordinates)
  return exact.lost > Math.max(1, (MOST_LOST * coordinates.length) / 2) ? { ...exact, place: null } : exact
}

function convertAll(projection: Projection, xy: ArrayLike<number>): Whereabouts {
  const found: number[] = []
  const position: Point = [0, 0]
  for (let i = 0; i < xy.length; i += 2) {
    position[0] = xy[i]
    position[1] = xy[i + 1]
    projection.axes.toMap(position)
    if (projection.inverse(position)) found.push(wrapLongitude(position[0], found[0] ?? 0), position[1])
  }
  return { place: boundsOf(found), lost: (xy.length - found.length) / 2 }
}
