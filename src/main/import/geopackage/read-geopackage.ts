import type { Database, SqlJsStatic, SqlValue } from 'sql.js'
import { resolveCrs } from '../../../shared/geo/crs/definition'
import type { Field, Notice, Value } from '../../../shared/data/dataset'
import { counted, grouped } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { type FileLayer, MEMBER_SEPARATOR, type ReadOptions, ROWS_PER_REPORT, stepOf } from '../file-layer'
import type { InputFile } from '../input-file'
import { isShape, LayerCollector } from '../layer-collector'
import { checkTable } from '../limits'
import { looseField } from '../loose-fields'
import { databaseImage } from './database-image'
import { parseGeoPackageGeometry } from './parse-wkb'

interface FeatureTable {
  table: string
  geometryColumn: string
  declaredCrs: string | null
}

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
    const tables = listTables(database, label, fault)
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

function listTables(database: Database, label: string, fault: string): FeatureTable[] {
  let rows: SqlValue[][] = []
  try {
    // Lets SQLite pass over parts of the schema that need extensions it lacks, such as the spatial index.
    database.run('PRAGMA writable_schema = ON')
    rows = rowsOf(
      database,
      `SELECT table_name, column_name, organization, organization_coordsys_id, definition
       FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) LIMIT 10000`,
    )
  } catch (error) {
    if (fault !== 'is damaged' || !String(error).includes('no such table'))
      throw new UserError(`${label} ${fault}, and its list of layers cannot be read; copy or export it again.`)
  }
  if (rows.length === 0)
    throw new UserError(`${label} has no layers of points, lines or polygons; export a vector layer into it.`)
  return rows.map(([table, column, authority, code, definition]) => ({
    table: String(table),
    geometryColumn: String(column),
    declaredCrs: crsOf(`${authority}:${code}`.toUpperCase(), String(definition ?? 'undefined')),
  }))
}

function crsOf(code: string, definition: string): string | null {
  try {
    resolveCrs(code)
    return code
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return /^\s*$|^undefined|Undefined (Cartesian |geographic )?SRS/i.test(definition) ? null : definition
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
  const columns: { name: string; declared: string; values: Value[] }[] = []
  let unreadable = 0
  let isWhole = true
  try {
    for (const [, name, declared] of rowsOf(database, `PRAGMA table_info(${quoted(table)})`))
      if (String(name).toLowerCase() !== geometryColumn.toLowerCase() && !/^BLOB/i.test(String(declared)))
        columns.push({ name: String(name), declared: String(declared).toUpperCase(), values: [] })
    const expected = countRows(database, table)
    checkTable(label, expected, columns.length)
    const names = [geometryColumn, ...columns.map(({ name }) => name)].map((name) => `t.${quoted(name)}`)
    const statement = database.prepare(`SELECT ${names.join()} FROM ${quoted(table)} AS t`)
    while (statement.step()) {
      const row = statement.get()
      const shape = row[0] instanceof Uint8Array ? parseGeoPackageGeometry(row[0]) : row[0]
      const isSound = isShape(shape)
      if (!isSound && shape !== null) unreadable++
      collector.addFeature(isSound ? shape : null)
      columns.forEach(({ values }, i) => values.push(toValue(row[i + 1])))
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
  const fields = columns.map(({ name, declared, values }) => typedField(looseField(name, values), declared))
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
