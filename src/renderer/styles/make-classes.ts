import type { GeometryKind } from '../../shared/geo/geometry'
import type { FeatureClass, FeatureStyle } from '../../shared/document/schema/style'
import type { FieldSummary } from '../../shared/protocol/table-requests'
import { writeNumber } from '../controls/read-number'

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

type Rule = Omit<FeatureClass, 'style'>

// Tints that hold black type, inks that hold on a tint, and a ramp from deep to pale.
const TINTS = ['#f3e3c3', '#dbe8c8', '#f2d7d3', '#d9dcef', '#f6efb9', '#d2e8e2', '#e9d8e9', '#e4ddd2']
const INKS = ['#a33327', '#24628f', '#3a7436', '#7a4a94', '#b36a12', '#1f7570', '#9c3a6b', '#5c554b']
const RAMP = { deep: [0xd9, 0x9a, 0x6c], pale: [0xf7, 0xf0, 0xe0] }

/** The most important first. The layer's own style, `base`, is left for what falls in none of them. */
export function makeClasses(
  classing: Classing,
  summary: FieldSummary,
  base: FeatureStyle,
  kind: GeometryKind,
): FeatureClass[] {
  const rules = classing.by === 'value' ? valueRules(classing, summary) : rangeRules(classing, summary)
  return rules.map((rule, index) => {
    const height = 1 - index / rules.length
    const style = classing.vary === 'size' ? enlarged(base, height) : recoloured(base, kind, classing, index, height)
    return { ...rule, style }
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
function rounded(limit: number, spread: number): number {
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

/** `height` is 1 for the top class, and would be 0 for the base. */
function enlarged({ symbol, text, priority }: FeatureStyle, height: number): FeatureStyle {
  const grown = (length: number, most: number, step: number, limit: number) =>
    Math.min(limit, Number((Math.round((length * most ** height) / step) * step).toFixed(2)))
  return {
    symbol: {
      ...symbol,
      radius: grown(symbol.radius, 2, 0.05, 100),
      stroke: symbol.stroke && { ...symbol.stroke, width: Math.max(0.05, grown(symbol.stroke.width, 2.5, 0.05, 100)) },
    },
    text: {
      ...text,
      size: grown(text.size, 1.7, 0.5, 500),
      weight: height > 0.6 ? Math.max(text.weight, 600) : text.weight,
    },
    priority: Math.min(10, priority + Math.ceil(4 * height)),
  }
}

function recoloured(base: FeatureStyle, kind: GeometryKind, { by }: Classing, index: number, height: number) {
  const { symbol } = base
  const ink = INKS[index % INKS.length]
  if (kind === 'line')
    return { ...base, symbol: { ...symbol, stroke: { width: 0.6, dash: [], ...symbol.stroke, colour: ink } } }
  const fill = kind === 'point' ? ink : by === 'value' ? TINTS[index % TINTS.length] : alongRamp(height)
  return { ...base, symbol: { ...symbol, fill } }
}

function alongRamp(height: number): string {
  const channels = RAMP.pale.map((pale, channel) => Math.round(pale + height * (RAMP.deep[channel] - pale)))
  return `#${channels.map((value) => value.toString(16).padStart(2, '0')).join('')}`
}
