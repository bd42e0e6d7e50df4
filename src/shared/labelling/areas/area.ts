import { boundsOf, growBox, partOf, signedArea, type Box, type Geometry, type Point } from '../../geo/geometry'
import { Grid } from '../../geo/grid'
import type { Neighbours } from '../obstacles/neighbours'

/** The ground that a feature's one name stands for: its largest visible part, or a group of islands with their waters. */
export interface Area {
  grid: Grid
  /** For each cell, in points, how far inside it is; 0 outside. */
  depths: Float32Array
  deepest: number
  /** Of the dry ground, in square points. */
  size: number
  bounds: Box
  /** Where the eye puts its middle. */
  heart: Point
  feature: number
  neighbours: Neighbours
}

interface Part {
  /** The outer ring, then its holes. */
  rings: Float64Array[]
  size: number
  bounds: Box
}

/** Cells across a square of the same size. More follows the outline better; the work grows as its square. */
const CELLS_ACROSS = 26
const CELLS_ACROSS_FOR_ANCHOR = 12
/** In points. Finer than this tells nothing about where type fits. */
const FINEST_CELL = 0.8
const MOST_CELLS = 10_000
/** A feature whose largest part has less than this share of the ground near it is named as a group of islands. */
const MAINLAND_SHARE = 0.7
/** Islands smaller than this share of the largest add work and change nothing. */
const LEAST_ISLAND = 0.01
const MOST_ISLANDS = 60
/** How much being near the centre of gravity counts against being far from the edge, in finding the heart. */
const PULL_TO_CENTRE = 0.45

/** A point well inside the largest part of a feature. Null when it has no part. */
export function areaAnchor(geometry: Geometry, feature: number): Point | null {
  const [largest] = partsOf(geometry, feature)
  if (!largest) return null
  const grid = gridOver(largest.bounds, largest.size, CELLS_ACROSS_FOR_ANCHOR)
  return heartOf(grid, grid.depths(paintParts(grid, [largest]))) ?? [largest.rings[0][0], largest.rings[0][1]]
}

/** For a feature that has a part. */
export function groundOf(geometry: Geometry, feature: number, neighbours: Neighbours): Area {
  const parts = groupOf(partsOf(geometry, feature))
  const size = parts.reduce((sum, part) => sum + part.size, 0)
  const bounds = boundsOf(parts.flatMap((part) => part.bounds))!
  const strait = parts.length > 1 ? Math.sqrt(size) / 2 : 0
  const grid = gridOver(growBox(bounds, strait), size, CELLS_ACROSS)
  const ground = paintParts(grid, parts)
  if (strait > 0) addWaters(grid, ground, strait, { feature, neighbours })
  const depths = grid.depths(ground)
  const heart = heartOf(grid, depths) ?? [(bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2]
  let deepest = 0
  for (let index = 0; index < depths.length; index++) deepest = Math.max(deepest, depths[index])
  return { grid, depths, deepest, size, bounds, heart, feature, neighbours }
}

/** The size, in square points, of the other feature of the layer that a place is on. 0 is open: sea, for a country. */
export function neighbourAt(
  { neighbours, feature }: Pick<Area, 'neighbours' | 'feature'>,
  x: number,
  y: number,
): number {
  return neighbours.sizeIn(neighbours.grid.indexAt(x, y), feature)
}

export function depthAt({ grid, depths }: Area, x: number, y: number): number {
  return grid.valueAt(depths, x, y)
}

/** Largest first. */
function partsOf(geometry: Geometry, feature: number): Part[] {
  const parts: Part[] = []
  for (let part = geometry.featureStarts[feature]; part < geometry.featureStarts[feature + 1]; part++) {
    const ring = partOf(geometry, part)
    const size = Math.abs(signedArea(ring))
    const outer = geometry.partIsHole[part] ? parts.at(-1) : undefined
    if (outer) {
      outer.rings.push(ring)
      outer.size = Math.max(0, outer.size - size)
    } else parts.push({ rings: [ring], size, bounds: boundsOf(ring)! })
  }
  return parts.sort((a, b) => b.size - a.size)
}

function groupOf([largest, ...rest]: Part[]): Part[] {
  const group = [largest]
  const others = rest.filter(({ size }) => size > LEAST_ISLAND * largest.size).slice(0, MOST_ISLANDS)
  const reach = 0.7 * Math.sqrt(others.reduce((sum, part) => sum + part.size, largest.size))
  const gap = ({ bounds: a }: Part, { bounds: b }: Part) =>
    Math.hypot(Math.max(0, a[0] - b[2], b[0] - a[2]), Math.max(0, a[1] - b[3], b[1] - a[3]))
  for (const member of group) {
    for (const other of others) if (!group.includes(other) && gap(member, other) < reach) group.push(other)
  }
  return largest.size < MAINLAND_SHARE * group.reduce((sum, part) => sum + part.size, 0) ? group : [largest]
}

function gridOver(box: Box, size: number, cellsAcross: number): Grid {
  const [width, height] = [box[2] - box[0], box[3] - box[1]]
  const wanted = Math.max(Math.sqrt(size) / cellsAcross, Math.min(FINEST_CELL, Math.sqrt(size) / 5))
  const affordable = Math.max(Math.sqrt((width * height) / MOST_CELLS), (width + height) / 2000, 1e-6)
  return new Grid(box, Math.max(wanted, affordable))
}

function paintParts(grid: Grid, parts: Part[]): Uint8Array {
  const cells = new Uint8Array(grid.columns * grid.rows)
  for (const { rings } of parts) grid.paint(rings, cells)
  return cells
}

/** Adds the open water that a disc of this radius cannot reach from outside. */
function addWaters(grid: Grid, ground: Uint8Array, radius: number, area: Pick<Area, 'neighbours' | 'feature'>): void {
  const offshore = grid.depths(ground.map((cell) => 1 - cell))
  const inland = grid.depths(ground.map((_, index) => Number(offshore[index] < radius)))
  for (let index = 0; index < ground.length; index++) {
    if (inland[index] > radius && !neighbourAt(area, grid.xOf(index), grid.yOf(index))) ground[index] = 1
  }
}

function heartOf(grid: Grid, depths: Float32Array): Point | null {
  let [sumX, sumY, total, deepest] = [0, 0, 0, 0]
  const { left, top, cell, columns, rows } = grid
  for (let row = 0, index = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, index++) {
      const depth = depths[index]
      if (depth === 0) continue
      sumX += depth * (left + (column + 0.5) * cell)
      sumY += depth * (top + (row + 0.5) * cell)
      total += depth
      deepest = Math.max(deepest, depth)
    }
  }
  let [best, bestWorth] = [-1, -Infinity]
  for (let index = 0; index < depths.length; index++) {
    if (depths[index] === 0 || depths[index] < 0.6 * deepest || depths[index] <= bestWorth) continue
    const dx = grid.xOf(index) - sumX / total
    const dy = grid.yOf(index) - sumY / total
    const worth = depths[index] - PULL_TO_CENTRE * Math.sqrt(dx * dx + dy * dy)
    if (worth <= bestWorth) continue
    best = index
    bestWorth = worth
  }
  return best < 0 ? null : [grid.xOf(best), grid.yOf(best)]
}
