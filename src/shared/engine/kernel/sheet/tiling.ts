import { floats, Floats, Ints, pick } from '../arrays'
import { Box } from '../box'
import { median, partitionAt } from '../ordering'
import { Sites } from '../problem'
import { Random } from '../random'
import { Sheet } from './sheet'

/** How many sites may lie among a core for each of its own, before it is quicker to look round them one by one. */
const SPARSE = 8
/** In tiles. More sites than this within a usual reach of one spot are a pile. */
const SMALLEST_PILE = 3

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

/** Parts sites into the cores of tiles, by cuts that `random` shifts. */
class Splitter {
  readonly cores: i32[][] = []

  /** `size` is the sites to a core. `reachWidth` and `reachHeight` are those of a usual site. */
  constructor(
    private readonly sites: Sites,
    private readonly size: i32,
    private readonly reachWidth: f64,
    private readonly reachHeight: f64,
    private readonly random: Random,
  ) {}

  addAll(members: i32[]): void {
    if (members.length) this.split(StaticArray.fromArray(members), (members.length + this.size - 1) / this.size)
  }

  /** Adds `count` cores of about one size. */
  private split(members: Ints, count: i32): void {
    const sites = this.sites
    if (count === 1) {
      this.cores.push(members.slice<i32[]>())
      return
    }
    if (count > SMALLEST_PILE && this.splitOffPile(members)) return
    // Labels are wider than they are tall, so an upright seam passes more of them than a level one.
    const axis = spreadOf(sites.x, members) > 1.5 * spreadOf(sites.y, members) ? sites.x : sites.y
    const firstCount = max(i32(Math.round(count * (0.35 + 0.3 * this.random.next()))), 1)
    const size = i32(Math.round((f64(members.length) * firstCount) / count))
    partitionAt(members, axis, 0, size, members.length)
    this.split(members.slice<Ints>(0, size), firstCount)
    this.split(members.slice<Ints>(size), count - firstCount)
  }

  /** A pile in the middle of the sites becomes one core. Its parts would each see all of it, and wait for each other. */
  private splitOffPile(members: Ints): bool {
    const sites = this.sites
    const all = members.slice<i32[]>()
    const x = median(pick(sites.x, all))
    const y = median(pick(sites.y, all))
    const pile: i32[] = []
    const rest: i32[] = []
    for (let at = 0; at < all.length; at++) {
      const site = all[at]
      if (abs(sites.x[site] - x) < this.reachWidth && abs(sites.y[site] - y) < this.reachHeight) pile.push(site)
      else rest.push(site)
    }
    if (pile.length <= SMALLEST_PILE * this.size) return false
    this.cores.push(pile)
    this.addAll(rest)
    return true
  }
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
  const width = usualReach(sheet, members, 0)
  const splitter = new Splitter(sheet.problem.sites, size, width, usualReach(sheet, members, 1), random)
  splitter.addAll(members)
  const cores = splitter.cores
  const plans: TilePlan[] = []
  for (let index = 0; index < cores.length; index++) plans.push(planTile(sheet, cores[index], hasFringe))
  return plans
}
