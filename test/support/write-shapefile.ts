import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Geometry, Position } from 'geojson'
import iconv from 'iconv-lite'

export const WGS84_PRJ =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]'

type Cell = string | number | boolean | null

export interface TestFeature {
  geometry: Geometry | null
  properties?: Record<string, Cell>
  /** Marks the row as deleted in the table. */
  deleted?: boolean
}

export interface ShapefileOptions {
  /** The .prj text: WGS 84 unless given, and no file for null. */
  prj?: string | null
  /** What the table is written in: UTF-8 unless given. */
  encoding?: string
  /** The .cpg text: the encoding's name unless given, and no file for null. */
  cpg?: string | null
  languageByte?: number
  /** Spare bytes after the table's header, and after each shape. */
  headerPadding?: number
  gap?: number
  /** Heights (without measures) or measures. */
  dimension?: 'z' | 'm'
  /** Write rings as they are given, rather than outer rings clockwise and holes the other way. */
  keepWinding?: boolean
}

export type TestPlace = [name: string, lon: number, lat: number, population?: number]

/** Points with the fields NAME and, where given, POP. */
export function placeFeatures(places: TestPlace[]): TestFeature[] {
  return places.map(([NAME, lon, lat, POP]) => ({
    geometry: { type: 'Point', coordinates: [lon, lat] },
    properties: { NAME, ...(POP === undefined ? {} : { POP }) },
  }))
}

export function writePlaces(path: string, places: TestPlace[], options?: ShapefileOptions): string {
  return writeShapefile(path, placeFeatures(places), options)
}

/** Writes `path`, which ends in .shp, with its sidecars, and returns it. */
export function writeShapefile(path: string, features: TestFeature[], options?: ShapefileOptions): string {
  mkdirSync(dirname(path), { recursive: true })
  for (const [extension, bytes] of Object.entries(encodeShapefile(features, options)))
    writeFileSync(path.replace(/shp$/, extension), bytes)
  return path
}

/** The bytes of each file, by its extension. */
export function encodeShapefile(features: TestFeature[], options: ShapefileOptions = {}): Record<string, Buffer> {
  const { prj = WGS84_PRJ, encoding = 'UTF-8', cpg = encoding } = options
  return {
    ...encodeShapes(features, options),
    dbf: encodeTable(features, encoding, options),
    ...(prj === null ? {} : { prj: Buffer.from(prj) }),
    ...(cpg === null ? {} : { cpg: Buffer.from(cpg) }),
  }
}

const SHAPE_TYPES = { Point: 1, LineString: 3, MultiLineString: 3, Polygon: 5, MultiPolygon: 5, MultiPoint: 8 }

function integers(values: number[], order: 'LE' | 'BE' = 'LE'): Buffer {
  const bytes = Buffer.from(Int32Array.from(values).buffer)
  return order === 'BE' ? bytes.swap32() : bytes
}

const doubles = (values: number[]) => Buffer.from(Float64Array.from(values).buffer)

function boundsOf(points: Position[]): number[] {
  const box = [Infinity, Infinity, -Infinity, -Infinity]
  for (const point of points)
    for (const axis of [0, 1]) {
      box[axis] = Math.min(box[axis], point[axis])
      box[axis + 2] = Math.max(box[axis + 2], point[axis])
    }
  return points.length ? box : [0, 0, 0, 0]
}

function partsOf(geometry: Geometry | null, keepWinding = false): Position[][] {
  const wind = (ring: Position[], index: number) => {
    const sum = ring.reduce((sum, [x, y], i) => (i ? sum + (x - ring[i - 1][0]) * (y + ring[i - 1][1]) : 0), 0)
    return keepWinding || sum > 0 === (index === 0) ? ring : [...ring].reverse()
  }
  switch (geometry?.type) {
    case 'Point':
      return [[geometry.coordinates]]
    case 'MultiPoint':
    case 'LineString':
      return [geometry.coordinates]
    case 'MultiLineString':
      return geometry.coordinates
    case 'Polygon':
      return geometry.coordinates.map(wind)
    case 'MultiPolygon':
      return geometry.coordinates.flatMap((rings) => rings.map(wind))
    default:
      return []
  }
}

