import type { FrameLayer, FrameRule } from '../compose/frame-layer'
import { describeOutgrown, outgrownSources } from '../compose/read-parts'
import { sourceKey, type DataBySource } from '../compose/source-data'
import type { Dataset, Field } from '../data/dataset'
import { findField } from '../data/fields'
import { checkFilter } from '../data/filter/filter'
import { numbersOf } from '../data/numbers-in-text'
import { fieldsOfTemplate, templateWarnings } from '../data/template'
import { ruleOfClass, symbolOfClass } from '../document/classes'
import { isOfRoutes, layerIdOf, ruleIdOf } from '../document/label-key'
import { sourceOf } from '../document/layers'
import type { Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import { isFollowing } from '../document/schema/varying'
import { spreadOf } from '../drawing/symbols/draw-symbols'
import { holdsPoint } from '../geo/boxes'
import { boundsOf, type Box, type Point } from '../geo/geometry'
import { frameBoxOf } from '../geo/page'
import { pageTransform } from '../geo/page-transform'
import { measure } from '../labelling/fitting/set-type'
import type { Label } from '../labelling/label'
import { inCapitals } from '../text/capitals'
import { nameOfLanguage } from '../text/language'
import { counted, listed } from '../text/phrases'
import type { Typesetter } from '../text/typesetter'
import type { ComposedFrame } from './frame-stages'
import { orphansOf } from './orphans'
import { StageCache } from './stage-cache'

/** Every guess made in reading the data, and whatever keeps the sheet from being as its settings say. */
export function sheetWarnings(
  project: Project,
  data: DataBySource,
  frames: ComposedFrame[],
  cache: StageCache,
): string[] {
  const ofData = project.layers.flatMap((layer) => {
    const { dataset, problem } = data.get(sourceKey(sourceOf(project, layer)))!
    if (!dataset) return [problem]
    const notices = dataset.notices.filter(({ places }) => places?.some((place) => isInSight(place, frames)) ?? true)
    return [...notices.map(({ message }) => message), ...faultySettings(layer, dataset, project)]
  })
  const ofType = frames.flatMap(({ frame, plan }) =>
    cache.scope(frame.id).run(typeWarnings, plan.labels, plan.input.typesetter),
  )
  return [
    ...new Set([
      ...outgrownSources(project).map(describeOutgrown),
      ...ofData,
      ...nameWarnings(project, frames, cache),
      ...outsideFrames(frames),
      ...crowdedSymbols(frames),
      ...ofType,
      ...orphanWarnings(project, frames),
      ...frames.flatMap(lostShields),
    ]),
  ]
}

function isInSight([west, south, east, north]: Box, frames: ComposedFrame[]): boolean {
  return frames.some(({ view }) => {
    const [left, top, right, bottom] = frameBoxOf(view)
    const { toLonLat } = pageTransform(view)
    const rim = [left, (left + right) / 2, right].flatMap((x) => [top, bottom].map((y) => toLonLat([x, y])))
    // A frame that reaches past the edge of the world may show anything.
    if (rim.includes(null)) return true
    const shown = boundsOf((rim as Point[]).flat())!
    return west <= shown[2] && shown[0] <= east && south <= shown[3] && shown[1] <= north
  })
}

function faultySettings(layer: Layer, dataset: Dataset, { pictograms }: Project): string[] {
  const { name, rank, classes } = layer
  const parts = [undefined, ...classes].flatMap((each) => symbolOfClass(layer.symbol, each))
  const rules = [undefined, ...classes].flatMap((each) => layer.labels.map((rule) => ruleOfClass(rule, each)))
  const values = [...parts, ...rules.map(({ style }) => style)].flatMap((settings) => Object.values(settings))
  const fields = [
    ...layer.labels.flatMap(({ text }) => fieldsOfTemplate(text, dataset.fields)),
    ...(rank ? [rank.field] : []),
    ...classes.flatMap(({ field, match }) => (match.kind === 'filter' ? [] : [field])),
    ...values.filter(isFollowing).map(({ field }) => field),
  ]
  const filters = [
    layer.filter,
    layer.storey,
    ...[...parts, ...layer.labels].map(({ filter }) => filter),
    ...classes.flatMap(({ match }) => (match.kind === 'filter' ? [match.filter] : [])),
  ]
  const pictures = parts.flatMap((part) => ('pictogram' in part && part.pictogram) || [])
  return [
    ...[...new Set(fields)]
      .filter((field) => !findField(dataset, field))
      .map(
        (field) => `The layer ${name} uses the field "${field}", which its data does not have; choose another field.`,
      ),
    ...[...new Set(filters)]
      .flatMap((each) => checkFilter(each, dataset.fields) ?? [])
      .map((fault) => `A filter of the layer ${name} is not applied: ${fault[0].toLowerCase()}${fault.slice(1)}`),
    ...pictures
      .filter((picture) => !Object.hasOwn(pictograms, picture))
      .map((picture) => `The layer ${name} uses the pictogram "${picture}", which the project lacks; choose another.`),
  ]
}

/** A file of many tables, such as an extract, is not out of place while any of them shows. Nor are Geofabrik's files. */
function outsideFrames(frames: ComposedFrame[]): string[] {
  const layers = frames.flatMap((frame) => frame.layers)
  const shown = new Set(layers.flatMap(({ layer, geometry }) => (geometry.coordinates.length > 0 ? layer.source : [])))
  const ofExtract = layers.filter(({ dataset }) => findField(dataset, 'osm_id') && findField(dataset, 'fclass'))
  if (ofExtract.some(({ layer }) => shown.has(layer.source))) for (const { layer } of ofExtract) shown.add(layer.source)
  const outside = layers.map(({ layer }) => layer).filter(({ source }) => !shown.has(source))
  return [...new Set(outside.map(({ source }) => source))].map((id) => {
    const names = [...new Set(outside.filter(({ source }) => source === id).map(({ name }) => name))]
    const [noun, owner] = names.length > 1 ? ['layers', "layers'"] : ['layer', "layer's"]
    return `Nothing of the ${noun} ${listed(names, 2)} lies in the frame; check the map's extent and the ${owner} coordinate system.`
  })
}

function crowdedSymbols(frames: ComposedFrame[]): string[] {
  return frames.flatMap(({ layers }) =>
    layers.flatMap((inFrame) => {
      const spread = spreadOf(inFrame)
      if (spread === 1) return []
      return `The layer ${inFrame.layer.name} would have too many markers or hatch lines, so they are drawn ${spread} times as far apart; widen their spacing.`
    }),
  )
}

/** The bundled typeface stands in for any ASCII character. */
const BEYOND_ASCII = /[^ -~\n]/

function typeWarnings(labels: readonly Label[], typesetter: Typesetter): string[] {
  const warnings = [...new Set(labels.map(({ style }) => style.font))]
    .filter((font) => !typesetter.has(font))
    .map((font) => `The font ${font} was not found, so another stands in for it; install it or choose another.`)
  const lacking = labels.filter(
    (label) =>
      BEYOND_ASCII.test(label.text) &&
      !typesetter.covers(label.text + label.text.toUpperCase(), label.style) &&
      measure(label, {}, typesetter).lines.some(({ missing }) => missing.length > 0),
  )
  if (lacking.length > 0) {
    const names = listed(lacking.map(({ text }) => text))
    warnings.push(
      `No installed font has every character of ${names}; install a font for that script, or reword the label.`,
    )
  }
  return warnings
}

function orphanWarnings(project: Project, frames: ComposedFrame[]): string[] {
  const names = orphansOf({ project, frames }).map(({ name }) => name)
  if (names.length === 0) return []
  return [
    `The data no longer has ${listed(names)}; ${counted(names.length, 'hand edit')} will be kept until discarded in the review list.`,
  ]
}

/** Numbers that nobody prints: keys, ranks for drawing, and what a GIS measured. */
const BOOKKEEPING =
  /id$|^(cat|index|code|lon|lng|lat|[xy])$|itude$|rank|zoom|label|shape|perimeter|area|leng|order|layer/i

/** Where what is printed differs from what the data holds, or rests on a guess, and where nothing is printed at all. */
function nameWarnings({ lettering }: Project, frames: ComposedFrame[], cache: StageCache): string[] {
  const isBare = frames.every(({ plan }) => plan.labels.length === 0)
  return frames.flatMap(({ frame, layers }) =>
    layers.flatMap((inFrame) => {
      const { layer, dataset, rows, rules } = inFrame
      const ofLayer = cache.scope(frame.id).scope('layers').scope(layer.id)
      const ofRules = rules.flatMap(({ rule, named }) => {
        // Route numbers are read in their own way.
        if (named.routes) return []
        // A shield reads its lists of numbers in its own way.
        if (named.routes) return []
        const ofRule = ofLayer.scope(rule.id)
        return [
          ...ofRule.run(templateWarnings, rule.text, dataset, rows, lettering.language),
          ...(lettering.language ? [] : ofRule.run(guessWarnings, layer.name, rule.text, named)),
        ]
      })
      return [...ofRules, ...unlabelledWarnings(inFrame, isBare)]
    }),
  )
}

/** A guess is told only where it changes what is printed. */
function guessWarnings(
  layerName: string,
  template: string,
  { language, rows, texts, types }: FrameRule['named'],
): string[] {
  if (language === null) return []
  const isRespelt = (row: number): boolean =>
    types.values[types.indexOf[row]].capitals && inCapitals(texts[row], language) !== inCapitals(texts[row], 'en')
  if (!/:(upper|lower|title)\}/.test(template) && !rows.some(isRespelt)) return []
  return [
    `The names of ${layerName} look ${nameOfLanguage(language)}, so their capitals are spelt that way; if they are not, choose the language, as with --language en.`,
  ]
}

