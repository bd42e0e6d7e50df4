import { derivedOf } from '../derived'
import { canonicalLanguage, guessLanguage, tagsServing } from '../text/language'
import type { Dataset, Field } from './dataset'
import { numbersOf } from './numbers-in-text'

const CODE = String.raw`[a-z]{2,3}(?:[-_][a-z]{2}|[-_][a-z]{4})?`
/** What stands round a field's name in that of its translation: name:de, NAME_DE, name (de), name{de} or de_name. */
const AFTER = new RegExp(String.raw`^(?:[:_. -](${CODE})| ?[([{](${CODE})[)\]}])$`, 'i')
const BEFORE = new RegExp(`^(${CODE})[:_. -]$`, 'i')
const WITH_CODE = /^(.+)[:_. -][a-z]{2}$/i

/** The fields that hold this one in a language, best first. */
export function translationsOf(field: Field, { fields }: Dataset, language: string): Field[] {
  const own = field.name.toLowerCase()
  // Without a plain name, name_en stands for it. Beside one, it was chosen for its language.
  const stem = WITH_CODE.exec(own)?.[1]
  const isPlain = stem !== undefined && !fields.some(({ name }) => name.toLowerCase() === stem)
  const stems = isPlain ? [own, stem] : [own]
  return tagsServing(language).flatMap((tag) =>
    fields.filter(
      (other) =>
        other !== field &&
        other.type === 'text' &&
        stems.some((each) => languageInName(other.name.toLowerCase(), each) === tag) &&
        !numbersOf(other),
    ),
  )
}

function languageInName(name: string, stem: string): string | null {
  const after = name.startsWith(stem) ? AFTER.exec(name.slice(stem.length)) : null
  const before = name.endsWith(stem) ? BEFORE.exec(name.slice(0, -stem.length)) : null
  const code = after?.[1] ?? after?.[2] ?? before?.[1]
  return code === undefined ? null : canonicalLanguage(code)
}

/** Judged by all of its values, so that it is the same in every frame. */
export function guessedLanguageOf(field: Field): string | null {
  const derived = derivedOf(field)
  if (derived.language === undefined) derived.language = field.type === 'text' ? guessLanguage(field.values) : null
  return derived.language
}
