import type { Pose } from '../../document/schema/frame'
import { overlap } from '../../geo/boxes'
import { nearestOn } from '../../geo/course'
import { boundsOf, growBox, ringContains, type Box, type Point } from '../../geo/geometry'
import { Grid } from '../../geo/grid'
import { RADIANS_PER_DEGREE } from '../fitting/spine'
import type { Wording } from '../fitting/wordings'
import type { Label } from '../label'
import { upright } from '../lines/follow-line'
import { StreetNetwork } from '../obstacles/street-network'
import { spanOf } from './street-sites'

/** In points. An area this near to a street of its name is that street's square. */
const SAME_SQUARE = 30
/** Cells along the longer side of a square. */
const CELLS = 20
/** Middles tried for each wording, the deepest first. */
const MIDDLES = 5
/** At least this share of a name lies on its square, unless the square is too small for any wording. */
const LEAST_COVER = 0.6
/** A square this many times as long as it is wide may be named along its length. */
const LONG = 1.6
/** In em. Where lines bear the square's name too, the name stays this near to them. */
const FURTHEST = 1.8
/** In em: the widest name that is centred on such a square. */
const WIDEST_OVERHANGING = 5
const PRICES = { overhang: 0.5, turned: 0.03, offCentre: 0.04 }
/** A stacked name suits a square, so it gets back this much of the price for each further line. */
const STACK_RELIEF = 0.15

/** A square that is both an area and lines has one name: the lines' label, which may then stand on the area. */
export function withSquaresJoined(labels: Label[]): Label[] {
  const namesakes = new Map<string, number[]>()
  for (const [at, { street, text }] of labels.entries())
    if (street && !namesakes.get(text)?.push(at)) namesakes.set(text, [at])
  const joined = labels.slice()
  const boundsAt = (at: number): Box => boundsOf(joined[at].street!.span.flat())!
  const sizeAt = (at: number): number => {
    const [left, top, right, bottom] = boundsAt(at)
    return (right - left) * (bottom - top)
  }
  for (const sites of namesakes.values()) {
    const squares = sites.filter((at) => !labels[at].line).sort((a, b) => sizeAt(b) - sizeAt(a))
    const hosts = sites.filter((at) => labels[at].line && labels[at].street!.keys[0] === labels[at].key)
    const hasArea = new Set<number>()
    for (const at of squares) {
      const host = hosts.find((other) => overlap(growBox(boundsAt(other), SAME_SQUARE), boundsAt(at))) ?? at
      if (host === at) {
        // Further from the lines of its name, it is a quay or a pavement of that street, and needs no number of its own.
        if (hosts.some((other) => labels[other].line)) joined[at] = { ...labels[at], keyFigures: undefined }
        hosts.push(at)
      } else {
        const [own, area] = [joined[host].street!, labels[at].street!]
        const span = spanOf([own.span.flat(), area.span.flat()])
        joined[host] = {
          ...joined[host],
          street: { ...own, span, square: hasArea.has(host) ? own.square : area.square },
        }
        joined[at] = { ...labels[at], omitted: 'repeat' }
      }
      hasArea.add(host)
    }
  }
  return joined
}

export function isOnSquare({ street }: Label, [x, y]: Point): boolean {
  return (street?.square ?? []).filter((ring) => ringContains(ring, x, y)).length % 2 === 1
}

/** For each wording, its places: level, or along a long square. */
export function squarePoses(
  label: Label,
  rings: Float64Array[],
  wordings: Wording[],
  streets: StreetNetwork,
): { pose: Pose; price: number }[][] {
  const bounds = boundsOf(rings.flatMap((ring) => boundsOf(ring) ?? []))!
  const grid = new Grid(bounds, Math.max(0.5, Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) / CELLS))
  const cells = grid.paint(rings, new Uint8Array(grid.columns * grid.rows))
  const depths = grid.depths(cells)
  const inside = [...depths.keys()].filter((cell) => depths[cell] > 0)
  if (inside.length === 0) return []
  const points = inside.map((cell): Point => [grid.xOf(cell), grid.yOf(cell)])
  const { centre, heading, elongation } = axisOf(points)
  const { size } = label.style
  const fromLines = (point: Point): number =>
    label.line ? Math.min(...label.line.courses.map((course) => nearestOn(course, point).away)) : 0
  const worth = (at: number): number =>
    depths[inside[at]] - 0.4 * Math.hypot(points[at][0] - centre[0], points[at][1] - centre[1])
  const middles: { at: Point; away: number }[] = []
  for (const cell of [...points.keys()].sort((a, b) => worth(b) - worth(a))) {
    const at = points[cell]
    if (middles.length === MIDDLES) break
    if (middles.some(({ at: [x, y] }) => Math.hypot(x - at[0], y - at[1]) < 0.6 * size)) continue
    const away = fromLines(at)
    if (away <= FURTHEST * size) middles.push({ at, away })
  }

  const short = (value: number): number => Math.round(value * 100) / 100 + 0
  const coverOf = ([x, y]: Point, angle: number, { width, height }: Wording): number => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    let covered = 0
    for (let at = 0; at < 21; at++) {
      const [along, below] = [width * ((at % 7) / 6 - 0.5), 0.35 * height * (Math.floor(at / 7) - 1)]
      covered += cells[grid.indexAt(x + along * cos - below * sin, y + along * sin + below * cos)] ?? 0
    }
    return covered / 21
  }
  // A small, stacked name sits on a tiny square as on a point, unless it would then lie along another street.
  const sitsOn = ([x, y]: Point, angle: number, { width, fit }: Wording): boolean => {
    const own = size * (fit.scale ?? 1)
    const isAlongOther = (share: number): boolean =>
      streets.some(
        label.text,
        [x + share * width, y],
        0,
        own / 2,
        ({ name, alignment }) => name !== '' && alignment > 0.9,
      )
    return angle === 0 && width <= WIDEST_OVERHANGING * own && [-0.4, 0, 0.4].filter(isAlongOther).length < 2
  }
  return wordings.map((wording) =>
    (elongation > LONG && Math.abs(heading) > 0.1 ? [0, heading] : [0]).flatMap((angle) =>
      middles.flatMap(({ at, away }, order) => {
        const cover = coverOf(at, angle, wording)
        if ((cover < LEAST_COVER && !sitsOn(at, angle, wording)) || away > FURTHEST * size * (wording.fit.scale ?? 1))
          return []
        const pose: Pose = { ...wording.fit, dx: short(at[0] - label.anchor[0]), dy: short(at[1] - label.anchor[1]) }
        if (angle) pose.angle = short(angle / RADIANS_PER_DEGREE)
        const faults =
          PRICES.overhang * (1 - cover) + (angle ? PRICES.turned : 0) + (PRICES.offCentre * order) / MIDDLES
        return { pose, price: wording.price - STACK_RELIEF * ((wording.fit.lines ?? 1) - 1) + faults }
      }),
    ),
  )
}

/** The middle of the points, the upright heading along which they spread most, and how many times more than across it. */
function axisOf(points: Point[]): { centre: Point; heading: number; elongation: number } {
  const centre = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length) as Point
  let [xx, xy, yy] = [0, 0, 0]
  for (const [x, y] of points) {
    xx += (x - centre[0]) ** 2
    xy += (x - centre[0]) * (y - centre[1])
    yy += (y - centre[1]) ** 2
  }
  const lead = Math.hypot(xx - yy, 2 * xy)
  const elongation = Math.sqrt((xx + yy + lead) / Math.max(1e-9, xx + yy - lead))
  return { centre, heading: upright(Math.atan2(2 * xy, xx - yy) / 2), elongation }
}
