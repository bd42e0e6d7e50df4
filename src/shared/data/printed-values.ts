import { canonicalLanguage, tagsServing } from '../text/language'
import type { Field } from './dataset'
import { textOf } from './fields'
import { withoutNoise } from './float-noise'
import { isMissing, isSurelyMissing } from './missing-values'

/** Why a value is not printed as it is stored. */
export type Mending = 'missing' | 'noise' | 'nested' | 'list'

export interface PrintedValue {
  text: string
  mending?: Mending
}

/** Between the values of a list, as on a bilingual road sign. */
const BETWEEN_VALUES = ' / '
const LONG_DECIMAL = /^-?\d+[.,]\d{5,}(e[-+]?\d+)?$/i
/** How GDAL writes a list in a format that has none: `(2:Biel,Bienne)`. */
const COUNTED_LIST = /^\((\d+):(.*)\)$/s
/** A semicolon is punctuation in "Closed; see notice" and in "&amp;". */
const PUNCTUATION = /;\s+\p{Ll}|&#?\w+;/u
/** The keys under which an object holds its name, best first. */
const NAME_KEYS = ['name', 'primary', 'default', 'local', 'und', 'value', 'text', 'label', 'title', 'common', 'en']
const LANGUAGE_KEYS = ['language', 'lang', '@language']
const DEEPEST_NESTING = 6

/** A value as a label prints it. Of nested names, that in `language` is preferred. */
export function printedValue(field: Field, row: number, language?: string): PrintedValue {
  const value = field.values[row] ?? null
  const text = textOf(value)
  if (isMissing(text, field)) return { text: '', mending: 'missing' }
  if (typeof value === 'number' || LONG_DECIMAL.test(text)) {
    const meant = withoutNoise(text)
    return meant === text ? { text } : { text: meant, mending: 'noise' }
  }
  const nested = parseNested(text)
  if (nested) return { text: joined(namesIn(nested, language, 0)), mending: 'nested' }
  const values = valuesIn(text)
  return values ? { text: joined(values), mending: 'list' } : { text }
}

/** The values of a list such as OpenStreetMap's `A;B`. Null for a text that is no list. */
function valuesIn(text: string): string[] | null {
  if (text.includes(';')) return PUNCTUATION.test(text) || text === ';' ? null : text.split(';')
  const [, count, list] = COUNTED_LIST.exec(text) ?? []
  return list?.split(',').length === Number(count) ? list.split(',') : null
}

function joined(values: string[]): string {
  const kept = values.map((value) => value.trim()).filter((value) => value !== '' && !isSurelyMissing(value))
  return [...new Set(kept)].join(BETWEEN_VALUES)
}

/** An object or array, written as JSON or as Python prints it. Null for other texts, and for a reference such as "[12]". */
function parseNested(text: string): object | null {
  if ((text[0] !== '{' && text[0] !== '[') || /^\[[\d.]+\]$/.test(text)) return null
  const fromPython = (token: string, quoted: string | undefined): string =>
    quoted !== undefined ? JSON.stringify(quoted.replace(/\\(.)/g, '$1')) : token === 'None' ? 'null' : token
  for (const json of [text, text.replace(/"(?:[^"\\]|\\.)*"|'((?:[^'\\]|\\.)*)'|\bNone\b/g, fromPython)]) {
    try {
      return JSON.parse(json) as object
    } catch {
      // Brackets and braces are also ordinary text.
    }
  }
  return null
}

function namesIn(value: unknown, language: string | undefined, depth: number): string[] {
  if (typeof value === 'number') return [withoutNoise(String(value))]
  if (typeof value === 'string')
    return value.trim() === '' || isSurelyMissing(value) ? [] : (valuesIn(value) ?? [value])
  if (typeof value !== 'object' || value === null || depth > DEEPEST_NESTING) return []
  const translated = language === undefined ? [] : translationIn(value, language, depth)
  if (translated.length > 0) return translated
  const inside = (each: unknown): string[] => namesIn(each, language, depth + 1)
  if (Array.isArray(value)) {
    // A list of objects holds one name in several forms, and a list of texts holds several names.
    return value.some(isObject) ? (value.map(inside).find((names) => names.length > 0) ?? []) : value.flatMap(inside)
  }
  const rankOf = ([key, each]: [string, unknown]): number => {
    const rank = NAME_KEYS.indexOf(key.toLowerCase().replace('@', ''))
    return rank >= 0 ? rank : NAME_KEYS.length + (/name/i.test(key) ? 0 : typeof each === 'number' ? 2 : 1)
  }
  const entries = Object.entries(value).filter(([key]) => !LANGUAGE_KEYS.includes(key))
  const ranked = entries.sort((a, b) => rankOf(a) - rankOf(b)).map(([, each]) => inside(each))
  return ranked.find((names) => names.length > 0) ?? []
}

/** The name that is keyed or tagged with the language, however deep it lies. */
function translationIn(value: object, language: string, depth: number): string[] {
  if (depth > DEEPEST_NESTING) return []
  const isLanguage = (code: unknown): boolean =>
    typeof code === 'string' && tagsServing(language).includes(canonicalLanguage(code.replace(/^name[:_]/i, '')) ?? '')
  const entries = Object.entries(value)
  if (entries.some(([key, each]) => LANGUAGE_KEYS.includes(key) && isLanguage(each)))
    return namesIn(value, undefined, depth)
  const found = entries.map(([key, each]) =>
    isLanguage(key)
      ? namesIn(each, undefined, depth + 1)
      : isObject(each)
        ? translationIn(each, language, depth + 1)
        : [],
  )
  return found.find((names) => names.length > 0) ?? []
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
