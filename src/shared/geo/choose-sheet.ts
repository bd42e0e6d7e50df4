import { UserError } from '../user-error'
import { chooseProjection, isWorld } from './choose-projection'
import { entryByCode } from './crs/crs-table'
import { projectionOf } from './crs/projection'
import { boxHolds, centreOfBox, unwrapBox, wrapLongitude } from './degrees'
import { lonLatExtent } from './extent'
import { boundsOf, growBox, type Box, type Point } from './geometry'
import { domainOf, isDrawable } from './globe/domain'
import { onGlobe } from './globe/on-globe'
import { sourceProjection, type Shapes } from './lon-lat'
import { checkPageFormat, DEFAULT_PAGE, frameBoxOf, namedFormat } from './page'
import { isShown, sheetProjection, type FrameView } from './page-transform'

export interface SheetChoices {
  /** A code or a PROJ string. */
  crs?: string
  /** In lon/lat; west is the greater number across 180°. */
  bbox?: Box
  page?: string
  portrait?: boolean
  /** In points, on every side; 0 for a borderless sheet. */
  margin?: number
  /** What is added to the bottom margin of a page of this size, where no margin is given. */
  foot?: (page: { width: number; height: number }) => number
}

/** In points: room between the data and the frame, for the names of the outermost places. */
const BREATHING_ROOM = 24
/** In degrees: what is shown round data that is all in one spot, about 10 km across. */
const ROUND_ONE_SPOT = 0.05

/** A sheet that shows the datasets well, with whatever the user has already chosen. */
export function chooseSheet(datasets: Shapes[], choices: SheetChoices = {}): FrameView {
  const usual = namedFormat(choices.page ?? DEFAULT_PAGE, choices.portrait, choices.margin)
  const foot = choices.margin === undefined ? (choices.foot?.(usual) ?? 0) : 0
  const page = { ...usual, margins: { ...usual.margins, bottom: usual.margins.bottom + foot } }
  checkPageFormat(page)
  const located = datasets.filter(sourceProjection)
  if (located.length === 0 && datasets.length > 0) {
    if (choices.crs !== undefined || choices.bbox) {
      throw new UserError(
        `${datasets[0].name} cannot be projected, because its coordinate system is unknown or cannot be converted; give it with --source-crs, or leave out --crs and --bbox.`,
      )
    }
    return fitToData({ ...page, crs: null, centre: [0, 0], unitsPerPoint: 1 }, datasets)
  }
  const extent = choices.bbox ?? lonLatExtent(located) ?? [-180, -90, 180, 90]
  const crs =
    choices.crs === undefined
      ? (sharedGrid(located, extent) ?? chooseProjection(extent, choices.bbox !== undefined))
      : canonicalCrs(choices.crs)
  const sheet: FrameView = { ...page, crs, centre: [0, 0], unitsPerPoint: 1 }
  return choices.bbox ? fitToBbox(sheet, choices.bbox) : fitToData(sheet, located)
}

/** Reads `W,S,E,N` in degrees. */
export function parseBbox(text: string): Box {
  const numbers = text.split(',').map((word) => (word.trim() ? Number(word) : NaN))
  const [west, south, east, north] = numbers
  const refuse = (cause: string) =>
    new UserError(`The extent "${text}" ${cause}; give west,south,east,north in degrees, such as -109,37,-102,41.`)
  if (numbers.length !== 4 || !numbers.every(Number.isFinite)) throw refuse('is not four numbers')
  if (Math.max(-south, north) > 90 || Math.max(Math.abs(west), Math.abs(east)) > 360 || Math.abs(east - west) > 360) {
    throw refuse('is not in longitude and latitude')
  }
  if (south >= north) throw refuse('has no south that is below its north')
  if (west === east) throw refuse('has no width')
  return [west, south, east, north]
}

/** As it is kept in a project. Refuses a system that a map cannot be drawn in. */
export function canonicalCrs(text: string): string {
  const crs = entryByCode(text)?.code ?? text.trim()
  sheetProjection(crs)
  return crs
}

/** The grid that the data came in, when it is all in the one and that is meant for the place. */
function sharedGrid(datasets: Shapes[], extent: Box): string | undefined {
  const grids = datasets.filter((dataset) => !sourceProjection(dataset)!.isLonLat).map(({ crs }) => crs)
  const [first] = grids
  if (!first?.code || grids.some(({ code }) => code !== first.code)) return undefined
  const projection = projectionOf(first.definition!)!
  const { area, projection: registered } = entryByCode(first.code)!
  // A system for the whole world, such as the web's Mercator, is no choice for a part of it.
  const isOutOfPlace = isWorld(area) !== isWorld(extent) || !boxHolds(growBox(unwrapBox(area), 3), extent)
  return isOutOfPlace || !registered || !isDrawable(projection) || projection.method === 'webmerc'
    ? undefined
    : first.code
}

