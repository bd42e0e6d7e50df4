import { basename, extname } from 'node:path'
import type { FindingKind } from '../../shared/drawing/finding'
import { UserError } from '../../shared/user-error'
import { writeAtomically } from '../write-atomically'
import type { ExportJob } from './export-job'
import { writePdf } from './pdf/write-pdf'
import { preflight } from './preflight/preflight'
import { writeSvg } from './svg/write-svg'
import { writeGeoJson } from './write-geojson'

const WRITERS: Record<string, (job: ExportJob, signal?: AbortSignal) => Promise<Uint8Array | string>> = {
  '.pdf': writePdf,
  '.svg': writeSvg,
  '.geojson': writeGeoJson,
}

export const EXPORT_EXTENSIONS = Object.keys(WRITERS)

/** The sheet's own warnings tell of these, whatever is exported. */
const TOLD_ALREADY: FindingKind[] = ['missing-font', 'missing-glyph']

/**
 * Writes the format that the path's extension names. If it fails or is cancelled, an earlier file stays whole.
 * A PDF's warnings are what preflight found.
 */
export async function exportFile(
  path: string,
  job: ExportJob,
  { signal }: { signal?: AbortSignal } = {},
): Promise<{ warnings: string[] }> {
  const write = WRITERS[extname(path).toLowerCase()]
  if (!write) {
    throw new UserError(`Cannot export ${basename(path)}: end its name in one of ${EXPORT_EXTENSIONS.join(', ')}.`)
  }
  const findings = write === writePdf ? await preflight(job) : []
  await writeAtomically(path, await write(job, signal), signal)
  return { warnings: findings.filter(({ kind }) => !TOLD_ALREADY.includes(kind)).map(({ message }) => message) }
}
