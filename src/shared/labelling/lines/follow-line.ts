import type { Point } from '../../geo/geometry'
import { RADIANS_PER_DEGREE } from '../fitting/spine'
import { pointAt, sampleAt, type Course } from '../../geo/course'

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
/** Keeps a fit to too few samples from dividing by zero. */
const TINY = 1e-6

/** -1 is above the line as the name reads, 1 below it, and 0 on it. */
export type Side = -1 | 0 | 1

/** The smooth curve that a name takes along a part of its line. */
export interface Run {
  centre: Point
  side: Side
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
export function followLine(
  course: Course,
  along: number,
  { width, height, offset }: Strip,
  sides: readonly Side[],
): Run[] {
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
    const x = course.samples[2 * sample] - originX
    const y = course.samples[2 * sample + 1] - originY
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

  const reachOut = offset + height / 2
  const angle = (heading + Math.atan(tilt / half)) / RADIANS_PER_DEGREE
  const straightness = Math.hypot(bx - ax, by - ay) / (to - from || 1)
  return sides.map((side) => {
    let shift = reachOut
    let mean = 0
    for (let i = 0; i < us.length; i++) {
      const u = us[i]
      const off = rest[i] - level - tilt * u
      mean += Math.abs(off) / us.length
      const slope = (tilt + 2 * bow * u + 3 * wave * u * u) / half
      if (Math.abs(u) <= 1 + 1 / half) shift = Math.max(shift, side * off + reachOut * Math.sqrt(1 + slope * slope))
    }
    const below = level + side * shift
    const centre: Point = [originX - below * sin, originY + below * cos]
    return { centre, side, angle, bow, wave, stray: side === 0 ? 2 * mean : shift - reachOut, straightness }
  })
}

export function upright(heading: number): number {
  const limit = (90 - UPWARD_LEAN) * RADIANS_PER_DEGREE
  return heading > limit ? heading - Math.PI : heading <= limit - Math.PI ? heading + Math.PI : heading
}

/** The u² and u³ terms by least squares. */
function bendsOf(us: number[], vs: number[]): [bow: number, wave: number] {
  // The sums of the powers of u up to the sixth, and of v times those up to the third.
  const powers = [0, 0, 0, 0, 0, 0, 0]
  const moments = [0, 0, 0, 0]
  for (let i = 0; i < us.length; i++) {
    for (let degree = 0, power = 1; degree < powers.length; degree++, power *= us[i]) {
      powers[degree] += power
      if (degree < moments.length) moments[degree] += power * vs[i]
    }
  }
  const rows = moments.map((moment, row) => [...powers.slice(row, row + 4), moment])
  for (let pivot = 0; pivot < 3; pivot++) {
    for (let row = pivot + 1; row < 4; row++) {
      const share = rows[row][pivot] / (rows[pivot][pivot] + TINY)
      for (let column = pivot; column < 5; column++) rows[row][column] -= share * rows[pivot][column]
    }
  }
  const wave = (WAVE_SHARE * rows[3][4]) / (rows[3][3] + TINY)
  return [(rows[2][4] - wave * rows[2][3]) / (rows[2][2] + TINY), wave]
}

function straightFit(us: number[], values: number[]): [level: number, tilt: number] {
  let [sumU, sumValue] = [0, 0]
  for (let i = 0; i < us.length; i++) {
    sumU += us[i]
    sumValue += values[i]
  }
  const tilt = (dot(us, values) - (sumU * sumValue) / us.length) / (dot(us, us) - (sumU * sumU) / us.length + TINY)
  return [(sumValue - tilt * sumU) / us.length, tilt]
}

function dot(a: number[], b: number[]): number {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i]
  return sum
}
