import type { Point } from './geometry'

/** In points between samples. Finer follows small bends, and takes longer. */
const SAMPLE_STEP = 1.5
/** Samples on each side that smoothing averages, twice over. More ignores larger meanders. */
const SMOOTHING_REACH = 4

/** A joined line, sampled evenly, beside its smoothed self. */
export interface Course {
  /** x, y of each sample. */
  samples: Float64Array
  smoothed: Float64Array
  /** To each sample, along the smoothed line. */
  distances: Float64Array
  length: number
}

/** The part of a course that one of its labels may stand on. */
export interface Stretch {
  course: Course
  from: number
  to: number
}

export function lengthOf(xy: ArrayLike<number>): number {
  let length = 0
  for (let i = 2; i < xy.length; i += 2) length += Math.sqrt((xy[i] - xy[i - 2]) ** 2 + (xy[i + 1] - xy[i - 1]) ** 2)
  return length
}

export function courseOf(xy: ArrayLike<number>, smoothing = SMOOTHING_REACH): Course {
  const samples = resampled(xy)
  const smoothed = averaged(averaged(samples, smoothing), smoothing)
  const distances = new Float64Array(samples.length / 2)
  for (let i = 1; i < distances.length; i++) {
    distances[i] =
      distances[i - 1] +
      Math.sqrt((smoothed[2 * i] - smoothed[2 * i - 2]) ** 2 + (smoothed[2 * i + 1] - smoothed[2 * i - 1]) ** 2)
  }
  return { samples, smoothed, distances, length: distances[distances.length - 1] }
}

/** The first sample at or beyond a distance, or else the last. */
export function sampleAt({ distances }: Course, distance: number): number {
  let [low, high] = [0, distances.length - 1]
  while (low < high) {
    const middle = (low + high) >> 1
    if (distances[middle] < distance) low = middle + 1
    else high = middle
  }
  return low
}

/** The point of the line itself that lies a distance along it. */
export function pointAt(course: Course, distance: number, xy = course.samples): Point {
  const after = Math.max(1, sampleAt(course, distance))
  const [start, end] = [course.distances[after - 1], course.distances[after]]
  const share = Math.min(1, Math.max(0, (distance - start) / (end - start || 1)))
  const [x, y] = [xy[2 * after - 2], xy[2 * after - 1]]
  return [x + (xy[2 * after] - x) * share, y + (xy[2 * after + 1] - y) * share]
}

/** How far along the course its nearest point is, and how far away. */
export function nearestOn({ smoothed, distances }: Course, [x, y]: Point): { along: number; away: number } {
  let [along, least] = [0, Infinity]
  for (let i = 1; i < distances.length; i++) {
    const [ax, ay] = [smoothed[2 * i - 2], smoothed[2 * i - 1]]
    const [runX, runY] = [smoothed[2 * i] - ax, smoothed[2 * i + 1] - ay]
    const share = Math.min(1, Math.max(0, ((x - ax) * runX + (y - ay) * runY) / (runX * runX + runY * runY || 1)))
    const squared = (ax + share * runX - x) ** 2 + (ay + share * runY - y) ** 2
    if (squared < least) [along, least] = [distances[i - 1] + share * (distances[i] - distances[i - 1]), squared]
  }
  return { along, away: Math.sqrt(least) }
}

function resampled(xy: ArrayLike<number>): Float64Array {
  const length = lengthOf(xy)
  const count = Math.max(1, Math.round(length / SAMPLE_STEP))
  const samples = new Float64Array(2 * count + 2)
  let [sample, passed] = [0, 0]
  for (let i = 2; i < xy.length; i += 2) {
    const [runX, runY] = [xy[i] - xy[i - 2], xy[i + 1] - xy[i - 1]]
    const step = Math.sqrt(runX * runX + runY * runY)
    for (; sample < count && (sample * length) / count <= passed + step; sample++) {
      const share = step > 0 ? ((sample * length) / count - passed) / step : 0
      samples[2 * sample] = xy[i - 2] + runX * share
      samples[2 * sample + 1] = xy[i - 1] + runY * share
    }
    passed += step
  }
  samples.set([xy[xy.length - 2], xy[xy.length - 1]], 2 * count)
  return samples
}

/** The window narrows towards the ends, which stay where they are. */
function averaged(xy: Float64Array, smoothing: number): Float64Array {
  const count = xy.length / 2
  return xy.map((_, index) => {
    const sample = index >> 1
    const reach = Math.min(smoothing, sample, count - 1 - sample)
    let sum = 0
    for (let near = -reach; near <= reach; near++) sum += xy[index + 2 * near]
    return sum / (2 * reach + 1)
  })
}
