import type { Dataset, Field } from '../../shared/data/dataset'
import { numbersOf } from '../../shared/data/numbers-in-text'
import { boundsOf, featureCount, type Geometry } from '../../shared/geo/geometry'
import { toLonLat } from '../../shared/geo/lon-lat'
import { counted } from '../../shared/text/phrases'
import type { LoadedSource } from './read-datasets'
import { toGeoJson } from './to-geojson'

const EXAMPLES = 3
const EXAMPLE_LENGTH = 28

/** A few lines for a person to read. */
export function summarise({ source, dataset }: LoadedSource): string {
  const { geometry, crs, fields, encoding } = dataset
  const count = featureCount(geometry)
  const drawn = geometry.featureStarts.filter((start, row, starts) => starts[row + 1] > start).length
  const facts = [
    ['Member', source.member],
    ['Features', counted(drawn, geometry.kind) + (drawn < count ? `, and ${count - drawn} without a shape` : '')],
    ['System', drawn > 0 && crs.name + (crs.code ? ` (${crs.code})` : '')],
    ['Extent', drawn > 0 && extentOf(dataset)],
    ['Encoding', encoding && encoding.name + (encoding.guessed ? ' (a guess)' : '')],
    ['Credit', dataset.credit],
    ['Fields', String(fields.length)],
  ].flatMap(([name, value]) => (value ? [`  ${`${name}`.padEnd(10)}${value}`] : []))
  const width = fields.reduce((widest, { name }) => Math.max(widest, name.length), 0)
  const rows = fields.map((field) => `    ${field.name.padEnd(width)}  ${field.type.padEnd(7)}  ${examplesOf(field)}`)
  const choices = encoding?.guessed ? encoding.choices : []
  const readings = choices.map(({ name, samples }) => `  Read as ${name.padEnd(13)}${samples.join(' | ')}`)
  return [dataset.name, ...facts, ...rows, ...readings].map((line) => `${printable(line).trimEnd()}\n`).join('')
}

/** Control characters in a name must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)
}

function extentOf(dataset: Dataset): string {
  const lonLat = dataset.crs.definition ? boundsOf(toLonLat(dataset).coordinates) : null
  const box = (lonLat ?? boundsOf(dataset.geometry.coordinates) ?? []).map((value) => Number(value.toFixed(5)))
  return `${box.join(',')} (${lonLat ? 'west, south, east, north' : 'in its own coordinates'})`
}

function examplesOf(whole: Field): string {
  const field = whole.sparse ? { name: whole.name, type: whole.type, values: whole.sparse.values } : whole
  const examples = new Set<string>()
  for (const value of field.values) {
    const text = String(value ?? '')
    if (text) examples.add(text.length > EXAMPLE_LENGTH ? `${[...text].slice(0, EXAMPLE_LENGTH - 1).join('')}…` : text)
    if (examples.size === EXAMPLES) break
  }
  return [...examples].join(' | ') + (field.type === 'text' && numbersOf(field) ? '  (ranks as numbers)' : '')
}

/** One FeatureCollection in WGS 84, in pieces, a feature to a line. With several layers, each feature names its own. */
export function* featureCollection(layers: LoadedSource[]): Iterable<string> {
  // Convert first, so that a refusal comes before any output.
  const shapes = layers.map(({ dataset }): Geometry =>
    dataset.geometry.coordinates.length > 0 ? toLonLat(dataset) : dataset.geometry,
  )
  yield '{"type":"FeatureCollection","features":['
  let separator = '\n'
  for (const [index, { source, dataset }] of layers.entries()) {
    const layer = layers.length > 1 ? `"layer":${JSON.stringify(source.member ?? dataset.name)},` : ''
    const keys = dataset.fields.map(({ name }) => JSON.stringify(name))
    for (let row = 0; row < featureCount(dataset.geometry); row++) {
      const properties = dataset.fields.map(({ values }, field) => `${keys[field]}:${JSON.stringify(values[row])}`)
      const geometry = JSON.stringify(toGeoJson(shapes[index], row))
      yield `${separator}{"type":"Feature",${layer}"properties":{${properties.join(',')}},"geometry":${geometry}}`
      separator = ',\n'
    }
  }
  yield '\n]}\n'
}
