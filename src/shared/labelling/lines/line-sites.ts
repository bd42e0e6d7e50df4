import { partOf, type Geometry, type Point } from '../../geo/geometry'
import { isLabelled, partsOf, roughWidthOf, type NamedLine } from '../label'
import type { PageLayer } from '../../compose/frame-layer'
import { courseOf, pointAt, type Stretch } from '../../geo/course'
import { joinPieces } from '../../geo/join-pieces'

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
export function lineSitesOf(page: PageLayer, visible: Geometry): LineSite[] {
  const featuresOfName = new Map<string, number[]>()
  page.texts.forEach((text, feature) => {
    if (isLabelled(page, feature) && !featuresOfName.get(text)?.push(feature)) featuresOfName.set(text, [feature])
  })
  return [...featuresOfName.values()].flatMap((features) => sitesOfName(page, visible, features))
}

function sitesOfName(page: PageLayer, visible: Geometry, features: number[]): LineSite[] {
  const { repeat, repeatGap, side } = page.layer.lettering
  const pieces = features.flatMap((feature) =>
    partsOf(visible, feature).map((part) => ({ feature, xy: partOf(visible, part) })),
  )
  const chains = joinPieces(pieces.filter(({ xy }) => xy.length >= 4))
    .map(({ features, xy }) => ({ features, course: courseOf(xy) }))
    .sort((a, b) => b.course.length - a.course.length)
  const courses = chains.map(({ course }) => course)
  const keyFeature = features.reduce((a, b) => (page.featureIds[b] < page.featureIds[a] ? b : a))

  const sites: LineSite[] = []
  for (const { features, course } of chains) {
    const feature = features.reduce((a, b) =>
      page.styleOf[b] < page.styleOf[a] || page.ranks[b] > page.ranks[a] ? b : a,
    )
    const { text, symbol } = page.styles[page.styleOf[feature]]
    const halfWidth = (symbol.stroke?.width ?? 0) / 2
    const width = roughWidthOf(page.texts[feature], text)
    const count = repeat > 0 ? Math.max(1, Math.round(course.length / Math.max(repeat, width))) : 1
    let named: LineSite | undefined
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
      named ??= sites.at(-1)
    }
    const middle = pointAt(course, course.length / 2)
    named ??= sites.reduce((a, b) => (distance(b.anchor, middle) < distance(a.anchor, middle) ? b : a))
    for (const piece of features) named.line.pieces.push(piece)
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
