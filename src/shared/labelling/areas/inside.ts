import type { Point } from '../../geo/geometry'
import { depthAt, type Area } from './area'
import { clearanceOf, groundUnder, type Footprint } from './footprint'
import { liesOf, type Lie } from './lies'
import type { Setting } from './settings'
import { axisOf, type Axis } from './axis'
import type { Towns } from './towns'

/** A setting in a place. */
export interface Spot {
  setting: Setting
  footprint: Footprint
  /** How bad it looks, were there no towns. */
  price: number
  townPrice: number
  overhangs?: boolean
  isOutside?: boolean
  /** Where its leader starts. */
  foot?: Point
}

export const totalOf = (spot: Spot): number => spot.price + spot.townPrice

interface Centre {
  x: number
  y: number
  depth: number
  price: number
}

/** Places tried for the middle of a name. More dodges towns better; the work grows in step. */
const MOST_CENTRES = 140
const MOST_OVERHANGING_CENTRES = 36
/** In em. Places closer than this are much the same. */
const CENTRES_APART = 0.3
/** For a name at the area's edge rather than its heart. */
const REMOTE_PRICE = 0.36
/** For letters that graze the border, when there was room for them not to. */
const CRAMPED_PRICE = 0.05
/** For crossing the outline at all, then for each whole name's worth of letters on open ground and on a neighbour. */
const OVERHANG_PRICE = { any: 0.07, open: 0.36, taken: 1 }
/** Stacked lines on a slant look like a mistake, and a long name on a slant reads worse than it would stacked. */
const SLANTED_STACK_PRICE = 0.12
const UNSTACKED_PRICE = 0.07
/** A name with less than this share of its letters at home, or more on a neighbour, would be misread. */
const LEAST_OWN = 0.4
const MOST_TAKEN = 0.25
/**
 * The engine takes any pose that spares a town, so none is offered that looks this much worse than the best.
 * Wider keeps more towns, and lets names wander.
 */
const LEEWAY = 0.15
/** How many spots one setting and lie may offer, so that the other kinds are offered too. */
const SPOTS_OF_A_KIND = 10
/** With this many spots clear of the chief towns, a name is not made smaller or stacked; nor, with the second, cut. */
export const ENOUGH = { toKeepSize: 24, toKeepWhole: 3 }
/** Below this thoroughness, the sheet is a crowd of small areas. */
const CROWD = 0.4
/** A spot that costs this much in towns covers one that matters. */
const CHIEF_TOWN = 0.3

export const isClearOfTowns = (spot: Spot): boolean => spot.townPrice < CHIEF_TOWN

/** Where a name can stand on its area: well inside if it can, and otherwise overhanging a little. Only free spots count. */
export function spotsInside(
  area: Area,
  settings: Setting[],
  spread: (setting: Setting, room: number) => Setting[],
  towns: Towns,
  isFree: (spot: Spot) => boolean,
  thoroughness: number,
): Spot[] {
  // With nothing to dodge, a few places are as good as many.
  const enough = Math.min(ENOUGH.toKeepSize, 2 * (ENOUGH.toKeepWhole + towns.count))
  const axis = axisOf(area)
  const centres = centresOf(area, axis, settings[0].size, thoroughness * MOST_CENTRES)
  const overhangingCentres = centres.slice(0, Math.ceil(thoroughness * MOST_OVERHANGING_CENTRES))
  const lies = liesOf(area, axis, settings[0].maySpread, thoroughness < CROWD)
  const canStack = settings.some(({ isStacked }) => isStacked)
  let spots: Spot[] = []
  let best = Infinity
  const clearCount = () => spots.filter((spot) => spot.price <= best + LEEWAY && isClearOfTowns(spot)).length

  const search = (plain: Setting, mayOverhang: boolean) => {
    for (const lie of lies) {
      const slantPrice = plain.isStacked ? SLANTED_STACK_PRICE : canStack ? UNSTACKED_PRICE : 0
      const liePrice = lie.price + (lie === lies[0] ? 0 : slantPrice)
      if (plain.price + liePrice + (mayOverhang ? OVERHANG_PRICE.any : 0) > best + LEEWAY) continue
      for (const setting of mayOverhang ? [plain] : spread(plain, lie.room)) {
        const budget = best + LEEWAY - setting.price - liePrice
        const found = (mayOverhang ? overhanging : within)(
          area,
          (mayOverhang ? overhangingCentres : centres).filter(({ price }) => price <= budget),
          setting,
          lie,
        )
        for (const spot of found) {
          spot.price += setting.price + liePrice
          spot.townPrice = towns.priceOf(spot.footprint, (setting.fit.tracking ?? 0) > 1)
        }
        const kept = wellApart(
          found.filter(({ price }) => price <= best + LEEWAY),
          isFree,
        )
        for (const spot of kept) if (isClearOfTowns(spot)) best = Math.min(best, spot.price)
        spots = spots.concat(kept)
      }
    }
  }
  for (const isCut of [false, true]) {
    if (clearCount() >= ENOUGH.toKeepWhole) break
    for (const mayOverhang of [false, true]) {
      for (const plain of settings) {
        const mayBeBest = plain.price + (mayOverhang ? OVERHANG_PRICE.any : 0) < best
        if (plain.isCut === isCut && (mayBeBest || clearCount() < enough)) search(plain, mayOverhang)
      }
    }
  }
  // Where every spot covers a chief town, the best of those set the standard.
  if (best === Infinity) best = Math.min(...spots.map(({ price }) => price))
  return spots.filter(({ price }) => price <= best + LEEWAY)
}