/** Centres and scales the map so that all of a lon/lat box is in the frame. */
export function fitToBbox<S extends FrameView>(sheet: S, bbox: Box): S {
  if (sheet.crs === null) return sheet
  const [west, south, east, north] = unwrapBox(bbox)
  const STEPS = 120
  const lonLat: number[] = []
  // A map reaches farthest on the extent's sides or on the edge of the world, never between them.
  for (let step = 0; step <= STEPS; step++) {
    const [lon, lat] = [west + ((east - west) * step) / STEPS, south + ((north - south) * step) / STEPS]
    lonLat.push(lon, south, lon, north, west, lat, east, lat)
  }
  const bounds = mapBounds(sheet.crs, [lonLat], bbox, true)
  if (!bounds) {
    throw new UserError(
      `The extent ${bbox.join(',')} is on a part of the earth that ${sheet.crs} does not show; choose another extent or coordinate system.`,
    )
  }
  // The world's outline should not graze the frame.
  return fitToMapBox(sheet, bounds, isWorld(bbox) ? 6 : 0)
}

/** Centres and scales the map so that all of the datasets are in the frame, so far as the projection shows them. */
export function fitToData<S extends FrameView>(sheet: S, datasets: Shapes[]): S {
  if (sheet.crs === null) {
    const bounds = boundsOf(datasets.flatMap(({ geometry }) => boundsOf(geometry.coordinates) ?? [])) ?? [0, 0, 0, 0]
    return fitToMapBox(sheet, isOneSpot(bounds) ? growBox(bounds, 1000) : bounds, BREATHING_ROOM)
  }
  const located = datasets.filter(sourceProjection)
  const extent = lonLatExtent(located)
  if (!extent || isWorld(extent)) {
    // Whoever picks a country's grid for the world's data wants that country.
    const area = entryByCode(sheet.crs)?.area
    const [meridian] = sheetProjection(sheet.crs).centre
    return fitToBbox(sheet, area && !isWorld(area) ? area : [meridian - 180, -90, meridian + 180, 90])
  }
  if (isOneSpot(extent)) return fitToBbox(sheet, growBox(extent, ROUND_ONE_SPOT))
  const lines = located.map((dataset) => onGlobe(dataset).geometry.coordinates)
  const bounds = mapBounds(sheet.crs, lines, extent, false)
  if (!bounds) {
    throw new UserError(
      `${located[0].name} is on a part of the earth that ${sheet.crs} does not show; choose another coordinate system.`,
    )
  }
  return fitToMapBox(sheet, isOneSpot(bounds) ? growBox(bounds, 1000) : bounds, BREATHING_ROOM)
}

const isOneSpot = ([x0, y0, x1, y1]: Box) => Math.max(x1 - x0, y1 - y0) < 1e-6

/** With `includesRim`, the edge of the world counts wherever it runs through the extent. */
function mapBounds(crs: string, lines: ArrayLike<number>[], extent: Box, includesRim: boolean): Box | null {
  const projection = sheetProjection(crs)
  const domain = domainOf(projection, wrapLongitude(centreOfBox(extent)[0], projection.centre[0]))
  const map: number[] = []
  const add = (lon: number, lat: number) => {
    const position: Point = [domain.wrap(lon), lat]
    if (isShown(domain, position) && projection.forward(position)) map.push(position[0], position[1])
  }
  for (const line of lines) for (let i = 0; i < line.length; i += 2) add(line[i], line[i + 1])
  const rim = includesRim ? domain.rim(0, 1) : []
  for (let i = 0; i < rim.length; i += 2) {
    if (boxHolds(extent, [rim[i], rim[i + 1], rim[i], rim[i + 1]])) add(rim[i], rim[i + 1])
  }
  return boundsOf(map)
}

/** `room` is in points, on every side. */
export function fitToMapBox<S extends FrameView>(sheet: S, [x0, y0, x1, y1]: Box, room = 0): S {
  const [left, top, right, bottom] = frameBoxOf(sheet)
  const usable = (length: number) => Math.max(length - 2 * room, 0.8 * length)
  return {
    ...sheet,
    centre: [(x0 + x1) / 2, (y0 + y1) / 2],
    unitsPerPoint: Math.max((x1 - x0) / usable(right - left), (y1 - y0) / usable(bottom - top)),
  }
}
