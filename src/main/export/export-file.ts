import { basename, extname } from 'node:path'
import { UserError } from '../../shared/user-error'
import { writeAtomically } from '../write-atomically'
import type { ExportJob } from './export-job'
import { writePdf } from './pdf/write-pdf'

const WRITERS: Record<string, (job: ExportJob, signal?: AbortSignal) => Promise<Uint8Array>> = { '.pdf': writePdf }

export const EXPORT_EXTENSIONS = Object.keys(WRITERS)

/** Writes the format that the path's extension names. If it fails or is cancelled, an earlier file stays whole. */
export async function exportFile(
  path: string,
  job: ExportJob,
  { signal }: { signal?: AbortSignal } = {},
): Promise<{ warnings: string[] }> {
  const write = WRITERS[extname(path).toLowerCase()]
  if (!write) {
    throw new UserError(`Cannot export ${basename(path)}: end its name with ${EXPORT_EXTENSIONS.join(' or ')}.`)
  }
  const bytes = await write(job, signal)
  await writeAtomically(path, bytes, signal)
  return { warnings: [] }
}
