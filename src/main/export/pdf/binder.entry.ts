import { readFileSync } from 'node:fs'
import { parentPort } from 'node:worker_threads'
import { bundledFaces } from '../../fonts/installed-fonts'
import { bindPdf } from './bind-pdf'
import type { UnboundPdf } from './pdf-objects'

/** A first file takes far longer than a second, so this one is bound while the sheet is still being made. */
function rehearsal(): UnboundPdf {
  const [header] = bundledFaces()
  const face = { ...header, bytes: readFileSync(header.path), italicAngle: 0, ascent: 1, descent: 0 }
  return {
    pages: [{ size: [1, 1], userUnit: 1, content: new Uint8Array(), entries: {} }],
    fonts: { F0: { face, glyphs: [0, 1, 2], widths: [], texts: [] } },
    resources: {},
    catalogue: {},
    info: {},
    identity: new Uint8Array(16),
  }
}

void bindPdf(rehearsal())
parentPort!.on('message', async (pdf: UnboundPdf) => parentPort!.postMessage(await bindPdf(pdf)))
