import type { Field, Value } from '../../../shared/data/dataset'
import { type Geometry, GeometryBuilder } from '../../../shared/geo/geometry'
import { checkTable } from '../limits'
import { type Column, COLUMNS, isLanguageKey } from './columns'
import type { Tags } from './extract'
import { IdList } from './id-indexes'
import type { Table } from './tables'

const SMALLER_PART = 'frame a smaller area, in the window or with --centre and --scale, and only that part is read'

/** A table keeps the languages that it uses most: as many as fit in these cells, between these two counts. */
const LANGUAGE_CELLS = 4e6
const FEWEST_LANGUAGES = 4
const MOST_LANGUAGES = 400

/** One point, line or ring of a feature, as x, y pairs. */
export interface Part {
  xy: ArrayLike<number>
  isHole: boolean
}

/** The values of a column that differ from its usual one. */
interface Exceptions {
  rows: number[]
  values: Value[]
}

/** Collects the features of one table. A column is filled out only when it is asked for. */
export class TableBuilder {
  private readonly geometry: GeometryBuilder
  private readonly ids = new IdList()
  private readonly classes: Exceptions = { rows: [], values: [] }
  private firstClass = ''
  private readonly columns: (Exceptions & { name: string; column: Column })[]
  private readonly languages = new Map<string, Exceptions>()

  constructor(
    table: Table,
    private readonly label: string,
  ) {
    this.geometry = new GeometryBuilder(table.kind)
    this.columns = (['name', ...table.columns] as const).map((name) => ({
      name,
      column: COLUMNS[name],
      rows: [],
      values: [],
    }))
  }

  add(id: number, fclass: string, tags: Tags, parts: Part[]): void {
    const row = this.ids.length
    checkTable(this.label, row + 1, this.columns.length + 2, SMALLER_PART)
    this.ids.push(id)
    for (const { xy, isHole } of parts) this.geometry.addPart(xy, isHole)
    this.geometry.endFeature()
    this.firstClass ||= fclass
    if (fclass !== this.firstClass) note(this.classes, row, fclass)
    for (const exceptions of this.columns) {
      const value = exceptions.column.read(tags)
      if (value !== exceptions.column.usual) note(exceptions, row, value)
    }
    for (const key of tags.keys()) {
      if (!isLanguageKey(key)) continue
      if (!this.languages.has(key)) this.languages.set(key, { rows: [], values: [] })
      note(this.languages.get(key)!, row, tags.get(key)!.trim() || null)
    }
  }

  /** `country` is for the features whose own tags name none. */
  finish(country: string | null): { geometry: Geometry; fields: Field[]; languagesLeftOut: number } {
    const { ids, length } = this.ids
    const filled = (name: string, type: Field['type'], usual: Value, exceptions: Exceptions): Field =>
      lazyField(name, type, fillerOf(length, usual, exceptions))
    const room = Math.min(MOST_LANGUAGES, Math.max(FEWEST_LANGUAGES, Math.floor(LANGUAGE_CELLS / length)))
    const languages = [...this.languages]
      .sort(([a, first], [b, second]) => second.rows.length - first.rows.length || (a < b ? -1 : 1))
      .slice(0, room)
    const fields = [
      lazyField('osm_id', 'text', idFillerOf(ids.slice(0, length))),
      filled('fclass', 'text', this.firstClass, this.classes),
      ...this.columns.map((one) =>
        filled(one.name, one.column.type, one.name === 'country' ? country : one.column.usual, one),
      ),
      ...languages.map(([name, exceptions]) => filled(name, 'text', null, exceptions)),
    ]
    return { geometry: this.geometry.finish(), fields, languagesLeftOut: this.languages.size - languages.length }
  }
}

function note({ rows, values }: Exceptions, row: number, value: Value): void {
  rows.push(row)
  values.push(value)
}

// These closures are made outside the builder, so that a field does not keep the builder's spare room in memory.

const idFillerOf = (ids: Float64Array) => (): Value[] => Array.from(ids, String)

const fillerOf =
  (length: number, usual: Value, { rows, values }: Exceptions) =>
  (): Value[] => {
    const all = new Array<Value>(length).fill(usual)
    rows.forEach((row, i) => (all[row] = values[i]))
    return all
  }

function lazyField(name: string, type: Field['type'], fill: () => Value[]): Field {
  let values: Value[] | undefined
  return {
    name,
    type,
    get values() {
      return (values ??= fill())
    },
  }
}
