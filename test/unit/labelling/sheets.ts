import { loadTypesetter } from '../../../src/main/fonts/load-typesetter'
import { createLocalSolver } from '../../../src/main/solver/local-solver'
import { bundledPreset } from '../../../src/main/workspace/files/preset-file'
import type { Dataset, Value } from '../../../src/shared/data/dataset'
import { MAIN_FRAME } from '../../../src/shared/document/label-key'
import type { Placement } from '../../../src/shared/document/schema/frame'
import type { RulePlacing } from '../../../src/shared/document/schema/label-rule'
import { layerSchema, type Layer } from '../../../src/shared/document/schema/layer'
import { letteringSchema } from '../../../src/shared/document/schema/lettering'
import { itemsOfLabel } from '../../../src/shared/drawing/draw-labels'
import type { Item } from '../../../src/shared/drawing/drawing'
import type { Box, GeometryKind, Point } from '../../../src/shared/geo/geometry'
import type { LetteringInput } from '../../../src/shared/labelling/label'
import { letterFrame } from '../../../src/shared/labelling/placement/letter-frame'
import type { LetteredLabel } from '../../../src/shared/labelling/placement/lettered-label'
import { pinsOf, toPlacement } from '../../../src/shared/labelling/placement/placement'
import { listLabels } from '../../../src/shared/labelling/plan/list-labels'
import { planLabels, problemOf, type LabelPlan } from '../../../src/shared/labelling/plan/plan-labels'
import { stageLayer, type StagedLayer } from '../../../src/shared/pipeline/layer-stages'
import { StageCache } from '../../../src/shared/pipeline/stage-cache'
import { makeLayer, type Table } from '../../../src/shared/presets/make-layer'
import { subjectOf } from '../../../src/shared/presets/subject'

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

/** The layer that the atlas preset makes of it. */
export function layerOf(dataset: Dataset, options: Partial<Table> = {}): Layer {
  const preset = bundledPreset('atlas')
  const subject = subjectOf(dataset, preset.subjects)
  const table = { dataset, subject, frame: FRAME, scale: 1e7, project: () => dataset.geometry, ...options }
  const { look } = makeLayer(
    preset.layers.find((layer) => layer.subject === subject?.id)!,
    preset,
    table,
  )!
  return layerSchema.parse({ ...look, id: dataset.name, name: dataset.name, source: dataset.name })
}

/** Features are known by their row, so the key of a label is `towns/3`. */
export function pageOf(dataset: Dataset, layer = layerOf(dataset)): StagedLayer {
  const featureIds = { of: String, has: () => true }
  const { geometry } = dataset
  return stageLayer(new StageCache(), {
    frameId: MAIN_FRAME,
    layer,
    dataset,
    geometry,
    featureIds,
    pictograms: {},
    language: null,
  })
}

export function pageWith(
  dataset: Dataset,
  { obstacle, ...placing }: Partial<RulePlacing & Pick<Layer, 'obstacle'>>,
): StagedLayer {
  const layer = layerOf(dataset)
  const labels = layer.labels.map((rule) => ({ ...rule, placing: { ...rule.placing, ...placing } }))
  return pageOf(dataset, { ...layer, obstacle: obstacle ?? layer.obstacle, labels })
}

export function planOf(layers: StagedLayer[], settings: Partial<LetteringInput> = {}): LabelPlan {
  const input: LetteringInput = {
    layers: layers.flatMap(({ ground }) => ground ?? []),
    frame: FRAME,
    lettering: letteringSchema.parse({}),
    edits: {},
    keepOut: [],
    typesetter,
    ...settings,
  }
  const { frame, mapFrame = frame, lettering } = input
  const listed = layers.flatMap(({ inFrame: { geometry, rules } }) =>
    rules.map(({ named }) => listLabels(named, geometry.kind === 'point' ? mapFrame : frame, lettering)),
  )
  return planLabels(input, listed)
}

/** The plan after these hand edits, mended from the last as the pipeline does it. */
export function withEdits(plan: LabelPlan, edits: LetteringInput['edits']): LabelPlan {
  return planLabels({ ...plan.input, edits }, plan.listed, plan)
}

export function labelsOf(plan: LabelPlan, placement: Placement): LetteredLabel[] {
  return letterFrame(plan, placement).labels
}

/** A label's leader and its text, in black. */
export function itemsOf(label: LetteredLabel): Item[] {
  return itemsOfLabel(label, { colour: '#000000', halo: null })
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
  return { solution, placement, labels: labelsOf(plan, placement) }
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
