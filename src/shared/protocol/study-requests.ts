import { z } from 'zod'
import { ALGORITHMS, type Algorithm, type Progress } from '../engine/solver'
import { request } from './request'

/** What one algorithm made of the sheet. */
export interface Trial {
  algorithm: Algorithm
  placed: number
  /** Labels that overlap another label or a symbol. */
  conflicts: number
  milliseconds: number
}

/** The sheet's sites, peel by peel from the outside in. Peel p is the sites firstSite[p] up to firstSite[p + 1]. */
export interface Peels {
  firstSite: Uint32Array
  x: Float32Array
  y: Float32Array
  /** In radians clockwise from the right. */
  outward: Float32Array
}

const algorithm = z.enum(ALGORITHMS)

/** For seeing why labels went where they did. */
export const studyRequests = {
  peels: request(z.void()).replies<Peels>(),
  /** Runs each algorithm on the sheet, and changes nothing. Each result is told as it comes. */
  compare: request(z.object({ algorithms: z.array(algorithm).min(1).max(ALGORITHMS.length) })),
  /** Takes that algorithm's placement from the last comparison, as one step to undo. */
  applyTrial: request(z.object({ algorithm })),
}

export type StudyEvent =
  /** The progress is null when a run begins. */
  { type: 'search'; algorithm: Algorithm; progress: Progress | null } | { type: 'trial'; trial: Trial }

export const ALGORITHM_NAMES: Record<Algorithm, string> = {
  copga: 'COPGA',
  'copga-paper': 'COPGA as published',
  ga: 'Plain GA',
  annealing: 'Simulated annealing',
  'hill-climbing': 'Hill climbing',
  none: 'The start alone',
}
