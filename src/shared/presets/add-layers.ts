import { overhangFor } from '../compose/page-boxes'
import { chooseSheet } from '../geo/choose-sheet'
import type { Dataset } from '../data/dataset'
import { frameOf } from '../geo/page'
import { checkChoices, defaultBackground, defaultLayer, stackingOrder, type LetteringChoices } from './default-layer'
import { projectLayer } from '../geo/project-layer'
import { MAIN_FRAME } from '../document/label-key'
import { idFrom, withSource, withWholeGroups } from '../document/layers'
import { unusedName, viewOf } from '../document/page'
import type { Layer } from '../document/schema/layer'
import { FORMAT_VERSION, projectSchema, type Project } from '../document/schema/project'
import type { Source } from '../document/schema/source'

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
  const { width, height, margins, ...view } = chooseSheet(lettered, choices)
  const background = defaultBackground(layers.map(({ dataset }) => dataset))
  const page = { id: '1', width, height, margins, items: [{ kind: 'frame', id: MAIN_FRAME, ...view, background }] }
  const empty = { format: 'shallot', version: FORMAT_VERSION, sources: [], layers: [], pages: [page] }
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
  const view = viewOf(project)
  const frame = frameOf(view)
  let { sources } = project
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
    const geometry = projectLayer(dataset, view, overhangFor(project.press.bleed))
    const sourced = withSource(sources, source)
    sources = sourced.sources
    const layer = defaultLayer(dataset, sourced.reference, { ...choices, id, geometry, frame, background })
    const height = stackingOrder(dataset)
    const place = stack.findLastIndex((other) => other.height <= height) + 1
    stack.splice(place, 0, {
      layer: { ...layer, name },
      height,
    })
  }
  return { ...project, sources, layers: withWholeGroups(stack.map(({ layer }) => layer)) }
}
