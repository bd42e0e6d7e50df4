import type { Field, SparseValues, Value } from '../../shared/data/dataset'

/** A column has a slot for every row only while it has at most this many rows for each filled cell, and a few more. */
const ROWS_PER_CELL = 8
const SPARE_ROWS = 64

/**
 * Gathers the cells of one column, in order of row. Its memory grows with the cells that are filled and not with the
 * rows, so a small file of many fields cannot use up memory before the limits on its table are reached.
 */
export class ColumnCollector<Cell extends Value> {
  private cells: Cell[] = []
  /** The row of each cell, once most rows have none. */
  private rows?: number[]
  private filled = 0

  constructor(private readonly blank: Cell) {}

  put(row: number, cell: Cell): void {
    if (cell === this.blank) return
    this.filled++
    this.reach(row)
    this.rows?.push(row)
    this.cells.push(cell)
  }

  /** The cells so far, of which blank ones may be left out. */
  get gathered(): readonly Cell[] {
    return this.cells
  }

  /** A cell for each of `length` rows. */
  all(length: number): Cell[] {
    this.reach(length)
    return this.rows ? spread(this.rows, this.cells, length, this.blank) : this.cells
  }

  /** A copy of the first rows. */
  top(length: number): ColumnCollector<Cell> {
    const top = new ColumnCollector(this.blank)
    const rowOf = (i: number): number => this.rows?.[i] ?? i
    for (let i = 0; i < this.cells.length && rowOf(i) < length; i++) top.put(rowOf(i), this.cells[i])
    return top
  }

  /** `type` makes a field with one value for each cell that it is given. Blank cells may be left out of those. */
  toField(length: number, type: (cells: Cell[]) => Field): Field {
    this.reach(length)
    const { rows } = this
    const field = type(this.cells)
    if (!rows) return field
    if (isSparse(this.filled, length)) return sparseField(field, { rows, values: field.values, length })
    return { ...field, values: spread(rows, field.values, length, null) }
  }

  /** Accounts for the blank cells before `row`. */
  private reach(row: number): void {
    if (this.rows) return
    if (isSparse(this.filled, row)) {
      this.rows = [...this.cells.keys()].filter((each) => this.cells[each] !== this.blank)
      this.cells = this.rows.map((each) => this.cells[each])
    } else while (this.cells.length < row) this.cells.push(this.blank)
  }
}

const isSparse = (filled: number, length: number): boolean => length > ROWS_PER_CELL * filled + SPARE_ROWS

function spread<Cell>(rows: number[], cells: Cell[], length: number, blank: Cell): Cell[] {
  const all = new Array<Cell>(length).fill(blank)
  rows.forEach((row, i) => (all[row] = cells[i]))
  return all
}

/** A field whose value for every row is made when first asked for. */
export function sparseField({ name, type }: Pick<Field, 'name' | 'type'>, sparse: SparseValues): Field {
  let values: Value[] | undefined
  return {
    name,
    type,
    sparse,
    get values() {
      return (values ??= spread(sparse.rows, sparse.values, sparse.length, null))
    },
  }
}

/** The same fields with only these rows, which are in order. */
export function pickRows(fields: Field[], rows: number[]): Field[] {
  const newRows = new Int32Array((rows.at(-1) ?? 0) + 1).fill(-1)
  rows.forEach((row, i) => (newRows[row] = i))
  return fields.map((field) => {
    const { sparse } = field
    if (!sparse) return { ...field, values: rows.map((row) => field.values[row]) }
    const kept = [...sparse.rows.keys()].filter((i) => newRows[sparse.rows[i]] >= 0)
    return sparseField(field, {
      rows: kept.map((i) => newRows[sparse.rows[i]]),
      values: kept.map((i) => sparse.values[i]),
      length: rows.length,
    })
  })
}
