import type { Dataset } from '../data/dataset'
import type { Source } from '../document/schema/source'
import { footRoom } from '../drawing/furniture/draughtsman'
import { scaleOf, withScale } from '../geo/change-view'
import { chooseSheet, fitToMapBox, type SheetChoices } from '../geo/choose-sheet'
import { boxHolds, centreOfBox, RADIANS, unwrapBox, wrapLongitude } from '../geo/degrees'
import { cutEnds, denseExtent } from '../geo/dense-extent'
import { lonLatExtent } from '../geo/extent'
import { boundsOf, featureCount, growBox, partOf, type Box, type Point } from '../geo/geometry'
import { sourceProjection, toLonLat } from '../geo/lon-lat'
import { frameBoxOf } from '../geo/page'
import { pageTransform, type FrameView } from '../geo/page-transform'
import { METRES_PER_POINT } from '../geo/scale'
import { UserError } from '../user-error'
import type { Preset } from './preset'
import { subjectOf } from './subject'

// Which part of the earth a new sheet shows, at what scale, and so which preset suits it.

export interface NewLayer {
  source: Source
  dataset: Dataset
  /** Drawn beneath the others and not lettered. It has no say in the map's extent. */
  background?: boolean
}

export interface ViewChoices extends SheetChoices {
  /** In lon/lat. */
  centre?: Point
  /** The denominator. */
  scale?: number
}

const METRES_PER_DEGREE = 111_195
/** To fill the frame, a scale is made at most this much larger than the one that shows all. More would crop too much. */
const MOST_CROPPING = 1.5
/** Dense data has no sharp edge, so a round scale may crop this much more of it, or must leave this much round it. */
const ROUNDING_SLACK = 1.03
/** An island is shown whole if it is at most so many times as wide as its streets, with this share of that round it. */
const ISLAND = { largest: 3, slack: 0.1 }
/** A frame keeps at least this share of its width and height. A narrower strip has no room for the furniture. */
const LEAST_TRIMMED = 0.4
/** Larger data is judged by a sample of this size. */
const MOST_POSITIONS = 50_000

/** Reads `LON,LAT` in degrees. */
export function parseCentre(text: string): Point {
  const numbers = text.split(',').map((word) => (word.trim() ? Number(word) : NaN))
  const [lon, lat] = numbers
  const refuse = (cause: string): UserError =>
    new UserError(`The centre "${text}" ${cause}; give longitude,latitude in degrees, such as -8.611,41.144.`)
  if (numbers.length !== 2 || !numbers.every(Number.isFinite)) throw refuse('is not two numbers')
  if (Math.abs(lon) > 360 || Math.abs(lat) > 90) throw refuse('is not a longitude and a latitude')
  return [wrapLongitude(lon), lat]
}

/** The first preset that suits the data, at the scale at which it would show that data. The last suits anything. */
export function choosePreset(presets: Preset[], layers: NewLayer[], choices: ViewChoices & { field?: string }): Preset {
  const lettered = layers.filter(({ background }) => !background)
  // Whoever names a field and no scale wants that field lettered on every feature, which only the last preset does.
  const wantsAll = choices.field !== undefined && choices.scale === undefined && !choices.centre
  if (wantsAll && !lettered.some(({ source }) => /\.(pbf|osm)$/i.test(source.path))) return presets[presets.length - 1]
  const suiting = presets.find((preset) => {
    if (!preset.suits) return false
    const { subjects, leastFeatures, upToScale } = preset.suits
    const own = ofSubjects(lettered, preset, subjects).filter(sourceProjection)
    // A part of a large extract may have few roads.
    const least = lettered.some(({ source }) => source.within) ? 1 : Math.max(1, leastFeatures)
    if (own.reduce((sum, { geometry }) => sum + featureCount(geometry), 0) < least) return false
    const scale = choices.scale ?? scaleOf(unroundedView(lettered, preset, { ...choices, centre: undefined }))
    return scale !== null && scale <= upToScale
  })
  return suiting ?? presets[presets.length - 1]
}

