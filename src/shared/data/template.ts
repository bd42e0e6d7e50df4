import { featureCount } from '../geo/geometry'
import { guessedLanguageOf, translationsOf } from './translations'
import { inCapitals, inLowerCase, inTitleCase } from '../text/capitals'
import { counted, listed } from '../text/phrases'
import type { Dataset, Field } from './dataset'
import { findField, textOf, type FieldNames } from './fields'
import { quoteField } from './filter/quote'
import { numbersOf } from './numbers-in-text'
import { printedValue, type Mending } from './printed-values'

/** `{a|b:format}`: the first of its fields that is not empty, in a format. */
interface Slot {
  names: string[]
  format: string
}

interface FoundSlot {
  fields: Field[]
  format: string
}

/** A field's name in double quotes may hold any sign. A quote in it is doubled. */
const QUOTED = '"(?:[^"]|"")*"'
const NAME = `(?:${QUOTED}|[^{}|"][^{}|]*)`
const PIECE = new RegExp(String.raw`(\{\{|\}\}|\{${NAME}(?:\|${NAME})*(?::[^{}:|"]+)?\}|\{[^{}]+\}|\\n)`)
const ALTERNATIVE = new RegExp(String.raw`(?<=^|\|)(?:${QUOTED}(?=\||$)|[^|]*)`, 'g')
const ESCAPES = new Map([
  ['{{', '{'],
  ['}}', '}'],
  ['\\n', '\n'],
])
const FORMAT = /^(.+):(upper|lower|title|raw|[,' ]\d?|\d)$/s

/** Two non-characters mark the empty fields and the filled ones, until what stands around a gap has been cleared. */
const GAP = '\uFFFF'
const FILLED = '\uFFFE'
const BRACKETS = /[ \t]*(\([^()]*\)|\[[^[\]]*\])/g
const GAP_AT_AN_END = /^[\s,;:/–—-]*\uFFFF[\s,;:/–—\uFFFF-]*|[\s,;:/–—-]*\uFFFF[\s,;:/–—\uFFFF-]*$/g

function parseTemplate(template: string, fields: FieldNames): (string | Slot)[] {
  return template
    .split(PIECE)
    .map((piece, index) => (index % 2 === 0 ? piece : (ESCAPES.get(piece) ?? parseSlot(piece.slice(1, -1), fields))))
    .filter((piece) => piece !== '')
}

/** A field's own name may hold a colon or a bar, as `name:en` does. */
function parseSlot(slot: string, fields: FieldNames): Slot {
  const isField = (name: string): boolean => findField({ fields }, name) !== undefined
  const unquoted = (name: string): string => {
    const inside = /^".*"$/s.test(name) ? name.slice(1, -1).replaceAll('""', '"') : name
    return isField(inside) || !isField(name) ? inside : name
  }
  if (isField(unquoted(slot))) return { names: [unquoted(slot)], format: '' }
  const [, names = slot, format = ''] = FORMAT.exec(slot) ?? []
  if (isField(names)) return { names: [names], format }
  return { names: names.match(ALTERNATIVE)!.map((name) => unquoted(name.trim())), format }
}

/** The template that prints one field, whatever its name. */
export function templateOf(fieldName: string): string {
  return `{${inSlot(fieldName)}}`
}

function inSlot(fieldName: string): string {
  return /^$|[{}]|(^|\|)"/.test(fieldName) ? quoteField(fieldName) : fieldName
}

export function fieldsOfTemplate(template: string, fields: FieldNames = []): string[] {
  return parseTemplate(template, fields).flatMap((piece) => (typeof piece === 'string' ? [] : piece.names))
}

/** The template with other fields. A field for which `other` gives null is left out, as if it were empty. */
export function mapTemplateFields(template: string, other: (name: string) => string | null): string {
  let filled = 0
  const pieces = template.split(PIECE).map((piece, index) => {
    if (index % 2 === 0 || ESCAPES.has(piece)) return piece === '\\n' ? '\n' : piece
    const { names, format } = parseSlot(piece.slice(1, -1), [])
    const kept = [...new Set(names.flatMap((name) => other(name) ?? []))]
    if (kept.length === 0) return GAP
    filled++
    return `${FILLED}{${kept.map(inSlot).join('|')}${format && `:${format}`}}`
  })
  const text = pieces.join('')
  const mapped = text.includes(GAP) ? (filled > 0 ? closeGaps(text) : '') : text.replaceAll(FILLED, '')
  return mapped.replaceAll('\n', '\\n')
}

/** The template with every field that has no format printed as it is stored. */
export function rawTemplate(template: string): string {
  const isPlainSlot = (piece: string, index: number): boolean =>
    index % 2 === 1 && !ESCAPES.has(piece) && parseSlot(piece.slice(1, -1), []).format === ''
  return template
    .split(PIECE)
    .map((piece, index) => (isPlainSlot(piece, index) ? `${piece.slice(0, -1)}:raw}` : piece))
    .join('')
}

/** The field of a template that prints just one, as it is. */
export function soleFieldOf<Named extends { name: string }>(
  template: string,
  fields: readonly Named[],
): Named | undefined {
  const [slot, ...rest] = parseTemplate(template, fields)
  const isSole = typeof slot === 'object' && rest.length === 0 && slot.names.length === 1 && slot.format === ''
  return isSole ? findField({ fields }, slot.names[0]) : undefined
}

/** The language of the first of its fields whose names make theirs plain. */
export function guessedLanguageOfTemplate(template: string, dataset: Dataset): string | null {
  const fields = fieldsOfTemplate(template, dataset.fields).flatMap((name) => findField(dataset, name) ?? [])
  return fields.map(guessedLanguageOf).find((language) => language !== null) ?? null
}

/** What is wrong with a template, as a sentence; null for a good one. */
export function checkTemplate(template: string, fields: FieldNames): string | null {
  if (template.split(PIECE).some((piece, index) => index % 2 === 0 && /[{}]/.test(piece))) {
    return 'A brace in the label text has no partner; write a field as {NAME}, and a plain brace twice.'
  }
  const unknown = fieldsOfTemplate(template, fields).find((name) => !findField({ fields }, name))
  return unknown === undefined ? null : `There is no field "${unknown}"; check its spelling.`
}

/**
 * Each feature's text. A feature has none when every field that the template names is empty.
 * With `rows`, only those are filled, and the others have none. With `language`, translations are preferred.
 */
export function fillTemplate(
  template: string,
  dataset: Dataset,
  rows?: Iterable<number>,
  language: string | null = null,
): string[] {
  const pieces = resolveTemplate(template, dataset, language).map((piece) =>
    typeof piece === 'string' ? piece : readerOf(piece, language),
  )
  if (pieces.length === 1 && typeof pieces[0] !== 'string') return eachRow(dataset, rows, pieces[0])
  const slots = pieces.filter((piece) => typeof piece !== 'string').length
  return eachRow(dataset, rows, (row) => {
    const words = pieces.map((piece) => (typeof piece === 'string' ? piece : piece(row)))
    if (!words.includes('')) return words.join('').trim()
    if (words.filter((word) => word === '').length === slots) return ''
    return closeGaps(words.map((word, index) => (word === pieces[index] ? word : word ? FILLED + word : GAP)).join(''))
  })
}

/** Finds each slot's fields. A translation goes before its field, unless the template gives it a place of its own. */
function resolveTemplate(template: string, dataset: Dataset, language: string | null): (string | FoundSlot)[] {
  const fieldsNamed = (names: string[]): Field[] => names.flatMap((name) => findField(dataset, name) ?? [])
  const named = fieldsNamed(fieldsOfTemplate(template, dataset.fields))
  return parseTemplate(template, dataset.fields).map((piece) => {
    if (typeof piece === 'string') return piece
    const own = fieldsNamed(piece.names)
    const translations =
      language && piece.format !== 'raw' ? own.flatMap((field) => translationsOf(field, dataset, language)) : []
    const preferred = translations.filter((field) => own.includes(field) || !named.includes(field))
    return { fields: [...new Set([...preferred, ...own])], format: piece.format }
  })
}

/** Whether a template prints anything else in this language. */
export function isTranslated(template: string, dataset: Dataset, language: string): boolean {
  const countIn = (tag: string | null): number =>
    resolveTemplate(template, dataset, tag).flatMap((piece) => (typeof piece === 'string' ? [] : piece.fields)).length
  return countIn(language) > countIn(null)
}

function eachRow({ geometry }: Dataset, rows: Iterable<number> | undefined, textAt: (row: number) => string): string[] {
  const texts = new Array<string>(featureCount(geometry)).fill('')
  for (const row of rows ?? texts.keys()) texts[row] = textAt(row)
  return texts
}

/** A sentence for each way in which the labels of these rows differ from what their fields hold. */
export function templateWarnings(
  template: string,
  dataset: Dataset,
  rows?: Iterable<number>,
  language: string | null = null,
): string[] {
  const fields = resolveTemplate(template, dataset, language).flatMap((piece) =>
    typeof piece === 'string' || piece.format === 'raw' ? [] : piece.fields,
  )
  const wanted = rows && [...rows]
  return [...new Set(fields)].flatMap((field) => {
    const mended = new Map<Mending, number[]>()
    for (const row of wanted ?? field.values.keys()) {
      const { mending } = printedValue(field, row)
      if (mending && !mended.get(mending)?.push(row)) mended.set(mending, [row])
    }
    const remedy = `To print the values as they are, use the label text ${rawTemplate(templateOf(field.name))}.`
    return [...mended].map(
      ([mending, rows]) =>
        `The field "${field.name}" of ${dataset.name} has ${describe(mending, field, rows, language)}. ${remedy}`,
    )
  })
}

function describe(mending: Mending, field: Field, rows: number[], language: string | null): string {
  const stored = (row: number): string => textOf(field.values[row]).replace(/^(.{50}).{4,}$/su, '$1…')
  if (mending === 'missing') {
    const words = listed(
      [...new Set(rows.map(stored))].map((word) => `"${word}"`),
      4,
    )
    return `${words} in ${counted(rows.length, 'row')}, which is taken to mean no value and is not printed`
  }
  const fault = { noise: 'with rounding errors', nested: 'of nested data', list: 'with several parts' }[mending]
  const { text } = printedValue(field, rows[0], language ?? undefined)
  const outcome = text === '' ? 'not printed' : `printed as "${text}"`
  return `${counted(rows.length, 'value')} ${fault}, so ${stored(rows[0])} is ${outcome}`
}

/** "Bern ()" and "Bern, " become "Bern", and a further line with an empty field goes whole. */
function closeGaps(text: string): string {
  const onlyGaps = (part: string): boolean => part.includes(GAP) && !part.includes(FILLED)
  return text
    .replace(BRACKETS, (part) => (onlyGaps(part) ? '' : part))
    .split('\n')
    .filter((line) => !onlyGaps(line))
    .map((line) => line.replace(GAP_AT_AN_END, '').replace(/[ ,;]*\uFFFF/g, ''))
    .join('\n')
    .replaceAll(FILLED, '')
    .trim()
}

function readerOf({ fields, format }: FoundSlot, language: string | null): (row: number) => string {
  const readers = fields.map((field) => formatted(field, format, language))
  return readers.length === 1 ? readers[0] : (row) => readers.reduce((text, read) => text || read(row), '')
}

function formatted(field: Field, format: string, language: string | null): (row: number) => string {
  if (format === 'raw') return (row) => textOf(field.values[row])
  const plain = (row: number): string => printedValue(field, row, language ?? undefined).text
  const inCase = { upper: inCapitals, lower: inLowerCase, title: inTitleCase }[format]
  if (inCase) return (row) => inCase(plain(row), language ?? guessedLanguageOf(field))
  const numbers = format === '' ? null : numbersOf(field)
  if (!numbers) return plain
  const separator = format.replace(/\d/, '').replace(' ', '\u00A0').replace("'", '’')
  const decimals = Number(format.replace(/\D/, ''))
  return (row) => {
    if (Number.isNaN(numbers[row])) return plain(row)
    const [whole, ...fraction] = numbers[row]
      .toFixed(decimals)
      .replace(/^-(?=[0.]+$)/, '')
      .split('.')
    return [whole.replace(/\B(?=(\d{3})+$)/g, separator), ...fraction].join('.')
  }
}
