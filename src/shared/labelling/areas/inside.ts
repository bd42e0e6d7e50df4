import { depthAt, type Area } from './area'
import { clearanceOf, groundUnder, type Footprint } from './footprint'
import type { Setting } from './settings'
import { spineOf, type Spine } from './spine'
import type { TownPrice } from './towns'

/** A setting in a place. */
export interface Spot {
  setting: Setting
  footprint: Footprint
  price: number
  overhangs?: boolean
  isLed?: boolean
}

/** How a name lies: level, or some way along the area. */
interface Lie {
  price: number
  /** How much ground there is that way, in points. */
  room: number
  place(x: number, y: number, setting: Setting): Footprint
}

interface Centre {
  x: number
  y: number
  depth: number
  price: number
}

const DEGREES = Math.PI / 180
/** Places tried for the middle of a name. More dodges towns better; the work grows in step. */
const MOST_CENTRES = 140
/** In em. Places closer than this are much the same. */
const CENTRES_APART = 0.3
/** For a name at the area's edge rather than its heart. */
const REMOTE_PRICE = 0.22
/** For letters that graze the border, when there was room for them not to. */
const CRAMPED_PRICE = 0.05
/** For crossing the outline at all, then for each whole name's worth of letters on open ground and on a neighbour. */
const OVERHANG_PRICE = { any: 0.07, open: 0.22, taken: 1.1 }
/** Stacked lines on a slant look like a mistake, and a long name on a slant reads worse than it would stacked. */
const SLANTED_STACK_PRICE = 0.12
const UNSTACKED_PRICE = 0.07
/** A name with less than this share of its letters at home, or more on a neighbour, would be misread. */
const LEAST_OWN = 0.4
const MOST_TAKEN = 0.25
/** Spots this much dearer than the best are not worth the engine's time. */
const WORTH_TRYING = 0.25
/** How many spots one setting and lie may offer, so that the other kinds are offered too. */
const SPOTS_OF_A_KIND = 9

/** Where a name can stand on its area: well inside if it can, and otherwise overhanging a little. */
export function spotsInside(
  area: Area,
  settings: Setting[],
  spread: (setting: Setting, room: number) => Setting[],
  townPrice: TownPrice,
): Spot[] {
  const spine = spineOf(area)
  const centres = centresOf(area, spine, settings[0].size)
  const lies = liesOf(area, spine)
  const spots: Spot[] = []
  const canStack = settings.some(({ isStacked }) => isStacked)
  let best = Infinity
  const search = (mayOverhang: boolean) => {
    for (const plain of settings) {
      for (const lie of lies) {
        const isSlanted = lie !== lies[0]
        const liePrice =
          lie.price + (!isSlanted ? 0 : plain.isStacked ? SLANTED_STACK_PRICE : canStack ? UNSTACKED_PRICE : 0)
        const floor = plain.price + liePrice + (mayOverhang ? OVERHANG_PRICE.any : 0)
        if (floor > best + WORTH_TRYING / 2) continue
        for (const setting of mayOverhang ? [plain] : spread(plain, lie.room)) {
          const found = (mayOverhang ? overhanging : within)(area, centres, setting, lie)
          for (const spot of found) spot.price += townPrice(spot.footprint, (setting.fit.tracking ?? 0) > 1)
          for (const spot of wellApart(found)) {
            spot.price += setting.price + liePrice
            best = Math.min(best, spot.price)
            spots.push(spot)
          }
        }
      }
    }
  }
  search(false)
  if (best > OVERHANG_PRICE.any / 2 || spots.length < SPOTS_OF_A_KIND) search(true)
  return spots.filter(({ price }) => price <= best + WORTH_TRYING)
}

function within(area: Area, centres: Centre[], setting: Setting, lie: Lie): Spot[] {
  const spots: Spot[] = []
  const comfortable = Math.max(0.1, Math.min(1.2 * setting.size, 0.7 * (area.deepest - setting.height / 2)))
  for (const { x, y, depth, price } of centres) {
    if (depth < setting.height / 2) continue
    const footprint = lie.place(x, y, setting)
    const clearance = clearanceOf(area, footprint)
    if (clearance < 0) continue
    spots.push({ setting, footprint, price: price + CRAMPED_PRICE * Math.max(0, 1 - clearance / comfortable) })
  }
  return spots
}

function overhanging(area: Area, centres: Centre[], setting: Setting, lie: Lie): Spot[] {
  if (setting.width * LEAST_OWN > lie.room) return []
  return centres.slice(0, MOST_CENTRES / 3).flatMap(({ x, y, price }) => {
    const footprint = lie.place(x, y, setting)
    const { own, taken } = groundUnder(area, footprint)
    if (own < LEAST_OWN || taken > MOST_TAKEN) return []
    const overhang = OVERHANG_PRICE.any + OVERHANG_PRICE.open * (1 - own - taken) + OVERHANG_PRICE.taken * taken
    return [{ setting, footprint, price: price + overhang, overhangs: true }]
  })
}

