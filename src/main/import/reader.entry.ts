import { parentPort, workerData } from 'node:worker_threads'
import type { Field } from '../../shared/data/dataset'
import type { Source } from '../../shared/document/schema/source'
import { UserError } from '../../shared/user-error'
import { readDatasets, type LoadedSource } from './read-datasets'
import type { ReaderMessage } from './read-sources'

/** The least progress worth a message. */
const PROGRESS_STEP = 0.01

const send = (message: ReaderMessage): void => parentPort?.postMessage(message)

let reported = 0
function onProgress(fraction: number): void {
  if (fraction >= reported + PROGRESS_STEP) send({ kind: 'progress', fraction: (reported = fraction) })
}

/** The share of the time that goes on fields which are read only when they are asked for. */
const FIELDS_SHARE = 0.3

function sendWhole(layers: LoadedSource[]): void {
  const fields = layers.flatMap(({ dataset }) => dataset.fields)
  fields.forEach((field, i) => {
    if (!field.sparse) void field.values
    onProgress(1 - FIELDS_SHARE * (1 - (i + 1) / fields.length))
  })
  // The other thread spreads sparse values over their rows, if it ever needs to.
  const pack = (field: Field): Field =>
    field.sparse ? { name: field.name, type: field.type, values: [], sparse: field.sparse } : field
  for (const { dataset } of layers) dataset.fields = dataset.fields.map(pack)
  send({ kind: 'done', layers })
}

readDatasets(workerData as Source, { onProgress: (fraction) => onProgress(fraction * (1 - FIELDS_SHARE)) }).then(
  sendWhole,
  (error: unknown) => {
    if (!(error instanceof UserError)) throw error
    send({ kind: 'refused', message: error.message })
  },
)
