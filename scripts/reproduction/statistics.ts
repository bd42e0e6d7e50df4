import { Random } from '../../src/shared/engine/random'
import type { Outcome } from './trials'

const RESAMPLES = 2000
const Z_95 = 1.96

export type Measure = Exclude<keyof Outcome, 'sites'>

/** An estimate with its 95% confidence interval. */
export interface Estimate {
  value: number
  low: number
  high: number
}

export function meanOf(outcomes: Outcome[], measure: Measure): Estimate {
  const { length } = outcomes
  const value = outcomes.reduce((sum, outcome) => sum + outcome[measure], 0) / length
  const variance = outcomes.reduce((sum, outcome) => sum + (outcome[measure] - value) ** 2, 0) / (length - 1)
  const margin = Z_95 * Math.sqrt(variance / length)
  return { value, low: value - margin, high: value + margin }
}

/** By how many percent the total of `ours` is below that of `theirs`. Runs are resampled in pairs, as they share a map. */
export function reduction(ours: Outcome[], theirs: Outcome[], measure: Measure): Estimate {
  function over(pick: (draw: number) => number): number {
    let [a, b] = [0, 0]
    for (let draw = 0; draw < ours.length; draw++) {
      const run = pick(draw)
      a += ours[run][measure]
      b += theirs[run][measure]
    }
    return a === b ? 0 : 100 * (1 - a / b)
  }
  const random = new Random(1)
  const resampled = Float64Array.from({ length: RESAMPLES }, () => over(() => random.below(ours.length))).sort()
  return { value: over((draw) => draw), low: resampled[0.025 * RESAMPLES], high: resampled[0.975 * RESAMPLES - 1] }
}

export function percentText({ value, low, high }: Estimate): string {
  const text = (percent: number): string =>
    percent
      .toFixed(Math.abs(percent) < 100 ? 1 : 0)
      .replace('-', '−')
      .replace('Infinity', '∞')
  return `${text(value)}% (${text(low)} to ${text(high)})`
}
