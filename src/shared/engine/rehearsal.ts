import { copga } from './copga'
import type { Crew } from './crew'
import type { Problem } from './problem'
import { Random } from './random'
import { problemOfScene } from './scene'

/** So many sites and segments on a square of so many points give every part of the search some work. */
const SITES = 200
const SEGMENTS = 1500
const SIDE = 230
const SEGMENT_RUN = 2

function madeUpSheet(): Problem {
  const random = new Random()
  const anywhere = () => SIDE * random.next()
  const sites = Array.from({ length: SITES }, () => ({ x: anywhere(), y: anywhere(), w: 30, h: 9, weight: 1 }))
  const problem = problemOfScene({ frame: [SIDE, SIDE], radius: 1, offset: 2, sites })
  problem.sites.keepsSymbol.fill(0, SITES / 2)
  const segments = new Float32Array(4 * SEGMENTS)
  for (let at = 0; at < segments.length; at++) segments[at] = at & 2 ? segments[at - 2] + SEGMENT_RUN : anywhere() / 2
  return {
    ...problem,
    obstacles: { ...problem.obstacles, segments, segmentPrice: new Float32Array(SEGMENTS).fill(0.1) },
  }
}

/**
 * Places a small made-up sheet and drops the result. V8 optimises only the WebAssembly that it has seen at work, so a run
 * that follows starts at nearly full speed.
 */
export async function rehearse(crew: Crew): Promise<void> {
  await copga({ problem: madeUpSheet(), pins: [], search: { mode: 'no-overlap', seed: 1 } }, crew)
}