export function chooseView(layers: NewLayer[], preset: Preset, given: ViewChoices): FrameView {
  const choices = { foot: preset.view?.legendBelow ? footRoom : undefined, ...given }
  const { bbox, centre, scale } = choices
  if (bbox && centre) {
    throw new UserError('Both --bbox and --centre say where the map is; give one of them, with --scale if you wish.')
  }
  const lettered = layers.filter(({ background }) => !background)
  const datasets = lettered.map(({ dataset }) => dataset)
  if (datasets.length > 0 && !datasets.some(sourceProjection)) {
    if (!centre && scale === undefined) return chooseSheet(datasets, choices)
    throw new UserError(
      `${datasets[0].name} has no known place or scale, because its coordinate system is unknown or cannot be converted; give it with --source-crs, or leave out --centre and --scale.`,
    )
  }
  if (centre && scale !== undefined) return viewAt(datasets, centre, scale, choices)
  const cut = !bbox && !centre && scale === undefined ? viewOfCut(lettered, preset, choices) : null
  if (cut) return cut
  const whole = unroundedView(lettered, preset, choices)
  const wholeScale = scaleOf(whole)
  const isRounded = preset.view && !bbox && wholeScale !== null
  if (!centre && scale === undefined && !isRounded) return whole

  const chosen = scale ?? (isRounded ? roundedScale(wholeScale, lettered, preset, whole) : wholeScale)
  const middle = centre ?? (bbox ? centreOfBox(bbox) : middleOf(whole))
  if (chosen === null || !middle)
    throw new UserError('The data has no middle to set a scale at; give both --centre and --scale.')
  const page = { ...choices, portrait: choices.portrait || (choices.page === undefined && whole.height > whole.width) }
  const view = viewAt(datasets, middle, chosen, page)
  const dense = centre || bbox ? [] : denseData(lettered, preset)
  const showsLittle = dense.length > 0 && wholeScale !== null && wholeScale > MOST_CROPPING * chosen
  return showsLittle ? viewAt(datasets, busiestPlace(dense, view, chosen), chosen, page) : view
}

/** A sentence for a centre that is far from all the data, and null for any other. */
export function strayCentre(layers: NewLayer[], view: FrameView, [lon, lat]: Point): string | null {
  const extent = lonLatExtent(layers.map(({ dataset }) => dataset).filter(sourceProjection))
  if (!extent) return null
  const reach = (Math.max(view.width, view.height) * (scaleOf(view) ?? 0) * METRES_PER_POINT) / METRES_PER_DEGREE
  const isNear = (x: number, y: number): boolean => boxHolds(growBox(unwrapBox(extent), reach), [x, y, x, y])
  if (isNear(lon, lat)) return null
  const [x, y] = centreOfBox(extent).map((degrees) => Number(degrees.toFixed(3)))
  const remedy = isNear(lat, lon) ? `the longitude comes first, so try ${lat},${lon}` : `the data lies round ${x},${y}`
  return `The centre ${lon},${lat} is outside the data; ${remedy}.`
}

function ofSubjects(layers: NewLayer[], { subjects }: Preset, ids: string[]): Dataset[] {
  return layers
    .filter(({ dataset, source }) => ids.includes(subjectOf(dataset, subjects, source.member)?.id ?? ''))
    .map(({ dataset }) => dataset)
}

function denseData(layers: NewLayer[], preset: Preset): Dataset[] {
  return preset.view ? ofSubjects(layers, preset, preset.view.denseIn).filter(sourceProjection) : []
}

