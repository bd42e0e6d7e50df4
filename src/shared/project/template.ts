import type { Dataset } from '../geo/dataset'
import { featureCount } from '../geo/geometry'
import { findField, textOf } from './fields'

type Piece = { words: string } | { field: string }

function parseTemplate(template: string): Piece[] {
  return template
    .split(/(\{[^{}]+\})/)
    .filter((piece) => piece !== '')
    .map((piece) => (/^\{[^{}]+\}$/.test(piece) ? { field: piece.slice(1, -1) } : { words: piece }))
}

export function fieldsOfTemplate(template: string): string[] {
  return parseTemplate(template).flatMap((piece) => ('field' in piece ? [piece.field] : []))
}

/** Each feature's text. A feature has none when every field that the template names is empty. */
export function fillTemplate(template: string, dataset: Dataset): string[] {
  const pieces = parseTemplate(template).map((piece) =>
    'field' in piece ? (findField(dataset, piece.field)?.values ?? []) : piece.words,
  )
  const hasFields = pieces.some((piece) => typeof piece !== 'string')
  return Array.from({ length: featureCount(dataset.geometry) }, (_, row) => {
    let text = ''
    let filled = !hasFields
    for (const piece of pieces) {
      const words = typeof piece === 'string' ? piece : textOf(piece[row] ?? null)
      filled ||= typeof piece !== 'string' && words !== ''
      text += words
    }
    return filled ? text.trim() : ''
  })
}
