import { randomUUID } from 'node:crypto'
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { UserError } from '../shared/user-error'

const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist; create the folder or choose another',
  ENOTDIR: 'part of its path is a file, not a folder; choose another folder',
  EISDIR: 'it is a folder; give a file name',
  EACCES: 'you may not write there; choose another folder',
  EPERM: 'it is locked or you may not write there; close any program that has it open, or choose another folder',
  EBUSY: 'another program has it open; close it there, or choose another name',
  EROFS: 'the disk is read-only; choose another folder',
  ENOSPC: 'the disk is full; free some space or choose another disk',
  EDQUOT: 'your disk quota is used up; free some space or choose another disk',
  ENAMETOOLONG: 'its name is too long; choose a shorter one',
}

// Milliseconds. On Windows a virus scanner or an indexer holds a new file for a moment.
const RENAME_WAITS = process.platform === 'win32' ? [20, 100, 400] : []

async function renamePatiently(from: string, to: string): Promise<void> {
  for (const wait of RENAME_WAITS) {
    try {
      return await rename(from, to)
    } catch {
      await delay(wait)
    }
  }
  await rename(from, to)
}

/** Runs `use` with the file's real path and a free name beside it, and explains what the system refuses. */
async function withDraft(path: string, use: (target: string, draft: string) => Promise<void>): Promise<void> {
  // Writing through a link keeps the link.
  const target = await realpath(path).catch(() => path)
  const draft = join(dirname(target), `.shallot-${randomUUID()}.tmp`)
  const refusal = (code: string): UserError =>
    new UserError(`Cannot write ${path}: ${CAUSES[code] ?? `the system reports ${code}; choose another folder`}.`)
  if ((await stat(target).catch(() => null))?.isDirectory()) throw refusal('EISDIR')
  try {
    await use(target, draft)
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    throw syscall && code ? refusal(code) : error
  } finally {
    await rm(draft, { force: true }).catch(() => undefined)
  }
}

/** Fails as `writeAtomically` would, before any work is spent on the file's content. */
export function checkWritable(path: string): Promise<void> {
  return withDraft(path, (_, draft) => writeFile(draft, '', { flag: 'wx' }))
}

/** Replaces a file in one step: after a failure, a cancel or a crash, the earlier file is still whole. */
export function writeAtomically(path: string, data: string | Uint8Array, signal?: AbortSignal): Promise<void> {
  return withDraft(path, async (target, draft) => {
    const earlier = await stat(target).catch(() => null)
    // Renaming would put a file in the place of a device or a pipe, such as /dev/stdout.
    if (earlier && !earlier.isFile()) return writeFile(path, data, { signal })
    const file = await open(draft, 'wx', earlier?.mode)
    try {
      await file.writeFile(data, { signal })
      await file.sync()
    } finally {
      await file.close()
    }
    signal?.throwIfAborted()
    await renamePatiently(draft, target)
  })
}
