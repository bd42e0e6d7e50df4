import { Option } from 'commander'
import { ALGORITHMS, EFFORTS, MODES, STARTS } from '../../shared/engine/solver'
import type { Search } from '../../shared/document/schema/search'
import { numberBetween, type FlagGroup } from './flag-group'
import { paperOptions, withPaperFlags, type PaperFlags } from './paper-options'

export type SearchFlags = Partial<Pick<Search, 'mode' | 'seed' | 'effort' | 'algorithm' | 'init'>> &
  PaperFlags & { time?: number }

export function withSearchFlags(search: Search, flags: SearchFlags): Search {
  const { mode = search.mode, seed = search.seed, effort = search.effort } = flags
  const { algorithm = search.algorithm, init = search.init } = flags
  const seconds = flags.time ?? (flags.effort ? null : search.seconds)
  return { ...search, mode, seed, effort, seconds, algorithm, init, paper: withPaperFlags(search.paper, flags) }
}

export const searchFlags: FlagGroup<SearchFlags> = {
  options: () => [
    new Option('--mode <mode>', 'leave out what cannot fit (the default), or place every label').choices(MODES),
    new Option('--seed <n>', 'one seed gives one map, unless --time is set').argParser(
      numberBetween(0, 2 ** 32 - 1, { whole: true }),
    ),
    new Option('--effort <effort>', 'how hard to search; normal by default').choices(EFFORTS),
    new Option('--time <seconds>', 'search for this long instead; the map may differ from run to run').argParser(
      numberBetween(0.01, 86_400),
    ),
    new Option('--algorithm <name>', "copga (the default), or one of the paper's").choices(ALGORITHMS),
    new Option('--init <start>', 'where labels start; onion by default').choices(STARTS),
    ...paperOptions(),
  ],
  apply: (project, flags) => ({ ...project, search: withSearchFlags(project.search, flags) }),
}
