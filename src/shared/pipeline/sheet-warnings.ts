import { describeOutgrown, outgrownSources } from '../compose/read-parts'
import { sourceKey, type DataBySource } from '../compose/source-data'
import type { Dataset } from '../data/dataset'
import { findField } from '../data/fields'
import { checkFilter } from '../data/filter/filter'
import { fieldsOfTemplate } from '../data/template'
import { ruleOfClass, symbolOfClass } from '../document/classes'
import { sourceOf } from '../document/layers'
import type { Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import { isFollowing } from '../document/schema/varying'
import { spreadOf } from '../drawing/symbols/draw-symbols'
import { measure } from '../labelling/fitting/set-type'
import type { Label } from '../labelling/label'
import { counted, listed } from '../text/phrases'
import type { Typesetter } from '../text/typesetter'
import type { ComposedFrame } from './frame-stages'
import { nameWarnings } from './name-warnings'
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
    return [...dataset.notices.map(({ message }) => message), ...faultySettings(layer, dataset, project)]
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
      ...orphanWarnings(frames),
    ]),
  ]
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

/** A file of many tables, such as an extract, is not out of place while any of them shows. */
function outsideFrames(frames: ComposedFrame[]): string[] {
  const layers = frames.flatMap((frame) => frame.layers)
  const shown = new Set(layers.flatMap(({ layer, geometry }) => (geometry.coordinates.length > 0 ? layer.source : [])))
  return layers
    .filter(({ layer }) => !shown.has(layer.source))
    .map(
      ({ layer }) =>
        `Nothing of the layer ${layer.name} lies in the frame; check the map's extent and the layer's coordinate system.`,
    )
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

function orphanWarnings(frames: ComposedFrame[]): string[] {
  const names = orphansOf(frames).map(({ name }) => name)
  if (names.length === 0) return []
  return [
    `The data no longer has ${listed(names)}; ${counted(names.length, 'hand edit')} will be kept until discarded in the review list.`,
  ]
}