function within(area: Area, centres: Centre[], setting: Setting, lie: Lie): Spot[] {
  const spots: Spot[] = []
  const comfortable = Math.max(0.1, Math.min(1.2 * setting.size, 0.7 * (area.deepest - setting.height / 2)))
  for (const { x, y, depth, price } of centres) {
    if (depth < setting.height / 2) continue
    const footprint = lie.place(x, y, setting)
    const clearance = clearanceOf(area, footprint)
    if (clearance < 0) continue
    const cramped = CRAMPED_PRICE * Math.max(0, 1 - clearance / comfortable)
    spots.push({ setting, footprint, price: price + cramped, townPrice: 0 })
  }
  return spots
}

function overhanging(area: Area, centres: Centre[], setting: Setting, lie: Lie): Spot[] {
  const spots: Spot[] = []
  if (setting.width * LEAST_OWN > lie.room) return spots
  for (const { x, y, price } of centres) {
    const footprint = lie.place(x, y, setting)
    const ground = groundUnder(area, footprint, MOST_TAKEN)
    if (!ground || ground.own < LEAST_OWN) continue
    const { own, taken } = ground
    const overhang = OVERHANG_PRICE.any + OVERHANG_PRICE.open * (1 - own - taken) + OVERHANG_PRICE.taken * taken
    // A slant is only worth its while when it keeps the name inside.
    const steepness = 1 + Math.abs(Math.sin(footprint.angle)) / 2
    spots.push({ setting, footprint, price: price + steepness * overhang, townPrice: 0, overhangs: true })
  }
  return spots
}

/** The best few that do not stand in one another's place, since what blocks one would block them all. */
function wellApart(spots: Spot[], isFree: (spot: Spot) => boolean): Spot[] {
  const kept: Spot[] = []
  for (const spot of spots.sort((a, b) => totalOf(a) - totalOf(b))) {
    const { x, y, width, height, angle } = spot.footprint
    const cos = Math.cos(angle)
    const sin = Math.sin(angle)
    const isLike = ({ footprint: other }: Spot) => {
      const along = (other.x - x) * cos + (other.y - y) * sin
      const across = (other.y - y) * cos - (other.x - x) * sin
      return Math.abs(along) < 0.22 * width && Math.abs(across) < 0.5 * height
    }
    if (!kept.some(isLike) && isFree(spot) && kept.push(spot) === SPOTS_OF_A_KIND) break
  }
  return kept
}

/** Best first. */
function centresOf(area: Area, axis: Axis, typeSize: number, most: number): Centre[] {
  const { grid, depths, deepest, heart } = area
  const least = Math.min(0.3 * typeSize, 0.5 * deepest)
  let count = 0
  for (let index = 0; index < depths.length; index++) if (depths[index] > least) count++
  const apart = Math.max(CENTRES_APART * typeSize, grid.cell * Math.sqrt(count / most))
  const [across, down] = [1.25 * apart, 0.8 * apart]
  const centres: Centre[] = []
  for (let y = grid.top + ((heart[1] - grid.top) % down); y < grid.top + grid.rows * grid.cell; y += down) {
    for (let x = grid.left + ((heart[0] - grid.left) % across); x < grid.left + grid.columns * grid.cell; x += across) {
      const depth = depthAt(area, x, y)
      if (depth <= least) continue
      const remoteness = axis.remoteness(heart, x, y)
      centres.push({ x, y, depth, price: REMOTE_PRICE * (0.25 * remoteness + 0.75 * remoteness ** 2) })
    }
  }
  return centres.sort((a, b) => a.price - b.price)
}
