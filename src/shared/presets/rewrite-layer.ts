import { mapTemplateFields } from '../data/template'
import type { LabelRule } from '../document/schema/label-rule'
import type { FeatureClass, Layer } from '../document/schema/layer'
import { isFollowing, type Following } from '../document/schema/varying'
import { rewriteShields } from './fit-shields'
import { rangeName } from './grades'
import { isRecord } from './preset'
import { rewriteFilter, rewriteNumber, type Rewriting } from './rewrite-filter'

/** The settings of a layer that name fields. */
export type Look = Pick<Layer, 'filter' | 'storey' | 'symbol' | 'classes' | 'labels'>

/** The look for a table with other fields or other numbers. Whatever could never apply to that table is left out. */
export function rewriteLook(look: Omit<Look, 'filter'>, rewriting: Rewriting): Omit<Look, 'filter'> {
  const classes = look.classes.flatMap((featureClass) => rewriteClass(featureClass, rewriting) ?? [])
  return {
    storey: rewriteNumber(look.storey, rewriting),
    symbol: look.symbol.map((part) => rewritePart(part, rewriting)),
    classes,
    labels: look.labels.flatMap((rule) => rewriteRule(rule, rewriting) ?? []),
  }
}

function fieldFor(name: string, rewriting: Rewriting): string | null {
  const standIn = rewriting.field(name)
  return typeof standIn === 'string' ? standIn : null
}

function rewritePart<Part extends { filter?: string }>(part: Part, rewriting: Rewriting): Part {
  const rewritten = withFollowing(part, rewriting)
  if (part.filter === undefined) return rewritten
  const filter = rewriteFilter(part.filter, rewriting)
  return { ...rewritten, filter: typeof filter === 'string' ? filter : '', ...(filter === false && { shown: false }) }
}

function rewriteRule(rule: LabelRule, rewriting: Rewriting): LabelRule | null {
  const filter = rewriteFilter(rule.filter, rewriting)
  if (filter === false) return null
  const { shortField } = rule.placing
  return {
    ...withFollowing(rule, rewriting),
    filter: filter === true ? '' : filter,
    text: mapTemplateFields(rule.text, (name) => fieldFor(name, rewriting)),
    shield: rule.shield && rewriteShields(rule.shield, rewriting),
    placing: { ...rule.placing, shortField: shortField && fieldFor(shortField, rewriting) },
  }
}

function rewriteClass(featureClass: FeatureClass, rewriting: Rewriting): FeatureClass | null {
  const { name, match } = featureClass
  const changes = Object.entries(featureClass.symbol).map(
    ([id, change]) => [id, rewritePart(change, rewriting)] as const,
  )
  const styled = { ...withFollowing(featureClass, rewriting), symbol: Object.fromEntries(changes) }
  if (match.kind === 'filter') {
    const filter = rewriteFilter(match.filter, rewriting)
    if (filter === false) return null
    return { ...styled, match: { kind: 'filter', filter: filter === true ? 'TRUE' : filter } }
  }
  const field = fieldFor(featureClass.field, rewriting)
  if (field === null) return null
  if (match.kind === 'values' || !rewriting.limit) return { ...styled, field }
  const limits = [match.from, match.to].map((end) => (end === null ? null : rewriting.limit!(featureClass.field, end)))
  const ends = limits.map((limit) => limit && limit.number)
  const [from, to] = limits.some((limit) => limit?.isReversed) ? ends.reverse() : ends
  if (from !== null && to !== null && from >= to) return null
  const isSame = from === match.from && to === match.to
  return { ...styled, field, name: isSame ? name : rangeName(from, to), match: { kind: 'range', from, to } }
}

function withFollowing<Settings>(settings: Settings, rewriting: Rewriting): Settings {
  if (isFollowing(settings)) return rewriteFollowing(settings, rewriting) as Settings
  if (!isRecord(settings)) return settings
  const entries = Object.entries(settings).map(([name, value]) => [name, withFollowing(value, rewriting)])
  return Object.fromEntries(entries) as Settings
}

function rewriteFollowing<Value>(following: Following<Value>, rewriting: Rewriting): Following<Value> | Value {
  const field = fieldFor(following.field, rewriting)
  if (field === null) return following.otherwise
  if (following.by === 'category' || !rewriting.limit) return { ...following, field }
  const numbers = following.by === 'ramp' ? following.stops.map(([number]) => number) : following.breaks
  const limits = numbers.map((number) => rewriting.limit!(following.field, number))
  const inOrder = <Entry>(entries: Entry[]): Entry[] => (limits[0]?.isReversed ? entries.toReversed() : entries)
  const moved = inOrder(limits.map(({ number }) => number))
  // Two numbers may have become one, in data with few different values.
  const isKept = (_: unknown, at: number): boolean => moved[at] !== moved[at + 1]
  if (following.by === 'breaks') {
    const [lowest, ...above] = inOrder(following.values)
    return { ...following, field, breaks: moved.filter(isKept), values: [lowest, ...above.filter(isKept)] }
  }
  const stops = inOrder(following.stops)
    .map(([, value], at): [number, Value] => [moved[at], value])
    .filter(isKept)
  return stops.length > 1 ? { ...following, field, stops } : stops[0][1]
}
