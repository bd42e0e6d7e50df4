import { loadTypesetter } from '../../../src/main/fonts/load-typesetter'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import type { Dataset, Value } from '../../../src/shared/data/dataset'
import type { Box, GeometryKind, Point } from '../../../src/shared/geo/geometry'
import { defaultLayer, type LayerOptions } from '../../../src/shared/presets/default-layer'
import { letterSheet } from '../../../src/shared/labelling/placement/letter-frame'
import type { PageLayer } from '../../../src/shared/compose/frame-layer'
import { toPlacement } from '../../../src/shared/labelling/placement/placement'
import {
  pinsOf,
  planLabels,
  problemOf,
  type LabelPlan,
  type LetteringInput,
} from '../../../src/shared/labelling/plan/plan-labels'
import { classify, rankFeatures } from '../../../src/shared/compose/classify'
import type { Layer } from '../../../src/shared/document/schema/layer'
import { letteringSchema } from '../../../src/shared/document/schema/lettering'
import { fillTemplate } from '../../../src/shared/data/template'

export const FRAME: Box = [0, 0, 600, 400]
export const typesetter = await loadTypesetter()

export type Feature = { parts: Point[][] } & Record<string, Value | Point[][]>

/** A dataset whose coordinates are already points on the page. */
export function datasetOf(name: string, kind: GeometryKind, features: Feature[]): Dataset {
  const parts = features.flatMap((feature) => feature.parts)
  const starts = (lengths: number[]) => {
    let total = 0
    return Uint32Array.from([0, ...lengths.map((length) => (total += length))])
  }
  const names = [...new Set(features.flatMap(Object.keys))].filter((key) => key !== 'parts')
  return {
    name,
    crs: { name: 'Page', code: null, definition: null },
    notices: [],
    geometry: {
      kind,
      coordinates: Float64Array.from(parts.flat(2)),
      partStarts: starts(parts.map((part) => part.length)),
      partIsHole: new Uint8Array(parts.length),
      featureStarts: starts(features.map((feature) => feature.parts.length)),
    },
    fields: names.map((field) => {
      const values = features.map((feature) => (feature[field] ?? null) as Value)
      return { name: field, type: values.some((value) => typeof value === 'number') ? 'number' : 'text', values }
    }),
  }
}

export type Town = [name: string, x: number, y: number, population?: number | string]

export function towns(list: Town[], name = 'towns'): Dataset {
  return datasetOf(
    name,
    'point',
    list.map(([NAME, x, y, POP = 0]) => ({ parts: [[[x, y]]], NAME, POP })),
  )
}

export function layerOf(dataset: Dataset, options: Partial<LayerOptions> = {}): Layer {
  return defaultLayer(
    dataset,
    { path: dataset.name },
    { id: dataset.name, geometry: dataset.geometry, frame: FRAME, ...options },
  )
}

/** Features are known by their row, so the key of a label is `towns/3`. */
export function pageOf(dataset: Dataset, layer = layerOf(dataset)): PageLayer {
  const texts = fillTemplate(layer.text, dataset)
  return {
    layer,
    dataset,
    geometry: dataset.geometry,
    featureIds: texts.map((_, row) => String(row)),
    texts,
    ranks: rankFeatures(dataset, layer.rank),
    styles: [...layer.classes.map((each) => each.style), layer.style],
    styleOf: classify(dataset, layer.classes),
  }
}

export function pageWith(dataset: Dataset, lettering: Partial<Layer['lettering']>): PageLayer {
  const layer = layerOf(dataset)
  return pageOf(dataset, { ...layer, lettering: { ...layer.lettering, ...lettering } })
}

export function planOf(layers: PageLayer[], input: Partial<LetteringInput> = {}): LabelPlan {
  return planLabels({
    layers,
    frame: FRAME,
    lettering: letteringSchema.parse({}),
    edits: {},
    keepOut: [],
    typesetter,
    ...input,
  })
}

export async function place(plan: LabelPlan) {
  const solver = createLocalSolver()
  const solution = await solver.solve({
    problem: problemOf(plan),
    pins: pinsOf(plan),
    search: { mode: 'no-overlap', seed: 1 },
  })
  solver.dispose()
  const placement = toPlacement(plan, solution)
  return { solution, placement, labels: letterSheet(plan, placement) }
}

export function scatteredTowns(count: number, frame = FRAME): Town[] {
  let state = 7
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647
  const syllables = ['Ash', 'bury', 'ford', 'Green', 'ham', 'King', 'ley', 'Mill', 'ton', 'wick']
  const word = () => syllables[Math.floor(random() * syllables.length)].toLowerCase()
  return Array.from({ length: count }, (_, index) => [
    `${'BDHMW'[index % 5]}e${word()}${word()}`,
    frame[0] + random() * (frame[2] - frame[0]),
    frame[1] + random() * (frame[3] - frame[1]),
    Math.round(2e6 / (index + 1)),
  ])
}
