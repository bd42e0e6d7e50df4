import { parentPort } from 'node:worker_threads'
import { bindPdf } from './bind-pdf'
import type { UnboundPdf } from './pdf-objects'

// It loads, and fontkit with it, while the sheet is still being made.
void import('pdfkit')
parentPort!.on('message', async (pdf: UnboundPdf) => parentPort!.postMessage(await bindPdf(pdf)))