/** The extent that was asked for, or else where the data is dense, or else all of it. */
function unroundedView(layers: NewLayer[], preset: Preset, choices: ViewChoices): FrameView {
  const datasets = layers.map(({ dataset }) => dataset)
  const dense = choices.bbox ? null : denseExtent(denseData(layers, preset))
  if (!dense || dense[0] >= dense[2] || dense[1] >= dense[3]) return chooseSheet(datasets, choices)
  const bbox = islandRound(dense, layers, preset) ?? dense
  return waysOf(layers, choices)
    .map((portrait) => chooseSheet(datasets, { ...choices, bbox, portrait }))
    .reduce((best, view) => (view.unitsPerPoint < best.unitsPerPoint ? view : best))
}

/** The values of `portrait` to try. The page may be turned only if none was asked for. */
function waysOf(layers: NewLayer[], { page, portrait, centre }: ViewChoices): (boolean | undefined)[] {
  // A shapefile that is given by itself gets a landscape page, as it does under the atlas preset.
  const mayTurn = page === undefined && layers.some(({ source }) => source.member !== undefined)
  return mayTurn && !portrait && !centre ? [false, true] : [portrait]
}

/** The extent of the island that holds the dense data, unless it is much larger. */
function islandRound(dense: Box, layers: NewLayer[], preset: Preset): Box | null {
  const slack = ISLAND.slack * Math.min(dense[2] - dense[0], dense[3] - dense[1])
  const isSmall = (island: Box): boolean =>
    [0, 1].every((axis) => island[axis + 2] - island[axis] <= ISLAND.largest * (dense[axis + 2] - dense[axis]))
  for (const sea of ofSubjects(layers, preset, preset.view!.seas).filter(sourceProjection)) {
    const shores = toLonLat(sea)
    for (let part = 0; part + 1 < shores.partStarts.length; part++) {
      const island = shores.partIsHole[part] ? boundsOf(partOf(shores, part)) : null
      if (island && isSmall(island) && boxHolds(growBox(island, slack), dense)) return growBox(island, slack)
    }
  }
  return null
}

/** A frame that lies just inside the rectangle to which the data was cut. Null for data that was not. */
function viewOfCut(layers: NewLayer[], preset: Preset, choices: ViewChoices): FrameView | null {
  const lines = ofSubjects(layers, preset, preset.view?.trimsTo ?? []).filter(sourceProjection)
  const ends = lines.length === 1 ? cutEnds(lines[0]) : null
  if (!ends) return null
  const datasets = layers.map(({ dataset }) => dataset)
  const fitted = waysOf(layers, choices).map((portrait) => {
    const sheet = chooseSheet(datasets, { ...choices, portrait })
    const { toPage, toMap } = pageTransform(sheet)
    // The sides may lean or bend on the map, so the innermost end on each counts.
    const [west, south, east, north] = ends.map((side, at) =>
      side.reduce(
        (inmost, end) => {
          const position = toPage(end)
          return position ? (at < 2 ? Math.max : Math.min)(inmost, toMap(position)[at % 2]) : inmost
        },
        at < 2 ? -Infinity : Infinity,
      ),
    )
    return { whole: fitToMapBox(sheet, [west, south, east, north]), size: [east - west, north - south] }
  })
  const { whole, size } = fitted.reduce((a, b) => (b.whole.unitsPerPoint < a.whole.unitsPerPoint ? b : a))
  const wholeScale = size.every((side) => side > 0 && side < Infinity) ? scaleOf(whole) : null
  const { scales } = preset.view!
  if (wholeScale === null || wholeScale > Math.max(...scales)) return null
  const view = withScale(whole, Math.min(...scales.filter((scale) => scale * ROUNDING_SLACK >= wholeScale)))
  const [left, top, right, bottom] = frameBoxOf(view)
  const [side, end] = [right - left, bottom - top].map((room, axis) => {
    const kept = Math.max(LEAST_TRIMMED * room, size[axis] / view.unitsPerPoint)
    return choices.margin === undefined ? Math.max(0, room - kept) / 2 : 0
  })
  const { margins } = view
  return {
    ...view,
    margins: {
      top: margins.top + end,
      right: margins.right + side,
      bottom: margins.bottom + end,
      left: margins.left + side,
    },
  }
}

