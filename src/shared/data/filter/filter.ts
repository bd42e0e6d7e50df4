import type { Dataset, Field, Value } from '../dataset'
import { numbersOf } from '../numbers-in-text'
import { UserError } from '../../user-error'
import { findField, type FieldNames } from '../fields'
import { OPERATIONS, truthOf, type Operator } from './operators'
import { parseFilter, type Expression } from './parse-filter'

const ARITHMETIC: Operator[] = ['+', '-', '*', '/', '%', 'abs', 'round']
const ORDERING: Operator[] = ['<', '<=', '>', '>=', 'between']
const EQUALITY: Operator[] = ['=', '<>', 'in']

/** What is wrong with a filter, as a sentence; null for a good one, and for none. */
export function checkFilter(filter: string, fields: FieldNames): string | null {
  if (filter.trim() === '') return null
  try {
    const unknown = fieldsIn(parseFilter(filter)).find((name) => !findField({ fields }, name))
    if (unknown === undefined) return null
    return `There is no field "${unknown}"; check its spelling, or put it in 'single quotes' if it is a text.`
  } catch (error) {
    if (error instanceof UserError) return error.message
    throw error
  }
}

/** Whether each row passes. Null when the filter is empty, or `checkFilter` finds fault with it. */
export function compileFilter(filter: string, dataset: Dataset): ((row: number) => boolean) | null {
  if (filter.trim() === '' || checkFilter(filter, dataset.fields) !== null) return null
  const valueAt = compile(parseFilter(filter), dataset, false)
  return (row) => truthOf(valueAt(row)) === true
}

/** Whether a feature with no values at all would pass, as a road does that is not marked as a tunnel. */
export function passesWhenEmpty(filter: string): boolean {
  if (filter.trim() === '') return true
  try {
    const expression = parseFilter(filter)
    const fields = fieldsIn(expression).map((name): Field => ({ name, type: 'text', values: [null] }))
    return truthOf(compile(expression, { fields } as Dataset, false)(0)) === true
  } catch (error) {
    if (error instanceof UserError) return false
    throw error
  }
}

/** An expression's value for each row, with NaN where it is no number. Null as for `compileFilter`. */
export function compileNumber(expression: string, dataset: Dataset): ((row: number) => number) | null {
  if (expression.trim() === '' || checkFilter(expression, dataset.fields) !== null) return null
  const valueAt = compile(parseFilter(expression), dataset, true)
  return (row) => Number(valueAt(row) ?? NaN)
}

function fieldsIn(expression: Expression): string[] {
  if (expression.kind === 'operation') return expression.operands.flatMap(fieldsIn)
  return expression.kind === 'field' ? [expression.name] : []
}

function compile(expression: Expression, dataset: Dataset, asNumber: boolean): (row: number) => Value {
  if (expression.kind === 'value') return () => expression.value
  if (expression.kind === 'field') return readerOf(findField(dataset, expression.name)!, asNumber)
  const { operator, operands } = expression
  const literals = operands.flatMap((operand) => (operand.kind === 'value' ? typeof operand.value : []))
  const numeric =
    ARITHMETIC.includes(operator) ||
    (!literals.includes('string') &&
      (ORDERING.includes(operator) || (EQUALITY.includes(operator) && literals.includes('number'))))
  const readers = operands.map((operand) => compile(operand, dataset, numeric))
  const operate = OPERATIONS[operator]
  return (row) => operate(readers.map((read) => read(row)))
}

/** Numbers that are stored as text are read by the habits of the whole column, such as its decimal mark. */
function readerOf(field: Field, asNumber: boolean): (row: number) => Value {
  const numbers = asNumber && field.type === 'text' ? numbersOf(field) : null
  return numbers ? (row) => (Number.isNaN(numbers[row]) ? null : numbers[row]) : (row) => field.values[row]
}
