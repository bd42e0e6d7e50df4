import type { Pose } from '../../document/schema/frame'
import { boxAround } from '../../geo/boxes'
import { growBox, ringContains, type Box, type Point } from '../../geo/geometry'
import { boxesOf, fitOf } from '../fitting/set-type'
import { leaderPrice, MOST_POSITION_PRICE } from '../fitting/wordings'
import { ringsOf, type Label, type LetteringInput } from '../label'
import type { Surroundings } from '../obstacles/surroundings'
import type { Refusals } from '../reasons'
import { groundOf, type Area } from './area'
import { ENOUGH, isClearOfTowns, spotsInside, totalOf, type Spot } from './inside'
import { BESIDE_PRICE, spotsAsGuest, spotsOutside } from './outside'
import { settingsOf, spreadsOf, type Setting } from './settings'
import { townsOf } from './towns'

export { areaAnchor } from './area'

/** More lets the engine dodge more towns, and makes it slower. */
const MOST_INSIDE = { always: 16, perTown: 2 }
const MOST_OUTSIDE = 24
/**
 * A sheet with up to `areas` areas gets the whole search for each name. With more, each gets a share of it, and no less
 * than `least`: so many areas are small, and the places that a name can take on one are much alike.
 */
const THOROUGHNESS = { areas: 1500, least: 0.25 }
/** For standing outside an area that has room, only to spare its towns. */
const EXILE_PRICE = 0.35
/** Among more towns than this, a leader onto a small neighbour would be overlooked, and the name misread. */
const MOST_TOWNS_OF_HOST = 12
const MOST_PRICE = 0.9

/** The poses that an area's name may take. `price` is how bad one looks, from 0 to 0.9. */
export function areaPoses(
  label: Label,
  { lettering, typesetter, frame, transform }: Pick<LetteringInput, 'lettering' | 'typesetter' | 'frame' | 'transform'>,
  surroundings: Pick<Surroundings, 'places' | 'areFree' | 'mayBlock' | 'neighboursIn' | 'areaCount'>,
  refusals: Refusals,
): { pose: Pose; price: number; isOutside?: boolean }[] {
  if (!label.shape) return []
  const { geometry, feature } = label.shape
  const area = groundOf(geometry, feature, surroundings.neighboursIn(geometry))
  const settings = settingsOf(label, area.size, lettering, typesetter)
  const townsWithin = (reach: number) => townsOf(label, surroundings.places.within(growBox(area.bounds, reach)))
  const spread = (setting: Setting, room: number) => spreadsOf(label, setting, room, typesetter)
  const ownTowns = townsWithin(settings[0].size)
  const reach = settings[0].width + lettering.longestLeader
  const isOpen = !surroundings.mayBlock(growBox(area.bounds, reach))
  const isFree = (spot: Spot) =>
    isOpen || surroundings.areFree(label, boxesOf(label, poseOf(spot, label.anchor), typesetter), refusals)
  const thoroughness = Math.max(THOROUGHNESS.least, Math.min(1, THOROUGHNESS.areas / surroundings.areaCount))
  // Fewer poses save less than fewer trials do, and cost more labels.
  const offered = (most: number): number => Math.ceil(most * Math.sqrt(thoroughness))
  const inside = spotsInside(area, settings, spread, ownTowns, isFree, thoroughness)
  const spots = cheapest(inside, offered(MOST_INSIDE.always) + MOST_INSIDE.perTown * ownTowns.count)
  const isHappy =
    spots.filter(
      (spot) => isClearOfTowns(spot) && !spot.setting.isCut && !(spot.overhangs && spot.price > BESIDE_PRICE),
    ).length >= ENOUGH.toKeepWhole
  // A scrap at the frame's edge belongs to something that is not on this map.
  if (!isHappy && !isCutBy(frame, area)) {
    const price = leaderPrice(label, lettering)
    const leaders =
      price === null ? null : { price: price - MOST_POSITION_PRICE, longest: lettering.longestLeader, thoroughness }
    const towns = townsWithin(reach)
    // A leader is the last resort: not for a name that can stand on its area, though cut.
    const isAtHome = spots.filter(isClearOfTowns).length >= ENOUGH.toKeepWhole
    const outside = spotsOutside(
      area,
      settings,
      isAtHome && lettering.fitting.at(-1) === 'leader' ? null : leaders,
      towns,
    )
    if (leaders && spots.length + outside.length === 0 && towns.count <= MOST_TOWNS_OF_HOST)
      outside.push(...spotsAsGuest(area, settings, leaders, towns))
    const exile = spots.some(({ overhangs, setting }) => !overhangs && !setting.isCut) ? EXILE_PRICE : 0
    for (const spot of outside) spot.price += exile
    spots.push(...cheapest(onGlobe(outside.filter(isFree), area, reach, transform), offered(MOST_OUTSIDE)))
  }
  if (spots.length === 0) refusals.note(isCutBy(frame, area) ? 'scrap' : 'small')
  // The best that an area can have is no fault of its name's.
  const least = Math.min(...spots.map(totalOf))
  return spots.map((spot) => ({
    pose: poseOf(spot, label.anchor),
    isOutside: spot.isOutside,
    price: Math.min(MOST_PRICE, totalOf(spot) - least),
  }))
}

export function isOnArea({ shape }: Label, [x, y]: Point): boolean {
  const rings = shape ? ringsOf(shape.geometry, shape.feature) : []
  return rings.filter((ring) => ringContains(ring, x, y)).length % 2 === 1
}

function isCutBy(frame: Box, { bounds }: Area): boolean {
  return bounds.some((edge, side) => Math.abs(edge - frame[side]) < 1e-6)
}

/** The blank page round a globe is as open as the sea, but a name there belongs to nothing. */
function onGlobe(
  spots: Spot[],
  { heart, bounds }: Area,
  reach: number,
  transform: LetteringInput['transform'],
): Spot[] {
  if (!transform?.toLonLat(heart)) return spots
  const holds = ([x0, y0, x1, y1]: Box) => [x0, x1].every((x) => [y0, y1].every((y) => transform.toLonLat([x, y])))
  if (holds(growBox(bounds, reach))) return spots
  return spots.filter(({ footprint: { x, y, width, height } }) => holds(boxAround([x, y], width, height)))
}

function cheapest(spots: Spot[], count: number): Spot[] {
  return spots.sort((a, b) => totalOf(a) - totalOf(b)).slice(0, count)
}

function poseOf({ setting, footprint, foot }: Spot, [x, y]: Point): Pose {
  // Short in a saved project. Adding 0 turns -0, which JSON cannot hold, into 0.
  const rounded = (value: number) => Math.round(value * 100) / 100 + 0
  const pose: Pose = Object.assign(fitOf(setting.fit), { dx: rounded(footprint.x - x), dy: rounded(footprint.y - y) })
  if (footprint.angle) pose.angle = rounded((footprint.angle * 180) / Math.PI)
  if (footprint.bow) pose.bow = rounded(footprint.bow)
  if (foot) pose.leader = [rounded(foot[0] - x), rounded(foot[1] - y)]
  return pose
}
