import type { GroundLayer } from '../../compose/named-features'
import { boxAround, holdsPoint } from '../../geo/boxes'
import { spanInBox } from '../../geo/clip-to-box'
import { featureCount, type Box, type Geometry } from '../../geo/geometry'
import { MOST_POSITION_PRICE } from '../fitting/wordings'
import { pointsOf, type LetteringInput } from '../label'
import type { WaterTest } from './coast'

/** In points: how far a simplified obstacle may stray from the line as drawn. Coarser is quicker, and lets names graze it. */
const SIMPLIFICATION = 0.3
/** A name across a coast misleads no one, and costs this share of one across a border. */
const COAST_SHARE = 0.65
/** In points. An outline with water this near is a coast. */
const SHORE_REACH = 1.2

/** The lines and outlines that names should keep off. */
export interface ObstacleLines {
  /** x0, y0, x1, y1 of each segment. */
  segments: Float32Array
  prices: Float32Array
  owners: Owner[]
}

interface Owner {
  layerId: string
  text: string
}

export function linesToAvoid(
  { layers, frame }: LetteringInput,
  rim: Geometry | undefined,
  isWater: WaterTest | null,
): ObstacleLines {
  const obstacles = layers.filter(({ obstacle, geometry }) => obstacle > 0 && geometry.kind !== 'point')
  const most =
    obstacles.reduce((sum, { geometry }) => sum + geometry.coordinates.length, rim?.coordinates.length ?? 0) / 2
  const segments = new Float32Array(4 * most)
  const prices = new Float32Array(most)
  const owners: Owner[] = []
  const add = (
    { coordinates, partStarts, featureStarts }: Geometry,
    feature: number,
    owner: Owner,
    weight: number,
    hasCoast: boolean,
  ): void => {
    let count = owners.length
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++)
      count = addSimplified(coordinates, partStarts[part], partStarts[part + 1] - 1, frame, segments, count)
    for (let at = owners.length; at < count; at++) {
      prices[at] =
        weight * MOST_POSITION_PRICE * (hasCoast && isWater && isShore(segments, at, isWater) ? COAST_SHARE : 1)
      owners.push(owner)
    }
  }
  for (const { layerId, geometry, rows, obstacle, ground, named } of obstacles)
    for (const row of rows)
      add(geometry, row, { layerId, text: named[0]?.texts[row] ?? '' }, obstacle, ground === 'land')
  if (rim) add(rim, 0, { layerId: '', text: '' }, 1, false)
  return { segments: segments.slice(0, 4 * owners.length), prices: prices.slice(0, owners.length), owners }
}

function isShore(segments: Float32Array, segment: number, isWater: WaterTest): boolean {
  const at = 4 * segment
  const runX = segments[at + 2] - segments[at]
  const runY = segments[at + 3] - segments[at + 1]
  const aside = SHORE_REACH / (Math.sqrt(runX * runX + runY * runY) || 1)
  const x = segments[at] + runX / 2
  const y = segments[at + 1] + runY / 2
  return isWater(x - aside * runY, y + aside * runX) || isWater(x + aside * runY, y - aside * runX)
}

/** Round each symbol that is drawn without a name. No label may cover one. */
export function namelessSymbols({ layers, frame }: LetteringInput): Box[] {
  return layers.flatMap((layer) => namelessSymbolsOf(layer, frame))
}

function namelessSymbolsOf({ geometry, rows, reaches, named }: GroundLayer, frame: Box): Box[] {
  if (geometry.kind !== 'point') return []
  const hasLabel = new Uint8Array(featureCount(geometry))
  for (const rule of named) for (const row of rule.rows) hasLabel[row] = 1
  const boxes: Box[] = []
  for (const row of rows) {
    if (hasLabel[row] || reaches[row] === 0) continue
    for (const point of pointsOf(geometry, row))
      if (holdsPoint(frame, ...point)) boxes.push(boxAround(point, 2 * reaches[row]))
  }
  return boxes
}

/** Adds to `count` segments those of Douglas and Peucker's simplification that meet the frame, and gives the new count. */
function addSimplified(
  xy: Float64Array,
  first: number,
  last: number,
  frame: Box,
  segments: Float32Array,
  count: number,
): number {
  const ends = last > first ? [2 * last] : []
  for (let start = 2 * first; ends.length > 0;) {
    const end = ends[ends.length - 1]
    const furthest = furthestBetween(xy, start, end)
    if (furthest >= 0) {
      ends.push(furthest)
      continue
    }
    if (
      holdsPoint(frame, xy[start], xy[start + 1]) ||
      spanInBox(xy[start], xy[start + 1], xy[end], xy[end + 1], frame)
    ) {
      for (let side = 0; side < 4; side++) segments[4 * count + side] = xy[(side < 2 ? start : end) + (side & 1)]
      count++
    }
    start = end
    ends.pop()
  }
  return count
}

/** -1 when every vertex between them is near enough to the segment. */
function furthestBetween(xy: Float64Array, start: number, end: number): number {
  const runX = xy[end] - xy[start]
  const runY = xy[end + 1] - xy[start + 1]
  const squaredLength = runX * runX + runY * runY || 1
  let furthest = -1
  let greatest = SIMPLIFICATION * SIMPLIFICATION
  for (let i = start + 2; i < end; i += 2) {
    const x = xy[i] - xy[start]
    const y = xy[i + 1] - xy[start + 1]
    const share = Math.min(1, Math.max(0, (x * runX + y * runY) / squaredLength))
    const squared = (x - share * runX) * (x - share * runX) + (y - share * runY) * (y - share * runY)
    if (squared <= greatest) continue
    furthest = i
    greatest = squared
  }
  return furthest
}
