import type { Dataset } from '../data/dataset'
import type { Label } from '../labelling/label'
import type { PageLayer } from '../compose/frame-layer'
import type { LabelPlan } from '../labelling/plan/plan-labels'
import { measure } from '../labelling/fitting/set-type'
import { findField } from '../data/fields'
import { checkFilter } from '../data/filter/filter'
import { sourceKey, type DataBySource } from '../compose/source-data'
import { orphansOf } from './orphans'
import type { Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import { fieldsOfTemplate } from '../data/template'
import { counted, listed } from '../text/phrases'

/** Every guess made in reading the data, and whatever keeps the sheet from being as its settings say. */
export function sheetWarnings(project: Project, data: DataBySource, plan: LabelPlan): string[] {
  const { input } = plan
  const ofData = project.layers.flatMap((layer) => {
    const { dataset, problem } = data.get(sourceKey(layer.source))!
    return dataset ? [...dataset.notices.map(({ message }) => message), ...faultySettings(layer, dataset)] : [problem]
  })
  const ofPage = input.layers.flatMap((layer) => outsideFrame(layer))
  return [...new Set([...ofData, ...ofPage, ...typeWarnings(plan), ...orphanWarnings(plan)])]
}

function faultySettings({ name, text, rank, classes, filter }: Layer, dataset: Dataset): string[] {
  const fields = [
    ...fieldsOfTemplate(text, dataset.fields),
    ...(rank ? [rank.field] : []),
    ...classes.flatMap(({ field, match }) => (match.kind === 'filter' ? [] : [field])),
  ]
  const filters = [filter, ...classes.flatMap(({ match }) => (match.kind === 'filter' ? [match.filter] : []))]
  return [
    ...fields
      .filter((field) => !findField(dataset, field))
      .map(
        (field) => `The layer ${name} uses the field "${field}", which its data does not have; choose another field.`,
      ),
    ...filters
      .flatMap((each) => checkFilter(each, dataset.fields) ?? [])
      .map((fault) => `A filter of the layer ${name} is not applied: ${fault[0].toLowerCase()}${fault.slice(1)}`),
  ]
}

function outsideFrame({ layer, geometry }: PageLayer): string[] {
  return geometry.coordinates.length > 0
    ? []
    : [
        `Nothing of the layer ${layer.name} lies in the frame; check the map's extent and the layer's coordinate system.`,
      ]
}

/** The bundled typeface stands in for any ASCII character. */
const BEYOND_ASCII = /[^ -~\n]/

const typeWarningsOfLabels = new WeakMap<readonly Label[], string[]>()

function typeWarnings({ labels, input: { typesetter } }: LabelPlan): string[] {
  let warnings = typeWarningsOfLabels.get(labels)
  if (warnings) return warnings
  warnings = [...new Set(labels.map(({ style }) => style.font))]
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
  typeWarningsOfLabels.set(labels, warnings)
  return warnings
}

function orphanWarnings(plan: LabelPlan): string[] {
  const names = orphansOf(plan).map(({ name }) => name)
  if (names.length === 0) return []
  return [
    `The data no longer has ${listed(names)}; ${counted(names.length, 'hand edit')} will be kept until discarded in the review list.`,
  ]
}
