import { basename, extname } from 'node:path'
import { frameById, refersToGrid } from '../../shared/document/page'
import { indexCsv } from '../../shared/drawing/furniture/index-of-names'
import { needsOverleaf } from '../../shared/drawing/furniture/index-pages'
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
  const warnings =
    write === writePdf
      ? await preflightWarnings(job)
      : write === writeIndex
        ? gridWarnings(job)
        : write === writeSvg
          ? keyWarnings(job)
          : []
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

function keyWarnings({ project, labels, typesetter }: ExportJob): string[] {
  return needsOverleaf(project, labels, typesetter)
    ? [
        'An SVG file has one page, so it lacks what the key or the index says overleaf; show the key on the sheet in a panel that is wide enough, or export the index as CSV.',
      ]
    : []
}

function gridWarnings({ project }: ExportJob): string[] {
  return frameById(project).grid.shown || refersToGrid(project)
    ? []
    : ['The index refers to a grid that the sheet does not show; add it with --furniture grid.']
}
