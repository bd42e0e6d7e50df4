import type { Field } from '../../../shared/data/dataset'
import { type DecimalMark, decimalMarkOf, parseNumber } from '../../../shared/data/numbers-in-text'

/** How spreadsheets and statistics programs write "no value" in a column of numbers. */
const NO_NUMBER = /^(n\/?a|#n\/a|#[a-z/0]+[!?]|nan|null|none|\\n|[-–—.?]+)$/i
/** Postal codes and long identifiers would be changed by being read as numbers. */
const CODE = /^[-+]?0\d|^\d{16,}$|^\d+e\d+$/i

/** A column of numbers if all its cells are, and otherwise of text. `mark` settles cells such as 1,234. */
export function typeColumn(name: string, cells: string[], mark: DecimalMark): Field {
  const asText = (): Field => ({ name, type: 'text', values: cells.map((cell) => cell || null) })
  const isBlank = (cell: string): boolean => cell === '' || NO_NUMBER.test(cell)
  const first = cells.find((cell) => !isBlank(cell))
  if (first === undefined || (Number.isNaN(parseNumber(first, '.')) && Number.isNaN(parseNumber(first, ','))))
    return asText()
  const ownMark = decimalMarkOf(cells) ?? mark
  const values: (number | null)[] = []
  for (const cell of cells) {
    const number = parseNumber(cell, ownMark)
    if (Number.isFinite(number) ? CODE.test(cell) : !isBlank(cell)) return asText()
    values.push(Number.isFinite(number) ? number : null)
  }
  return { name, type: 'number', values }
}
