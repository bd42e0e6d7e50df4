import { differences, ruleOfClass, symbolOfClass } from '../../shared/document/classes'
import type { LabelRule, RuleChange } from '../../shared/document/schema/label-rule'
import type { FeatureClass, Layer } from '../../shared/document/schema/layer'
import type { Part, PartChange, PartOf } from '../../shared/document/schema/symbol'
import { isFollowing } from '../../shared/document/schema/varying'

// The panels show a whole symbol or rule, and hand it back edited. These turn that into a base and its differences.

export type LayerStyle = Pick<Layer, 'symbol' | 'labels' | 'classes'>

/** A class by its place, the features in no class, or the base and with it every class. */
export type StyleTarget = number | 'rest' | 'all'

/** The least and the most of each length that keeps its proportions between classes. */
const SCALED: Record<string, [number, number]> = { size: [1, 500], radius: [0, 100], width: [0, 100] }
/** The same for the numbers that keep their steps between classes. */
const SHIFTED: Record<string, [number, number]> = { priority: [0, 10], level: [-100, 100] }

/** None for a layer without classes, which has only one style. */
export function nameOfTarget({ classes }: LayerStyle, target: StyleTarget): string | undefined {
  if (classes.length === 0) return undefined
  return typeof target === 'number' ? classes[target].name : { all: 'All classes', rest: 'Everything else' }[target]
}

export function symbolOf({ symbol, classes }: LayerStyle, target: StyleTarget): Part[] {
  return symbolOfClass(symbol, typeof target === 'number' ? classes[target] : undefined)
}

export function ruleOf({ classes }: LayerStyle, rule: LabelRule, target: StyleTarget): LabelRule {
  return ruleOfClass(rule, typeof target === 'number' ? classes[target] : undefined)
}

/** Those round this line, from the inside out. */
export function casingsOf(symbol: Part[], lineId: string): PartOf<'stroke'>[] {
  const found = new Set<PartOf<'stroke'>>()
  const gather = (id: string): void => {
    for (const part of symbol) {
      if (part.kind !== 'stroke' || part.casingOf !== id || found.has(part)) continue
      found.add(part)
      gather(part.id)
    }
  }
  gather(lineId)
  return [...found]
}

/**
 * Gives the target the symbol `edited`. All classes share one stack, so a part that only some have is hidden from the
 * others, and it leaves the stack when none shows it any more.
 */
export function withSymbol(style: LayerStyle, target: StyleTarget, edited: Part[]): LayerStyle {
  const own = (parts: Part[], id: string): Part | undefined => parts.find((part) => part.id === id)
  const targets: StyleTarget[] = ['rest', ...style.classes.keys()]
  const others = target === 'all' ? [] : targets.filter((other) => other !== target)
  // A hidden line still gives its casing a width.
  const needs = (parts: Part[], at: number): boolean =>
    [parts[at], ...casingsOf(parts, parts[at].id)].some(({ shown }) => shown)
  const stack = [...edited]
  let next = 0
  for (const [at, part] of symbolOf(style, target).entries()) {
    const kept = stack.findIndex(({ id }) => id === part.id)
    if (kept >= 0) next = kept + 1
    else if (others.some((other) => needs(symbolOf(style, other), at)))
      stack.splice(next++, 0, { ...part, shown: false })
  }

  const hidden = (part: Part): Part => ({ ...part, shown: false })
  // A later part may get the id of one that has gone, and must not inherit its casing.
  const unlinked = <Settings extends object>(settings: Settings): Settings =>
    'casingOf' in settings && !stack.some(({ id }) => id === settings.casingOf)
      ? { ...settings, casingOf: null }
      : settings
  const bases = typeof target === 'number' ? stack.map((part) => own(style.symbol, part.id) ?? hidden(part)) : stack
  const symbol = bases.map(unlinked)
  const changeOf = (featureClass: FeatureClass, index: number, at: number): PartChange => {
    const [base, before] = [symbol[at], own(style.symbol, symbol[at].id)]
    if (index === target) return stack[at]
    if (!before) return target === 'rest' ? differences(base, hidden(base)) : {}
    return carried(entryOf(featureClass.symbol, base.id), before, base, target)
  }
  const classes = style.classes.map((featureClass, index) => ({
    ...featureClass,
    symbol: withoutEmpty(
      symbol.map(({ id }, at) => [id, differences<object>(symbol[at], unlinked(changeOf(featureClass, index, at)))]),
    ),
  }))
  return { symbol, labels: style.labels, classes }
}

