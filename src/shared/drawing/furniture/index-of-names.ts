import { cellOf, referenceGrid, referenceOf, type ReferenceGrid } from '../../compose/reference-grid'
import { nameForScripts } from '../../document/layers'
import { frameById, viewOf } from '../../document/page'
import type { Project } from '../../document/schema/project'
import { overlap } from '../../geo/boxes'
import { boundsOf, growBox, type Box, type Point } from '../../geo/geometry'
import { isPrinted, type LetteredLabel } from '../../labelling/placement/lettered-label'
import { comparerOf } from '../../text/alphabets'
import { guessLanguage } from '../../text/language'

export interface IndexEntry {
  name: string
  /** Such as C4, or C4–D6 for a street. A river that is named several times has several. */
  references: string[]
  layerId: string
  /** Streets stand in roman type, and so do points where there are no streets. The rest is in italic. */
  isChief: boolean
  /** Those that are printed for it. */
  keyNumbers: number[]
}

/** A line of the key. */
export interface KeyEntry {
  number: number
  name: string
  /** The cell in which the number stands. */
  reference: string
}

/** The index's own language, or else that of the lettering, or else a guess from its names. */
export function languageOfIndex({ index, lettering }: Project, entries: IndexEntry[]): string {
  if (index.language !== 'en') return index.language
  return lettering.language ?? guessLanguage(entries.map(({ name }) => name)) ?? 'en'
}

/** What a name is filed under: 's-Hertogenbosch and ‘Amārah go by their first letters. */
export const filingName = (name: string): string => name.replace(/^(?:[^\p{L}\p{N}]|\p{Lm})+(?=.)/u, '')

/** The key numbers in order, which is also the order of their cells. */
export function keyOfNumbers(project: Project, labels: LetteredLabel[]): KeyEntry[] {
  const grid = referenceGrid(viewOf(project), frameById(project).grid)
  return labels
    .flatMap((label) => {
      if (label.keyNumber === undefined) return []
      return { number: label.keyNumber, name: oneLine(label.text), reference: referenceOf(grid, middleOf(label.box)) }
    })
    .sort((a, b) => a.number - b.number)
}

/**
 * Every name that is printed on the sheet and every street, sorted.
 * A point is found by its symbol, a street by all the cells that it runs through, and anything else by its name.
 */
export function indexOfNames(project: Project, labels: LetteredLabel[]): IndexEntry[] {
  const grid = referenceGrid(viewOf(project), frameById(project).grid)
  const hasStreets = labels.some(({ span }) => span)
  const entries = new Map<string, IndexEntry & { spans: Span[] }>()
  for (const label of labels) {
    const { status, text, kind, layerId, anchor, span, keyNumber } = label
    if (label.form || (span ? status === 'hidden' : !isPrinted(status))) continue
    const written = oneLine(text)
    if (!written) continue
    const name = span && project.index.inverted ? inverted(written, project.index.leadingWords) : written
    const isPlace = kind === 'point'
    const reference = span ? '' : referenceOf(grid, isPlace ? anchor : middleOf(label.box))
    // Two towns of one name are two entries.
    const key = JSON.stringify([span ? '' : layerId, name, isPlace && reference])
    const isChief = hasStreets ? span !== undefined : isPlace
    const entry = entries.get(key) ?? { name, references: [], layerId, isChief, keyNumbers: [], spans: [] }
    if (span) entry.spans.push(span)
    else if (!entry.references.includes(reference)) entry.references.push(reference)
    if (keyNumber !== undefined) entry.keyNumbers.push(keyNumber)
    entries.set(key, entry)
  }
  const compare = comparerOf(languageOfIndex(project, [...entries.values()]))
  const byCell = new Intl.Collator('en', { numeric: true }).compare
  return [...entries.values()]
    .map(({ spans, ...entry }) => ({
      entry: { ...entry, references: [...entry.references, ...rangesOf(grid, spans)].sort(byCell) },
      filed: filingName(entry.name),
    }))
    .sort((a, b) => compare(a.filed, b.filed) || byCell(a.entry.references[0], b.entry.references[0]))
    .map(({ entry }) => entry)
}

type Span = NonNullable<LetteredLabel['span']>

/** Spans that meet are parts of one street. */
function rangesOf(grid: ReferenceGrid, spans: Span[]): string[] {
  const boundsOfSpan = (span: Span): Box => growBox(boundsOf(span.flat())!, 0.1)
  const streets: Span[] = []
  for (const span of spans) {
    const at = streets.findIndex((other) => overlap(boundsOfSpan(other), boundsOfSpan(span)))
    if (at < 0) streets.push(span)
    else {
      const [left, top, right, bottom] = boundsOf([...streets[at], ...span].flat())!
      const [first, last] = streets[at][0][1] <= streets[at][1][1] ? [top, bottom] : [bottom, top]
      streets[at] = [
        [left, first],
        [right, last],
      ]
    }
  }
  const rangeOf = (span: Span): string => {
    const [first, last] = span.map((corner) => cellOf(grid, corner))
    const ends = first[0] === last[0] && first[1] > last[1] ? [span[1], span[0]] : span
    return [...new Set(ends.map((corner) => referenceOf(grid, corner)))].join('–')
  }
  return [...new Set(streets.map(rangeOf))]
}

/** "Rua das Flores" becomes "Flores, Rua das". A name that is only such words stays as it is. */
export function inverted(name: string, leadingWords: string[]): string {
  const leading = new Set(leadingWords.flatMap((words) => words.toLowerCase().split(' ')))
  const words = name.split(' ')
  const first = words.findIndex((word) => !leading.has(word.toLowerCase()))
  // In "Travessa da Rua Chã", the second kind of street belongs to the name.
  const count = words.slice(0, first < 0 ? -1 : first).findIndex((word, at) => at > 0 && word !== word.toLowerCase())
  const end = count > 0 ? count : first < 0 ? words.length - 1 : first
  if (end < 1) return name
  const [, elided = '', rest] = /^([dl]['’](?=\p{L}))?(.*)$/su.exec(words.slice(end).join(' '))!
  return `${rest}, ${[...words.slice(0, end), elided].join(' ').trim()}`
}

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').trim()
const middleOf = (box: Box): Point => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]

/** With a byte-order mark, without which Excel garbles accents. */
export function indexCsv(project: Project, labels: LetteredLabel[]): string {
  const layerNames = new Map(project.layers.map((layer) => [layer.id, nameForScripts(layer)]))
  const entries = indexOfNames(project, labels)
  const hasKey = entries.some(({ keyNumbers }) => keyNumbers.length > 0)
  const rows = entries.map(({ name, references, layerId, keyNumbers }) => [
    name,
    references.join(' '),
    layerNames.get(layerId) ?? '',
    ...(hasKey ? [keyNumbers.join(' ')] : []),
  ])
  return `\ufeff${[['name', 'reference', 'layer', ...(hasKey ? ['key'] : [])], ...rows].map((row) => `${row.map(csvCell).join(',')}\r\n`).join('')}`
}

/** An apostrophe keeps a spreadsheet from running a name such as =SUM(A1) as a formula. */
function csvCell(text: string): string {
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text
  return /[",;\p{Cc}]/u.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}
