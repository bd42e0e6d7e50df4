import type { Route, Routes } from '../../compose/routes'
import { boxAround, distanceToBox } from '../../geo/boxes'
import { CellIndex } from '../../geo/cell-index'
import { spanInBox } from '../../geo/clip-to-box'
import { partOf, type Box, type Geometry, type Point } from '../../geo/geometry'
import { partsOf, type RoadsAround } from '../label'

/** Vertices are one node when they agree to this many parts of a point. */
const NODE_STEPS = 256
/** A side road makes a junction if it has a number, or is drawn at least this share as wide as the road that it joins. */
const JUNCTION_SHARE = 0.42
/** As a cosine. Roads that run this nearly the same way are carriageways or slip roads of one road. */
const ALONGSIDE = 0.8

/** The routes that run together on some stretch. There is one such object for each mix of routes. */
export interface Concurrency {
  id: string
  routes: Route[]
}

/** An unbroken run of one feature on which the routes stay the same. */
export interface RoutePiece {
  feature: number
  xy: number[]
  on: Concurrency
}

interface Link {
  /** The first feature that runs here with a number, or else without one. */
  feature: number
  ends: Box
  routes: Route[]
  reach: number
}

/**
 * The numbered roads of a layer as a graph. Routes run together where one feature bears several numbers, as in
 * OpenStreetMap, and where several features share their vertices, as in the US Census's roads.
 */
export class RoadNetwork implements RoadsAround {
  readonly pieces: RoutePiece[] = []
  private readonly numbered: (Link & { on: Concurrency })[] = []
  private readonly numberedIndex: CellIndex
  /** A box round each junction, as wide as its roads. */
  private readonly junctions: CellIndex
  private readonly routesAtJunctions: Route[][] = []
  /** Whether each junction is only a fork, where a slip road or a carriageway leaves its route. */
  private readonly forks: boolean[] = []
  private readonly turnings: CellIndex

  constructor({ rows, drawn, ofRow }: Routes, visible: Geometry, reaches: Float64Array) {
    const nodes = new Map<number, { at: Point; links: Map<number, Link> }>()
    const eachSegment = (feature: number, visit: (ends: Box, from: number, to: number) => void): void => {
      for (const part of partsOf(visible, feature)) {
        const xy = partOf(visible, part)
        for (let at = 2; at < xy.length; at += 2) {
          const [from, to] = [nodeOf(xy[at - 2], xy[at - 1]), nodeOf(xy[at], xy[at + 1])]
          if (from !== to) visit([xy[at - 2], xy[at - 1], xy[at], xy[at + 1]], from, to)
        }
      }
    }
    const enter = (feature: number, ends: Box, from: number, to: number): void => {
      const [start, end] = [nodes.get(from), nodes.get(to)]
      if (!start && !end) return
      const link = start?.links.get(to) ?? end?.links.get(from) ?? { feature, ends, routes: [], reach: 0 }
      link.reach = Math.max(link.reach, reaches[feature])
      for (const route of ofRow.get(feature) ?? []) if (!link.routes.includes(route)) link.routes.push(route)
      start?.links.set(to, link)
      end?.links.set(from, link)
    }
    for (const feature of rows) {
      eachSegment(feature, (ends, from, to) => {
        if (!nodes.has(from)) nodes.set(from, { at: [ends[0], ends[1]], links: new Map() })
        if (!nodes.has(to)) nodes.set(to, { at: [ends[2], ends[3]], links: new Map() })
        enter(feature, ends, from, to)
      })
    }
    for (const feature of rows.length > 0 ? drawn : [])
      if (!ofRow.has(feature)) eachSegment(feature, (ends, from, to) => enter(feature, ends, from, to))

    const mixes = new Map<string, Concurrency>()
    for (const feature of rows) {
      let last: { piece: RoutePiece; node: number } | undefined
      eachSegment(feature, (ends, from, to) => {
        const link = nodes.get(from)!.links.get(to)!
        if (link.feature !== feature) return
        const routes = link.routes.sort(inOrder)
        const id = routes.map((route) => route.id).join(';')
        const on = mixes.get(id) ?? mixes.set(id, { id, routes }).get(id)!
        this.numbered.push({ ...link, on })
        const piece = last?.node === from && last.piece.on === on ? last.piece : { feature, on, xy: ends.slice(0, 2) }
        if (piece.xy.push(ends[2], ends[3]) === 4) this.pieces.push(piece)
        last = { piece, node: to }
      })
    }
    this.numberedIndex = new CellIndex(Float64Array.from(this.numbered.flatMap(({ ends }) => ends)))

    const [junctions, turnings]: number[][] = [[], []]
    for (const { at, links } of nodes.values()) {
      if (links.size < 3) continue
      const [widest, , branch] = [...links.values()].sort((a, b) => b.reach - a.reach)
      const routes = [...links.values()].map((link) => link.routes).filter((own) => own.length > 0)
      const isJunction =
        branch.reach >= JUNCTION_SHARE * widest.reach || routes.some(([first]) => first !== routes[0][0])
      const boxes = isJunction ? junctions : turnings
      boxes.push(...boxAround(at, 2 * branch.reach))
      if (!isJunction) continue
      this.routesAtJunctions.push(routes.flat())
      this.forks.push(
        routes.every(([first]) => first === routes[0][0]) &&
          [...links.values()].every(({ ends }) => runAlongside(ends, widest.ends)),
      )
    }
    this.junctions = new CellIndex(Float64Array.from(junctions))
    this.turnings = new CellIndex(Float64Array.from(turnings))
  }

