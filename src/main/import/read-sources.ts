import { Worker } from 'node:worker_threads'
import type { Source } from '../../shared/document/schema/source'
import { UserError } from '../../shared/user-error'
import { entryPath } from '../installation'
import { sparseField } from './column-collector'
import type { LoadedSource } from './read-datasets'

export interface ReadControl {
  /** Takes the share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void
  /** Given one, the file is read in a thread of its own, which aborting ends at once. */
  signal?: AbortSignal
}

export type ReaderMessage =
  | { kind: 'progress'; fraction: number }
  | { kind: 'done'; layers: LoadedSource[] }
  | { kind: 'refused'; message: string }

/** Every layer in a file, or the one that `source.member` names. Each has something to draw. */
export async function readSources(source: Source, { onProgress, signal }: ReadControl = {}): Promise<LoadedSource[]> {
  if (!signal) return (await import('./read-datasets')).readDatasets(source, { onProgress })
  signal.throwIfAborted()
  const worker = new Worker(entryPath('reader'), { workerData: source })
  let abort = (): void => {}
  try {
    return await new Promise((resolve, reject) => {
      abort = () => reject(signal.reason)
      signal.addEventListener('abort', abort)
      worker.on('message', (message: ReaderMessage) => {
        if (message.kind === 'progress') onProgress?.(message.fraction)
        else if (message.kind === 'done') resolve(message.layers.map(unpacked))
        else reject(new UserError(message.message))
      })
      worker.on('error', (error: NodeJS.ErrnoException) => {
        if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') return reject(error)
        reject(
          new UserError(`${source.path} does not fit in memory; export only the area and the fields that you need.`),
        )
      })
      worker.on('exit', (code) => reject(new Error(`The reader ended with code ${code} and no result`)))
    })
  } finally {
    signal.removeEventListener('abort', abort)
    void worker.terminate()
  }
}

function unpacked({ source, dataset }: LoadedSource): LoadedSource {
  const fields = dataset.fields.map((field) => (field.sparse ? sparseField(field, field.sparse) : field))
  return { source, dataset: { ...dataset, fields } }
}
