import { Option } from 'commander'
import { MUTATED, type PaperSettings, SPACES } from '../../shared/engine/paper/settings'
import { numberBetween } from './flag-group'

export type PaperFlags = Partial<PaperSettings>

export function paperOptions(): Option[] {
  const factor = (name: string, of: string): Option =>
    new Option(`--${name} <factor>`, `the paper's cost of ${of}`).argParser(numberBetween(0, 1000))
  return [
    factor('a1', 'overlapping a label; 1 by default'),
    factor('a2', 'covering a site; 1 by default'),
    factor('a3', 'standing outside the upper right; 0.1 by default'),
    new Option('--space <space>', "the paper's search space; mixed by default").choices(SPACES),
    new Option('--mutate <labels>', "what the paper's genetic algorithms mutate; conflicting by default").choices(
      MUTATED,
    ),
  ]
}

export function withPaperFlags(paper: PaperSettings, flags: PaperFlags): PaperSettings {
  const { a1 = paper.a1, a2 = paper.a2, a3 = paper.a3, space = paper.space, mutate = paper.mutate } = flags
  return { a1, a2, a3, space, mutate }
}
