import { ints, Ints } from '../arrays'
import { BoxList } from '../box'
import { Solution } from '../problem'
import { Random } from '../random'
import { Sheet } from './sheet'
import { cutTile, Tile } from './tile'
import { inOrder } from './tile-order'
import { planTiles, TilePlan } from './tiling'

/** The most labels in a fringe. Only a pile of overlapping labels has more, and it then gets none. */
const LARGEST_FRINGE = 1200

/** Goes over a sheet tile by tile, and keeps track of the labels that may have a better place since their tile. */
export class Passes {
  private plans: TilePlan[] = []
  /** Tiles are numbered from 1, on through all passes. This is the number of the first in this pass. */
  private firstTile: i32 = 1
  /** For each site, the last tile that had it in its core, and the last that freed room within its reach. */
  private readonly settledBy: Ints
  private readonly stirredBy: Ints

  constructor(readonly sheet: Sheet) {
    this.settledBy = ints(sheet.problem.sites.count, -1)
    this.stirredBy = ints(sheet.problem.sites.count)
  }

  /** A search takes all movable sites. Another pass takes those that are not placed yet, or may have a better place. */
  plan(isSearch: bool, tileSize: i32, random: Random): TilePlan[] {
    const members: i32[] = []
    for (let site = 0; site < this.settledBy.length; site++) {
      if (this.sheet.isMovable[site] && (isSearch || this.stirredBy[site] > this.settledBy[site])) members.push(site)
    }
    this.firstTile += this.plans.length
    return (this.plans = inOrder(planTiles(this.sheet, members, tileSize, isSearch, random), this.sheet))
  }

  cut(index: i32): Tile {
    const plan = this.plans[index]
    const core = plan.core
    const number = this.firstTile + index
    for (let at = 0; at < core.length; at++) this.settledBy[core[at]] = number
    const fringe: i32[] = []
    for (let at = 0; at < plan.rivals.length; at++) {
      const site = plan.rivals[at]
      if (this.settledBy[site] !== number && this.sheet.isPlaced(site)) fringe.push(site)
    }
    plan.movable = fringe.length > LARGEST_FRINGE ? core : core.concat(fringe)
    return cutTile(this.sheet, plan.movable, core.length, plan.near, plan.extent)
  }

  movableIn(index: i32): i32 {
    return this.plans[index].movable.length
  }

  paste(index: i32, result: Solution): void {
    const sheet = this.sheet
    const whole = sheet.solution
    const movable = this.plans[index].movable
    const freed = new BoxList()
    for (let at = 0; at < movable.length; at++) {
      const site = movable[at]
      const isSameForm = whole.form[site] === result.form[at]
      if (isSameForm && whole.left[site] === result.left[at] && whole.top[site] === result.top[at]) continue
      if (sheet.isPlaced(site)) sheet.listTaken(freed, site)
      sheet.set(site, result, at)
    }
    const stirred = sheet.withinAny(freed, sheet.room)
    for (let at = 0; at < stirred.length; at++) {
      this.stirredBy[stirred[at]] = max(this.stirredBy[stirred[at]], this.firstTile + index)
    }
  }
}
