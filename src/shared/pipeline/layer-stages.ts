import { classify, rankFeatures, testsOf } from '../compose/classify'
import { resolveLooks, resolveSettings, reachesOf, type ByFeature, type Features } from '../compose/resolve-styles'
import { rowsInClasses, rowsWithParts, type FrameLayer, type FrameRule } from '../compose/frame-layer'
import { splitStyle, type GroundLayer, type NamedFeatures, type RankedType } from '../compose/named-features'
import { findRoutes, routeSettingsOf, routeTextsOf, withoutRouteNumbers, type Routes } from '../compose/routes'
import type { Dataset } from '../data/dataset'
import type { FeatureIds } from '../data/feature-identity'
import { compileFilter } from '../data/filter/filter'
import { fillTemplate, guessedLanguageOfTemplate, isTranslated, templateOf } from '../data/template'
import { ruleOfClass, symbolOfClass } from '../document/classes'
import type { Ink, LabelRule } from '../document/schema/label-rule'
import type { FeatureClass, Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import type { Part } from '../document/schema/symbol'
import { boundsOf, type Geometry } from '../geo/geometry'
import type { StageCache } from './stage-cache'

// From one layer's page geometry to its looks and its texts. Each stage is given only the settings that it needs, so
// the cache knows what a change touches.

/** What a layer's stages start from. */
export interface LayerInput {
  frameId: string
  layer: Layer
  dataset: Dataset
  geometry: Geometry
  featureIds: FeatureIds
  pictograms: Project['pictograms']
  language: string | null
}

export interface StagedLayer {
  inFrame: FrameLayer
  features: Features
  /** Null for a layer that no label need heed. */
  ground: GroundLayer | null
}

const NO_REACHES = new Float64Array(0)

export function stageLayer(cache: StageCache, input: LayerInput): StagedLayer {
  const { layer, dataset, geometry } = input
  const shown = cache.run(rowsWithParts, geometry)
  const classOf = cache.steady(classify, dataset, cache.steady(testsOf, layer.classes), layer.filter, shown)
  const features = cache.run(featuresOf, dataset, shown, classOf)
  const looks = cache.run(
    resolveLooks,
    features,
    cache.steady(symbolsOf, layer.symbol, layer.classes),
    input.pictograms,
  )
  const reaches = cache.steady(reachesOf, geometry.kind, features.rows, looks)

  const enabled = layer.labels.filter(({ enabled, text, shield }) => enabled && (text !== '' || shield?.nameField))
  cache.keepOnly(enabled.map(({ id }) => id))
  const rules: FrameRule[] = []
  const named = (): NamedFeatures[] => rules.map((rule) => rule.named)
  const routes = new Map(enabled.map((rule) => [rule, routesOf(cache.scope(rule.id), input, rule, features)]))
  for (const rule of enabled)
    rules.push(stageRule(cache.scope(rule.id), input, rule, features, reaches, named(), routes))

  const isPoints = geometry.kind === 'point'
  const ground =
    isPoints || layer.obstacle > 0 || layer.ground || enabled.some(({ placing }) => placing.along === 'street')
      ? cache.run(
          groundOf,
          layer.id,
          geometry,
          features.rows,
          layer.obstacle,
          layer.ground,
          isPoints ? reaches : NO_REACHES,
          named(),
        )
      : null
  return { inFrame: cache.run(frameLayerOf, layer, geometry, features, looks, rules), features, ground }
}

/** Only a rule of shields on a layer of lines has any. */
function routesOf(
  cache: StageCache,
  { layer, dataset, geometry }: LayerInput,
  rule: LabelRule,
  features: Features,
): Routes | undefined {
  if (!rule.shield || geometry.kind !== 'line') return undefined
  const texts = cache.run(routeTextsOf, rule.text, dataset)
  const types = cache.run(resolveTypes, features, cache.steady(typesOf, rule, layer.classes), rule.filter)
  return cache.run(findRoutes, dataset, features.rows, types, texts, cache.steady(routeSettingsOf, rule.shield))
}

function stageRule(
  cache: StageCache,
  { frameId, layer, dataset, geometry, featureIds, language }: LayerInput,
  rule: LabelRule,
  features: Features,
  reaches: Float64Array,
  earlier: NamedFeatures[],
  routes: Map<LabelRule, Routes | undefined>,
): FrameRule {
  const rows = geometry.kind === 'line' ? undefined : features.rows
  const filled = cache.run(fillTemplate, rule.text, dataset, rows, language)
  const shielded = [...routes.values()].filter((found) => found !== undefined)
  const texts = cache.run(withoutRouteNumbers, filled, shielded)
  const words = cache.run(wordsOf, texts, rule.text, rule.placing.shortField, features, language)
  const types = cache.run(resolveTypes, features, cache.steady(typesOf, rule, layer.classes), rule.filter)
  const inks = cache.run(resolveInks, features, cache.steady(inksOf, rule, layer.classes))
  const ranks = cache.run(rankFeatures, dataset, layer.rank)
  const settings = cache.steady(namingOf, frameId, layer, rule)
  const leading = geometry.kind === 'point' ? earlier : []
  const named = cache.run(
    nameFeatures,
    settings,
    features,
    geometry,
    featureIds,
    words,
    types,
    ranks,
    reaches,
    leading,
    routes.get(rule),
  )
  return cache.run(frameRuleOf, rule, named, inks)
}

function wordsOf(
  texts: string[],
  template: string,
  shortField: string | null,
  { dataset, rows }: Features,
  chosen: string | null,
): Pick<NamedFeatures, 'texts' | 'shortTexts' | 'language'> {
  const language = chosen ?? guessedLanguageOfTemplate(template, dataset)
  if (shortField === null) return { texts, shortTexts: null, language }
  const shortTexts = fillTemplate(templateOf(shortField), dataset, rows, chosen)
  if (chosen && isTranslated(template, dataset, chosen) && !isTranslated(templateOf(shortField), dataset, chosen)) {
    // "Ger." is no short form of Deutschland.
    const plain = fillTemplate(template, dataset, rows)
    for (const row of rows) if (plain[row] !== texts[row]) shortTexts[row] = ''
  }
  return { texts, shortTexts, language }
}

function featuresOf(dataset: Dataset, shown: Uint32Array, classOf: Int16Array): Features {
  return { dataset, rows: rowsInClasses(shown, classOf), classOf }
}

function symbolsOf(symbol: Part[], classes: FeatureClass[]): Part[][] {
  return [...classes, undefined].map((featureClass) => symbolOfClass(symbol, featureClass))
}

function typesOf(rule: LabelRule, classes: FeatureClass[]) {
  return [...classes, undefined].map((featureClass) => {
    const { enabled, priority, style } = ruleOfClass(rule, featureClass)
    return enabled ? { ...splitStyle(style).type, priority } : null
  })
}

function inksOf(rule: LabelRule, classes: FeatureClass[]) {
  return [...classes, undefined].map((featureClass) => splitStyle(ruleOfClass(rule, featureClass).style).ink)
}

function resolveTypes(features: Features, types: ReturnType<typeof typesOf>, filter: string): ByFeature<RankedType> {
  return resolveSettings(features, types, filter)
}

function resolveInks(features: Features, inks: ReturnType<typeof inksOf>): ByFeature<Ink> {
  return resolveSettings(features, inks)
}

function namingOf(frameId: string, { id, filter, rank, ground }: Layer, rule: LabelRule) {
  return {
    owner: { frameId, layerId: id, ruleId: rule.id },
    filters: [filter, rule.filter],
    rank,
    isLand: ground === 'land',
    priority: rule.priority,
    placing: rule.placing,
  }
}

function nameFeatures(
  { filters, ...settings }: ReturnType<typeof namingOf>,
  { dataset, rows: shown, classOf }: Features,
  geometry: Geometry,
  featureIds: FeatureIds,
  words: ReturnType<typeof wordsOf>,
  types: ByFeature<RankedType>,
  ranks: Float64Array,
  reaches: Float64Array,
  leading: NamedFeatures[],
  routes: Routes | undefined,
): NamedFeatures {
  const needsNoText = settings.placing.symbolAlone && geometry.kind === 'point'
  const hasText = (row: number): boolean => words.texts[row] !== '' || (needsNoText && reaches[row] > 0)
  const rows =
    routes?.rows ??
    shown.filter(
      (row) => types.indexOf[row] >= 0 && hasText(row) && !isSmallArea(geometry, row, settings.placing.smallestArea),
    )
  const tests = filters.flatMap((filter) => compileFilter(filter, dataset) ?? [])
  const leadingRules = new Map<number, string>()
  for (const { rows, owner } of [...leading].reverse()) for (const row of rows) leadingRules.set(row, owner.ruleId)
  const passes = (row: number): boolean => tests.every((test) => test(row))
  return {
    ...settings,
    dataset,
    geometry,
    featureIds,
    rows,
    ...words,
    passes,
    ranks,
    classOf,
    types,
    reaches,
    leadingRules,
    routes,
  }
}

function isSmallArea(
  { kind, coordinates, partStarts, featureStarts }: Geometry,
  row: number,
  smallest: number,
): boolean {
  if (kind !== 'polygon' || smallest === 0) return false
  const [x0, y0, x1, y1] = boundsOf(
    coordinates,
    2 * partStarts[featureStarts[row]],
    2 * partStarts[featureStarts[row + 1]],
  ) ?? [0, 0, 0, 0]
  return Math.max(x1 - x0, y1 - y0) < smallest
}

function frameRuleOf(rule: LabelRule, named: NamedFeatures, inks: FrameRule['inks']): FrameRule {
  return { rule, named, inks }
}

function frameLayerOf(
  layer: Layer,
  geometry: Geometry,
  features: Features,
  looks: FrameLayer['looks'],
  rules: FrameRule[],
): FrameLayer {
  return { layer, geometry, ...features, looks, rules }
}

function groundOf(
  layerId: string,
  geometry: Geometry,
  rows: Uint32Array,
  obstacle: number,
  ground: Layer['ground'],
  reaches: Float64Array,
  named: NamedFeatures[],
): GroundLayer {
  return { layerId, geometry, rows, obstacle, ground, reaches, named }
}
