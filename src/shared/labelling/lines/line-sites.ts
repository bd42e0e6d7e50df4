import { valueOf } from '../../compose/resolve-styles'
import type { NamedFeatures } from '../../compose/named-features'
import { courseOf, pointAt, type Stretch } from '../../geo/course'
import { partOf, type Geometry, type Point } from '../../geo/geometry'
import { joinPieces } from '../../geo/join-pieces'
import { partsOf, roughWidthOf, type NamedLine } from '../label'

export interface LineSite {
  /** The most important piece of the line: it gives the style. */
  feature: number
  /** The one that the key hangs on, which is the same whatever part of the line the sheet shows. */
  keyFeature: number
  repeat: number
  anchor: Point
  line: NamedLine
}

/** Joins the pieces of each name, and finds where the name and its repeats belong. `visible` is clipped to the frame. */
export function lineSitesOf(named: NamedFeatures, visible: Geometry): LineSite[] {
  return piecesByName(named).flatMap(({ features, keyFeature }) => sitesOfName(named, visible, features, keyFeature))
}

/** For each name, its pieces in the frame, and the piece that its keys hang on. */
export function piecesByName(named: NamedFeatures): { features: number[]; keyFeature: number }[] {
  const { texts, featureIds } = named
  const lines = new Map<string, { features: number[]; keyFeature: number }>()
  for (const row of named.rows)
    if (!lines.get(texts[row])?.features.push(row)) lines.set(texts[row], { features: [row], keyFeature: row })
  texts.forEach((text, row) => {
    const line = lines.get(text)
    if (line && featureIds.of(row) < featureIds.of(line.keyFeature) && named.passes(row)) line.keyFeature = row
  })
  return [...lines.values()]
}

function sitesOfName(named: NamedFeatures, visible: Geometry, features: number[], keyFeature: number): LineSite[] {
  const { classOf, ranks, texts, types, reaches } = named
  const { repeat, repeatGap, side } = named.placing
  const pieces = features.flatMap((feature) =>
    partsOf(visible, feature).map((part) => ({ feature, xy: partOf(visible, part) })),
  )
  const chains = joinPieces(pieces.filter(({ xy }) => xy.length >= 4))
    .map(({ features, xy }) => ({ features, course: courseOf(xy) }))
    .sort((a, b) => b.course.length - a.course.length)
  const courses = chains.map(({ course }) => course)

  const sites: LineSite[] = []
  for (const { features, course } of chains) {
    const feature = features.reduce((a, b) => (classOf[b] < classOf[a] || ranks[b] > ranks[a] ? b : a))
    const halfWidth = reaches[feature]
    const width = roughWidthOf(texts[feature], valueOf(types, feature)!)
    const count = repeat > 0 ? Math.max(1, Math.round(course.length / Math.max(repeat, width))) : 1
    let first: LineSite | undefined
    for (let index = 0; index < count; index++) {
      const stretch: Stretch = {
        course,
        from: (course.length * index) / count,
        to: (course.length * (index + 1)) / count,
      }
      const anchor = pointAt(course, (stretch.from + stretch.to) / 2)
      const tooNear = sites.some((site) => distance(site.anchor, anchor) < repeatGap + width)
      if (sites.length > 0 && (tooNear || course.length < width)) continue
      const line = { stretch, courses, side, halfWidth, repeatGap, repeats: [], pieces: [] }
      sites.push({ feature, keyFeature, repeat: sites.length, anchor, line })
      first ??= sites.at(-1)
    }
    const middle = pointAt(course, course.length / 2)
    first ??= sites.reduce((a, b) => (distance(b.anchor, middle) < distance(a.anchor, middle) ? b : a))
    for (const piece of features) first.line.pieces.push(piece)
  }
  for (const site of sites) {
    site.line.repeats = sites.filter((other) => other !== site).map(({ anchor }) => anchor)
    site.line.pieces = [...new Set([site.feature, ...site.line.pieces])]
  }
  return sites
}

function distance([ax, ay]: Point, [bx, by]: Point): number {
  return Math.hypot(bx - ax, by - ay)
}
