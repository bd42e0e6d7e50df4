import { copga } from './copga'
import type { Crew } from './crew'
import { Random } from './random'
import { problemOfScene } from './scene'

const SITES = 250
/** Points: crowded enough that every part of the search has work. */
const SIDE = 250

/**
 * Places a small made-up sheet and drops the result. V8 optimises only the WebAssembly that it has seen at work, so a run
 * that follows starts at full speed.
 */
export async function rehearse(crew: Crew): Promise<void> {
  const random = new Random()
  const sites = Array.from({ length: SITES }, () => ({
    x: SIDE * random.next(),
    y: SIDE * random.next(),
    w: 30,
    h: 9,
    weight: 1,
  }))
  const problem = problemOfScene({ frame: [SIDE, SIDE], radius: 1, offset: 2, sites })
  await copga({ problem, pins: [], search: { mode: 'no-overlap', seed: 1 } }, crew)
}
