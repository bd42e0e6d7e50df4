import type { Dataset, Field } from './dataset'
import { featureCount } from '../geo/geometry'
import { numbersOf } from './numbers-in-text'
import { findField, textOf, type FieldNames } from './fields'

/** `{a|b:format}`: the first of its fields that is not empty, in a format. */
interface Slot {
  names: string[]
  format: string
}

const PIECE = /(\{\{|\}\}|\{[^{}]+\}|\\n)/
const ESCAPES = new Map([
  ['{{', '{'],
  ['}}', '}'],
  ['\\n', '\n'],
])
const FORMAT = /^(.+):(upper|lower|title|[,' ]\d?|\d)$/s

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
  if (findField({ fields }, slot)) return { names: [slot], format: '' }
  const [, names = slot, format = ''] = FORMAT.exec(slot) ?? []
  return { names: findField({ fields }, names) ? [names] : names.split('|').map((name) => name.trim()), format }
}

export function fieldsOfTemplate(template: string, fields: FieldNames = []): string[] {
  return parseTemplate(template, fields).flatMap((piece) => (typeof piece === 'string' ? [] : piece.names))
}

/** What is wrong with a template, as a sentence; null for a good one. */
export function checkTemplate(template: string, fields: FieldNames): string | null {
  if (template.split(PIECE).some((piece, index) => index % 2 === 0 && /[{}]/.test(piece))) {
    return 'A brace in the label text has no partner; write a field as {NAME}, and a plain brace twice.'
  }
  const unknown = fieldsOfTemplate(template, fields).find((name) => !findField({ fields }, name))
  return unknown === undefined ? null : `There is no field "${unknown}"; check its spelling.`
}

/** Each feature's text. A feature has none when every field that the template names is empty. */
export function fillTemplate(template: string, dataset: Dataset): string[] {
  const pieces = parseTemplate(template, dataset.fields).map((piece) =>
    typeof piece === 'string' ? piece : readerOf(piece, dataset),
  )
  if (pieces.length === 1 && typeof pieces[0] !== 'string') return eachRow(dataset, pieces[0])
  const slots = pieces.filter((piece) => typeof piece !== 'string').length
  return eachRow(dataset, (row) => {
    const words = pieces.map((piece) => (typeof piece === 'string' ? piece : piece(row)))
    if (!words.includes('')) return words.join('').trim()
    if (words.filter((word) => word === '').length === slots) return ''
    return closeGaps(words.map((word, index) => (word === pieces[index] ? word : word ? FILLED + word : GAP)).join(''))
  })
}

function eachRow({ geometry }: Dataset, textAt: (row: number) => string): string[] {
  return Array.from({ length: featureCount(geometry) }, (_, row) => textAt(row))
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

function readerOf({ names, format }: Slot, dataset: Dataset): (row: number) => string {
  const readers = names.flatMap((name) => findField(dataset, name) ?? []).map((field) => formatted(field, format))
  return readers.length === 1 ? readers[0] : (row) => readers.reduce((text, read) => text || read(row), '')
}

function formatted(field: Field, format: string): (row: number) => string {
  const plain = (row: number): string => textOf(field.values[row])
  if (format === 'upper') return (row) => plain(row).toUpperCase()
  if (format === 'lower') return (row) => plain(row).toLowerCase()
  if (format === 'title') return (row) => titleCase(plain(row))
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

function titleCase(text: string): string {
  return text.toLowerCase().replace(/(?<![\p{L}\p{M}\p{N}])(?<!\p{L}{2}['’])\p{L}/gu, (letter) => letter.toUpperCase())
}
