import { parentPort, workerData } from 'node:worker_threads'
import type { Source } from '../../shared/project/schema/source'
import { UserError } from '../../shared/user-error'
import { readDatasets } from './read-datasets'
import type { ReaderMessage } from './read-sources'

/** The least progress worth a message. */
const PROGRESS_STEP = 0.01

const send = (message: ReaderMessage): void => parentPort?.postMessage(message)

let reported = 0
function onProgress(fraction: number): void {
  if (fraction >= reported + PROGRESS_STEP) send({ kind: 'progress', fraction: (reported = fraction) })
}

readDatasets(workerData as Source, { onProgress }).then(
  (layers) => send({ kind: 'done', layers }),
  (error: unknown) => {
    if (!(error instanceof UserError)) throw error
    send({ kind: 'refused', message: error.message })
  },
)
