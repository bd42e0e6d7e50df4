import { closeSync, constants, fsync, openSync, writeFile as writeToDescriptor, type Stats } from 'node:fs'
import { access, chmod, readlink, realpath, rename, stat, writeFile } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { promisify } from 'node:util'
import { UserError } from '../shared/user-error'
import { removeAbandonedDrafts, withDraft } from './drafts'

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
  ELOOP: 'it is a link that leads back to itself; remove the link or choose another name',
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

/** The file that a write to `path` replaces or creates. Writing through a link keeps the link. */
export async function targetOf(path: string): Promise<string> {
  try {
    return await realpath(path)
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error
    const linked = await readlink(path).catch(() => null)
    return linked === null ? resolve(path) : targetOf(resolve(await realpath(dirname(path)), linked))
  }
}

/** Runs `write`, and explains what the system refuses. */
export async function explainingRefusal<Result>(path: string, write: () => Promise<Result>): Promise<Result> {
  try {
    return await write()
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException
    throw syscall && code ? refusal(path, code) : error
  }
}

function refusal(path: string, code: string): UserError {
  return new UserError(`Cannot write ${path}: ${CAUSES[code] ?? `the system reports ${code}; choose another folder`}.`)
}

/** What is at `path` now, if anything. A rename asks only for the folder's permission, so the file's is checked here. */
async function replaceable(path: string): Promise<Stats | null> {
  const earlier = await stat(path).catch(() => null)
  if (earlier?.isDirectory()) throw refusal(path, 'EISDIR')
  if (!earlier?.isFile()) return earlier
  const denial = await access(path, constants.W_OK).catch(({ code }: NodeJS.ErrnoException) => code)
  if (denial === 'EROFS') throw refusal(path, denial)
  // The system lets root write to anything, but a file that nobody may write to was protected on purpose.
  if (denial || (earlier.mode & 0o222) === 0) {
    throw new UserError(`Cannot write ${path}: it is read-only; make it writable or choose another name.`)
  }
  return earlier
}

/** Fails as `writeAtomically` would, before any work is spent on the file's content. */
export function checkWritable(path: string): Promise<void> {
  return explainingRefusal(path, async () => {
    const earlier = await replaceable(path)
    if (earlier && !earlier.isFile()) return
    await withDraft(dirname(await targetOf(path)), async (draft) => closeSync(createDraft(draft)))
  })
}

/** Replaces a file in one step: after a failure, a cancel or a crash, the earlier file is still whole. */
export function writeAtomically(path: string, data: string | Uint8Array, signal?: AbortSignal): Promise<void> {
  return explainingRefusal(path, async () => {
    const earlier = await replaceable(path)
    // Renaming would put a file in the place of a device or a pipe, such as /dev/stdout.
    if (earlier && !earlier.isFile()) return writeFile(path, data, { signal })
    const target = await targetOf(path)
    await removeAbandonedDrafts(dirname(target))
    await withDraft(dirname(target), async (draft) => {
      const file = createDraft(draft, earlier?.mode)
      try {
        await promisify(writeToDescriptor)(file, data)
        // The umask may have taken permissions from the draft. Some disks have none to set.
        if (earlier) await chmod(draft, earlier.mode).catch(() => undefined)
        await promisify(fsync)(file)
      } finally {
        closeSync(file)
      }
      signal?.throwIfAborted()
      await renamePatiently(draft, target)
    })
  })
}

/** It blocks, so that a signal's listener cannot run while the file is about to appear. */
function createDraft(draft: string, mode?: number): number {
  return openSync(draft, 'wx', mode)
}
