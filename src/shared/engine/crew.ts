import { annealGraph, type GraphTask } from './graph/assignment'
import type { Input, KernelInstance } from './kernel-instance'

export interface TileTask {
  kind: 'tile'
  /** The settings, and then the tile as the kernel cut it. */
  inputs: Input[]
  /** Looks at a box for each label that is in conflict at the start. */
  work: number
  /** The tile's stream of random numbers. */
  stream: number
}

/** A piece of work in plain data, whose result depends on nothing else. */
export type Task = TileTask | GraphTask
export type ResultOf<T extends Task> = T extends TileTask ? ArrayBuffer[] : Int32Array

export function perform<T extends Task>(task: T, kernel: KernelInstance): ResultOf<T> {
  return (
    task.kind === 'tile' ? kernel.call('solveTile', task.inputs, task.work, task.stream) : annealGraph(task)
  ) as ResultOf<T>
}

/** Performs tasks, `size` of them at once. */
export interface Crew {
  size: number
  run<T extends Task>(task: T): Promise<ResultOf<T>>
}

/**
 * Runs numbered jobs side by side, each after the earlier ones that `waitsFor` lists for it. Starts no more of them once
 * `isOver`.
 */
export async function runInOrder(
  waitsFor: Int32Array[],
  run: (job: number) => Promise<void>,
  crew: Crew,
  isOver: () => boolean,
): Promise<void> {
  const followers = waitsFor.map((): number[] => [])
  waitsFor.forEach((earlier, job) => earlier.forEach((other) => followers[other].push(job)))
  const waits = waitsFor.map((earlier) => earlier.length)
  const ready = [...waits.keys()].filter((job) => !waits[job])
  const running = new Map<number, Promise<number>>()
  for (;;) {
    // Twice the crew, so that each thread finds its next task waiting.
    while (ready.length && running.size < 2 * crew.size && !isOver()) {
      const job = ready.shift()!
      running.set(
        job,
        run(job).then(() => job),
      )
    }
    if (!running.size) return
    const done = await Promise.race(running.values())
    running.delete(done)
    ready.push(...followers[done].filter((job) => --waits[job] === 0))
    ready.sort((a, b) => a - b)
  }
}
