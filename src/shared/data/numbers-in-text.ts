import { derivedOf } from '../derived'
import type { Field } from './dataset'

export type DecimalMark = '.' | ','

const PLAIN = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i
/** As typed on an East Asian keyboard. */
const FULL_WIDTH = /[＋-．０-９]/g
/** Thousands set apart by the other mark, a space or an apostrophe; in twos above the first thousand, as in India. */
const GROUPED = {
  '.': /^[-+]?[1-9]\d{0,2}(([,\s'’])\d{3}(\2\d{3})*|(,\d\d)+,\d{3})(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([.\s'’])\d{3}(\1\d{3})*(,\d*)?$/,
}

/** NaN for text that is not one number written with this decimal mark. */
export function parseNumber(text: string, mark: DecimalMark): number {
  if (mark === '.' && PLAIN.test(text)) return Number(text)
  let digits = text
    .trim()
    .replace('−', '-')
    .replace(FULL_WIDTH, (sign) => sign.normalize('NFKC'))
  if (GROUPED[mark].test(digits)) digits = digits.replace(mark === '.' ? /[,\s'’]/g : /[.\s'’]/g, '')
  if (mark === ',') digits = digits.includes('.') ? '' : digits.replace(',', '.')
  return PLAIN.test(digits) ? Number(digits) : NaN
}

/** The mark with which more of these texts read as numbers, or null when that does not tell. */
export function decimalMarkOf(texts: string[]): DecimalMark | null {
  let lead = 0
  for (const text of texts) {
    if (!text.includes('.') && !text.includes(',')) continue
    lead += Number(Number.isNaN(parseNumber(text, ','))) - Number(Number.isNaN(parseNumber(text, '.')))
  }
  return lead === 0 ? null : lead > 0 ? '.' : ','
}

/** A text field holds numbers when this share of its filled cells do. Lower lets more "n/a" in, and more codes. */
const NUMERIC_SHARE = 0.8

/**
 * A field's values as numbers, with NaN where there is none, even when they are stored as text.
 * Null for a field that does not hold numbers. The result is shared, so never change it.
 */
export function numbersOf(field: Field): Float64Array | null {
  const derived = derivedOf(field)
  if (derived.numbers === undefined) derived.numbers = readNumbers(field)
  return derived.numbers
}

function readNumbers({ type, values }: Field): Float64Array | null {
  if (type === 'number') return new Float64Array(values.map((value) => (typeof value === 'number' ? value : NaN)))
  if (type !== 'text') return null
  const filled = values.filter((value): value is string => typeof value === 'string' && value !== '')
  const mark = decimalMarkOf(filled) ?? '.'
  const numbers = new Float64Array(values.map((value) => (typeof value === 'string' ? parseNumber(value, mark) : NaN)))
  const found = numbers.reduce((count, number) => count + Number(!Number.isNaN(number)), 0)
  return found > 0 && found >= NUMERIC_SHARE * filled.length ? numbers : null
}
