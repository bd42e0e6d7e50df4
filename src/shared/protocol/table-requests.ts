import { z } from 'zod'
import type { Value } from '../data/dataset'
import type { FieldSummary } from '../data/table'
import { request } from './request'

/** Which of a layer's rows the table shows, and in what order. */
const tableQuerySchema = z.object({
  layerId: z.string(),
  /** Words that a row must hold, each in any field, whatever their case and accents. */
  search: z.string(),
  /** A null field sorts by the status of the label. */
  sort: z.object({ field: z.string().nullable(), descending: z.boolean() }).nullable(),
  /** Every row, those that pass the layer's filter, those with a label on the sheet, or those of these labels. */
  rows: z.union([z.enum(['all', 'passing', 'labelled']), z.array(z.string())]),
})
export type TableQuery = z.infer<typeof tableQuerySchema>

export interface TableRow {
  /** In the file, from 0. */
  row: number
  /** Of its label; null when the sheet has none for it. */
  key: string | null
  /** Why the sheet has no label for it. */
  absence: 'filtered' | 'unnamed' | 'outside' | 'unlettered' | null
  values: Value[]
}

const span = { query: tableQuerySchema, first: z.number().int().min(0), count: z.number().int().min(0) }

/** Questions about a layer's attributes. None changes anything. */
export const tableRequests = {
  tableRows: request(z.object({ ...span, count: span.count.max(1000) })).replies<{ total: number; rows: TableRow[] }>(),
  /** The labels of a span of rows. */
  tableKeys: request(z.object(span)).replies<string[]>(),
  /** Where the label's row stands; -1 when it is not among the rows. */
  tablePosition: request(z.object({ query: tableQuerySchema, key: z.string() })).replies<number>(),
  fieldSummary: request(z.object({ layerId: z.string(), field: z.string() })).replies<FieldSummary>(),
}
