import { NAME_RULE, type LabelRule } from './schema/label-rule'
import type { FeatureClass, Layer } from './schema/layer'
import type { Part } from './schema/symbol'

// A class holds only its differences. These put them together with the layer's own style, and take them apart again.

/** The symbol of a class; the layer's own for none. */
export function symbolOfClass(symbol: Part[], featureClass?: Pick<FeatureClass, 'symbol'>): Part[] {
  if (!featureClass) return symbol
  return symbol.map((part) => {
    const change = Object.hasOwn(featureClass.symbol, part.id) && featureClass.symbol[part.id]
    return change ? withChange(part, change) : part
  })
}

/** A label rule as a class has it; the rule itself for none. */
export function ruleOfClass(rule: LabelRule, featureClass?: Pick<FeatureClass, 'labels'>): LabelRule {
  if (!featureClass || !Object.hasOwn(featureClass.labels, rule.id)) return rule
  const { enabled = true, priority = rule.priority, style } = featureClass.labels[rule.id]
  return { ...rule, enabled: rule.enabled && enabled, priority, style: { ...rule.style, ...definedIn(style ?? {}) } }
}

/** The settings of `own` that differ from those of `base`. */
export function differences<Settings extends object>(base: Settings, own: Settings): Partial<Settings> {
  const differs = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && JSON.stringify(value) !== JSON.stringify(base[name as keyof Settings])
  return Object.fromEntries(Object.entries(own).filter(differs)) as Partial<Settings>
}

/** The rule that gives a layer's features their names, or else its first. */
export function nameRuleOf({ labels }: Pick<Layer, 'labels'>): LabelRule | undefined {
  return labels.find(({ id }) => id === NAME_RULE) ?? labels[0]
}

/** A setting that this kind of part does not have is left out. */
function withChange(part: Part, change: object): Part {
  const own = Object.entries(definedIn(change)).filter(([name]) => name in part)
  return { ...part, ...Object.fromEntries(own) }
}

function definedIn<Settings extends object>(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as Settings
}
