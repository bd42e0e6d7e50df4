import type { Dataset } from '../geo/dataset'
import type { PageLayer } from '../labelling/page-layer'
import type { LabelPlan } from '../labelling/plan-labels'
import type { Typesetter } from '../text/typesetter'
import { findField } from './fields'
import { checkFilter } from './filter/filter'
import { sourceKey, type DataBySource } from './layer-data'
import type { Layer } from './schema/layer'
import type { Project } from './schema/project'
import { fieldsOfTemplate } from './template'

/** Every guess made in reading the data, and whatever keeps the sheet from being as its settings say. */
export function sheetWarnings(project: Project, data: DataBySource, { input }: LabelPlan): string[] {
  const ofData = project.layers.flatMap((layer) => {
    const { dataset, problem } = data.get(sourceKey(layer.source))!
    return dataset ? [...dataset.notices.map(({ message }) => message), ...faultySettings(layer, dataset)] : [problem]
  })
  const ofPage = input.layers.flatMap((layer) => [...outsideFrame(layer), ...missingFonts(layer, input.typesetter)])
  return [...new Set([...ofData, ...ofPage])]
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

function missingFonts({ layer, styles }: PageLayer, typesetter: Typesetter): string[] {
  if (!layer.lettering.enabled || layer.text === '') return []
  return styles
    .filter(({ text }) => !typesetter.has(text.font))
    .map(
      ({ text }) => `The font ${text.font} was not found, so another stands in for it; install it or choose another.`,
    )
}
