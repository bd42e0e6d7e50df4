import type { Dataset } from '../data/dataset'
import { findField, textOf } from '../data/fields'
import { sampleOf } from './detect-fields'
import type { Subject } from './preset'

const CATEGORY_FIELD = /^(feature_?cla(ss)?|f_?class|f?type|kind|class|category|natural|feature|highway)$/i

/**
 * What a table shows. A subject that asks for fields is the surest, so those are tried first. Then the table's name
 * counts, then what most of its features are classed as, and last a subject with no words.
 */
export function subjectOf(dataset: Dataset, subjects: Subject[], member = dataset.name): Subject | undefined {
  const possible = subjects.filter(
    ({ shape = dataset.geometry.kind, fields }) =>
      shape === dataset.geometry.kind &&
      Object.values(fields).every((names) => names.some((name) => findField(dataset, name))),
  )
  return (
    bySigns(dataset, member.replace(/^.*\//, ''), possible.filter(hasSchema)) ??
    bySigns(
      dataset,
      dataset.name,
      possible.filter((subject) => !hasSchema(subject)),
    )
  )
}

/** Whether it is a table with known columns, such as Geofabrik's roads, and not just any data of some kind. */
export function hasSchema({ fields }: Subject): boolean {
  return Object.keys(fields).length > 0
}

function bySigns(dataset: Dataset, table: string, subjects: Subject[]): Subject | undefined {
  if (subjects.length === 0) return undefined
  const byName = subjects.find((subject) => isSignOf(subject, wordsOf(table)))
  if (byName) return byName
  for (const field of dataset.fields) {
    if (field.type !== 'text' || !CATEGORY_FIELD.test(field.name)) continue
    const categories = sampleOf(field).map((value) => wordsOf(String(value)))
    const found = subjects.find(
      (subject) => categories.filter((words) => isSignOf(subject, words)).length > categories.length / 2,
    )
    if (found) return found
  }
  return subjects.find(({ words }) => words.length === 0)
}

function isSignOf({ words, unless }: Subject, text: string): boolean {
  const holds = (word: string): boolean => text.includes(word.endsWith('*') ? wordsOf(word).trimEnd() : wordsOf(word))
  return words.some(holds) && !unless.some(holds)
}

/** In small letters, with a space on each side of every word. */
function wordsOf(name: string): string {
  return ` ${name.replace(/([a-z])([A-Z])/g, '$1 $2')} `.replace(/[^\p{L}\p{N}]+/gu, ' ').toLowerCase()
}

/** The tables that repeat another of their subject. Of two such, the one with more fields counts, or else the first. */
export function repeatedTables<Table extends { dataset: Dataset; subject: Subject | undefined }>(
  tables: Table[],
): Table[] {
  const fullestFirst = tables.toSorted((a, b) => b.dataset.fields.length - a.dataset.fields.length)
  const idsOf = ({ dataset, subject }: Table) => (subject?.idField ? findField(dataset, subject.idField) : undefined)
  return fullestFirst.filter((table, at) =>
    fullestFirst.slice(0, at).some((other) => {
      const [own, others] = [idsOf(table), other.subject === table.subject && idsOf(other)]
      if (!own || !others) return false
      const [sample, known] = [sampleOf(own).map(textOf), new Set(others.values.map(textOf))]
      return sample.filter((id) => known.has(id)).length > sample.length / 2
    }),
  )
}
