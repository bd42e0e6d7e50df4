import type { Position } from './aim'
import { PAPER_ALGORITHMS, type PaperSettings } from './paper/settings'
import type { Pin, Problem, Solution } from './problem'

export const MODES = ['no-overlap', 'label-all'] as const
export const EFFORTS = ['draft', 'normal', 'best'] as const
export const ALGORITHMS = ['copga', ...PAPER_ALGORITHMS] as const
export const STARTS = ['onion', 'random', 'preferred'] as const
/** The parts of COPGA that can be switched off, to measure what each adds. */
export const OPERATORS = ['peel-crossover', 'patch-crossover', 'mutation', 'inversion', 'local-search'] as const

export type Effort = (typeof EFFORTS)[number]
export type Algorithm = (typeof ALGORITHMS)[number]
export type Start = (typeof STARTS)[number]
export type Operator = (typeof OPERATORS)[number]

/** The project's `Search` fits this. */
export interface SearchSettings {
  /** `no-overlap` leaves out what cannot fit. `label-all` places every label, and frees as many as it can of conflicts. */
  mode: (typeof MODES)[number]
  seed: number
  /** Counted in work, so that one seed gives one result on any machine. The default is `normal`. */
  effort?: Effort
  /** Search for this long instead. The result then depends on the machine. */
  seconds?: number | null
  /** Positions round a symbol, the most wanted first. */
  preference?: readonly Position[]
  algorithm?: Algorithm
  init?: Start
  /** For the paper's algorithms. */
  paper?: PaperSettings
  without?: Operator[]
}

export interface SolveRequest {
  problem: Problem
  pins: Pin[]
  search: SearchSettings
  /** A placement to improve on. Labels in it that no longer fit are placed afresh. */
  start?: Solution
  /** The sites to place. The others stay as they are in `start`. */
  only?: number[]
}

export interface RepairRequest {
  problem: Problem
  pins: Pin[]
  search: SearchSettings
  /** The placement before the change. */
  start: Solution
  /** The sites that were pinned, hidden, set free or given other forms. */
  changed: number[]
  /** x0, y0, x1, y1 of each box that they covered before. */
  freed: number[]
}

export interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  fraction: number
  /** Labels in the best placement so far, not counting pins. */
  placed: number
  /** From the paper's algorithms: their cost F at each generation since the last report. */
  costs?: [generation: number, cost: number][]
}

export interface SolveOptions {
  onProgress?: (progress: Progress) => void
  /** Gets the best placement so far, once it covers the whole sheet, and a few times a second at most. */
  onBest?: (solution: Solution) => void
  /** Cancels the run: the promise rejects with the signal's reason. */
  signal?: AbortSignal
  /** Ends the run early with the best placement so far. Sites that it had not reached get a quick one. */
  stop?: AbortSignal
}

export interface Solver {
  /** Rejects with a `UserError` if the process that does the work dies. The next call starts a new one. */
  solve(request: SolveRequest, options?: SolveOptions): Promise<Solution>
  /** Places the neighbours of a change again. A label moves only for a gain, and a distant one never does. */
  repair(request: RepairRequest, options?: Pick<SolveOptions, 'signal'>): Promise<Solution>
  /** Starts the process and threads now, so that the first run need not wait for them. */
  warmUp(): void
  /** Ends the processes and threads that the solver keeps. */
  dispose(): void
}