function encodeShapes(features: TestFeature[], { dimension, gap = 0, keepWinding }: ShapefileOptions) {
  const flatType = features.reduce((type, { geometry }) => Math.max(type, SHAPE_TYPES[geometry?.type] ?? 0), 1)
  const type = flatType + { z: 10, m: 20, none: 0 }[dimension ?? 'none']
  const records: Buffer[] = []
  const index: number[] = []
  const corners: Position[] = []
  let offset = 100
  for (const { geometry } of features) {
    const parts = partsOf(geometry, keepWinding)
    const points = parts.flat()
    const box = boundsOf(points)
    const pieces = [integers([geometry ? type : 0])]
    if (geometry) {
      corners.push(box.slice(0, 2), box.slice(2))
      let start = 0
      const starts = parts.map((part) => (start += part.length) - part.length)
      if (flatType === 8) pieces.push(doubles(box), integers([points.length]))
      else if (flatType !== 1) pieces.push(doubles(box), integers([parts.length, points.length, ...starts]))
      pieces.push(doubles(points.flatMap(([x, y]) => [x, y])))
      if (dimension) pieces.push(doubles([...(flatType === 1 ? [] : [7, 7]), ...points.map(() => 7)]))
    }
    const content = Buffer.concat(pieces)
    index.push(offset / 2, content.length / 2)
    records.push(Buffer.concat([integers([index.length / 2, content.length / 2], 'BE'), content, Buffer.alloc(gap)]))
    offset += 8 + content.length + gap
  }
  const header = (length: number) => [
    integers([9994, 0, 0, 0, 0, 0, length / 2], 'BE'),
    integers([1000, type]),
    doubles([...boundsOf(corners), 0, 0, 0, 0]),
  ]
  return {
    shp: Buffer.concat([...header(offset), ...records]),
    shx: Buffer.concat([...header(100 + 4 * index.length), integers(index, 'BE')]),
  }
}

function encodeTable(features: TestFeature[], encoding: string, options: ShapefileOptions): Buffer {
  const names = [...new Set(features.flatMap(({ properties }) => Object.keys(properties ?? {})))]
  const columns = names.map((name) => {
    const values = features.map(({ properties }) => properties?.[name] ?? null)
    const type = { number: 'N', boolean: 'L' }[typeof values.find((value) => value !== null)] ?? 'C'
    const spell = (value: Cell) => (typeof value === 'boolean' ? (value ? 'T' : 'F') : String(value ?? ''))
    const cells = values.map((value) => iconv.encode(spell(value), encoding))
    const decimals = type === 'N' && values.some((value) => !Number.isInteger(value ?? 0)) ? 6 : 0
    return { name, type, cells, decimals, width: cells.reduce((most, cell) => Math.max(most, cell.length), 1) }
  })
  const headerLength = 33 + 32 * columns.length + (options.headerPadding ?? 0)
  const rowLength = columns.reduce((sum, { width }) => sum + width, 1)
  const table = Buffer.alloc(headerLength + rowLength * features.length + 1, ' ').fill(0, 0, headerLength)
  table.set([3, 120, 1, 1])
  table.writeUInt32LE(features.length, 4)
  table.writeUInt16LE(headerLength, 8)
  table.writeUInt16LE(rowLength, 10)
  table[29] = options.languageByte ?? 0
  table[32 + 32 * columns.length] = 0x0d
  table[table.length - 1] = 0x1a
  let offset = headerLength + 1
  columns.forEach(({ name, type, cells, width, decimals }, column) => {
    const at = 32 + 32 * column
    iconv.encode(name, encoding).copy(table, at, 0, 10)
    table.write(type, at + 11)
    table.set([width, decimals], at + 16)
    cells.forEach((cell, row) => cell.copy(table, offset + row * rowLength + (type === 'N' ? width - cell.length : 0)))
    offset += width
  })
  features.forEach(({ deleted }, row) => deleted && table.write('*', headerLength + row * rowLength))
  return table
}
