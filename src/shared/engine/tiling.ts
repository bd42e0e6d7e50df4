import type { Box } from '../geo/geometry'
import type { Sites } from './problem'
import type { Random } from './random'
import type { Sheet } from './sheet'

/** A tile before it is cut: what it holds of the solution depends on the tiles before it. */
export interface TilePlan {
  core: number[]
  /** The sites that can come in the core's way. Those of them that are placed by then make up the fringe. */
  rivals: number[]
  extent: Box
  /** Every site that the tile may read or move. */
  near: number[]
}

/** How many sites may lie among a core for each of its own, before it is quicker to look round them one by one. */
const SPARSE = 8

/** Splits sites into `count` groups of about one size, with cuts that `random` shifts. */
function split(sites: Sites, members: number[], count: number, random: Random): number[][] {
  if (count === 1) return [members]
  const spread = (axis: Float64Array) => {
    let mean = 0
    let sum = 0
    for (const site of members) mean += axis[site] / members.length
    for (const site of members) sum += Math.abs(axis[site] - mean)
    return sum
  }
  // Labels are wider than they are tall, so an upright seam passes more of them than a level one.
  const axis = spread(sites.x) > 1.5 * spread(sites.y) ? sites.x : sites.y
  const firstCount = Math.max(Math.round(count * (0.35 + 0.3 * random.next())), 1)
  const sorted = new Float64Array(members.length)
  members.forEach((site, at) => (sorted[at] = axis[site]))
  const size = Math.round((members.length * firstCount) / count)
  const cut = sorted.sort()[size]
  let ties = size - sorted.indexOf(cut)
  const halves: number[][] = [[], []]
  for (const site of members) halves[axis[site] < cut || (axis[site] === cut && ties-- > 0) ? 0 : 1].push(site)
  return [...split(sites, halves[0], firstCount, random), ...split(sites, halves[1], count - firstCount, random)]
}

const areaOf = (boxes: ArrayLike<number>, at: number) => (boxes[at + 2] - boxes[at]) * (boxes[at + 3] - boxes[at + 1])

function planTile(sheet: Sheet, core: number[], hasFringe: boolean): TilePlan {
  const extent = sheet.extentOf(core)
  let near = sheet.within(extent)
  const reached = core.reduce((sum, site) => sum + areaOf(sheet.reach, 4 * site), 0)
  if (near.length > SPARSE * core.length && reached < areaOf(extent, 0)) {
    near = sheet.around(core)
    if (!hasFringe) return { core, rivals: [], extent, near }
    const rivals = near.filter((site) => sheet.isMovable[site])
    return { core, rivals, extent: sheet.extentOf(rivals), near: sheet.around(rivals) }
  }
  if (!hasFringe) return { core, rivals: [], extent, near }
  // Room for a usual label beside the core to move to the far side of its site.
  for (let axis = 0; axis < 2; axis++) {
    const sizes = Float64Array.from(core, (site) => sheet.reach[4 * site + axis + 2] - sheet.reach[4 * site + axis])
    const margin = sizes.sort()[sizes.length >> 1]
    extent[axis] -= margin
    extent[axis + 2] += margin
  }

  return {
    core,
    rivals: near.filter((site) => sheet.isMovable[site]),
    extent,
    near: sheet.within(extent, 0, sheet.room),
  }
}

/** Tiles of about `size` sites, in an order that keeps neighbours apart, so that several can be solved at once. */
export function planTiles(
  sheet: Sheet,
  members: number[],
  size: number,
  hasFringe: boolean,
  random: Random,
): TilePlan[] {
  if (!members.length) return []
  const cores = split(sheet.problem.sites, members, Math.ceil(members.length / size), random)
  // For each site, a bit for each wave that has a tile near it.
  const waves = new Int32Array(sheet.problem.sites.count)
  return cores
    .map((core) => {
      const plan = planTile(sheet, core, hasFringe)
      const taken = plan.near.reduce((bits, site) => bits | waves[site], 0)
      const wave = (taken + 1) & ~taken & 0x3fffffff || 0x20000000
      for (const site of plan.near) waves[site] |= wave
      return { plan, wave }
    })
    .sort((a, b) => a.wave - b.wave)
    .map(({ plan }) => plan)
}
