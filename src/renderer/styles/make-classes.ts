import { blendColours } from '../../shared/colour/colour'
import type { FieldSummary } from '../../shared/data/table'
import type { LabelRule } from '../../shared/document/schema/label-rule'
import type { FeatureClass } from '../../shared/document/schema/layer'
import { PART_KINDS, type Part } from '../../shared/document/schema/symbol'
import type { Varying } from '../../shared/document/schema/varying'
import type { GeometryKind } from '../../shared/geo/geometry'
import { writeNumber } from '../controls/read-number'
import { mainPartOf } from './parts'
import { withRule, withSymbol, type LayerStyle } from './restyle'

export interface Classing {
  field: string
  by: 'value' | 'range'
  /** How many classes, at most. */
  count: number
  /** `pyramid` gives each class about a third of the features of the one below, as settlements have. */
  breaks: 'pyramid' | 'equal-counts' | 'equal-steps'
  smallestFirst: boolean
  vary: 'size' | 'colour'
  /** Of values, the greatest first. Those that it lacks come last. */
  order: string[]
}

type Rule = Pick<FeatureClass, 'name' | 'field' | 'match'>

// Tints that hold black type, inks that hold on a tint, and a ramp from deep to pale.
export const TINTS = ['#f3e3c3', '#dbe8c8', '#f2d7d3', '#d9dcef', '#f6efb9', '#d2e8e2', '#e9d8e9', '#e4ddd2']
export const INKS = ['#a33327', '#24628f', '#3a7436', '#7a4a94', '#b36a12', '#1f7570', '#9c3a6b', '#5c554b']
const RAMP = { deep: '#d99a6c', pale: '#f7f0e0' }

/** The most important first. The layer's own style, `base`, is left for what falls in none of them. */
export function makeClasses(
  classing: Classing,
  summary: FieldSummary,
  base: LayerStyle,
  kind: GeometryKind,
): FeatureClass[] {
  const rules = classing.by === 'value' ? valueRules(classing, summary) : rangeRules(classing, summary)
  return rules.map((rule, index) => {
    const height = 1 - index / rules.length
    const alone = { ...base, classes: [{ ...rule, inLegend: true, symbol: {}, labels: {} }] }
    const main = mainPartOf(base.symbol, kind)
    if (classing.vary === 'colour') {
      const tint = classing.by === 'value' ? TINTS[index % TINTS.length] : blendColours(RAMP.pale, RAMP.deep, height)
      const colour = main?.kind === 'fill' ? tint : INKS[index % INKS.length]
      const recoloured = (part: Part): Part =>
        'fill' in part ? { ...part, fill: colour } : { ...part, colour, shown: true }
      const symbol = base.symbol.map((part) => (part === main ? recoloured(part) : part))
      return withSymbol(alone, 0, symbol).classes[0]
    }
    const symbol = base.symbol.map((part) => (PART_KINDS[kind].includes(part.kind) ? enlarged(part, height) : part))
    const labels = base.labels.map((rule) => promoted(rule, height))
    return labels.reduce((style, rule) => withRule(style, 0, rule), withSymbol(alone, 0, symbol)).classes[0]
  })
}

function valueRules({ field, count, order }: Classing, { values }: FieldSummary): Rule[] {
  const commonest = values.flatMap(([text]) => text || []).slice(0, count)
  // With nothing else to go by, the rare kinds of place, such as capitals, are the great ones.
  const ordered = new Set([...order.filter((text) => commonest.includes(text)), ...commonest.reverse()])
  return [...ordered].map((text) => ({ name: text, field, match: { kind: 'values', values: [text] } }))
}

function rangeRules({ field, count, breaks, smallestFirst }: Classing, { numbers }: FieldSummary): Rule[] {
  if (!numbers) return []
  const { min, max, quantiles } = numbers
  const limits = Array.from({ length: count }, (_, index) => {
    const fromTop = breaks === 'pyramid' ? 3 ** (index - count) : (index + 1) / (count + 1)
    const share = smallestFirst ? fromTop : 1 - fromTop
    const limit = breaks === 'equal-steps' ? min + share * (max - min) : quantiles[Math.round(100 * share)]
    // A range leaves out its upper end, so the smallest class needs one beyond its values.
    return rounded(smallestFirst ? (quantiles.find((value) => value > limit) ?? max) : limit, max - min)
  })
  return [...new Set(limits)]
    .filter((limit) => limit > min && limit <= max)
    .map((limit, index, all) => {
      const [from, to] = smallestFirst ? [all[index - 1] ?? null, limit] : [limit, all[index - 1] ?? null]
      return { name: rangeName(from, to), field, match: { kind: 'range', from, to } }
    })
}

/** To two figures, or more where the values lie close together, as years do. */
export function rounded(limit: number, spread: number): number {
  const figures = 2 + Math.max(0, Math.ceil(Math.log10(Math.abs(limit) / spread)) || 0)
  return Number(limit.toPrecision(Math.min(figures, 15)))
}

export function rangeName(from: number | null, to: number | null): string {
  const written = (limit: number) => writeNumber(limit, 6)
  if (from === null) return to === null ? 'Any number' : `Under ${written(to)}`
  return to === null ? `${written(from)} and over` : `${written(from)} to ${written(to)}`
}

/** What a class is called until the user names it. */
export function usualName({ match }: Pick<FeatureClass, 'match'>): string {
  if (match.kind === 'range') return rangeName(match.from, match.to)
  return (match.kind === 'filter' ? match.filter : match.values.join(', ')) || 'New class'
}

/** `height` is 1 for the top class, and would be 0 for the base. A casing shows as much beside a wide line. */
function enlarged(part: Part, height: number): Part {
  if (part.kind === 'marker') return { ...part, radius: grown(part.radius, 2 ** height, 0.05, 100) }
  if (part.kind !== 'stroke' || part.casingOf !== null) return part
  return { ...part, width: grown(part.width, 2.5 ** height, 0.05, 100) }
}

function promoted(rule: LabelRule, height: number): LabelRule {
  const { style, priority } = rule
  return {
    ...rule,
    style: {
      ...style,
      size: grown(style.size, 1.7 ** height, 0.5, 500),
      weight: height > 0.6 ? Math.max(style.weight, 600) : style.weight,
    },
    priority: Math.min(10, priority + Math.ceil(4 * height)),
  }
}

function grown(length: Varying<number>, factor: number, step: number, limit: number): Varying<number> {
  if (typeof length !== 'number') return length
  return Math.min(limit, Math.max(length, Number((Math.round((length * factor) / step) * step).toFixed(2))))
}
