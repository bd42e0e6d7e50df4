import type { Value } from '../dataset'
import { parseNumber } from '../numbers-in-text'

// As in SQL, null is "unknown": it spreads through every operator, and a feature passes only on a plain yes.

type Known = NonNullable<Value>
type Operation = (operands: Value[]) => Value

const ofKnown =
  (operate: (...operands: Known[]) => Value): Operation =>
  (operands) =>
    operands.includes(null) ? null : operate(...(operands as Known[]))

const comparing = (holds: (order: number) => boolean): Operation =>
  ofKnown((a, b) => {
    const order = compare(a, b)
    return Number.isNaN(order) ? null : holds(order)
  })

const reckoning = (reckon: (...numbers: number[]) => number): Operation =>
  ofKnown((...operands) => {
    const result = reckon(...operands.map(numberOf))
    return Number.isFinite(result) ? result : null
  })

/** `decisive` settles it: one no for AND, one yes for OR. */
const joining =
  (decisive: boolean): Operation =>
  (operands) => {
    const truths = operands.map(truthOf)
    return truths.includes(decisive) ? decisive : truths.includes(null) ? null : !decisive
  }

export const OPERATIONS = {
  or: joining(true),
  and: joining(false),
  not: ofKnown((value) => !truthOf(value)),
  '=': ofKnown((a, b) => compare(a, b) === 0),
  '<>': ofKnown((a, b) => compare(a, b) !== 0),
  '<': comparing((order) => order < 0),
  '<=': comparing((order) => order <= 0),
  '>': comparing((order) => order > 0),
  '>=': comparing((order) => order >= 0),
  between: ofKnown((value, low, high) => compare(value, low) >= 0 && compare(value, high) <= 0),
  // A shapefile cannot tell empty text from none.
  is: ([a, b]) => (a === null || b === null ? (a ?? '') === (b ?? '') : compare(a, b) === 0),
  in: ([value, ...list]) => (value === null ? null : list.some((item) => item !== null && compare(value, item) === 0)),
  like: ofKnown((text, pattern) => isLike(String(text), String(pattern))),
  ilike: ofKnown((text, pattern) => isLike(String(text).toLowerCase(), String(pattern).toLowerCase())),
  '+': reckoning((a, b) => a + b),
  '-': reckoning((a, b) => a - b),
  '*': reckoning((a, b) => a * b),
  '/': reckoning((a, b) => a / b),
  '%': reckoning((a, b) => a % b),
  '||': ofKnown((a, b) => `${a}${b}`),
  abs: reckoning(Math.abs),
  round: reckoning((number) => Math.sign(number) * Math.round(Math.abs(number))),
  lower: ofKnown((text) => String(text).toLowerCase()),
  upper: ofKnown((text) => String(text).toUpperCase()),
  trim: ofKnown((text) => String(text).trim()),
  length: ofKnown((text) => [...String(text)].length),
  coalesce: (operands) => operands.find((value) => value !== null && value !== '') ?? null,
} satisfies Record<string, Operation>

export type Operator = keyof typeof OPERATIONS

export const FUNCTIONS: Operator[] = ['abs', 'coalesce', 'length', 'lower', 'round', 'trim', 'upper']

export function truthOf(value: Value): boolean | null {
  return value === null ? null : value !== false && value !== 0 && value !== '' && value !== '0'
}

function numberOf(value: Known): number {
  return typeof value === 'string' ? parseNumber(value, '.') : Number(value)
}

/** Two texts compare as texts, and anything else as numbers. NaN when they cannot be compared. */
function compare(a: Known, b: Known): number {
  if (typeof a === 'string' && typeof b === 'string') return Number(a > b) - Number(a < b)
  return numberOf(a) - numberOf(b)
}

/** `%` is any run of characters, `_` any one, and `\` makes the next one plain. A regular expression could hang. */
function isLike(text: string, pattern: string): boolean {
  const [letters, wanted] = [[...text], pattern.match(/\\?./gsu) ?? []]
  let [at, want, lastRun, runEnd] = [0, 0, -1, 0]
  while (at < letters.length) {
    if (wanted[want] === '%') {
      lastRun = want++
      runEnd = at
    } else if (wanted[want] === '_' || wanted[want]?.replace(/^\\(?=.)/su, '') === letters[at]) {
      at++
      want++
    } else if (lastRun >= 0) {
      want = lastRun + 1
      at = ++runEnd
    } else {
      return false
    }
  }
  return wanted.slice(want).every((rest) => rest === '%')
}