  /** The piece of this route that is nearest to a point on it. Null where the route has a gap. */
  at(route: Route, [x, y]: Point, reach: number): (Link & { on: Concurrency }) | null {
    let [nearest, least]: [RoadNetwork['numbered'][number] | null, number] = [null, reach]
    for (let found = this.numberedIndex.search(x - reach, y - reach, x + reach, y + reach); found--;) {
      const link = this.numbered[this.numberedIndex.found[found]]
      const distance = link.routes.includes(route) ? distanceTo(link.ends, x, y) : Infinity
      if (distance < least) [nearest, least] = [link, distance]
    }
    return nearest
  }

  hasJunction(box: Box, routes?: Route[], butForForks = false): boolean {
    const found = this.junctions.found.subarray(0, this.junctions.search(...box))
    return found.some(
      (junction) =>
        !(butForForks && this.forks[junction]) &&
        (routes?.some((route) => this.routesAtJunctions[junction].includes(route)) ?? true),
    )
  }

  countTurnings(box: Box): number {
    return this.turnings.search(...box)
  }

  distanceToOtherRoute(routes: Route[], box: Box): number {
    const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]
    const own = this.at(routes[0], [x, y], 1)
    let least = Infinity
    for (let found = this.numberedIndex.search(...box); found--;) {
      const { ends, routes: others } = this.numbered[this.numberedIndex.found[found]]
      if (others.every((other) => routes.includes(other))) continue
      // The other carriageway may bear another number, and is drawn as one road with this.
      const isSameRoad = own && runAlongside(ends, own.ends) && asideOf(own.ends, ends) < own.reach
      if (isSameRoad) continue
      if (distanceToBox(box, [ends[0], ends[1]]) === 0 || spanInBox(...ends, box))
        least = Math.min(least, distanceTo(ends, x, y))
    }
    return least
  }
}

/** By design, as the chief ones are listed first, and then by number. */
function inOrder(a: Route, b: Route): number {
  return a.design - b.design || a.name.length - b.name.length || (a.id < b.id ? -1 : 1)
}

function nodeOf(x: number, y: number): number {
  return Math.round(x * NODE_STEPS) * 2 ** 25 + Math.round(y * NODE_STEPS)
}

function runAlongside(a: Box, b: Box): boolean {
  const [ax, ay, bx, by] = [a[2] - a[0], a[3] - a[1], b[2] - b[0], b[3] - b[1]]
  return Math.abs(ax * bx + ay * by) > ALONGSIDE * Math.hypot(ax, ay) * Math.hypot(bx, by)
}

/** How far the middle of a segment is from the line through another. */
function asideOf([x0, y0, x1, y1]: Box, ends: Box): number {
  const [x, y] = [(ends[0] + ends[2]) / 2 - x0, (ends[1] + ends[3]) / 2 - y0]
  return Math.abs(x * (y1 - y0) - y * (x1 - x0)) / Math.hypot(x1 - x0, y1 - y0)
}

function distanceTo([x0, y0, x1, y1]: Box, x: number, y: number): number {
  const [runX, runY] = [x1 - x0, y1 - y0]
  const share = Math.max(0, Math.min(1, ((x - x0) * runX + (y - y0) * runY) / (runX * runX + runY * runY)))
  return Math.hypot(x0 + share * runX - x, y0 + share * runY - y)
}
