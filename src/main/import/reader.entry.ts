import { parentPort, workerData } from 'node:worker_threads'
import type { Source } from '../../shared/document/schema/source'
import { UserError } from '../../shared/user-error'
import { readDatasets } from './read-datasets'
import type { LoadedSource, ReaderMessage } from './read-sources'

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
    void field.values
    onProgress(1 - FIELDS_SHARE * (1 - (i + 1) / fields.length))
  })
  send({ kind: 'done', layers })
}

readDatasets(workerData as Source, { onProgress: (fraction) => onProgress(fraction * (1 - FIELDS_SHARE)) }).then(
  sendWhole,
  (error: unknown) => {
    if (!(error instanceof UserError)) throw error
    send({ kind: 'refused', message: error.message })
  },
)
