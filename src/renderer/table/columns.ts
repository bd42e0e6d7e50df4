import type { Value } from '../../shared/data/dataset'
import { findField } from '../../shared/data/fields'
import type { Layer } from '../../shared/document/schema/layer'
import type { TableRow } from '../../shared/protocol/table-requests'
import { fieldsOfTemplate } from '../../shared/data/template'
import type { DataSummary } from '../../shared/protocol/workspace-state'

// In pixels.
export const ROW_HEIGHT = 22
export const STATUS_WIDTH = 112
export const NARROWEST = 44
const WIDEST_AT_FIRST = 260
const PER_CHARACTER = 6.8
const PER_CAPITAL = 8
const PADDING = 22
const SORT_ARROW = 14

export interface Column {
  name: string
  /** Which of a row's values it shows. */
  field: number
  isNumber: boolean
  left: number
  width: number
}

/** The fields that name and rank the features come first: in a wide table they would be screens away. */
export function columnsOf(
  layer: Layer,
  { fields }: DataSummary,
  sample: TableRow[],
  widths: ReadonlyMap<string, number>,
): Column[] {
  const leading = [
    ...layer.labels.flatMap(({ text }) => fieldsOfTemplate(text, fields)),
    layer.rank?.field ?? [],
  ].flat()
  let left = STATUS_WIDTH
  return [...new Set([...leading.flatMap((name) => findField({ fields }, name) ?? []), ...fields])].map((each) => {
    const { name, type } = each
    const field = fields.indexOf(each)
    const longest = Math.max(0, ...sample.map(({ values }) => cellText(values[field]).length))
    const fitting = PADDING + Math.max(PER_CAPITAL * name.length + SORT_ARROW, PER_CHARACTER * longest)
    const width = widths.get(name) ?? Math.round(Math.min(WIDEST_AT_FIRST, fitting))
    return { name, field, isNumber: type === 'number', left: (left += width) - width, width }
  })
}

export function cellText(value: Value | undefined): string {
  return value == null ? '' : String(value)
}
