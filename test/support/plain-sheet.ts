import type { z } from 'zod'
import { sourceKey } from '../../src/shared/compose/source-data'
import type { Dataset, Value } from '../../src/shared/data/dataset'
import { sourceOf } from '../../src/shared/document/layers'
import type { layerSchema } from '../../src/shared/document/schema/layer'
import type { Drawing, Item } from '../../src/shared/drawing/drawing'
import { GeometryBuilder, type GeometryKind } from '../../src/shared/geo/geometry'
import { tableDataset } from './table-dataset'
import { testProject } from './test-drawing'

/** `parts` has x, y, x, y… for each part, in points on the page. The rest are its fields. */
export type PlainFeature = { parts: number[][] } & Record<string, Value | number[][]>

export type PlainLayer = Omit<z.input<typeof layerSchema>, 'name' | 'source' | 'kind'> & {
  shape: GeometryKind
  features: PlainFeature[]
}

/** A project and its data with no preset and no coordinate system, on a page of 300 by 200 points. */
export function plainSheet(layers: PlainLayer[], settings: Record<string, unknown> = {}) {
  const project = testProject({
    sheet: { centre: [150, -100] },
    sources: layers.map(({ id }) => ({ id, path: id })),
    layers: layers.map((layer) => ({ ...layer, name: layer.id, source: layer.id })),
    ...settings,
  })
  const data = new Map(
    project.layers.map((layer, at) => [
      sourceKey(sourceOf(project, layer)),
      { dataset: datasetOf(layers[at]), problem: null, stamp: '' },
    ]),
  )
  return { project, data }
}

function datasetOf({ id, shape, features }: PlainLayer): Dataset {
  const builder = new GeometryBuilder(shape)
  for (const { parts } of features) {
    for (const part of parts) builder.addPart(part.map((length, at) => (at % 2 ? -length : length)))
    builder.endFeature()
  }
  const names = [...new Set(['name', ...features.flatMap(Object.keys)])].filter((name) => name !== 'parts')
  const columns = names.map((name) => [name, features.map((feature) => feature[name] ?? null)])
  return { ...tableDataset(Object.fromEntries(columns)), name: id, geometry: builder.finish() }
}

/** The items of one group of a drawing, such as `map:roads`, that are of this kind. */
export function itemsIn<Kind extends Item['kind']>({ groups }: Drawing, groupId: string, kind: Kind) {
  const items = groups.find(({ id }) => id === groupId)?.items ?? []
  return items.filter((item): item is Extract<Item, { kind: Kind }> => item.kind === kind)
}
