import { frameById, viewOf } from '../../document/page'
import type { Project } from '../../document/schema/project'
import type { Point } from '../../geo/geometry'
import type { LetteredLabel } from '../../labelling/placement/lettered-label'
import { referenceGrid, referenceOf } from '../../compose/reference-grid'

export interface IndexEntry {
  name: string
  /** Such as C4. A river that is named several times has several. */
  references: string[]
  layerId: string
  /** Points stand in roman type; what has no one place, such as a river or a country, in italic. */
  isPlace: boolean
}

/** Sorts as the index's language does, with "Route 9" before "Route 10". */
export function indexCollator({ index }: Project, sensitivity: 'base' | 'variant' = 'variant'): Intl.Collator {
  const options = { numeric: true, sensitivity }
  try {
    return new Intl.Collator([index.language, 'en'], options)
  } catch {
    return new Intl.Collator('en', options)
  }
}

/** What a name is filed under: 's-Hertogenbosch and ‘Amārah go by their first letters. */
export const filingName = (name: string): string => name.replace(/^(?:[^\p{L}\p{N}]|\p{Lm})+(?=.)/u, '')

/** Every name that is printed on the sheet, sorted. A point is found by its symbol, and anything else by its name. */
export function indexOfNames(project: Project, labels: LetteredLabel[]): IndexEntry[] {
  const grid = referenceGrid(viewOf(project), frameById(project).grid)
  const entries = new Map<string, IndexEntry>()
  for (const { status, text, kind, layerId, anchor, box } of labels) {
    const name = text.replace(/[\s\p{Cc}]+/gu, ' ').trim()
    if ((status !== 'placed' && status !== 'pinned') || !name) continue
    const isPlace = kind === 'point'
    const middle: Point = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]
    const reference = referenceOf(grid, isPlace ? anchor : middle)
    // Two towns of one name are two entries.
    const key = JSON.stringify([layerId, name, isPlace && reference])
    const entry = entries.get(key) ?? { name, references: [], layerId, isPlace }
    if (!entry.references.includes(reference)) entry.references.push(reference)
    entries.set(key, entry)
  }
  const { compare } = indexCollator(project)
  const byCell = new Intl.Collator('en', { numeric: true }).compare
  return [...entries.values()]
    .map((entry) => ({ entry: { ...entry, references: entry.references.sort(byCell) }, filed: filingName(entry.name) }))
    .sort((a, b) => compare(a.filed, b.filed) || byCell(a.entry.references[0], b.entry.references[0]))
    .map(({ entry }) => entry)
}

/** With a byte-order mark, without which Excel garbles accents. */
export function indexCsv(project: Project, labels: LetteredLabel[]): string {
  const layerNames = new Map(project.layers.map(({ id, name }) => [id, name]))
  const rows = indexOfNames(project, labels).map(({ name, references, layerId }) => [
    name,
    references.join(' '),
    layerNames.get(layerId) ?? '',
  ])
  return `\ufeff${[['name', 'reference', 'layer'], ...rows].map((row) => `${row.map(csvCell).join(',')}\r\n`).join('')}`
}

/** An apostrophe keeps a spreadsheet from running a name such as =SUM(A1) as a formula. */
function csvCell(text: string): string {
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text
  return /[",;\p{Cc}]/u.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}
