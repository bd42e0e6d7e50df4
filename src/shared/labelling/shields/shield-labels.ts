import { valueOf } from '../../compose/resolve-styles'
import type { NamedFeatures } from '../../compose/named-features'
import type { Route, Routes } from '../../compose/routes'
import { idOfRoutes, labelKey } from '../../document/label-key'
import { courseOf, lengthOf, pointAt, type Course, type Stretch } from '../../geo/course'
import { boundsOf, type Geometry, type Point } from '../../geo/geometry'
import { joinPieces } from '../../geo/join-pieces'
import { roughWidthOf, type Label } from '../label'
import { RoadNetwork, type Concurrency, type RoutePiece } from './road-network'

/** A route runs on round any corner, but does not come back along its other carriageway. */
const AT_JUNCTIONS = { leastCosine: -0.6 }
/** And it runs on across a roundabout or a bridge that lacks its number. */
const ACROSS_GAPS = { reach: 14, leastCosine: 0.3 }
/** In points between the places that are tried. */
export const PLACE_STEP = 2
/** In points. A place further than this from a piece of its route is in a gap. */
const ON_ROUTE = 0.4
/** As shares of the rule's distance: the nearest that two anchors of one route may be, and two of its shields. */
const NEAREST = { anchor: 0.6, shield: 0.4 }
/** A branch or a carriageway that is shorter than this share of the rule's distance gets no shield of its own. */
const SHORTEST_BRANCH = 0.3
/** In em. A road must reach this much further than the number is wide, or its shield would hide it. */
const LEAST_SHOWING = 3
/** A stretch on which routes run together is worth this much more for each further shield that it carries. */
const PARTNER_BONUS = 0.6
/** The priority that a route's further shields lose. */
const REPEAT_LOSS = 0.75

interface Place {
  at: Point
  along: number
  feature: number
  on: Concurrency
}

interface Site extends Place {
  stretch: Stretch
  places: Place[]
  isRepeat: boolean
  isShort: boolean
}

/** The shields of a layer of roads, at even distances along each route. `visible` is clipped to the frame. */
export function shieldLabelsOf(named: NamedFeatures, routes: Routes, visible: Geometry): Label[] {
  const { owner, types, reaches, placing } = named
  const roads = new RoadNetwork(routes, visible, reaches)
  const piecesOf = new Map<Route, RoutePiece[]>()
  for (const piece of roads.pieces)
    for (const route of piece.on.routes) if (!piecesOf.get(route)?.push(piece)) piecesOf.set(route, [piece])

  const shared = new Map<Concurrency, { courses: Course[]; pieces: number[]; count: number }>()
  const sharedBy = (on: Concurrency): NonNullable<ReturnType<typeof shared.get>> => {
    if (!shared.has(on)) {
      const pieces = piecesOf.get(on.routes[0])!.filter((piece) => on.routes.every((r) => piece.on.routes.includes(r)))
      shared.set(on, {
        courses: coursesOf(pieces),
        pieces: [...new Set(pieces.map(({ feature }) => feature))],
        count: 0,
      })
    }
    return shared.get(on)!
  }

  const sitesOf = siteRoutes(named, roads, piecesOf)
  return [...new Set([...sitesOf.values()].flat())].map((site): Label => {
    const { at, feature, on, stretch } = site
    const { priority, ...style } = valueOf(types, feature)!
    const { courses, pieces } = sharedBy(on)
    const repeats = [...new Set(on.routes.flatMap((route) => sitesOf.get(route)!))].flatMap((other) =>
      other === site ? [] : [other.at],
    )
    // A place that is this much nearer its own anchor than any other keeps the shields of a route apart.
    const lead = NEAREST.shield * placing.repeat
    const near = repeats.filter((other) => distance(other, at) < 2 * placing.repeat)
    const places = site.places.filter((place) =>
      near.every((other) => distance(other, place.at) - distance(at, place.at) >= lead),
    )
    return {
      key: labelKey(owner, idOfRoutes(on.id), sharedBy(on).count++),
      layerId: owner.layerId,
      ruleId: owner.ruleId,
      feature,
      kind: 'line',
      language: null,
      text: on.routes.map(({ name }) => name).join(';'),
      shortText: on.routes.map(({ text }) => text).join(';'),
      style,
      anchor: at,
      radius: 0,
      priority: Math.max(0, priority - (site.isRepeat ? REPEAT_LOSS : 0)),
      rank: NaN,
      takesLeader: false,
      keepsSize: true,
      omitted: site.isShort ? 'minor' : undefined,
      line: { stretch, courses, pieces, repeats, repeatGap: lead, side: 'on', halfWidth: reaches[feature] },
      routes: on.routes,
      road: { places: [at, ...places.map((place) => place.at)], around: roads, isRepeat: site.isRepeat },
    }
  })
}

