import { Option } from 'commander'
import type { Lettering } from '../../shared/project/schema/lettering'
import type { Search } from '../../shared/project/schema/search'
import { numberBetween, type FlagGroup } from './flag-group'

export const letteringFlags: FlagGroup<Partial<Pick<Lettering, 'symbols'>>> = {
  options: () => [
    new Option('--symbols <which>', 'draw a point only with its name (the default), or always').choices([
      'labelled',
      'all',
    ]),
  ],
  apply: (project, { symbols = project.lettering.symbols }) => ({
    ...project,
    lettering: { ...project.lettering, symbols },
  }),
}

export const searchFlags: FlagGroup<Partial<Search>> = {
  options: () => [
    new Option('--mode <mode>', 'leave out what cannot fit (the default), or place every label').choices([
      'no-overlap',
      'label-all',
    ]),
    new Option('--seed <n>', 'one seed always gives one map').argParser(numberBetween(0, 2 ** 32 - 1, { whole: true })),
  ],
  apply: (project, { mode = project.search.mode, seed = project.search.seed }) => ({
    ...project,
    search: { ...project.search, mode, seed },
  }),
}