/** The best few that do not stand in one another's place, since what blocks one would block them all. */
function wellApart(spots: Spot[]): Spot[] {
  const kept: Spot[] = []
  for (const spot of spots.sort((a, b) => a.price - b.price)) {
    const { x, y, width, height, angle } = spot.footprint
    const isLike = ({ footprint: other }: Spot) => {
      const along = (other.x - x) * Math.cos(angle) + (other.y - y) * Math.sin(angle)
      const across = (other.y - y) * Math.cos(angle) - (other.x - x) * Math.sin(angle)
      return Math.abs(along) < 0.22 * width && Math.abs(across) < 0.5 * height
    }
    if (!kept.some(isLike) && kept.push(spot) === SPOTS_OF_A_KIND) break
  }
  return kept
}

/** Best first. */
function centresOf(area: Area, spine: Spine, typeSize: number): Centre[] {
  const { grid, depths, deepest, heart } = area
  const least = Math.min(0.3 * typeSize, 0.5 * deepest)
  const count = depths.reduce((sum, depth) => sum + Number(depth > least), 0)
  const apart = Math.max(CENTRES_APART * typeSize, grid.cell * Math.sqrt(count / MOST_CENTRES))
  const [across, down] = [1.25 * apart, 0.8 * apart]
  const centres: Centre[] = []
  for (let y = grid.top + ((heart[1] - grid.top) % down); y < grid.top + grid.rows * grid.cell; y += down) {
    for (let x = grid.left + ((heart[0] - grid.left) % across); x < grid.left + grid.columns * grid.cell; x += across) {
      const depth = depthAt(area, x, y)
      if (depth <= least) continue
      const remoteness = spine.remoteness(heart, x, y)
      centres.push({ x, y, depth, price: REMOTE_PRICE * (0.25 * remoteness + 0.75 * remoteness ** 2) })
    }
  }
  return centres.sort((a, b) => a.price - b.price)
}

/** Level comes first. */
function liesOf(area: Area, spine: Spine): Lie[] {
  const steepness = Math.abs(spine.angle)
  // From 0 for a rounded shape to 1 for a strip that a level name would lie across.
  const thinness = clamp((spine.slenderness - 2) / 1.2) * clamp((steepness - 10 * DEGREES) / (15 * DEGREES))
  const straight = (angle: number, price: number): Lie => ({
    price,
    room: roomAlong(area, angle),
    place: (x, y, { width, height }) => ({ x, y, width, height, angle: upright(angle), bow: 0 }),
  })
  const level = straight(0, 0.14 * thinness)
  if (spine.slenderness < 1.25) return [level]
  const slantPrice = (1 - thinness) * (0.06 + 0.06 * Math.sin(steepness))
  const curved: Lie = {
    price: slantPrice,
    room:
      spine.slenderness > 2 ? Math.max(roomAlong(area, spine.angle), 0.8 * spine.length) : roomAlong(area, spine.angle),
    place(x, y, { width, height, isStacked }) {
      const heading = spine.angleAt(x, y)
      const angle = upright(heading)
      const bend = spine.bend * Math.cos(heading - spine.angle) ** 3 * Math.sign(Math.cos(heading - angle))
      // A slight bow looks like a fault, and a deep one is hard to read.
      const depth = Math.min(Math.abs(bend) * (width / 2) ** 2, 0.08 * width)
      return { x, y, width, height, angle, bow: isStacked || depth < 0.02 * width ? 0 : depth * Math.sign(bend) }
    },
  }
  const turns = [-14, 14].map((turn) => spine.angle + turn * DEGREES).filter((angle) => Math.abs(angle) > 10 * DEGREES)
  const slanted = turns.map((angle) => straight(angle, slantPrice + 0.03))
  return steepness < 8 * DEGREES ? [level, ...slanted] : [level, curved, ...slanted]
}

const clamp = (share: number) => Math.max(0, Math.min(1, share))

/** A name that is all but vertical reads upward. */
function upright(angle: number): number {
  const turned = angle - Math.PI * Math.round(angle / Math.PI)
  return turned > 86 * DEGREES ? -Math.PI / 2 : turned
}

/** The longest of a few straight runs of ground through and beside the heart. */
function roomAlong(area: Area, angle: number): number {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  const step = area.grid.cell
  const runs = [-0.4, 0, 0.4].map((share) => {
    const [x, y] = [area.heart[0] - share * area.deepest * sin, area.heart[1] + share * area.deepest * cos]
    let length = step
    for (const way of [-step, step]) {
      for (let along = way; depthAt(area, x + along * cos, y + along * sin) > step / 4; along += way) length += step
    }
    return length
  })
  return Math.max(...runs)
}
