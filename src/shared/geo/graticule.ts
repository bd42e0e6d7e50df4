import { clipToBox } from './clip-to-box'
import { RADIANS, wrapLongitude } from './degrees'
import { GeometryBuilder, partOf, type Box, type Geometry, type Point } from './geometry'
import { LONGEST_EDGE } from './globe/on-globe'
import { lonLatWindow, trace } from './globe/trace'
import { frameBoxOf } from './page'
import { pageTransform, type PageTransform, type FrameView } from './page-transform'

export interface GridLine {
  kind: 'meridian' | 'parallel'
  degrees: number
  /** Such as `10°30′E`. */
  text: string
}

/** Where a grid line stops, and so where its number can stand. */
export interface GridEnd extends GridLine {
  at: Point
  /** `rim` is the edge of the world, inside the frame. */
  side: 'left' | 'top' | 'right' | 'bottom' | 'rim'
  /** The way that the line is heading as it stops, of length 1. */
  outward: Point
}

export interface Graticule {
  /** In degrees, between parallels. */
  spacing: number
  lines: GridLine[]
  /** One feature for each of `lines`, in points, cut at the frame. */
  geometry: Geometry
  ends: GridEnd[]
}

/** In seconds of arc. */
const ROUND_SPACINGS = [1, 2, 5, 10, 15, 30].flatMap((count) => [count, 60 * count, 3600 * count]).sort((a, b) => a - b)
/** Lines are about this share of the frame's shorter side apart: enough to read a position by, too few to clutter. */
const SHARE_APART = 1 / 7
const MOST_LINES = 720
const SIDES = ['left', 'top', 'right', 'bottom'] as const

/** Meridians and parallels of WGS 84, `spacing` degrees apart or as suits the scale. Null for a sheet with no CRS. */
export function graticule(sheet: FrameView, spacing?: number | null): Graticule | null {
  const transform = pageTransform(sheet)
  if (!transform.globe) return null
  const frame = frameBoxOf(sheet)
  const [west, south, east, north] = lonLatWindow(frame, transform) ?? [-180, -90, 180, 90]
  const finest = Math.max(east - west, north - south) / MOST_LINES
  const [lonStep, latStep] = (spacing ? [spacing, spacing] : fittingSteps(frame, transform, [south, north])).map(
    (step) => (step >= finest ? step : roundSpacing(finest)),
  )
  const lines: GridLine[] = []
  const builder = new GeometryBuilder('line')
  const add = (kind: GridLine['kind'], degrees: number, from: Point, to: Point) => {
    const steps = Math.ceil(Math.max(to[0] - from[0], to[1] - from[1]) / LONGEST_EDGE)
    const lonLat = Array.from({ length: steps + 1 }, (_, i) =>
      [0, 1].map((k) => from[k] + ((to[k] - from[k]) * i) / steps),
    )
    for (const stretch of transform.globe!.domain.cut(lonLat.flat())) builder.addPart(trace(stretch, transform))
    builder.endFeature()
    lines.push({ kind, degrees, text: formatDegrees(degrees, kind) })
  }
  // Meridians would run together into a blot at a pole, so only the four quarters go all the way.
  const lastParallel = Math.ceil(90 / latStep - 1) * latStep
  const endsAt = (lon: number, pole: number) =>
    lon % 90 === 0 || !isPoint(pole, transform) ? pole : Math.sign(pole) * Math.max(lastParallel, 75)
  for (const lon of multiples(lonStep, west, Math.min(east, west + 360 - lonStep / 2))) {
    const [from, to] = [Math.max(south, endsAt(lon, -90)), Math.min(north, endsAt(lon, 90))]
    if (to > from) add('meridian', wrapLongitude(lon), [lon, from], [lon, to])
  }
  // A whole parallel starts at the tear, so that it is one line.
  const start = east - west >= 360 ? transform.globe.domain.middle - 180 : west
  for (const lat of multiples(latStep, south, north)) {
    if (Math.abs(lat) < 90) add('parallel', lat, [start, lat], [start + east - west, lat])
  }
  const geometry = clipToBox(builder.finish(), frame)
  return { spacing: latStep, lines, geometry, ends: endsOf(lines, geometry, frame, transform) }
}

export function formatDegrees(degrees: number, kind: GridLine['kind']): string {
  const seconds = Math.round(Math.abs(degrees) * 3600)
  const twoDigits = (count: number) => String(count).padStart(2, '0')
  const minutesText = seconds % 3600 ? `${twoDigits(Math.floor(seconds / 60) % 60)}′` : ''
  const secondsText = seconds % 60 ? `${twoDigits(seconds % 60)}″` : ''
  const side = seconds % (180 * 3600) === 0 ? '' : (kind === 'meridian' ? 'EW' : 'NS')[degrees > 0 ? 0 : 1]
  return `${Math.floor(seconds / 3600)}°${minutesText}${secondsText}${side}`
}

function roundSpacing(atLeast: number): number {
  return (ROUND_SPACINGS.find((seconds) => seconds >= atLeast * 3600) ?? ROUND_SPACINGS.at(-1)!) / 3600
}

function fittingSteps(frame: Box, transform: PageTransform, [south, north]: number[]): number[] {
  const points = Math.min(frame[2] - frame[0], frame[3] - frame[1]) * SHARE_APART
  const degrees = (points * (transform.metresPerPoint() ?? Infinity)) / 111_000
  // Far from the equator, meridians the same number of degrees apart would be crowded.
  const narrowing = Math.cos(((south + north) / 2) * RADIANS)
  return [roundSpacing(narrowing < 0.5 ? (0.8 * degrees) / narrowing : degrees * 0.8), roundSpacing(degrees * 0.8)]
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step)
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, i) => Number(((first + i) * step).toFixed(9)))
}

function isPoint(pole: number, { toPage }: PageTransform): boolean {
  const [a, b] = [toPage([-45, pole]), toPage([45, pole])]
  return a !== null && b !== null && Math.hypot(a[0] - b[0], a[1] - b[1]) < 1
}

function endsOf(lines: GridLine[], geometry: Geometry, frame: Box, transform: PageTransform): GridEnd[] {
  const ends: GridEnd[] = []
  lines.forEach((line, feature) => {
    for (let part = geometry.featureStarts[feature]; part < geometry.featureStarts[feature + 1]; part++) {
      const xy = partOf(geometry, part)
      for (const [tip, inner] of xy.length < 4
        ? []
        : [
            [0, 2],
            [xy.length - 2, xy.length - 4],
          ]) {
        const at: Point = [xy[tip], xy[tip + 1]]
        const length = Math.hypot(at[0] - xy[inner], at[1] - xy[inner + 1]) || 1
        const outward: Point = [(at[0] - xy[inner]) / length, (at[1] - xy[inner + 1]) / length]
        const side = SIDES.find((_, index) => Math.abs(at[index % 2] - frame[index]) < 1e-6)
        const isRim = () => transform.toLonLat([at[0] + 2 * outward[0], at[1] + 2 * outward[1]]) === null
        if (side || isRim()) ends.push({ ...line, at, side: side ?? 'rim', outward })
      }
    }
  })
  return ends
}