function roundedScale(whole: number, layers: NewLayer[], preset: Preset, view: FrameView): number {
  const scales = preset.view!.scales.toSorted((a, b) => a - b)
  const dense = denseData(layers, preset)
  const extent = preset.view!.fills ? denseExtent(dense) : null
  if (extent && !islandRound(extent, layers, preset)) {
    const [across, down] = sizeInDegrees(view, centreOfBox(extent), whole)
    const filled = Math.min((extent[2] - extent[0]) / across, (extent[3] - extent[1]) / down)
    const filling = whole * Math.max(filled, 1 / MOST_CROPPING)
    return scales.findLast((scale) => scale <= filling * ROUNDING_SLACK) ?? scales[0]
  }
  const showingAll = scales.find((scale) => scale >= whole * (dense.length > 0 ? ROUNDING_SLACK : 1))
  return showingAll ?? (dense.length > 0 ? scales[scales.length - 1] : whole)
}

export function middleOf(view: FrameView): Point | null {
  const [left, top, right, bottom] = frameBoxOf(view)
  return pageTransform(view).toLonLat([(left + right) / 2, (top + bottom) / 2])
}

/** About how many degrees the frame spans. */
function sizeInDegrees(view: FrameView, [, lat]: Point, scale: number): [across: number, down: number] {
  const [left, top, right, bottom] = frameBoxOf(view)
  const degrees = (points: number): number => (points * scale * METRES_PER_POINT) / METRES_PER_DEGREE
  return [degrees(right - left) / Math.max(0.01, Math.cos(lat * RADIANS)), degrees(bottom - top)]
}

/** About what a frame shows, in lon/lat, at this centre and scale. */
function extentAt(centre: Point, scale: number, { page, portrait, margin }: SheetChoices): Box {
  const [across, down] = sizeInDegrees(chooseSheet([], { page, portrait, margin }), centre, scale)
  const [lon, lat] = centre
  const half = Math.min(180, across / 2)
  return [lon - half, Math.max(-90, lat - down / 2), lon + half, Math.min(90, lat + down / 2)]
}

function viewAt(datasets: Dataset[], centre: Point, scale: number, choices: SheetChoices): FrameView {
  const near = chooseSheet(datasets, { ...choices, bbox: extentAt(centre, scale, choices) })
  const transform = pageTransform(near)
  const position = transform.toPage(centre)
  if (!position) {
    throw new UserError(
      `The centre ${centre.join(',')} is on a part of the earth that ${near.crs} does not show; choose another centre or coordinate system.`,
    )
  }
  return withScale({ ...near, centre: transform.toMap(position) }, scale)
}

/** The middle of the features in the frame-sized window that holds the most of them, as the town in a whole region. */
function busiestPlace(datasets: Dataset[], view: FrameView, scale: number): Point {
  const positions = datasets.flatMap((dataset) => {
    const { coordinates, partStarts } = toLonLat(dataset)
    const step = Math.ceil(partStarts.length / MOST_POSITIONS)
    const starts = [...partStarts.subarray(0, -1)].filter((_, part) => part % step === 0)
    return starts.map((vertex): Point => [coordinates[2 * vertex], coordinates[2 * vertex + 1]])
  })
  const [across, down] = sizeInDegrees(view, positions[0], scale).map((degrees) => degrees / 2)
  const windows = new Map<string, Point[]>()
  for (const position of positions) {
    const [column, row] = [Math.floor(position[0] / across), Math.floor(position[1] / down)]
    for (const key of [
      `${column} ${row}`,
      `${column - 1} ${row}`,
      `${column} ${row - 1}`,
      `${column - 1} ${row - 1}`,
    ]) {
      if (!windows.get(key)?.push(position)) windows.set(key, [position])
    }
  }
  const busiest = [...windows.values()].reduce((most, held) => (held.length > most.length ? held : most))
  return [0, 1].map((axis) => busiest.reduce((sum, position) => sum + position[axis], 0) / busiest.length) as Point
}
