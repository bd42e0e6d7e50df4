import { z } from 'zod'
import { findField } from '../../shared/data/fields'
import { checkFilter } from '../../shared/data/filter/filter'
import { checkTemplate } from '../../shared/data/template'
import { nameRuleOf } from '../../shared/document/classes'
import { layerFromFormat1 } from '../../shared/document/migrations/format-1'
import { unusedName } from '../../shared/document/page'
import type { LabelRule } from '../../shared/document/schema/label-rule'
import { layerSchema, type FeatureClass, type Layer } from '../../shared/document/schema/layer'
import { pictogramSchema, type Pictogram } from '../../shared/document/schema/symbol'
import { isFollowing } from '../../shared/document/schema/varying'
import type { DataSummary } from '../../shared/protocol/workspace-state'
import { listed } from '../../shared/text/phrases'
import { differencesOf, withoutDifference } from './restyle'

type Pictograms = Record<string, Pictogram>

const copiedStyleSchema = layerSchema
  .omit({ id: true, name: true, source: true, member: true, group: true, identifiedBy: true })
  .omit({ visible: true, filter: true })
  .extend({ kind: z.enum(['point', 'line', 'polygon']), pictograms: z.record(z.string(), pictogramSchema).default({}) })
export type CopiedStyle = z.infer<typeof copiedStyleSchema>

/** The style takes its pictograms along, so that it can be pasted into another project. */
export function copyStyle(layer: Layer, { kind }: DataSummary, pictograms: Pictograms): string {
  const parts = [...layer.symbol, ...layer.classes.flatMap(({ symbol }) => Object.values(symbol))]
  const used = Object.entries(pictograms).filter(([name]) =>
    parts.some((part) => 'pictogram' in part && part.pictogram === name),
  )
  return JSON.stringify(copiedStyleSchema.parse({ ...layer, kind, pictograms: Object.fromEntries(used) }))
}

/** It also reads a style that was copied in format 1. */
export function readCopiedStyle(text: string): CopiedStyle | null {
  try {
    const copied = JSON.parse(text)
    return copiedStyleSchema.parse('style' in copied ? layerFromFormat1(copied) : copied)
  } catch {
    return null
  }
}

export interface PastedStyle {
  change: Partial<Layer>
  /** Those that the project must gain. */
  pictograms: Pictograms
  /** A sentence on what did not suit the layer. */
  leftOut: string | null
}

/** As much of a copied style as suits the layer. */
export function pasteStyle(copied: CopiedStyle, layer: Layer, data: DataSummary, known: Pictograms): PastedStyle {
  const lacking = new Set<string>()
  const suits = (isGood: boolean, what: string): boolean => (isGood || lacking.add(what), isGood)
  const has = (field: string, what: string): boolean => suits(findField(data, field) !== undefined, what)
  const passes = (filter: string, what: string): boolean => suits(checkFilter(filter, data.fields) === null, what)

  const pictograms: Pictograms = {}
  const names = new Map<unknown, string>()
  for (const [name, pictogram] of Object.entries(copied.pictograms)) {
    const own = nameInProject(name, pictogram, { ...known, ...pictograms })
    names.set(name, own)
    if (!Object.hasOwn(known, own)) pictograms[own] = pictogram
  }
  const { kind, rank, storey, symbol, classes, labels, restName, opacity, blend, obstacle, ground } = JSON.parse(
    JSON.stringify(copied, (name, value) => {
      if (name === 'pictogram' && typeof value === 'string') return names.get(value) ?? value
      return isFollowing(value) && !has(value.field, `the values that follow ${value.field}`) ? value.otherwise : value
    }),
  ) as CopiedStyle

  if (kind !== data.kind) {
    const leftOut = `Only the type was pasted, because the style is of ${kind}s and ${layer.name} has ${data.kind}s.`
    return { change: withTypeOf(nameRuleOf({ labels }), layer), pictograms: {}, leftOut }
  }

  const fits = ({ field, match }: FeatureClass): boolean =>
    match.kind === 'filter'
      ? passes(match.filter, `the classes by ${match.filter}`)
      : has(field, `the classes by ${field}`)
  const rules = labels.flatMap((rule): LabelRule[] => {
    if (!passes(rule.filter, `the label rule ${rule.name}`)) return []
    const own = layer.labels.find(({ id }) => id === rule.id)
    if (rule.text !== '' && checkTemplate(rule.text, data.fields) === null) return [rule]
    if (own) return [{ ...rule, text: own.text, placing: { ...rule.placing, shortField: own.placing.shortField } }]
    suits(rule.text === '', `the label rule ${rule.name}`)
    return []
  })
  const change = {
    ...{ restName, opacity, blend, obstacle, ground },
    symbol: symbol.filter(({ filter }) => passes(filter, `the parts for ${filter}`)),
    classes: classes.filter(fits),
    // The layer's other rules stay, because their hand edits would go with them.
    labels: [...rules, ...layer.labels.filter((own) => !rules.some(({ id }) => id === own.id))],
    ...(passes(storey, 'the storeys') && { storey }),
    ...(rank && findField(data, rank.field) && { rank }),
  }
  const leftOut = `${layer.name} lacks some of the style’s fields, so these were left out: ${listed([...lacking])}.`
  return { change, pictograms, leftOut: lacking.size > 0 ? leftOut : null }
}

/** The name that a pictogram has in a project, or can take there without replacing another picture. */
export function nameInProject(name: string, pictogram: Pictogram, known: Pictograms): string {
  const textOf = (one: Pictogram): string => JSON.stringify(pictogramSchema.parse(one))
  const others = Object.keys(known).filter(
    (other) => other.startsWith(name) && textOf(known[other]) !== textOf(pictogram),
  )
  return unusedName(name, ' ', others)
}

function withTypeOf(source: LabelRule | undefined, layer: Layer): Partial<Layer> {
  const own = nameRuleOf(layer)
  if (!source || !own) return {}
  const ofType = differencesOf(layer.classes).filter(
    ({ of, id, setting }) => of === 'labels' && id === own.id && setting in own.style,
  )
  return {
    labels: layer.labels.map((rule) => (rule === own ? { ...own, style: source.style } : rule)),
    classes: layer.classes.map((featureClass) => ofType.reduce(withoutDifference, featureClass)),
  }
}
