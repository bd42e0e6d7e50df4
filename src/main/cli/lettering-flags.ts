import { Option } from 'commander'
import type { Lettering } from '../../shared/document/schema/lettering'
import type { FlagGroup } from './flag-group'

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
