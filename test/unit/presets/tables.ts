import { bundledPreset } from '../../../src/main/workspace/files/preset-file'
import { classify } from '../../../src/shared/compose/classify'
import type { Dataset, Value } from '../../../src/shared/data/dataset'
import { ruleOfClass, symbolOfClass } from '../../../src/shared/document/classes'
import type { Layer } from '../../../src/shared/document/schema/layer'
import type { Project } from '../../../src/shared/document/schema/project'
import { GeometryBuilder, type GeometryKind } from '../../../src/shared/geo/geometry'
import { startProject, type DatasetOf, type SheetChoices } from '../../../src/shared/presets/apply-preset'
import type { NewLayer } from '../../../src/shared/presets/choose-view'
import type { Preset } from '../../../src/shared/presets/preset'

const WGS_84 = { name: 'WGS 84', code: 'EPSG:4326', definition: '+proj=longlat +datum=WGS84' }

/** Its features stand in rows of 20, `step` degrees apart, from 10° E 45° N. Areas share their borders. */
export function table(name: string, kind: GeometryKind, columns: Record<string, Value[]>, step = 0.5): Dataset {
  const geometry = new GeometryBuilder(kind)
  for (const row of Object.values(columns)[0].keys()) {
    const [[x0, x1], [y0, y1]] = [
      [row % 20, 10],
      [Math.floor(row / 20), 45],
    ].map(([cell, origin]) => [origin + cell * step, origin + (cell + 1) * step])
    geometry.addPart([x0, y0, x1, y0, x1, y1, x0, y1, x0, y0].slice(0, { point: 2, line: 6, polygon: 10 }[kind]))
    geometry.endFeature()
  }
  const fields = Object.entries(columns).map(([name, values]) => ({
    name,
    type: values.some((value) => typeof value === 'number') ? ('number' as const) : ('text' as const),
    values,
  }))
  return { name, geometry: geometry.finish(), fields, crs: WGS_84, notices: [] }
}

export function each<Entry>(count: number, entry: (row: number) => Entry): Entry[] {
  return Array.from({ length: count }, (_, row) => entry(row))
}

export const namesOf = (count: number, word = 'Place'): string[] => each(count, (row) => `${word} number ${row}`)

/** From the largest down, as towns are: the nth has 1/n of the first's people. */
export function towns(count: number, largest = 5e6, more: Record<string, Value[]> = {}): Dataset {
  return table('towns', 'point', {
    NAME: namesOf(count),
    POP: each(count, (row) => Math.round(largest / (row + 1))),
    ...more,
  })
}

export function newLayers(...datasets: Dataset[]): NewLayer[] {
  return datasets.map((dataset) => ({ source: { path: `/${dataset.name}` }, dataset }))
}

export function styled(datasets: Dataset[], preset: string | Preset = 'atlas', choices: SheetChoices = {}) {
  return startProject(newLayers(...datasets), typeof preset === 'string' ? bundledPreset(preset) : preset, choices)
}

export function datasetsOf({ sources }: Project, datasets: Dataset[]): DatasetOf {
  return (layer) => datasets.find(({ name }) => sources.find(({ id }) => id === layer.source)!.path === `/${name}`)!
}

/** How each feature is drawn and named; null for one that the filter leaves out. */
export function featuresOf(layer: Layer, dataset: Dataset) {
  return [...classify(dataset, layer.classes, layer.filter)].map((index) => {
    const own = layer.classes.at(index)
    const rule = layer.labels[0] && ruleOfClass(layer.labels[0], own)
    return index < 0 ? null : { class: own?.name ?? layer.restName, parts: symbolOfClass(layer.symbol, own), rule }
  })
}
