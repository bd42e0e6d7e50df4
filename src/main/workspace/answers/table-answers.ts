import { OUTSIDE } from '../../../shared/compose/classify'
import type { FrameLayer } from '../../../shared/compose/frame-layer'
import type { Dataset, Field } from '../../../shared/data/dataset'
import { findField, valueAt } from '../../../shared/data/fields'
import { compileFilter } from '../../../shared/data/filter/filter'
import { searchRows, sortKeysOf, sortRows, summariseField } from '../../../shared/data/table'
import { layerById } from '../../../shared/document/layers'
import { featureCount } from '../../../shared/geo/geometry'
import type { LetteredLabel } from '../../../shared/labelling/placement/lettered-label'
import type { TableQuery, tableRequests, TableRow } from '../../../shared/protocol/table-requests'
import { UserError } from '../../../shared/user-error'
import type { Answers, Workspace } from '../state/workspace'

const STATUS_ORDER = ['unplaced', 'hidden', 'pinned', 'placed']

export const tableAnswers: Answers<keyof typeof tableRequests> = {
  tableRows(workspace, { query, first, count }) {
    const { dataset, order, labelsByRow } = tableOf(workspace, query)
    const inFrame = workspace.requireSheet().frames[0].layers.find(({ layer }) => layer.id === query.layerId)
    const rows = order.slice(first, first + count).map((row): TableRow => {
      const key = labelsByRow.get(row)?.[0].key ?? null
      return {
        row,
        key,
        absence: key ? null : absenceOf(inFrame, row),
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

/** Scrolling asks the same query again and again, so each step is a stage. */
function tableOf(workspace: Workspace, { layerId, search, sort, rows }: TableQuery) {
  const cache = workspace.cache.scope('table')
  const dataset = datasetOf(workspace, layerId)
  const labelsByRow = cache.run(indexLabels, workspace.requireSheet().labels, layerId)
  const filter = rows === 'passing' ? layerById(workspace.requireSheet().project, layerId).filter : ''
  const found = cache.run(passing, cache.run(searchRows, dataset, search), dataset, filter)
  let order = cache.run(narrowed, found, rows, labelsByRow)
  if (sort) {
    const field = sort.field === null ? undefined : findField(dataset, sort.field)
    const keys = field ? cache.run(sortKeysOf, field) : cache.run(statusKeys, labelsByRow, dataset)
    order = cache.run(sortRows, order, keys, sort.descending)
  } else order = cache.run(labelledFirst, order, labelsByRow)
  return { dataset, order, labelsByRow }
}

function indexLabels(labels: LetteredLabel[], layerId: string): LabelsByRow {
  const byRow: LabelsByRow = new Map()
  for (const label of labels) {
    if (label.layerId !== layerId) continue
    for (const row of label.pieces ?? [label.feature]) if (!byRow.get(row)?.push(label)) byRow.set(row, [label])
  }
  return byRow
}

function passing(rows: number[], dataset: Dataset, filter: string): number[] {
  const passes = compileFilter(filter, dataset)
  return passes ? rows.filter(passes) : rows
}

function narrowed(rows: number[], wanted: TableQuery['rows'], labelsByRow: LabelsByRow): number[] {
  if (wanted === 'all' || wanted === 'passing') return rows
  if (wanted === 'labelled') return rows.filter((row) => labelsByRow.has(row))
  const keys = new Set(wanted)
  return rows.filter((row) => labelsByRow.get(row)?.some(({ key }) => keys.has(key)))
}

function labelledFirst(rows: number[], labelsByRow: LabelsByRow): number[] {
  return rows.filter((row) => labelsByRow.has(row)).concat(rows.filter((row) => !labelsByRow.has(row)))
}

function statusKeys(labelsByRow: LabelsByRow, { geometry }: Dataset): Float64Array {
  const keys = new Float64Array(featureCount(geometry)).fill(NaN)
  for (const [row, [{ status }]] of labelsByRow) keys[row] = STATUS_ORDER.indexOf(status)
  return keys
}

function absenceOf(inFrame: FrameLayer | undefined, row: number): TableRow['absence'] {
  if (!inFrame) return 'unlettered'
  const { layer, dataset, classOf, rules } = inFrame
  if (compileFilter(layer.filter, dataset)?.(row) === false) return 'filtered'
  if (rules.length === 0) return 'unlettered'
  if (classOf[row] === OUTSIDE) return 'outside'
  if (rules.every(({ named }) => named.texts[row] === '')) return 'unnamed'
  return rules.some(({ named }) => named.rows.includes(row)) ? 'outside' : 'unlettered'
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
