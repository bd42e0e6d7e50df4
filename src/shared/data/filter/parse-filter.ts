import type { Value } from '../dataset'
import { UserError } from '../../user-error'
import { FUNCTIONS, type Operator } from './operators'
import { tokensOf, type Token } from './tokens'

export type Expression =
  | { kind: 'value'; value: Value }
  | { kind: 'field'; name: string }
  | { kind: 'operation'; operator: Operator; operands: Expression[] }

/** Far more than anyone writes, and few enough never to exhaust the stack. */
const DEEPEST = 200

const COMPARISONS: Record<string, Operator> = {
  '=': '=',
  '==': '=',
  '<>': '<>',
  '!=': '<>',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
}
const CONSTANTS = new Map<string, Value>([
  ['null', null],
  ['true', true],
  ['false', false],
])
const KEYWORDS = ['and', 'or', 'not', 'in', 'is', 'like', 'ilike', 'between']

const operation = (operator: Operator, ...operands: Expression[]): Expression => ({
  kind: 'operation',
  operator,
  operands,
})

/** Reads the part of SQL that QGIS users write in a filter. The result is data: nothing in it is ever run as code. */
export function parseFilter(filter: string): Expression {
  return new Parser(tokensOf(filter)).whole()
}

/** One method for each level of binding, from the loosest down. */
class Parser {
  private at = 0
  private depth = 0

  constructor(private readonly tokens: Token[]) {}

  whole(): Expression {
    const expression = this.either()
    if (this.tokens[this.at].kind !== 'end') throw this.expected('AND, OR or a comparison')
    return expression
  }

  private either(): Expression {
    return this.list('or', () => this.list('and', () => this.negation()))
  }

  private list(operator: 'and' | 'or', operand: () => Expression): Expression {
    const operands = [operand()]
    while (this.take(operator)) operands.push(operand())
    return operands.length === 1 ? operands[0] : { kind: 'operation', operator, operands }
  }

  private negation(): Expression {
    return this.take('not') ? this.deeper(() => operation('not', this.negation())) : this.comparison()
  }

  private comparison(): Expression {
    const left = this.sum()
    const sign = this.take(...Object.keys(COMPARISONS))
    if (sign) return operation(COMPARISONS[sign], left, this.sum())
    const is = this.take('is')
    const negated = this.take('not')
    const test = is ? operation('is', left, this.sum()) : this.membership(left)
    if (!negated) return test ?? left
    if (!test) throw this.expected('IN, LIKE or BETWEEN')
    return operation('not', test)
  }

  private membership(left: Expression): Expression | null {
    const word = this.take('in', 'like', 'ilike', 'between')
    if (!word) return null
    if (word === 'in') return { kind: 'operation', operator: 'in', operands: [left, ...this.bracketed()] }
    if (word !== 'between') return operation(word, left, this.sum())
    const low = this.sum()
    if (!this.take('and')) throw this.expected('AND')
    return operation('between', left, low, this.sum())
  }

  private sum(): Expression {
    return this.chain(['+', '-', '||'], () => this.chain(['*', '/', '%'], () => this.single()))
  }

  private chain(signs: Operator[], operand: () => Expression, left = operand()): Expression {
    const sign = this.take(...signs)
    return sign ? this.deeper(() => this.chain(signs, operand, operation(sign, left, operand()))) : left
  }

  private single(): Expression {
    if (this.take('-')) return this.deeper(() => operation('-', { kind: 'value', value: 0 }, this.single()))
    if (this.take('(')) {
      const inner = this.deeper(() => this.either())
      if (!this.take(')')) throw this.expected('a closing bracket')
      return inner
    }
    const { kind, value } = this.tokens[this.at]
    const word = kind === 'word' ? value.toLowerCase() : ''
    if (kind === 'end' || kind === 'sign' || KEYWORDS.includes(word)) throw this.expected('a field or a value')
    this.at++
    if (kind === 'number' || kind === 'text') return { kind: 'value', value: kind === 'number' ? Number(value) : value }
    if (CONSTANTS.has(word)) return { kind: 'value', value: CONSTANTS.get(word)! }
    return kind === 'word' && this.tokens[this.at].typed === '(' ? this.call(word) : { kind: 'field', name: value }
  }

  private call(name: string): Expression {
    const operator = FUNCTIONS.find((known) => known === name)
    if (!operator)
      throw new UserError(`The filter uses ${name}(), which is unknown; use one of ${FUNCTIONS.join(', ')}.`)
    const operands = this.bracketed()
    if (operator !== 'coalesce' && operands.length > 1) {
      throw new UserError(`The filter gives ${name}() ${operands.length} values; give it one.`)
    }
    return { kind: 'operation', operator, operands }
  }

  private bracketed(): Expression[] {
    if (!this.take('(')) throw this.expected('an opening bracket')
    const items: Expression[] = []
    do items.push(this.deeper(() => this.either()))
    while (this.take(','))
    if (!this.take(')')) throw this.expected('a comma or a closing bracket')
    return items
  }

  private deeper(parse: () => Expression): Expression {
    if (++this.depth > DEEPEST) throw new UserError(`The filter is more than ${DEEPEST} levels deep; make it simpler.`)
    const expression = parse()
    this.depth--
    return expression
  }

  /** Passes the next token if it is one of these signs or keywords. */
  private take<Word extends string>(...words: Word[]): Word | undefined {
    const { kind, value } = this.tokens[this.at]
    const word = kind === 'sign' || kind === 'word' ? words.find((each) => each === value.toLowerCase()) : undefined
    if (word) this.at++
    return word
  }

  private expected(what: string): UserError {
    const { kind, typed } = this.tokens[this.at]
    return new UserError(
      kind === 'end' ? `The filter ends too soon; add ${what}.` : `The filter has ${typed} where it needs ${what}.`,
    )
  }
}
