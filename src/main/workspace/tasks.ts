import { setImmediate } from 'node:timers/promises'
import type { Task } from '../../shared/protocol/workspace-state'

/** Milliseconds between two reports of progress. Fewer would only keep the window busy. */
const PROGRESS_INTERVAL = 80

export interface TaskControl {
  /** Cancels: the work is thrown away. */
  signal: AbortSignal
  /** Asks for the best result so far. */
  stop: AbortSignal
  progress(fraction: number | null, message?: string): void
  /** As `progress`, before work that holds the thread: it waits until that has been shown, and rejects if cancelled. */
  pause(fraction: number | null, message?: string): Promise<void>
}

interface Running {
  task: Task
  controller: AbortController
  stopper: AbortController
}

/** The long work in progress, each piece of which can be cancelled. */
export class Tasks {
  private readonly running = new Set<Running>()

  /** Hears of a failure in work that no request is waiting for. */
  onFailure: (error: unknown) => void = (error) => {
    throw error
  }

  constructor(private readonly onChange: () => void) {}

  /** The one that began last. */
  get current(): Task | null {
    return [...this.running].at(-1)?.task ?? null
  }

  async run<Result>(
    kind: Task['kind'],
    message: string,
    work: (control: TaskControl) => Promise<Result>,
  ): Promise<Result> {
    const running: Running = {
      task: { kind, message, fraction: null },
      controller: new AbortController(),
      stopper: new AbortController(),
    }
    let reportedAt = -Infinity
    const progress: TaskControl['progress'] = (fraction, message = running.task.message) => {
      if (message === running.task.message && performance.now() - reportedAt < PROGRESS_INTERVAL) return
      reportedAt = performance.now()
      running.task = { kind, message, fraction }
      this.onChange()
    }
    const pause: TaskControl['pause'] = async (fraction, message) => {
      progress(fraction, message)
      await setImmediate()
      running.controller.signal.throwIfAborted()
    }
    this.running.add(running)
    this.onChange()
    try {
      return await work({ signal: running.controller.signal, stop: running.stopper.signal, progress, pause })
    } finally {
      this.running.delete(running)
      this.onChange()
    }
  }

  isRunning(kind: Task['kind']): boolean {
    return [...this.running].some(({ task, controller }) => task.kind === kind && !controller.signal.aborted)
  }

  stop(): void {
    for (const { stopper } of this.running) stopper.abort()
  }

  unasked(work: Promise<unknown>): void {
    work.catch((error: Error) => error.name === 'AbortError' || this.onFailure(error))
  }

  /** Every task, or every task of one kind. */
  cancel(kind?: Task['kind']): void {
    for (const { task, controller } of this.running) if (!kind || task.kind === kind) controller.abort()
  }
}
