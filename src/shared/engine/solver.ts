import type { Pin, Problem, Solution } from './problem'

/** The project's `Search` fits this. */
export interface SearchSettings {
  /** `no-overlap` leaves out what cannot fit. `label-all` places every label, and frees as many as it can of conflicts. */
  mode: 'no-overlap' | 'label-all'
  seed: number
}

export interface SolveRequest {
  problem: Problem
  pins: Pin[]
  search: SearchSettings
  /** A placement to improve on. Labels in it that no longer fit are placed afresh. */
  start?: Solution
}

export interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  fraction: number
  /** Labels in the best placement so far, not counting pins. */
  placed: number
}

export interface SolveOptions {
  onProgress?: (progress: Progress) => void
  /** Cancels the run: the promise rejects with the signal's reason. */
  signal?: AbortSignal
}

export interface Solver {
  /** Rejects with a `UserError` if the process that does the work dies. The next call starts a new one. */
  solve(request: SolveRequest, options?: SolveOptions): Promise<Solution>
  /** Ends the processes and threads that the solver keeps. */
  dispose(): void
}
