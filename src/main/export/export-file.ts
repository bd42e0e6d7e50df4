import { basename, extname } from 'node:path'
import { frameById } from '../../shared/document/page'
import { indexCsv } from '../../shared/drawing/furniture/index-of-names'
import type { FindingKind } from '../../shared/protocol/finding'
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
  '.csv': writeIndex,
}

export const EXPORT_EXTENSIONS = Object.keys(WRITERS)

/** The sheet's own warnings tell of these, whatever is exported. */
const TOLD_ALREADY: FindingKind[] = ['missing-font', 'missing-glyph']

/**
 * Writes the format that the path's extension names. If it fails or is cancelled, an earlier file stays whole.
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
  const warnings = write === writePdf ? await preflightWarnings(job) : write === writeIndex ? gridWarnings(job) : []
  await writeAtomically(path, await write(job, signal), signal)
  return { warnings }
}

async function writeIndex({ project, labels }: ExportJob): Promise<string> {
  return indexCsv(project, labels)
}

async function preflightWarnings(job: ExportJob): Promise<string[]> {
  const findings = await preflight(job)
  return findings.filter(({ kind }) => !TOLD_ALREADY.includes(kind)).map(({ message }) => message)
}

function gridWarnings({ project }: ExportJob): string[] {
  return frameById(project).grid.shown || project.index.pages
    ? []
    : ['The index refers to a grid that the sheet does not show; add it with --furniture grid.']
}