function unlabelledWarnings({ layer, dataset, rows, rules }: FrameLayer, isBare: boolean): string[] {
  const lacksText = rules.length === 0 && layer.labels.some(({ enabled, text }) => enabled && text === '')
  if (!lacksText || rows.length === 0) return []
  const holdsNumbers = (field: Field): boolean => !BOOKKEEPING.test(field.name) && numbersOf(field) !== null
  const numbers = dataset.fields.filter(holdsNumbers)
  const offered = (numbers.length > 0 || !isBare ? numbers : dataset.fields).map(({ name }) => name)
  if (offered.length === 0) return []
  const example = /^\w+$/.test(offered[0]) ? offered[0] : `"${offered[0]}"`
  return [
    `The layer ${layer.name} has no field of names, so it is not labelled. It has ${listed(offered, 5)}; choose one as its label text, as with --field ${example}.`,
  ]
}

/** A shield hangs on its mix of routes, which may get no shield at all at another scale or with another filter. */
function lostShields({ frame, layers, plan }: ComposedFrame): string[] {
  const isLettered = (key: string): boolean =>
    layers.some(
      ({ layer, rules }) => layer.id === layerIdOf(key) && rules.some(({ rule }) => rule.id === ruleIdOf(key)),
    )
  const lost = Object.entries(frame.edits).filter(([key, { pin, visibility }]) => {
    if (!pin?.at || visibility === 'hidden' || !isOfRoutes(key) || plan.siteOf.has(key) || !isLettered(key))
      return false
    const ground = plan.input.transform?.toPage(pin.at)
    return ground && holdsPoint(plan.input.frame, ...ground)
  })
  if (lost.length === 0) return []
  return [
    `The sheet leaves out ${counted(lost.length, 'pinned shield')}, whose routes get none at this scale or with this filter; each comes back when its routes do.`,
  ]
}
