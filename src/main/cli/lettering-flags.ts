import { InvalidArgumentError, Option } from 'commander'
import type { Lettering } from '../../shared/document/schema/lettering'
import { canonicalLanguage, nameOfLanguage } from '../../shared/text/language'
import type { FlagGroup } from './flag-group'

export const letteringFlags: FlagGroup<Partial<Pick<Lettering, 'symbols' | 'language'>>> = {
  options: () => [
    new Option('--symbols <which>', 'draw a point only with its name (the default), or always').choices([
      'labelled',
      'all',
    ]),
    new Option('--language <code>', 'prefer names in this language, and use its capitals and its alphabet').argParser(
      parseLanguage,
    ),
  ],
  apply: ({ lettering, index, ...project }, { symbols = lettering.symbols, language }) => ({
    ...project,
    lettering: { ...lettering, symbols, language: language ?? lettering.language },
    // An index in English follows the lettering.
    index: language ? { ...index, language: 'en' } : index,
  }),
}

function parseLanguage(code: string): string {
  const tag = canonicalLanguage(code)
  if (tag && nameOfLanguage(tag.split('-')[0])) return tag
  throw new InvalidArgumentError('Give the code of a language, such as de, tr or zh-Hant.')
}