/** The chief routes choose first. A shield that one of them has serves its partners there too. */
function siteRoutes(
  { types, placing }: NamedFeatures,
  roads: RoadNetwork,
  piecesOf: Map<Route, RoutePiece[]>,
): Map<Route, Site[]> {
  const spacing = placing.repeat > 0 ? placing.repeat : Infinity
  const ranked = [...piecesOf].map(([route, pieces]) => ({
    route,
    pieces,
    priority: pieces.reduce((most, { feature }) => Math.max(most, valueOf(types, feature)!.priority), 0),
    length: pieces.reduce((sum, { xy }) => sum + lengthOf(xy), 0),
  }))
  const sitesOf = new Map(ranked.map(({ route }): [Route, Site[]] => [route, []]))
  for (const { route, pieces } of ranked.sort((a, b) => b.priority - a.priority || b.length - a.length)) {
    const own = sitesOf.get(route)!
    const isFree = ({ at, on }: Place): boolean =>
      own.every((site) => distance(site.at, at) > NEAREST.anchor * spacing) &&
      on.routes.every((other) => sitesOf.get(other)!.every((site) => distance(site.at, at) > NEAREST.shield * spacing))
    for (const course of coursesOf(pieces)) {
      if (own.length > 0 && course.length < SHORTEST_BRANCH * spacing) break
      const [left, top, right, bottom] = boundsOf(course.samples)!
      const extent = Math.hypot(right - left, bottom - top)
      const count = Math.max(1, Math.round(course.length / spacing))
      for (let index = 0; index < count; index++) {
        const stretch = { course, from: (course.length * index) / count, to: (course.length * (index + 1)) / count }
        const all = placesOn(stretch, route, roads)
        const free = all.filter(isFree)
        // Most of a stretch that lies near a shield of its route is served by that one.
        if (own.length > 0 && free.length < all.length / 2) continue
        const chosen = chiefPlace(free.length > 0 ? free : all, stretch)
        if (!chosen) continue
        const type = valueOf(types, chosen.feature)!
        const isShort = extent < roughWidthOf(route.text, type) + LEAST_SHOWING * type.size
        if (isShort && own.length > 0) continue
        const site: Site = {
          ...chosen,
          stretch,
          places: all.filter(({ on }) => on === chosen.on),
          isRepeat: own.length > 0,
          isShort,
        }
        for (const partner of isShort ? [route] : chosen.on.routes) sitesOf.get(partner)!.push(site)
      }
    }
  }
  return sitesOf
}

/** Longest first. */
function coursesOf(pieces: RoutePiece[]): Course[] {
  const joined = joinPieces(pieces, AT_JUNCTIONS).map(({ xy }, feature) => ({ feature, xy }))
  return joinPieces(joined, ACROSS_GAPS)
    .map(({ xy }) => courseOf(xy, 0))
    .sort((a, b) => b.length - a.length)
}

function placesOn({ course, from, to }: Stretch, route: Route, roads: RoadNetwork): Place[] {
  const count = Math.max(1, Math.floor((to - from) / PLACE_STEP))
  const places: Place[] = []
  for (let step = 0; step < count; step++) {
    const along = from + ((step + 0.5) * (to - from)) / count
    const at = pointAt(course, along)
    const link = roads.at(route, at, ON_ROUTE)
    if (link) places.push({ at, along, feature: link.feature, on: link.on })
  }
  return places
}

/** Of the places with the mix of routes that holds for most of the stretch, the nearest to its middle. */
function chiefPlace(places: Place[], { from, to }: Stretch): Place | undefined {
  const worth = new Map<Concurrency, number>()
  for (const { on } of places) worth.set(on, (worth.get(on) ?? 0) + 1 + PARTNER_BONUS * (on.routes.length - 1))
  const offCentre = ({ along }: Place): number => Math.abs(along - (from + to) / 2)
  return places.toSorted((a, b) => worth.get(b.on)! - worth.get(a.on)! || offCentre(a) - offCentre(b))[0]
}

function distance([ax, ay]: Point, [bx, by]: Point): number {
  return Math.hypot(bx - ax, by - ay)
}
