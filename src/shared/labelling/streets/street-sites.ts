import { valueOf } from '../../compose/resolve-styles'
import type { NamedFeatures } from '../../compose/named-features'
import { overlap } from '../../geo/boxes'
import { CellIndex } from '../../geo/cell-index'
import { courseOf, lengthOf, pointAt, type Course, type Stretch } from '../../geo/course'
import { boundsOf, growBox, partOf, signedArea, type Box, type Geometry, type Point } from '../../geo/geometry'
import { joinPieces, type Chain } from '../../geo/join-pieces'
import { areaAnchor } from '../areas/area'
import { partsOf, ringsOf, roughWidthOf, type NamedLine, type Street } from '../label'
import { piecesByName } from '../lines/line-sites'

/** Samples on each side that smoothing averages. A name must stay inside its street, so it rounds only the corners. */
const SMOOTHING = 2
/** A street runs on through a junction at up to a right angle. Sharper, it is the other carriageway coming back. */
const AT_JUNCTIONS = { leastCosine: -0.1 }
/** And it runs straight on across a crossing that bears another name, or none. */
const ACROSS_GAPS = { reach: 16, leastCosine: 0.9 }
/** In points. Pieces of one name that are further apart are two streets, and each must be named. */
const SAME_STREET = 120
/** In points. Carriageways with less than this between their casings read as one street. */
const NARROW_MEDIAN = 0.5
/** In points. Wider apart than this, a name between the carriageways would stand in neither. */
const WIDEST_PAIR = 5.5
/** A name is repeated no nearer than this share of the rule's distance, whatever the street's branches. */
const NEAREST_REPEAT = 0.55
/** A street whose ends are this near, as a share of its length, goes round a square. */
const OPEN_SHARE = 0.2
/** In square points: the least ground that a street must go round for its name to stand there. */
const LEAST_SQUARE = 120

/** Where one label of a street belongs. */
export interface StreetSite extends Pick<Street, 'stretches' | 'square' | 'span'> {
  /** The piece that gives the style. */
  feature: number
  keyFeature: number
  repeat: number
  anchor: Point
  line?: NamedLine
}

type SiteOnLine = Omit<StreetSite, 'keyFeature' | 'repeat'> & { line: NamedLine }

/** Pieces that have been joined end to end. */
interface Run {
  features: number[]
  course: Course
  bounds: Box
}

/** For each street, the sites of its name and its repeats. `visible` is clipped to the frame. */
export function streetSitesOf(named: NamedFeatures, visible: Geometry): StreetSite[][] {
  return piecesByName(named).flatMap(({ features, keyFeature }) => {
    const chains = chainsOf(visible, features)
    const halfWidth = features.reduce((most, feature) => Math.max(most, named.reaches[feature]), 0)
    const runs = withCarriagewaysMerged(chains, Math.min(WIDEST_PAIR, 2 * halfWidth + NARROW_MEDIAN))
    const courses = runs.map(({ course }) => course)
    let repeat = 0
    return streetsAmong(runs).map((street) =>
      sitesOfStreet(named, visible, street, courses).map((site) => ({ ...site, keyFeature, repeat: repeat++ })),
    )
  })
}

/** For squares that are areas. */
export function squareSitesOf(named: NamedFeatures, visible: Geometry): StreetSite[][] {
  return [...named.rows].flatMap((feature) => {
    const anchor = areaAnchor(visible, feature)
    if (!anchor) return []
    const square = ringsOf(visible, feature)
    return [[{ feature, keyFeature: feature, repeat: 0, anchor, stretches: [], square, span: spanOf(square) }]]
  })
}

function chainsOf(visible: Geometry, features: number[]): Chain[] {
  const pieces = features
    .flatMap((feature) => partsOf(visible, feature).map((part) => ({ feature, xy: partOf(visible, part) })))
    .filter(({ xy }) => lengthOf(xy) > 0)
  const joined = joinPieces(pieces, AT_JUNCTIONS)
  if (joined.length < 2) return joined
  const bridged = joinPieces(
    joined.map(({ xy }, feature) => ({ feature, xy })),
    ACROSS_GAPS,
  )
  return bridged.map(({ features, xy }) => ({ features: features.flatMap((chain) => joined[chain].features), xy }))
}

/** Where two carriageways run side by side within `reach`, each is moved onto the line between them. Longest first. */
function withCarriagewaysMerged(chains: Chain[], reach: number): Run[] {
  const courses = chains.map(({ xy }) => courseOf(xy, SMOOTHING))
  const samples = courses.flatMap(({ smoothed }, chain) => {
    const count = chains.length > 1 ? smoothed.length / 2 : 0
    return Array.from({ length: count }, (_, at) => {
      const [before, after] = [2 * Math.max(0, at - 1), 2 * Math.min(count - 1, at + 1)]
      const heading = Math.atan2(smoothed[after + 1] - smoothed[before + 1], smoothed[after] - smoothed[before])
      return { chain, at, x: smoothed[2 * at], y: smoothed[2 * at + 1], heading }
    })
  })
  const index = new CellIndex(Float64Array.from(samples.flatMap(({ x, y }) => [x, y, x, y])))
  const moved = new Map<number, Float64Array>()
  for (const { chain, at, x, y, heading } of samples) {
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)]
    let aside = Infinity
    for (let found = index.search(x - reach, y - reach, x + reach, y + reach); found--;) {
      const other = samples[index.found[found]]
      if (other.chain === chain) continue
      const [along, across] = [(other.x - x) * cos + (other.y - y) * sin, (other.y - y) * cos - (other.x - x) * sin]
      const isBeside = Math.abs(along) < 1 && Math.abs(Math.cos(other.heading - heading)) > 0.96
      if (isBeside && Math.abs(across) < Math.min(reach, Math.abs(aside))) aside = across
    }
    if (aside === Infinity) continue
    if (!moved.has(chain)) moved.set(chain, courses[chain].samples.slice())
    moved.get(chain)!.set([x - (sin * aside) / 2, y + (cos * aside) / 2], 2 * at)
  }
  return chains
    .map(({ features }, chain) => {
      // More smoothing eases the steps where the carriageways part.
      const course = moved.has(chain) ? courseOf(moved.get(chain)!, 2 * SMOOTHING) : courses[chain]
      return { features, course, bounds: boundsOf(course.samples)! }
    })
    .sort((a, b) => b.course.length - a.course.length)
}

