import type { Value } from '../data/dataset'
import { OPERATIONS, truthOf, type Operator } from '../data/filter/operators'
import { parseFilter, type Expression } from '../data/filter/parse-filter'
import { quoteField, quoteText } from '../data/filter/quote'

/** What stands for a field: another field's name, or a value. A field that the data lacks is the value null. */
export type StandIn = string | { value: Value }

export interface Rewriting {
  field(name: string): StandIn
  /** Changes a number that a field is compared with. `isReversed` turns "more than" into "less than". */
  limit?(field: string, number: number): { number: number; isReversed: boolean }
}

const constant = (value: Value): Expression => ({ kind: 'value', value })
const OPPOSITES: Partial<Record<Operator, Operator>> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' }

/** The filter for other fields, without the tests whose answer is now known. True or false if all of it is known. */
export function rewriteFilter(filter: string, rewriting: Rewriting): string | boolean {
  if (filter.trim() === '') return true
  const parsed = parseFilter(filter)
  const rewritten = rewrite(parsed, rewriting, true)
  if (rewritten.kind === 'value') return truthOf(rewritten.value) === true
  return JSON.stringify(parsed) === JSON.stringify(rewritten) ? filter : written(rewritten)
}

/** As `rewriteFilter`, for an expression that gives a number. Empty when it is the same for every feature. */
export function rewriteNumber(expression: string, rewriting: Rewriting): string {
  if (expression.trim() === '') return ''
  const rewritten = rewrite(parseFilter(expression), rewriting, null)
  return rewritten.kind === 'value' ? '' : written(rewritten)
}

/** `wanted` is the answer here that helps a feature to pass, so an unknown answer acts as the other one. */
function rewrite(expression: Expression, rewriting: Rewriting, wanted: boolean | null): Expression {
  const result = simplified(expression, rewriting, wanted)
  return wanted !== null && result.kind === 'value' && result.value === null ? constant(!wanted) : result
}

function simplified(expression: Expression, rewriting: Rewriting, wanted: boolean | null): Expression {
  if (expression.kind === 'value') return expression
  if (expression.kind === 'field') {
    const standIn = rewriting.field(expression.name)
    return typeof standIn === 'string' ? { kind: 'field', name: standIn } : constant(standIn.value)
  }
  const { operator } = expression
  const isJoining = operator === 'and' || operator === 'or'
  const inner = isJoining ? wanted : operator === 'not' && wanted !== null ? !wanted : null
  const operands = expression.operands.map((operand) => rewrite(operand, rewriting, inner))
  const values = operands.flatMap((operand) => (operand.kind === 'value' ? [operand.value] : []))
  const without = (value: boolean | null): Expression => {
    const kept = operands.filter((operand) => operand.kind !== 'value' || operand.value !== value)
    return kept.length === 1 ? kept[0] : { ...expression, operands: kept }
  }

  if (values.length === operands.length) return constant(OPERATIONS[operator](values))
  if (isJoining) return values.includes(operator === 'or') ? constant(operator === 'or') : without(operator !== 'or')
  if (operator === 'coalesce') return without(null)
  if (operator !== 'is' && operator !== 'in' && values.includes(null)) return constant(null)
  const [[field], [, limit]] = [expression.operands, operands]
  const opposite = OPPOSITES[operator]
  if (
    opposite &&
    rewriting.limit &&
    field.kind === 'field' &&
    limit.kind === 'value' &&
    typeof limit.value === 'number'
  ) {
    const { number, isReversed } = rewriting.limit(field.name, limit.value)
    return { kind: 'operation', operator: isReversed ? opposite : operator, operands: [operands[0], constant(number)] }
  }
  return { ...expression, operands }
}

/** From the loosest binding to the tightest. Anything else is a function. */
const BINDING: Operator[][] = [
  ['or'],
  ['and'],
  ['not'],
  ['=', '<>', '<', '<=', '>', '>=', 'is', 'in', 'like', 'ilike', 'between'],
  ['+', '-', '||'],
  ['*', '/', '%'],
]
const bindingOf = (operator: Operator): number => BINDING.findIndex((level) => level.includes(operator))
const NEGATED: Operator[] = ['is', 'in', 'like', 'ilike', 'between']

/** It is bracketed unless it binds more tightly than `outer`. */
function written(expression: Expression, outer = -1, isNegated = false): string {
  if (expression.kind === 'field') return quoteField(expression.name)
  if (expression.kind === 'value') {
    const { value } = expression
    return typeof value === 'string'
      ? quoteText(value)
      : typeof value === 'number'
        ? `${value}`
        : `${value}`.toUpperCase()
  }
  const { operator, operands } = expression
  const [first] = operands
  if (operator === 'not' && first.kind === 'operation' && NEGATED.includes(first.operator)) {
    return written(first, outer, true)
  }
  const binding = bindingOf(operator)
  const [left, ...others] = operands.map((operand) => written(operand, binding))
  if (binding < 0) return `${operator}(${[left, ...others].join(', ')})`
  const word = isNegated ? (operator === 'is' ? 'IS NOT' : `NOT ${operator.toUpperCase()}`) : operator.toUpperCase()
  let text = [left, ...others].join(` ${word} `)
  if (operator === 'not') text = `NOT ${left}`
  if (operator === 'in') text = `${left} ${word} (${others.join(', ')})`
  if (operator === 'between') text = `${left} ${word} ${others.join(' AND ')}`
  return binding > outer ? text : `(${text})`
}
