import type { Geometry as Shape } from 'geojson'
import type { Notice, Value } from '../../../shared/data/dataset'
import { parseNumber } from '../../../shared/data/numbers-in-text'
import { entryByCode } from '../../../shared/geo/crs/crs-table'
import { counted } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { ColumnCollector } from '../column-collector'
import { decodeTextFile } from '../encoding/decode-text-file'
import { uniqueNames } from '../field-names'
import { type FileLayer, type ReadOptions, ROWS_PER_REPORT } from '../file-layer'
import { type InputFile, stemOf } from '../input-file'
import { isShape, LayerCollector } from '../layer-collector'
import { checkTable } from '../limits'
import { looseField } from '../loose-fields'
import { scanFeatures } from './scan-features'

type Json = Record<string, unknown>

const isObject = (value: unknown): value is Json => typeof value === 'object' && value !== null && !Array.isArray(value)

export function readGeoJson(file: InputFile, options: ReadOptions): FileLayer[] {
  const { label } = file
  const { text, encoding, notices } = decodeTextFile(file, options.encoding)
  const refuse = (what: string): never => {
    throw new UserError(`${label} is ${what}; export the layer as GeoJSON.`)
  }
  // eslint-disable-next-line no-control-regex -- a sequence of features starts each with a record separator
  if (!/^[\s\x1e]*[[{]/.test(text)) refuse(text.trim() ? 'not JSON' : 'empty')

  const collector = new LayerCollector()
  const columns = new Map<string, ColumnCollector<Value>>()
  const put = (name: string, value: unknown): void => {
    let column = columns.get(name)
    if (!column) columns.set(name, (column = new ColumnCollector<Value>(null)))
    checkTable(label, collector.count + 1, columns.size)
    column.put(collector.count, toValue(value))
  }
  let crs: unknown
  let unreadable = 0
  let firstFault = 0
  let isJson = false
  const scan = scanFeatures(text, label, (start, end) => {
    const item = parseLeniently(text.slice(start, end))
    isJson ||= item !== undefined
    const feature: Json = !isObject(item)
      ? {}
      : 'geometry' in item
        ? item
        : { ...item, geometry: item.type === 'Feature' ? null : item }
    if (feature.type === 'Topology') refuse('TopoJSON, not GeoJSON')
    if (isObject(feature.attributes) && !feature.type) refuse('Esri JSON, not GeoJSON')
    const shape = shapeOf(feature.geometry)
    if (!shape && feature.geometry !== null && unreadable++ === 0) firstFault = start
    if (!shape && feature.type !== 'Feature') return
    crs ??= feature.crs
    const properties = isObject(feature.properties) ? feature.properties : {}
    for (const name in properties) put(name, properties[name])
    if (feature.id != null && !Object.hasOwn(properties, 'id')) put('id', feature.id)
    collector.addFeature(shape)
    checkTable(label, collector.count, columns.size)
    if (collector.count % ROWS_PER_REPORT === 0) options.onProgress(end / text.length)
  })
  const collections = scan.collections.map(parseLeniently)
  if (collector.count === 0 && isJson && scan.isWhole) refuse('JSON, but has no GeoJSON features')

  const faults: string[] = []
  if (!scan.isWhole)
    faults.push(`is cut off or has a bracket missing, and only ${counted(collector.count, 'feature')} could be read`)
  else if (unreadable > 0)
    faults.push(
      `is damaged: ${counted(unreadable, 'feature')} could not be read, the first on line ${lineAt(text, firstFault)}`,
    )
  else if (scan.hasDebris || collections.includes(undefined))
    faults.push(
      `is not sound JSON, so it may hold more than the ${counted(collector.count, 'feature')} that could be read`,
    )
  const damage = faults.map((fault): Notice => ({ topic: 'damage', message: `${label} ${fault}; export it again.` }))

  const names = uniqueNames([...columns.keys()])
  const fields = [...columns.values()].map((column, i) =>
    column.toField(collector.count, (values) => looseField(names[i], values)),
  )
  const declaredCrs = crsOf(collections.find(isObject)?.crs ?? crs)
  const whole = { name: stemOf(file), label, fields, encoding, declaredCrs, withoutShapes: damage[0]?.message }
  return collector.finish({ ...whole, notices: [...damage, ...notices] })
}

/** Also takes what scripts and editors leave in JSON: NaN, raw line breaks in strings, and a comma too many. */
function parseLeniently(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    try {
      const mend = (token: string): string =>
        token[0] === '"'
          ? token.replace(/[\t\r\n]/g, (c) => JSON.stringify(c).slice(1, -1))
          : token === ','
            ? ''
            : 'null'
      return JSON.parse(json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|-?Infinity|NaN|,(?=\s*[}\]])/g, mend))
    } catch {
      return undefined
    }
  }
}

/** Some programs put quotation marks round coordinates. */
function shapeOf(geometry: unknown): Shape | null {
  if (isShape(geometry)) return geometry
  const mended: unknown = JSON.parse(JSON.stringify(geometry ?? null), (_, value: unknown) =>
    typeof value === 'string' && !Number.isNaN(parseNumber(value, '.')) ? Number(value) : value,
  )
  return isShape(mended) ? mended : null
}

function toValue(value: unknown): Value {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null
  // Exports of fixed-width text leave its padding in.
  if (typeof value === 'string') return value.includes('\0') ? value.replaceAll('\0', '') : value
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : (value as Value)
}

function lineAt(text: string, offset: number): number {
  let line = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
  return line
}

/** GeoJSON is in WGS 84, but its first edition let a file name another system, and GDAL still does. */
function crsOf(crs: unknown): string {
  if (crs == null) return 'EPSG:4326'
  const properties: Json = isObject(crs) && isObject(crs.properties) ? crs.properties : { name: crs }
  const { code, name = properties.href ?? properties.urn } = properties
  if (typeof code === 'number' || typeof code === 'string') return `EPSG:${code}`
  if (typeof name !== 'string') return JSON.stringify(crs)
  if (/CRS:?84$/i.test(name)) return 'EPSG:4326'
  if (entryByCode(name)) return name
  // An address on any site ends in the code, perhaps with a format after it.
  return name.replace(/^(?:urn|http)[^,&]*\b(EPSG|ESRI)\b[^,&]*\b(\d+)(?:\/[a-z]\w*)?\/?$/i, '$1:$2')
}
