import { overhangFor } from '../compose/page-boxes'
import { chooseSheet } from '../geo/choose-sheet'
import type { Dataset } from '../data/dataset'
import { frameOf } from '../geo/page'
import { checkChoices, defaultBackground, defaultLayer, stackingOrder, type LetteringChoices } from './default-layer'
import { geometryOnPage } from '../compose/features-in-frame'
import { unusedName } from '../document/layer-edits'
import { layerSchema, type Layer } from '../document/schema/layer'
import { FORMAT_VERSION, projectSchema, type Project } from '../document/schema/project'
import type { Source } from '../document/schema/source'
import { fieldsOfTemplate } from '../data/template'

export interface NewLayer {
  source: Source
  dataset: Dataset
  /** Drawn beneath the others and not lettered. It has no say in the map's extent. */
  background?: boolean
}

/** What the user asked for. Whatever is left out is chosen to suit the data. */
export type SheetChoices = LetteringChoices & NonNullable<Parameters<typeof chooseSheet>[1]>

/** A project that makes a good sheet of these layers. Its labels are not placed yet. */
export function newProject(layers: NewLayer[], choices: SheetChoices = {}): Project {
  const lettered = layers.filter(({ background }) => !background).map(({ dataset }) => dataset)
  checkChoices(lettered, choices)
  const sheet = {
    ...chooseSheet(lettered, choices),
    background: defaultBackground(layers.map(({ dataset }) => dataset)),
  }
  const empty = { format: 'shallot', version: FORMAT_VERSION, sheet, layers: [], edits: {}, placement: {} }
  return addLayers(projectSchema.parse(empty), layers, () => null, choices)
}

/** Each new layer goes in above the last one that would not hide it: areas beneath lines, and lines beneath points. */
export function addLayers(
  project: Project,
  added: NewLayer[],
  datasetOf: (layer: Layer) => Dataset | null,
  choices: LetteringChoices = {},
): Project {
  const stack = project.layers.map((layer) => {
    const dataset = datasetOf(layer)
    return { layer, height: dataset ? stackingOrder(dataset) : Infinity }
  })
  const frame = frameOf(project.sheet)
  const backgroundsFirst = [...added].sort((a, b) => Number(!a.background) - Number(!b.background))
  for (const { source, dataset, background } of backgroundsFirst) {
    const taken = stack.map(({ layer }) => layer)
    const id = unusedName(
      idFrom(dataset.name),
      '-',
      taken.map(({ id }) => id),
    )
    const name = unusedName(
      dataset.name,
      ' ',
      taken.map(({ name }) => name),
    )
    const geometry = geometryOnPage(dataset, project.sheet, overhangFor(project.press.bleed))
    const layer = defaultLayer(dataset, source, { ...choices, id, geometry, frame, background })
    const [identifiedBy] = fieldsOfTemplate(layer.text, dataset.fields)
    const height = stackingOrder(dataset)
    const place = stack.findLastIndex((other) => other.height <= height) + 1
    stack.splice(place, 0, {
      layer: layerSchema.parse({ ...layer, name, identifiedBy }),
      height,
    })
  }
  return { ...project, layers: stack.map(({ layer }) => layer) }
}

function idFrom(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['layer']).join('-')
}
