import { parentPort } from 'node:worker_threads'
import { bindPdf, loadLibraries } from './bind-pdf'
import type { UnboundPdf } from './pdf-objects'

void loadLibraries()
parentPort!.on('message', async (pdf: UnboundPdf) => parentPort!.postMessage(await bindPdf(pdf)))
