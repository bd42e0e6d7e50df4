import { solveTile, type TileTask } from './evolution'
import { annealGraph, type GraphTask } from './graph/assignment'
import type { Solution } from './problem'

/** A piece of work in plain data, whose result depends on nothing else. */
export type Task = TileTask | GraphTask
export type ResultOf<T extends Task> = T extends TileTask ? Solution : Int32Array

export function perform<T extends Task>(task: T): ResultOf<T> {
  return (task.kind === 'tile' ? solveTile(task) : annealGraph(task)) as ResultOf<T>
}

/** Performs tasks, `size` of them at once. */
export interface Crew {
  size: number
  run<T extends Task>(task: T): Promise<ResultOf<T>>
}

export interface Job {
  /** What the job reads or writes, as numbers below the count given to `runInOrder`. */
  touches: ArrayLike<number>
  run(): Promise<void>
}

/**
 * Runs jobs side by side, to the same effect as one after another: a job waits for the earlier ones that touch what it
 * does. Starts no more of them once `isOver`.
 */
export async function runInOrder(jobs: Job[], count: number, crew: Crew, isOver: () => boolean): Promise<void> {
  const lastToTouch = new Int32Array(count).fill(-1)
  const followers = jobs.map((): number[] => [])
  const waitsFor = jobs.map(({ touches }, job) => {
    const earlier = new Set<number>()
    for (let at = 0; at < touches.length; at++) {
      if (lastToTouch[touches[at]] >= 0) earlier.add(lastToTouch[touches[at]])
      lastToTouch[touches[at]] = job
    }
    for (const other of earlier) followers[other].push(job)
    return earlier.size
  })
  const ready = jobs.map((_, job) => job).filter((job) => !waitsFor[job])
  const running = new Map<number, Promise<number>>()
  for (;;) {
    // One more than the crew, so that a thread finds its next task waiting.
    while (ready.length && running.size <= crew.size && !isOver()) {
      const job = ready.shift()!
      running.set(
        job,
        jobs[job].run().then(() => job),
      )
    }
    if (!running.size) return
    const done = await Promise.race(running.values())
    running.delete(done)
    ready.push(...followers[done].filter((job) => --waitsFor[job] === 0))
    ready.sort((a, b) => a - b)
  }
}
