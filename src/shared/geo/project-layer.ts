import { derivedOf } from '../derived'
import { holdsBox } from './boxes'
import { clipEachPart, clipToBox } from './clip-to-box'
import type { Projection } from './crs/projection'
import { degreesApart } from './degrees'
import { FeatureIndex } from './feature-index'
import {
  boundsOf,
  featureCount,
  GeometryBuilder,
  growBox,
  partOf,
  roomFor,
  type Box,
  type Geometry,
  type Point,
} from './geometry'
import { cutPolygon, touchesSeam, type Ring } from './globe/cut-polygon'
import type { Domain } from './globe/domain'
import { nestRings } from './globe/nest-rings'
import { boundsOfPart, onGlobe } from './globe/on-globe'
import { lonLatWindow, trace, traceRing } from './globe/trace'
import { unitsPerDegree, windowInSource } from './globe/window-in-source'
import { sourceProjection, type GlobeShapes, type Shapes } from './lon-lat'
import { frameBoxOf } from './page'
import { pageTransform, type PageTransform, type FrameView } from './page-transform'

/** In points: how far beyond the frame a layer is kept. Enough for a 10 mm bleed, and to hide the cut edges. */
const OVERHANG = 30

/** With fewer vertices, a layer is projected whole sooner than it is searched. */
const LEAST_INDEXED = 5000
/** When the frame shows more than this share of the features, copying them out saves nothing. */
const MOST_PICKED = 0.5
/** In degrees of arc. A feature that spans more may cover ground that is outside its bounds. */
const WIDEST_INDEXED = 40

/**
 * A layer on the page, row for row, in points from the top left. Polygons are for the even-odd rule.
 * A layer that cannot be converted is empty on a sheet that has a CRS.
 */
export function projectLayer(dataset: Shapes, sheet: FrameView, overhang = OVERHANG): Geometry {
  const transform = pageTransform(sheet)
  const box = growBox(frameBoxOf(sheet), overhang)
  const { geometry } = dataset
  const count = featureCount(geometry)
  const source = sourceProjection(dataset)
  // A cylindrical map is torn where the sheet needs it, which may not be where the file is.
  const isTornAlike = transform.globe?.domain.middle === transform.globe?.projection.centre[0]
  const isOwnGrid = source && !source.isLonLat && sheet.crs !== null && dataset.crs.code === sheet.crs && isTornAlike
  if (!transform.globe || isOwnGrid) {
    const axes = isOwnGrid ? source.axes : null
    const rows = rowsNear(dataset, () => boxInGrid(box, transform))
    if (!rows) return clipToBox(scaleToPage(geometry, transform, axes), box)
    return inRows(clipEachPart(scaleToPage(pickRows(geometry, rows), transform, axes), box), rows, count)
  }
  if (!source) return inRows(new GeometryBuilder(geometry.kind).finish(), new Uint32Array(), count)
  const window = lonLatWindow(box, transform)
  const rows = window && rowsNear(dataset, (bounds) => windowInSource(window, bounds, source))
  const shapes = onGlobe(rows ? { ...dataset, geometry: pickRows(geometry, rows) } : dataset)
  const page =
    geometry.kind === 'point'
      ? projectPoints(shapes.geometry, transform, window, box)
      : clipToBox(projectShapes(shapes, transform, window), box)
  return rows ? inRows(page, rows, count) : page
}

/** The rows that may reach into a box in the file's own coordinates. Null when it is quicker to take them all. */
function rowsNear(dataset: Shapes, boxWithin: (bounds: Box) => Box | null): Uint32Array | null {
  const { geometry } = dataset
  if (geometry.coordinates.length < 2 * LEAST_INDEXED) return null
  const derived = derivedOf(dataset)
  const bounds = (derived.bounds ??= boundsOf(geometry.coordinates))
  if (!bounds) return null
  const box = boxWithin(bounds)
  if (box && holdsBox(box, bounds)) return null
  const source = sourceProjection(dataset)
  derived.index ??= new FeatureIndex(geometry, source ? WIDEST_INDEXED * unitsPerDegree(source) : Infinity)
  const rows = derived.index.rowsIn(box)
  return rows.length > MOST_PICKED * featureCount(geometry) ? null : rows
}

/** A little more than a box of the page, in the numbers of a file that needs no projecting. */
function boxInGrid(box: Box, transform: PageTransform): Box | null {
  const [left, top, right, bottom] = growBox(box, 1)
  return boundsOf([...transform.toMap([left, top]), ...transform.toMap([right, bottom])])
}

function scaleToPage(geometry: Geometry, transform: PageTransform, axes: Projection['axes'] | null): Geometry {
  const coordinates = new Float64Array(geometry.coordinates.length)
  const position: Point = [0, 0]
  for (let i = 0; i < coordinates.length; i += 2) {
    position[0] = geometry.coordinates[i]
    position[1] = geometry.coordinates[i + 1]
    axes?.toMap(position)
    transform.mapToPage(position)
    coordinates[i] = position[0]
    coordinates[i + 1] = position[1]
  }
  return { ...geometry, coordinates }
}

