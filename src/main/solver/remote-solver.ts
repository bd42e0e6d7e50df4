import type { Solution } from '../../shared/engine/problem'
import type { Progress, SolveOptions, Solver, SolveRequest } from '../../shared/engine/solver'
import { UserError } from '../../shared/user-error'

export type SolverCall = { id: number } & ({ type: 'solve'; request: SolveRequest } | { type: 'cancel' })

export type SolverReply = { id: number } & (
  | { type: 'progress'; progress: Progress }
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

  constructor(private readonly send: (call: SolverCall) => void) {}

  solve(request: SolveRequest, options: SolveOptions = {}): Promise<Solution> {
    const { signal } = options
    const id = ++this.lastId
    const cancel = () => {
      this.runs.get(id)?.reject(signal?.reason)
      this.send({ id, type: 'cancel' })
    }
    return new Promise<Solution>((resolve, reject) => {
      signal?.throwIfAborted()
      signal?.addEventListener('abort', cancel)
      this.runs.set(id, { ...options, resolve, reject })
      this.send({ id, type: 'solve', request })
    }).finally(() => {
      this.runs.delete(id)
      signal?.removeEventListener('abort', cancel)
    })
  }

  receive(reply: SolverReply): void {
    const run = this.runs.get(reply.id)
    if (reply.type === 'progress') run?.onProgress?.(reply.progress)
    else if (reply.type === 'solved') run?.resolve(reply.solution)
    else run?.reject(reply.forUser ? new UserError(reply.message) : new Error(reply.message))
  }

  /** Ends every run that is waiting for a reply. */
  failRuns(reason: unknown): void {
    for (const run of this.runs.values()) run.reject(reason)
  }

  dispose(): void {
    this.failRuns(new DOMException('The solver was closed.', 'AbortError'))
  }
}

/** Lets a `RemoteSolver` use `solver`. Hand each of its calls to the function that this returns. */
export function serveSolver(solver: Solver, send: (reply: SolverReply) => void): (call: SolverCall) => void {
  const runs = new Map<number, AbortController>()
  return (call) => {
    const { id } = call
    if (call.type === 'cancel') return runs.get(id)?.abort()
    const run = new AbortController()
    runs.set(id, run)
    solver
      .solve(call.request, { signal: run.signal, onProgress: (progress) => send({ id, type: 'progress', progress }) })
      .then(
        (solution) => send({ id, type: 'solved', solution }),
        (error: Error) => send({ id, type: 'failed', message: error.message, forUser: error instanceof UserError }),
      )
      .finally(() => runs.delete(id))
  }
}
