import type { Dataset, Field } from '../../../shared/data/dataset'
import { featureCount } from '../../../shared/geo/geometry'
import type { LetteredLabel } from '../../../shared/labelling/placement/lettered-label'
import { FILTERED_OUT, type PageLayer } from '../../../shared/compose/frame-layer'
import { layerById } from '../../../shared/document/edits'
import { findField, valueAt } from '../../../shared/data/fields'
import { rememberLast } from '../../../shared/pipeline/stage-cache'
import { searchRows, sortKeysOf, sortRows, summariseField } from '../../../shared/data/table'
import type { TableQuery, tableRequests, TableRow } from '../../../shared/protocol/table-requests'
import { UserError } from '../../../shared/user-error'
import type { Answers } from './answers'
import type { Workspace } from '../state/workspace'

const STATUS_ORDER = ['unplaced', 'hidden', 'pinned', 'placed']

export const tableAnswers: Answers<keyof typeof tableRequests> = {
  tableRows(workspace, { query, first, count }) {
    const { dataset, order, labelsByRow } = tableOf(workspace, query)
    const page = workspace.requireSheet().layers.find(({ layer }) => layer.id === query.layerId)
    const rows = order.slice(first, first + count).map((row): TableRow => {
      const key = labelsByRow.get(row)?.[0].key ?? null
      return {
        row,
        key,
        absence: key ? null : absenceOf(page, row),
        values: dataset.fields.map((field) => valueAt(field, row)),
      }
    })
    return { total: order.length, rows }
  },
  tableKeys(workspace, { query, first, count }) {
    const { order, labelsByRow } = tableOf(workspace, query)
    return order.slice(first, first + count).flatMap((row) => labelsByRow.get(row)?.map(({ key }) => key) ?? [])
  },
  tablePosition(workspace, { query, key }) {
    const { order, labelsByRow } = tableOf(workspace, query)
    return order.findIndex((row) => labelsByRow.get(row)?.some((label) => label.key === key))
  },
  fieldSummary: (workspace, { layerId, field }) => summariseField(fieldOf(datasetOf(workspace, layerId), field)),
}

type LabelsByRow = Map<number, LetteredLabel[]>

// Scrolling asks the same query again and again.
const found = rememberLast(searchRows)
const sorted = rememberLast(sortRows)
const parsed = rememberLast((json: string) => JSON.parse(json) as TableQuery['rows'])

const indexed = rememberLast((labels: LetteredLabel[], layerId: string): LabelsByRow => {
  const byRow: LabelsByRow = new Map()
  for (const label of labels) {
    if (label.layerId !== layerId) continue
    for (const row of label.pieces ?? [label.feature]) if (!byRow.get(row)?.push(label)) byRow.set(row, [label])
  }
  return byRow
})

const narrowed = rememberLast((rows: number[], wanted: TableQuery['rows'], labelsByRow: LabelsByRow): number[] => {
  if (wanted === 'all') return rows
  if (wanted === 'labelled') return rows.filter((row) => labelsByRow.has(row))
  const keys = new Set(wanted)
  return rows.filter((row) => labelsByRow.get(row)?.some(({ key }) => keys.has(key)))
})

const labelledFirst = rememberLast((rows: number[], labelsByRow: LabelsByRow): number[] =>
  rows.filter((row) => labelsByRow.has(row)).concat(rows.filter((row) => !labelsByRow.has(row))),
)

const statusKeys = rememberLast((labelsByRow: LabelsByRow, { geometry }: Dataset): Float64Array => {
  const keys = new Float64Array(featureCount(geometry)).fill(NaN)
  for (const [row, [{ status }]] of labelsByRow) keys[row] = STATUS_ORDER.indexOf(status)
  return keys
})

function tableOf(workspace: Workspace, { layerId, search, sort, rows }: TableQuery) {
  const dataset = datasetOf(workspace, layerId)
  const labelsByRow = indexed(workspace.requireSheet().labels, layerId)
  let order = narrowed(found(dataset, search), parsed(JSON.stringify(rows)), labelsByRow)
  const field = sort?.field == null ? undefined : findField(dataset, sort.field)
  if (sort) order = sorted(order, field ? sortKeysOf(field) : statusKeys(labelsByRow, dataset), sort.descending)
  else order = labelledFirst(order, labelsByRow)
  return { dataset, order, labelsByRow }
}

function absenceOf(page: PageLayer | undefined, row: number): TableRow['absence'] {
  if (page?.styleOf[row] === FILTERED_OUT) return 'filtered'
  if (!page?.layer.lettering.enabled) return 'unlettered'
  return page.texts[row] === '' ? 'unnamed' : 'outside'
}

function datasetOf(workspace: Workspace, layerId: string): Dataset {
  const { dataset, problem } = workspace.dataOf(layerById(workspace.requireSheet().project, layerId))
  if (!dataset) throw new UserError(problem)
  return dataset
}

function fieldOf(dataset: Dataset, name: string): Field {
  const field = findField(dataset, name)
  if (!field) throw new UserError(`There is no field "${name}" in ${dataset.name}; choose another.`)
  return field
}