/** A geometry of these features alone. */
function pickRows(geometry: Geometry, rows: Uint32Array): Geometry {
  const picked = new GeometryBuilder(geometry.kind)
  for (const row of rows) {
    for (let part = geometry.featureStarts[row]; part < geometry.featureStarts[row + 1]; part++) {
      picked.addPart(partOf(geometry, part), geometry.partIsHole[part] === 1)
    }
    picked.endFeature()
  }
  return picked.finish()
}

/** Puts picked features back in their rows, among `count` that are otherwise empty. */
function inRows(picked: Geometry, rows: Uint32Array, count: number): Geometry {
  const featureStarts = new Uint32Array(count + 1)
  rows.forEach((row, index) =>
    featureStarts.fill(picked.featureStarts[index + 1], row + 1, (rows[index + 1] ?? count) + 1),
  )
  return { ...picked, featureStarts }
}

/** The globe as far as the sheet shows it, as one polygon: the sea lies within it and nowhere else. */
export function worldOutline(sheet: FrameView, overhang = OVERHANG): Geometry {
  const transform = pageTransform(sheet)
  const box = growBox(frameBoxOf(sheet), overhang)
  const [left, top, right, bottom] = box
  const rim = transform.globe && traceRing(transform.globe.domain.rim(0, 1), transform)
  const outline = new GeometryBuilder('polygon')
  outline.addPart(rim ?? [left, top, right, top, right, bottom, left, bottom, left, top])
  outline.endFeature()
  return clipToBox(outline.finish(), box)
}

function projectPoints(lonLat: Geometry, transform: PageTransform, window: Box | null, box: Box): Geometry {
  const [, south, , north] = window ?? [-180, -90, 180, 90]
  const { coordinates, featureStarts, partStarts } = lonLat
  const page = new GeometryBuilder('point')
  for (let feature = 0; feature < featureCount(lonLat); feature++) {
    for (let part = featureStarts[feature]; part < featureStarts[feature + 1]; part++) {
      const lat = coordinates[2 * partStarts[part] + 1]
      const at = lat >= south && lat <= north && transform.toPage([coordinates[2 * partStarts[part]], lat])
      if (at && at[0] >= box[0] && at[0] <= box[2] && at[1] >= box[1] && at[1] <= box[3]) page.addPoint(at[0], at[1])
    }
    page.endFeature()
  }
  return page.finish()
}

function projectShapes(shapes: GlobeShapes, transform: PageTransform, window: Box | null): Geometry {
  const { geometry } = shapes
  const { domain } = transform.globe!
  const page = new GeometryBuilder(geometry.kind, window ? undefined : roomFor(geometry))
  const isInSight = (part: number) => !window || degreesApart(window, boundsOfPart(shapes, part)) === 0
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    if (geometry.kind === 'line') {
      for (let part = geometry.featureStarts[feature]; part < geometry.featureStarts[feature + 1]; part++) {
        const lines = isInSight(part) ? domain.cut(partOf(geometry, part)).map((line) => trace(line, transform)) : []
        for (const line of lines) if (line.length >= 4) page.addPart(line)
      }
    } else {
      for (const { rings: uncut, isWhole } of polygonsOf(shapes, feature, domain, isInSight)) {
        const rings = (isWhole ? uncut : cutPolygon(uncut, domain)).flatMap((ring) => {
          const xy = traceRing(ring.xy, transform)
          return xy ? [{ ...ring, xy }] : []
        })
        for (const { xy, isHole } of isWhole ? rings : nestRings(rings)) page.addPart(xy, isHole === true)
      }
    }
    page.endFeature()
  }
  return page.finish()
}

interface Polygon {
  rings: Ring[]
  /** Most need no cutting. */
  isWhole: boolean
}

/** Each outer ring with its holes. Those that touch 180° go together, for they may be halves of one. */
function polygonsOf(
  shapes: GlobeShapes,
  feature: number,
  domain: Domain,
  isInSight: (part: number) => boolean,
): Polygon[] {
  const { geometry } = shapes
  const atSeam: Polygon = { rings: [], isWhole: false }
  const polygons: Polygon[] = []
  let polygon: Polygon | null = null
  for (let part = geometry.featureStarts[feature]; part < geometry.featureStarts[feature + 1]; part++) {
    const isHole = geometry.partIsHole[part] === 1
    if (!isInSight(part)) {
      if (!isHole) polygon = null
      continue
    }
    if (!isHole) {
      const bounds = boundsOfPart(shapes, part)
      if (touchesSeam(bounds[0], bounds[2])) polygon = atSeam
      else polygons.push((polygon = { rings: [], isWhole: domain.surelyHolds(bounds) }))
    }
    polygon?.rings.push({ xy: partOf(geometry, part), isHole })
  }
  return atSeam.rings.length > 0 ? [atSeam, ...polygons] : polygons
}
