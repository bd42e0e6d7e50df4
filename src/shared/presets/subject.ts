import type { Dataset } from '../data/dataset'
import { sampleOf } from './detect-fields'

/** What a layer shows, so far as that decides how it is drawn. */
export type Subject =
  | 'place'
  | 'peak'
  | 'airport'
  | 'river'
  | 'road'
  | 'railway'
  | 'boundary'
  | 'line'
  | 'lake'
  | 'sea'
  | 'country'
  | 'land'
  | 'park'
  | 'region'

const SIGNS: Record<Dataset['geometry']['kind'], [Subject, RegExp][]> = {
  point: [
    ['peak', /\b(peaks?|summits?|mountains?|elevation|volcano(es)?)\b/],
    ['airport', /\b(airports?|aerodromes?|airfields?)\b/],
  ],
  line: [
    [
      'river',
      /\b(rivers?|streams?|creeks?|canals?|water(way|course)?s?|hydro\w*|flowlines?|fleuves?|rivieres?|rios?|fluss|fluesse)\b/,
    ],
    ['railway', /\brail\w*/],
    ['road', /\b(roads?|streets?|highways?|motorways?|routes?|strassen?|ulice)\b/],
    ['boundary', /\b(boundar(y|ies)|borders?|admin)\b/],
  ],
  polygon: [
    ['sea', /\b(oceans?|seas?|marine)\b/],
    ['lake', /\b(lakes?|reservoirs?|water(s|bod(y|ies))?|hydro\w*|rivers?|lacs?|lagos?|seen)\b/],
    ['country', /\b(countr(y|ies)|admin 0|nations|sovereignty)\b/],
    ['land', /\b(land|landmass|continents?|coast(line)?s?)\b(?! (use|cover))/],
    ['park', /\b(parks?|forests?|reserves?|woods?|woodlands?)\b/],
  ],
}
const FALLBACK = { point: 'place', line: 'line', polygon: 'region' } as const
const CATEGORY_FIELD = /^(feature_?cla(ss)?|f_?class|f?type|kind|class|category|natural|feature)$/i

/** From the layer's name, or else from what most of its features are classed as. */
export function subjectOf(dataset: Dataset): Subject {
  const { kind } = dataset.geometry
  const byName = SIGNS[kind].find(([, sign]) => sign.test(wordsOf(dataset.name)))
  if (byName) return byName[0]
  for (const field of dataset.fields) {
    if (field.type !== 'text' || !CATEGORY_FIELD.test(field.name)) continue
    const categories = sampleOf(field).map((value) => wordsOf(String(value)))
    const found = SIGNS[kind].find(
      ([, sign]) => categories.filter((words) => sign.test(words)).length > categories.length / 2,
    )
    if (found) return found[0]
  }
  return FALLBACK[kind]
}

function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[_\W]+/g, ' ')
    .toLowerCase()
}