/** Gives the target the type and the priority of `edited`. A class can also switch the rule off. */
export function withRule(style: LayerStyle, target: StyleTarget, edited: LabelRule): LayerStyle {
  const before = style.labels.find(({ id }) => id === edited.id)!
  const base = typeof target === 'number' ? before : edited
  const changeOf = (featureClass: FeatureClass, index: number): RuleChange => {
    const { enabled, priority, style: type = {} } = entryOf(featureClass.labels, base.id)
    const rank = (rule: LabelRule): { priority: number } => ({ priority: rule.priority })
    const [ownRank, ownType] =
      index === target
        ? [differences(rank(base), rank(edited)), differences(base.style, edited.style)]
        : [
            carried(priority === undefined ? {} : { priority }, rank(before), rank(base), target),
            carried(type, before.style, base.style, target),
          ]
    const isOff = index === target && base.enabled ? !edited.enabled : enabled === false
    return { ...(isOff && { enabled: false }), ...ownRank, ...withoutEmpty([['style', ownType]]) }
  }
  return {
    symbol: style.symbol,
    labels: style.labels.map((rule) => (rule === before ? base : rule)),
    classes: style.classes.map((featureClass, index) => ({
      ...featureClass,
      labels: withoutEmpty(Object.entries({ ...featureClass.labels, [base.id]: changeOf(featureClass, index) })),
    })),
  }
}

export function withoutRule({ symbol, labels, classes }: LayerStyle, ruleId: string): LayerStyle {
  return {
    symbol,
    labels: labels.filter(({ id }) => id !== ruleId),
    classes: classes.map((featureClass) => ({
      ...featureClass,
      labels: withoutEmpty(Object.entries(featureClass.labels).filter(([id]) => id !== ruleId)),
    })),
  }
}

/** One setting in which a class differs from the base. `id` is that of the part or the rule. */
export interface Difference {
  of: 'symbol' | 'labels'
  id: string
  setting: string
}

/** Each setting in which any of these classes differs, once. */
export function differencesOf(classes: FeatureClass[]): Difference[] {
  const found = classes.flatMap(({ symbol, labels }): Difference[] => [
    ...Object.entries(symbol).flatMap(([id, change]) =>
      Object.keys(change).map((setting) => ({ of: 'symbol' as const, id, setting })),
    ),
    ...Object.entries(labels).flatMap(([id, { style, ...change }]) =>
      Object.keys({ ...style, ...change }).map((setting) => ({ of: 'labels' as const, id, setting })),
    ),
  ])
  return [...new Map(found.map((difference) => [JSON.stringify(difference), difference])).values()]
}

/** The class takes this setting from the base again. */
export function withoutDifference(featureClass: FeatureClass, { of, id, setting }: Difference): FeatureClass {
  const without = <Change extends object>(change: Change): Change =>
    Object.fromEntries(Object.entries(change).filter(([name]) => name !== setting)) as Change
  const { style = {}, ...rule } = entryOf(featureClass.labels, id)
  const change =
    of === 'symbol'
      ? without(entryOf(featureClass.symbol, id))
      : { ...without(rule), ...withoutEmpty([['style', without(style)]]) }
  return { ...featureClass, [of]: withoutEmpty(Object.entries({ ...featureClass[of], [id]: change })) }
}

/**
 * What a class's differences become when the base changes from `before` to `after`. With all classes, its own sizes
 * move in proportion, so that a capital still stands above a village. Otherwise the class stays as it looks.
 */
function carried<Settings extends object>(
  own: Partial<Settings>,
  before: Settings,
  after: Settings,
  target: StyleTarget,
): Partial<Settings> {
  if (target !== 'all') return differences(after, { ...before, ...own })
  const moved = Object.entries(own).map(([name, value]) => {
    const [from, to] = [before[name as keyof Settings], after[name as keyof Settings]]
    // A field that the base starts to follow would otherwise show in none of the classes that have their own value.
    if (isFollowing(to) && !isFollowing(from)) return [name, to]
    if (typeof value !== 'number' || typeof from !== 'number' || typeof to !== 'number' || from === to) {
      return [name, value]
    }
    if (name in SHIFTED) return [name, within(value + to - from, SHIFTED[name])]
    return [name, name in SCALED && from > 0 && to > 0 ? within((value * to) / from, SCALED[name]) : value]
  })
  return differences(after, Object.fromEntries(moved) as Settings)
}

function within(value: number, [least, most]: [number, number]): number {
  return Math.min(most, Math.max(least, Number(value.toFixed(2))))
}

function entryOf<Change extends object>(changes: Record<string, Change>, id: string): Partial<Change> {
  return Object.hasOwn(changes, id) ? changes[id] : {}
}

function withoutEmpty<Change extends object>(entries: [string, Change][]): Record<string, Change> {
  return Object.fromEntries(entries.filter(([, change]) => Object.keys(change).length > 0))
}
