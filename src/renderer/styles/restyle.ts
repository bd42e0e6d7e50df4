import type { Layer } from '../../shared/document/schema/layer'
import type { FeatureStyle } from '../../shared/document/schema/style'

export type LayerStyles = Pick<Layer, 'style' | 'classes'>

/** A class by its place, the features in no class, or all of them at once. */
export type StyleTarget = number | 'rest' | 'all'

/** The least and the most of each length that keeps its proportions between classes. */
const SCALED: Record<string, [number, number]> = { size: [1, 500], radius: [0, 100], width: [0.05, 20] }

export function styleOf({ style, classes }: LayerStyles, target: StyleTarget): FeatureStyle {
  return typeof target === 'number' ? classes[target].style : style
}

/**
 * Gives the target the style `edited`. For all classes, only what was changed is carried over to each, and sizes and
 * priorities move together, so that a capital still stands above a village.
 */
export function restyle({ style, classes }: LayerStyles, target: StyleTarget, edited: FeatureStyle): LayerStyles {
  if (target === 'rest') return { style: edited, classes }
  if (target === 'all') {
    return { style: edited, classes: classes.map((each) => ({ ...each, style: carry(each.style, style, edited) })) }
  }
  return { style, classes: classes.map((each, index) => (index === target ? { ...each, style: edited } : each)) }
}

function carry<Value>(own: Value, before: Value, after: Value, name = ''): Value {
  if (before === after) return own
  if (isGroup(before) && isGroup(after)) {
    if (!isGroup(own)) return own
    const entries = Object.keys(after).map((key) => [key, carry(own[key], before[key], after[key], key)])
    return { ...own, ...Object.fromEntries(entries) }
  }
  if (typeof own !== 'number' || typeof before !== 'number' || typeof after !== 'number') return after
  if (name === 'priority') return within(own + after - before, [0, 10]) as Value
  return name in SCALED && before > 0 ? (within((own * after) / before, SCALED[name]) as Value) : after
}

function within(value: number, [least, most]: [number, number]): number {
  return Math.min(most, Math.max(least, Number(value.toFixed(2))))
}

function isGroup(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
