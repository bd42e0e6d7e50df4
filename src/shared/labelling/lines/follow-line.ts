import type { Point } from '../../geo/geometry'
import { RADIANS_PER_DEGREE } from '../spine'
import { pointAt, sampleAt, type Course } from './course'

/** In heights of the name: the tightest radius that it bends to. Tighter follows the line better, and splays the letters. */
const TIGHTEST_RADIUS = 2.6
/** In radians: the most that either end of a name turns from its middle. */
const MOST_TURN = 0.65
/** The share of a fitted S-bend that a name takes up. Less is calmer, and strays further from the line. */
const WAVE_SHARE = 0.7
/** In points. A curve flatter than this is set straight, and its text stays in one run. */
const FLAT = 0.25
/** In degrees past the vertical that a name reading upward may lean, before it is turned to read downward. */
const UPWARD_LEAN = 4

/** -1 is above the line as the name reads, 1 below it, and 0 on it. */
export type Side = -1 | 0 | 1

/** The smooth curve that a name takes along a part of its line. */
export interface Run {
  centre: Point
  angle: number
  bow: number
  wave: number
  /** In points: how much further than need be the name is from the line, on average. */
  stray: number
  /** The straight length of that part of the line as a share of its smoothed length: low at a sharp bend. */
  straightness: number
}

export interface Strip {
  width: number
  height: number
  /** From the middle of the line to the near edge of the name. */
  offset: number
}

/** Fits a cubic to the line around `along`, upright, eased, and moved aside until it clears every meander. */
export function followLine(course: Course, along: number, { width, height, offset }: Strip, side: Side): Run {
  const reach = width / 2 + height / 2
  const [from, to] = [Math.max(0, along - reach), Math.min(course.length, along + reach)]
  const [[ax, ay], [bx, by]] = [pointAt(course, from, course.smoothed), pointAt(course, to, course.smoothed)]
  const [originX, originY] = pointAt(course, along, course.smoothed)
  const heading = upright(Math.atan2(by - ay, bx - ax))
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)]

  // In the name's own axes: u runs from -1 to 1 along it, and v is in points below it.
  const half = width / 2 || 1
  const us: number[] = []
  const vs: number[] = []
  for (let sample = Math.max(0, sampleAt(course, from) - 1), last = sampleAt(course, to); sample <= last; sample++) {
    const [x, y] = [course.samples[2 * sample] - originX, course.samples[2 * sample + 1] - originY]
    us.push((x * cos + y * sin) / half)
    vs.push(y * cos - x * sin)
  }
  const covers = to - from >= width * 0.8
  const [fittedBow, fittedWave] = covers ? bendsOf(us, vs) : [0, 0]
  const ease = Math.min(
    1,
    half ** 2 / (TIGHTEST_RADIUS * height * (2 * Math.abs(fittedBow) + 4 * Math.abs(fittedWave))),
    (MOST_TURN * half) / (2 * Math.abs(fittedBow) + 3 * Math.abs(fittedWave)),
  )
  const [bow, wave] = [fittedBow, fittedWave].map((bend) => (Math.abs(bend * ease) > FLAT ? bend * ease : 0))
  const rest = vs.map((v, i) => v - (bow + wave * us[i]) * us[i] ** 2)
  const [level, tilt] = straightFit(us, rest)

  let [shift, mean] = [0, 0]
  us.forEach((u, i) => {
    const off = rest[i] - level - tilt * u
    mean += Math.abs(off) / us.length
    if (Math.abs(u) > 1 + 1 / half) return
    const slope = (tilt + 2 * bow * u + 3 * wave * u * u) / half
    shift = Math.max(shift, side * off + (offset + height / 2) * Math.sqrt(1 + slope * slope))
  })
  shift = Math.max(shift, offset + height / 2)
  const below = level + side * shift
  return {
    centre: [originX - below * sin, originY + below * cos],
    angle: (heading + Math.atan(tilt / half)) / RADIANS_PER_DEGREE,
    bow,
    wave,
    stray: side === 0 ? 2 * mean : shift - offset - height / 2,
    straightness: Math.hypot(bx - ax, by - ay) / (to - from || 1),
  }
}

function upright(heading: number): number {
  const limit = (90 - UPWARD_LEAN) * RADIANS_PER_DEGREE
  return heading > limit ? heading - Math.PI : heading <= limit - Math.PI ? heading + Math.PI : heading
}

/** The u² and u³ terms by least squares, each fitted to what the lower terms leave. */
function bendsOf(us: number[], vs: number[]): [bow: number, wave: number] {
  const beyondStraight = (values: number[]): number[] => {
    const [level, tilt] = straightFit(us, values)
    return values.map((value, i) => value - level - tilt * us[i])
  }
  const shareOf = (values: number[], term: number[]): number => dot(values, term) / (dot(term, term) + 1e-6)
  const rest = beyondStraight(vs)
  const squares = beyondStraight(us.map((u) => u * u))
  const cubes = beyondStraight(us.map((u) => u * u * u))
  const bow = shareOf(rest, squares)
  return [
    bow,
    WAVE_SHARE *
      shareOf(
        rest.map((value, i) => value - bow * squares[i]),
        cubes,
      ),
  ]
}

function straightFit(us: number[], values: number[]): [level: number, tilt: number] {
  let [sumU, sumValue] = [0, 0]
  for (let i = 0; i < us.length; i++) {
    sumU += us[i]
    sumValue += values[i]
  }
  const tilt = (dot(us, values) - (sumU * sumValue) / us.length) / (dot(us, us) - (sumU * sumU) / us.length + 1e-6)
  return [(sumValue - tilt * sumU) / us.length, tilt]
}

function dot(a: number[], b: number[]): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}
