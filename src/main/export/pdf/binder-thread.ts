import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { entryPath } from '../../installation'
import type { BindPdf } from './bind-pdf'

/**
 * Loading pdfkit and fontkit takes as long as painting a sheet, so a command has another thread load them meanwhile.
 * It binds one file at a time, and keeps the process alive only while it does.
 */
export function startBinder(): BindPdf {
  const thread = new Worker(entryPath('binder'))
  const failure = new Promise<never>((_, reject) => thread.on('error', reject))
  failure.catch(() => {})
  thread.unref()
  return async (pdf) => {
    thread.ref()
    thread.postMessage(pdf)
    const [bytes] = await Promise.race([once(thread, 'message'), failure])
    thread.unref()
    return bytes as Uint8Array
  }
}
