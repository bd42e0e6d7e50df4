import { boundsOf, type Box } from './geometry'
import { boundsOfPart, onGlobe } from './globe/on-globe'
import type { Shapes } from './lon-lat'

/**
 * The smallest lon/lat box round the datasets, all of which can be converted. Its east side may be past 180°.
 * Null when they hold nothing.
 */
export function lonLatExtent(datasets: Shapes[]): Box | null {
  // The westmost and eastmost longitude met within each whole degree, from 0 to 360.
  const firsts = new Float64Array(360).fill(Infinity)
  const lasts = new Float64Array(360).fill(-Infinity)
  const cover = (west: number, east: number) => {
    for (let degree = Math.floor(west); degree <= Math.min(east, west + 361); degree++) {
      const slot = ((degree % 360) + 360) % 360
      firsts[slot] = Math.min(firsts[slot], Math.max(west, degree) - degree + slot)
      lasts[slot] = Math.max(lasts[slot], Math.min(east, degree + 1) - degree + slot)
    }
  }
  let [south, north] = [Infinity, -Infinity]
  for (const dataset of datasets) {
    const shapes = onGlobe(dataset)
    const { kind, coordinates, partIsHole } = shapes.geometry
    if (kind === 'point') for (let i = 0; i < coordinates.length; i += 2) cover(coordinates[i], coordinates[i])
    const boxes = kind === 'point' ? [] : Array.from(partIsHole, (_, part) => boundsOfPart(shapes, part))
    for (const box of boxes) cover(box[0], box[2])
    const bounds = boundsOf(kind === 'point' ? coordinates : shapes.partBounds)
    south = Math.min(south, bounds?.[1] ?? south)
    north = Math.max(north, bounds?.[3] ?? north)
  }
  const slots = [...firsts.keys()].filter((slot) => firsts[slot] !== Infinity)
  if (slots.length === 0) return null
  const gaps = slots.map((slot, index) => firsts[slot] - lasts[slots.at(index - 1)!] + (index === 0 ? 360 : 0))
  const widest = Math.max(...gaps)
  const first = firsts[slots[gaps.indexOf(widest)]]
  const west = first >= 180 ? first - 360 : first
  return [west, south, west + Math.max(0, 360 - widest), north]
}
