import type { Problem, Solution } from '../../shared/engine/problem'
import type { Progress, RepairRequest, SolveOptions, Solver, SolveRequest } from '../../shared/engine/solver'
import { UserError } from '../../shared/user-error'

/** The problem is left out where it is that of the question before: copying it is most of what a drag costs. */
type Question = { problem?: Problem } & (
  | { type: 'solve'; request: Omit<SolveRequest, 'problem'>; previews: boolean }
  | { type: 'repair'; request: Omit<RepairRequest, 'problem'> }
)

export type SolverCall = { id: number } & (Question | { type: 'cancel' } | { type: 'stop' } | { type: 'warm-up' })

export type SolverReply = { id: number } & (
  | { type: 'progress'; progress: Progress }
  | { type: 'best'; solution: Solution }
  | { type: 'solved'; solution: Solution }
  | { type: 'failed'; message: string; forUser: boolean }
)

interface Run extends SolveOptions {
  resolve(solution: Solution): void
  reject(reason: unknown): void
}

/** A solver in another thread or process, where `serveSolver` answers. Hand it each reply with `receive`. */
export class RemoteSolver implements Solver {
  private readonly runs = new Map<number, Run>()
  private lastId = 0
  private lastProblem: Problem | undefined

  constructor(private readonly send: (call: SolverCall) => void) {}

  solve({ problem, ...request }: SolveRequest, options: SolveOptions = {}): Promise<Solution> {
    return this.ask({ type: 'solve', problem, request, previews: options.onBest !== undefined }, options)
  }

  repair({ problem, ...request }: RepairRequest, options: SolveOptions = {}): Promise<Solution> {
    return this.ask({ type: 'repair', problem, request }, options)
  }

  warmUp(): void {
    this.send({ id: ++this.lastId, type: 'warm-up' })
  }

  receive(reply: SolverReply): void {
    const run = this.runs.get(reply.id)
    if (reply.type === 'progress') run?.onProgress?.(reply.progress)
    else if (reply.type === 'best') run?.onBest?.(reply.solution)
    else if (reply.type === 'solved') run?.resolve(reply.solution)
    else run?.reject(reply.forUser ? new UserError(reply.message) : new Error(reply.message))
  }

  /** Ends every run that is waiting for a reply, as the other side is gone. */
  failRuns(reason: unknown): void {
    this.lastProblem = undefined
    for (const run of this.runs.values()) run.reject(reason)
  }

  dispose(): void {
    this.failRuns(new DOMException('The solver was closed.', 'AbortError'))
  }

  private ask(question: Question, options: SolveOptions): Promise<Solution> {
    const { signal, stop } = options
    const id = ++this.lastId
    const onCancel = () => {
      this.runs.get(id)?.reject(signal?.reason)
      this.send({ id, type: 'cancel' })
    }
    const onStop = () => this.send({ id, type: 'stop' })
    return new Promise<Solution>((resolve, reject) => {
      signal?.throwIfAborted()
      signal?.addEventListener('abort', onCancel)
      stop?.addEventListener('abort', onStop)
      this.runs.set(id, { ...options, resolve, reject })
      this.send({ id, ...question, problem: question.problem === this.lastProblem ? undefined : question.problem })
      this.lastProblem = question.problem
      if (stop?.aborted) onStop()
    }).finally(() => {
      this.runs.delete(id)
      signal?.removeEventListener('abort', onCancel)
      stop?.removeEventListener('abort', onStop)
    })
  }
}

/** Lets a `RemoteSolver` use `solver`. Hand each of its calls to the function that this returns. */
export function serveSolver(solver: Solver, send: (reply: SolverReply) => void): (call: SolverCall) => void {
  const runs = new Map<number, Record<'cancel' | 'stop', AbortController>>()
  let lastProblem: Problem
  return (call) => {
    const { id } = call
    if (call.type === 'warm-up') return solver.warmUp()
    if (call.type === 'cancel' || call.type === 'stop') return runs.get(id)?.[call.type].abort()
    const run = { cancel: new AbortController(), stop: new AbortController() }
    const { signal } = run.cancel
    runs.set(id, run)
    const problem = (lastProblem = call.problem ?? lastProblem)
    const answer =
      call.type === 'repair'
        ? solver.repair({ ...call.request, problem }, { signal })
        : solver.solve(
            { ...call.request, problem },
            {
              signal,
              stop: run.stop.signal,
              onProgress: (progress) => send({ id, type: 'progress', progress }),
              onBest: call.previews ? (solution) => send({ id, type: 'best', solution }) : undefined,
            },
          )
    answer
      .then(
        (solution) => send({ id, type: 'solved', solution }),
        (error: Error) => send({ id, type: 'failed', message: error.message, forUser: error instanceof UserError }),
      )
      .finally(() => runs.delete(id))
  }
}
