import type { Database, SqlJsStatic, SqlValue } from 'sql.js'
import { entryByCode } from '../../../shared/geo/crs/crs-table'
import { readPrj } from '../../../shared/geo/crs/read-prj'
import type { Field, Notice, Value } from '../../../shared/data/dataset'
import { counted, grouped } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { ColumnCollector } from '../column-collector'
import { type FileLayer, MEMBER_SEPARATOR, type ReadOptions, ROWS_PER_REPORT, stepOf } from '../file-layer'
import type { InputFile } from '../input-file'
import { isShape, LayerCollector } from '../layer-collector'
import { checkTable } from '../limits'
import { looseField } from '../loose-fields'
import { parseGeoPackageGeometry } from '../well-known/parse-wkb'
import { databaseImage } from './database-image'

interface TableColumn {
  name: string
  /** Its type, in capitals. */
  declared: string
  /** True for a generated column whose values are not stored. */
  isComputed: boolean
}

interface FeatureTable {
  table: string
  geometryColumn: string
  declaredCrs: string | null
}

/** The standard keeps this srs_id for numbers on a plane, which are not degrees however small they are. */
const UNDEFINED_CARTESIAN = -1
const LOCAL_GRID = 'LOCAL_CS["Undefined Cartesian SRS"]'

let sqlite: Promise<SqlJsStatic> | undefined

