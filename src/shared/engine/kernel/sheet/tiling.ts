import { floats, Floats, Ints } from '../arrays'
import { Box } from '../box'
import { median, partitionAt } from '../ordering'
import { Sites } from '../problem'
import { Random } from '../random'
import { Sheet } from './sheet'

/** How many sites may lie among a core for each of its own, before it is quicker to look round them one by one. */
const SPARSE = 8

/** A tile before it is cut: what it holds of the solution depends on the tiles before it. */
export class TilePlan {
  /** The earlier tiles of the pass that touch a site that this one does. */
  readonly waitsFor: i32[] = []
  /** The core and its fringe, once the tile is cut. */
  movable: i32[] = []

  /**
   * `rivals` can come in the core's way: those of them that are placed by then make up the fringe.
   * `near` is every site that the tile may read or move.
   */
  constructor(
    readonly core: i32[],
    readonly rivals: i32[],
    readonly extent: Box,
    readonly near: i32[],
  ) {}
}

function spreadOf(axis: Floats, members: Ints): f64 {
  let mean = 0.0
  let sum = 0.0
  for (let at = 0; at < members.length; at++) mean += axis[members[at]] / members.length
  for (let at = 0; at < members.length; at++) sum += abs(axis[members[at]] - mean)
  return sum
}

/** Adds to `cores` `count` groups of about one size, parted by cuts that `random` shifts. */
function split(cores: i32[][], sites: Sites, members: Ints, count: i32, random: Random): void {
  if (count === 1) {
    cores.push(members.slice<i32[]>())
    return
  }
  // Labels are wider than they are tall, so an upright seam passes more of them than a level one.
  const axis = spreadOf(sites.x, members) > 1.5 * spreadOf(sites.y, members) ? sites.x : sites.y
  const firstCount = max(i32(Math.round(count * (0.35 + 0.3 * random.next()))), 1)
  const size = i32(Math.round((f64(members.length) * firstCount) / count))
  partitionAt(members, axis, 0, size, members.length)
  split(cores, sites, members.slice<Ints>(0, size), firstCount, random)
  split(cores, sites, members.slice<Ints>(size), count - firstCount, random)
}

/** The width (`axis` 0) or the height (1) of a usual reach. */
function usualReach(sheet: Sheet, core: i32[], axis: i32): f64 {
  const sizes = floats(core.length)
  for (let at = 0; at < core.length; at++) {
    sizes[at] = sheet.reach[4 * core[at] + axis + 2] - sheet.reach[4 * core[at] + axis]
  }
  return median(sizes)
}

function planTile(sheet: Sheet, core: i32[], hasFringe: bool): TilePlan {
  const extent = sheet.extentOf(core)
  let near = sheet.within(extent)
  let reached = 0.0
  const box = new Box()
  for (let at = 0; at < core.length; at++) reached += box.read(sheet.reach, core[at]).area()
  const isSparse = near.length > SPARSE * core.length && reached < extent.area()
  if (isSparse) near = sheet.around(core)
  if (!hasFringe) return new TilePlan(core, [], extent, near)
  const rivals = sheet.movableAmong(near)
  if (isSparse) return new TilePlan(core, rivals, sheet.extentOf(rivals), sheet.around(rivals))
  // Room for a usual label beside the core to move to the far side of its site.
  extent.grow(usualReach(sheet, core, 0), usualReach(sheet, core, 1))
  return new TilePlan(core, rivals, extent, sheet.within(box.clear().encloseBox(extent).grow(sheet.room, sheet.room)))
}

/** Tiles of about `size` sites. */
export function planTiles(sheet: Sheet, members: i32[], size: i32, hasFringe: bool, random: Random): TilePlan[] {
  if (!members.length) return []
  const sites = sheet.problem.sites
  const cores: i32[][] = []
  split(cores, sites, StaticArray.fromArray(members), (members.length + size - 1) / size, random)
  const plans: TilePlan[] = []
  for (let index = 0; index < cores.length; index++) plans.push(planTile(sheet, cores[index], hasFringe))
  return plans
}