/** The runs of one name, in groups that are each one street. */
function streetsAmong(runs: Run[]): Run[][] {
  const left = new Set(runs)
  const streets: Run[][] = []
  for (const first of left) {
    const street = [first]
    left.delete(first)
    for (const run of street)
      for (const other of left) if (areNear(run, other) && left.delete(other)) street.push(other)
    streets.push(street.sort((a, b) => b.course.length - a.course.length))
  }
  return streets
}

function areNear(a: Run, b: Run): boolean {
  if (!overlap(growBox(a.bounds, SAME_STREET), growBox(b.bounds, 0.1))) return false
  const STRIDE = 16
  const [first, second] = [a.course.samples, b.course.samples]
  for (let i = 0; i < first.length; i += STRIDE)
    for (let j = 0; j < second.length; j += STRIDE)
      if ((first[i] - second[j]) ** 2 + (first[i + 1] - second[j + 1]) ** 2 < SAME_STREET ** 2) return true
  return false
}

function sitesOfStreet(named: NamedFeatures, visible: Geometry, runs: Run[], courses: Course[]): SiteOnLine[] {
  const { repeat, repeatGap } = named.placing
  const span = spanOf(runs.map(({ course }) => course.samples))
  const sites: SiteOnLine[] = []
  for (const { features, course } of runs) {
    const feature = chiefOf(features, named, visible)
    const width = roughWidthOf(named.texts[feature], valueOf(named.types, feature)!)
    const spacing = repeat > 0 ? Math.max(repeat, 2.5 * width) : Infinity
    const count = Math.max(1, Math.round(course.length / spacing))
    // The middle one first, so that the name that must be printed is well inside the street.
    const fromMiddle = (at: number): number => Math.abs(2 * at + 1 - count)
    const order = Array.from({ length: count }, (_, at) => at).sort((a, b) => fromMiddle(a) - fromMiddle(b))
    for (const at of order) {
      const stretch: Stretch = { course, from: (course.length * at) / count, to: (course.length * (at + 1)) / count }
      const anchor = pointAt(course, (stretch.from + stretch.to) / 2)
      const away = (site: SiteOnLine): number => Math.hypot(site.anchor[0] - anchor[0], site.anchor[1] - anchor[1])
      let site = sites.reduce((a, b) => (away(b) < away(a) ? b : a), sites[0])
      if (!site || (away(site) > NEAREST_REPEAT * spacing && course.length > width)) {
        const halfWidth = named.reaches[feature]
        const line: NamedLine = { stretch, courses, side: 'on', halfWidth, repeatGap, repeats: [], pieces: [feature] }
        sites.push((site = { feature, anchor, line, span, stretches: [] }))
      }
      site.stretches.push(stretch)
      site.square ??= squareWithin(course)
      if (at === order[0]) site.line.pieces = [...new Set([...site.line.pieces, ...features])]
    }
  }
  for (const site of sites) site.line.repeats = sites.filter((other) => other !== site).map(({ anchor }) => anchor)
  return sites
}

/** A piece of the class that most of the run is in, so that a short flight of steps does not style a whole street. */
function chiefOf(features: number[], { classOf }: NamedFeatures, visible: Geometry): number {
  const lengths = new Map<number, number>()
  for (const feature of new Set(features)) {
    const length = ringsOf(visible, feature).reduce((sum, xy) => sum + lengthOf(xy), 0)
    lengths.set(classOf[feature], (lengths.get(classOf[feature]) ?? 0) + length)
  }
  return features.reduce((a, b) => (lengths.get(classOf[b])! > lengths.get(classOf[a])! ? b : a))
}

function squareWithin({ samples, length }: Course): Float64Array[] | undefined {
  const gap = Math.hypot(samples[0] - samples[samples.length - 2], samples[1] - samples[samples.length - 1])
  if (gap > OPEN_SHARE * length) return undefined
  const ring = Float64Array.from([...samples, samples[0], samples[1]])
  return Math.abs(signedArea(ring)) >= LEAST_SQUARE ? [ring] : undefined
}

/** The corners are those of the diagonal that the lines keep nearer to. */
export function spanOf(lines: ArrayLike<number>[]): [Point, Point] {
  const [left, top, right, bottom] = boundsOf(lines.flatMap((xy) => boundsOf(xy) ?? []))!
  let slant = 0
  for (const xy of lines)
    for (let at = 0; at < xy.length; at += 2) slant += (xy[at] - (left + right) / 2) * (xy[at + 1] - (top + bottom) / 2)
  const [first, last] = slant >= 0 ? [top, bottom] : [bottom, top]
  return [
    [left, first],
    [right, last],
  ]
}