/** `log` is its -wal file. */
export async function readGeoPackage(
  file: InputFile,
  log: InputFile | undefined,
  options: ReadOptions,
): Promise<FileLayer[]> {
  const { label } = file
  const { bytes, share } = databaseImage(file.read(), log?.read(), label)
  const fault = share < 1 ? `is cut off after ${Math.floor(100 * share)}% of its length` : 'is damaged'
  const { Database } = await (sqlite ??= import('sql.js').then(({ default: start }) => start()))
  const database = new Database(bytes)
  try {
    const tables = listTables(database, label, fault, options.guessesGrid ? null : LOCAL_GRID)
    const wanted = tables.filter(({ table }) => options.member?.startsWith(table + MEMBER_SEPARATOR) ?? true)
    return wanted.flatMap((table, i) =>
      readFeatures(
        database,
        table,
        { label, fault, isCut: share < 1 },
        stepOf(options, i / wanted.length, (i + 1) / wanted.length),
      ),
    )
  } finally {
    database.close()
  }
}

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`
const rowsOf = (database: Database, sql: string): SqlValue[][] => database.exec(sql)[0]?.values ?? []

/** `undefinedGrid` is what a table on that grid is taken to declare. */
function listTables(database: Database, label: string, fault: string, undefinedGrid: string | null): FeatureTable[] {
  let rows: SqlValue[][] = []
  try {
    // Lets SQLite pass over parts of the schema that need extensions it lacks, such as the spatial index.
    database.run('PRAGMA writable_schema = ON')
    // An extension of the standard adds a column for WKT 2.
    const wkt2 = columnsOf(database, 'gpkg_spatial_ref_sys').find(({ name }) => /^definition_12_063$/i.test(name))
    rows = rowsOf(
      database,
      `SELECT table_name, column_name, srs_id, organization, organization_coordsys_id, definition, ${wkt2?.name ?? 'NULL'}
       FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) LIMIT 10000`,
    )
  } catch (error) {
    if (fault !== 'is damaged' || !String(error).includes('no such table'))
      throw new UserError(`${label} ${fault}, and its list of layers cannot be read; copy or export it again.`)
  }
  if (rows.length === 0)
    throw new UserError(`${label} has no layers of points, lines or polygons; export a vector layer into it.`)
  return rows.map(([table, column, id, authority, code, ...definitions]) => ({
    table: String(table),
    geometryColumn: String(column),
    declaredCrs: id === UNDEFINED_CARTESIAN ? undefinedGrid : crsOf(`${authority}:${code}`.toUpperCase(), definitions),
  }))
}

/** The code if it is known, or else the first of the definitions that can be converted. */
function crsOf(code: string, definitions: SqlValue[]): string | null {
  if (entryByCode(code)) return code
  const given = definitions
    .map((definition) => String(definition ?? ''))
    .filter((definition) => !/^\s*$|^undefined|Undefined (geographic )?SRS/i.test(definition))
  return given.find((definition) => readPrj(definition)?.projection) ?? given[0] ?? null
}

/** `table_info` would leave out generated columns. This pragma marks them as hidden in the ways 2 and 3. */
function columnsOf(database: Database, table: string): TableColumn[] {
  return rowsOf(database, `PRAGMA table_xinfo(${quoted(table)})`).flatMap(([, name, declared, , , , hidden]) =>
    hidden === 1 ? [] : { name: String(name), declared: String(declared).toUpperCase(), isComputed: hidden === 2 },
  )
}

function canSelect(database: Database, table: string, column: string): boolean {
  try {
    rowsOf(database, `SELECT t.${quoted(column)} FROM ${quoted(table)} AS t LIMIT 1`)
    return true
  } catch {
    return false
  }
}

function readFeatures(
  database: Database,
  { table, geometryColumn, declaredCrs }: FeatureTable,
  file: { label: string; fault: string; isCut: boolean },
  options: ReadOptions,
): FileLayer[] {
  const label = `${table} in ${file.label}`
  const collector = new LayerCollector()
  const columns: (TableColumn & { cells: ColumnCollector<Value> })[] = []
  const uncomputable: string[] = []
  let unreadable = 0
  let isWhole = true
  try {
    for (const column of columnsOf(database, table)) {
      if (column.name.toLowerCase() === geometryColumn.toLowerCase() || column.declared.startsWith('BLOB')) continue
      if (column.isComputed && !canSelect(database, table, column.name)) uncomputable.push(column.name)
      else columns.push({ ...column, cells: new ColumnCollector<Value>(null) })
    }
    const expected = countRows(database, table)
    checkTable(label, expected, columns.length)
    const names = [geometryColumn, ...columns.map(({ name }) => name)].map((name) => `t.${quoted(name)}`)
    const statement = database.prepare(`SELECT ${names.join()} FROM ${quoted(table)} AS t`)
    while (statement.step()) {
      const row = statement.get()
      const shape = row[0] instanceof Uint8Array ? parseGeoPackageGeometry(row[0]) : row[0]
      const isSound = isShape(shape)
      if (!isSound && shape !== null) unreadable++
      columns.forEach(({ cells }, i) => cells.put(collector.count, toValue(row[i + 1])))
      collector.addFeature(isSound ? shape : null)
      checkTable(label, collector.count, columns.length)
      if (collector.count % ROWS_PER_REPORT === 0)
        options.onProgress(collector.count / Math.max(expected, collector.count))
    }
  } catch (error) {
    // sql.js reports all that SQLite finds wrong as a plain Error.
    if ((error as Error).constructor !== Error) throw error
    isWhole = false
  }

  const read = counted(collector.count, 'feature')
  const faults = [
    (!isWhole || file.isCut) &&
      `${file.label} ${file.fault}, and ${isWhole ? 'its' : 'only'} ${read} of ${table} could be read`,
    unreadable > 0 && `${label} is damaged: the shapes of ${grouped(unreadable)} of its ${read} could not be read`,
  ]
  const notices = faults.flatMap((fault): Notice[] =>
    fault ? [{ topic: 'damage', message: `${fault}; copy or export it again.` }] : [],
  )
  if (uncomputable.length > 0)
    notices.push({
      topic: 'content',
      message: `${label} has fields that are computed by functions that Shallot lacks, which are left out (${uncomputable.join(', ')}); export the layer again to store their values.`,
    })
  const fields = columns.map(({ name, declared, cells }) =>
    cells.toField(collector.count, (values) => typedField(looseField(name, values), declared)),
  )
  return collector
    .finish({ name: table, label, fields, declaredCrs, notices, withoutShapes: notices[0]?.message })
    .map((layer) => ({ ...layer, member: table + MEMBER_SEPARATOR + layer.member }))
}

/** 0 for a damaged table, whose rows may still be read up to the damage. */
function countRows(database: Database, table: string): number {
  try {
    return Number(rowsOf(database, `SELECT count(*) FROM ${quoted(table)}`)[0][0])
  } catch {
    return 0
  }
}

function toValue(value: SqlValue): Value {
  return value instanceof Uint8Array || value === Infinity || value === -Infinity ? null : value
}

function typedField(field: Field, declared: string): Field {
  if (declared === 'BOOLEAN' && field.type === 'number')
    return { ...field, type: 'boolean', values: field.values.map((value) => (value === null ? null : value !== 0)) }
  return declared.startsWith('DATE') && field.type === 'text' ? { ...field, type: 'date' } : field
}
