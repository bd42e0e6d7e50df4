import { boundsOf, featureCount, GeometryBuilder, partOf, signedArea, type Box, type Geometry } from './geometry'

/**
 * Keeps what lies in the box, row for row. A ring stays one ring, and runs along the box's sides where it was outside,
 * so clip to a box a little larger than what is seen.
 */
export function clipToBox(geometry: Geometry, box: Box): Geometry {
  return isWhollyKept(geometry, box) ? geometry : clipEachPart(geometry, box)
}

/** As `clipToBox`, for a geometry that is known to reach outside the box or was cut from one that does. */
export function clipEachPart(geometry: Geometry, box: Box): Geometry {
  const clipped = new GeometryBuilder(geometry.kind)
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    let hasOuterRing = false
    for (let part = geometry.featureStarts[feature]; part < geometry.featureStarts[feature + 1]; part++) {
      const isHole = geometry.partIsHole[part] === 1
      if (isHole && !hasOuterRing) continue
      const xy = partOf(geometry, part)
      const pieces = geometry.kind === 'polygon' ? clipRing(xy, box) : clipLine(xy, box)
      for (const piece of pieces) clipped.addPart(piece, isHole)
      if (!isHole) hasOuterRing = pieces.length > 0
    }
    clipped.endFeature()
  }
  return clipped.finish()
}

function isWhollyKept({ coordinates, featureStarts, partIsHole }: Geometry, box: Box): boolean {
  return whereIs(coordinates, box) === 'inside' && featureStarts.every((part) => partIsHole[part] !== 1)
}

function whereIs(xy: ArrayLike<number>, box: Box): 'inside' | 'outside' | 'across' {
  const bounds = boundsOf(xy)
  if (!bounds || bounds[0] > box[2] || bounds[2] < box[0] || bounds[1] > box[3] || bounds[3] < box[1]) return 'outside'
  return bounds[0] >= box[0] && bounds[2] <= box[2] && bounds[1] >= box[1] && bounds[3] <= box[3] ? 'inside' : 'across'
}

/** The shares of the way from a to b between which the segment is in the box (Liang and Barsky). */
export function spanInBox(ax: number, ay: number, bx: number, by: number, box: Box): [number, number] | null {
  let enter = 0
  let leave = 1
  for (let axis = 0; axis < 2; axis++) {
    const start = axis ? ay : ax
    const step = (axis ? by : bx) - start
    if (step === 0) {
      if (start < box[axis] || start > box[axis + 2]) return null
      continue
    }
    enter = Math.max(enter, (box[step > 0 ? axis : axis + 2] - start) / step)
    leave = Math.min(leave, (box[step > 0 ? axis + 2 : axis] - start) / step)
  }
  return enter < leave ? [enter, leave] : null
}

export function clipLine(xy: ArrayLike<number>, box: Box): ArrayLike<number>[] {
  const where = whereIs(xy, box)
  if (where !== 'across') return where === 'inside' ? [xy] : []
  const pieces: number[][] = []
  let piece: number[] | null = null
  for (let i = 2; i < xy.length; i += 2) {
    const ax = xy[i - 2]
    const ay = xy[i - 1]
    const bx = xy[i]
    const by = xy[i + 1]
    const span = spanInBox(ax, ay, bx, by, box)
    if (span) {
      if (!piece) pieces.push((piece = [ax + span[0] * (bx - ax), ay + span[0] * (by - ay)]))
      if (span[1] === 1) piece.push(bx, by)
      else piece.push(ax + span[1] * (bx - ax), ay + span[1] * (by - ay))
    }
    if (!span || span[1] < 1) piece = null
  }
  return pieces
}

/** Sutherland and Hodgman, one side at a time. */
export function clipRing(xy: ArrayLike<number>, box: Box): ArrayLike<number>[] {
  const where = whereIs(xy, box)
  if (where !== 'across') return where === 'inside' ? [xy] : []
  let ring = xy
  for (let side = 0; side < 4; side++) ring = clipToSide(ring, side % 2, box[side], side < 2 ? 1 : -1)
  return Math.abs(signedArea(ring)) > 1e-6 ? [ring] : []
}

function clipToSide(ring: ArrayLike<number>, axis: number, limit: number, inward: number): number[] {
  const kept: number[] = []
  for (let i = 2; i < ring.length; i += 2) {
    const from = (ring[i - 2 + axis] - limit) * inward
    const to = (ring[i + axis] - limit) * inward
    if (from < 0 !== to < 0) {
      const other = 1 - axis
      const crossing = ring[i - 2 + other] + (from / (from - to)) * (ring[i + other] - ring[i - 2 + other])
      kept.push(axis ? crossing : limit, axis ? limit : crossing)
    }
    if (to >= 0) kept.push(ring[i], ring[i + 1])
  }
  if (kept.length > 0) kept.push(kept[0], kept[1])
  return kept
}
