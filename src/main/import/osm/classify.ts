import type { GeometryKind } from '../../../shared/geo/geometry'
import type { Tags } from './extract'
import { type Table, TABLES } from './tables'

/** The place of an element in one table. */
export interface Match {
  table: Table
  fclass: string
}

/** `values` is null where any will do. */
interface Condition {
  key: string
  values: string[] | null
}

interface CompiledRule {
  table: Table
  fclass: string | null
  /** Those after the first, by which the rule is looked up. */
  conditions: Condition[]
  order: number
}

/** Finds the tables that an element belongs in, by the rules in tables.ts. */
export class Classifier {
  /** By the key, and then by the value, of their first tag. */
  private readonly rules = new Map<string, Map<string, CompiledRule[]>>()

  constructor(private readonly isOverview: boolean) {
    let order = 0
    for (const table of TABLES)
      for (const [fclass, tags] of table.rules) {
        const [first, ...conditions] = tags.split(' ').map(parseCondition)
        const byValue = this.rules.get(first.key) ?? new Map<string, CompiledRule[]>()
        this.rules.set(first.key, byValue)
        for (const value of first.values ?? ['*']) {
          const rule = { table, fclass: fclass === '*' ? value : fclass, conditions, order: order++ }
          byValue.set(value, [...(byValue.get(value) ?? []), rule])
        }
      }
  }

  /** `kinds` are the shapes that the element can have: a closed way is a line or an area. */
  classify(tags: Tags, kinds: GeometryKind[]): Match[] {
    const fitting: CompiledRule[] = []
    const tryRules = (rules: CompiledRule[] | undefined): void => {
      if (!rules) return
      for (const rule of rules)
        if (kinds.includes(rule.table.kind) && rule.conditions.every((condition) => holds(condition, tags)))
          fitting.push(rule)
    }
    tags.forEach((value, key) => {
      const byValue = this.rules.get(key)
      if (!byValue || value === 'no') return
      tryRules(byValue.get(value))
      tryRules(byValue.get('*'))
    })
    if (fitting.length > 1) fitting.sort((a, b) => a.order - b.order)
    const matches: Match[] = []
    for (let i = 0; i < fitting.length; i++) {
      const { table, fclass } = fitting[i]
      if (fclass === null || (i > 0 && table === fitting[i - 1].table)) continue
      if (!matches.some((match) => match.table.name === table.yieldsTo)) matches.push({ table, fclass })
    }
    return this.isOverview ? matches.filter(isInOverview) : matches
  }
}

function parseCondition(text: string): Condition {
  const [key, values] = text.split('=')
  return { key, values: values === '*' ? null : values.split(',') }
}

function holds({ key, values }: Condition, tags: Tags): boolean {
  const value = tags.get(key)
  return value !== undefined && (values ? values.includes(value) : value !== 'no')
}

function isInOverview({ table: { overview }, fclass }: Match): boolean {
  return overview === 'all' || (overview?.includes(fclass) ?? false)
}
