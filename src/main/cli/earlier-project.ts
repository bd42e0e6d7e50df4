import { constants } from 'node:fs'
import { copyFile, link, readFile, rm, stat } from 'node:fs/promises'
import { extname, relative } from 'node:path'
import { isProjectPath, PROJECT_EXTENSION } from '../../shared/document/paths'
import { explainingRefusal, targetOf } from '../write-atomically'
import { printable } from './terminal'

/**
 * Runs `write`, which replaces the file at `path`. If that file is a project, it is kept beside the new one, and the
 * user is told. It is never parsed: one that is damaged or from a newer version may hold as much work as any other.
 */
export async function keepingEarlierProject<Result>(path: string, write: () => Promise<Result>): Promise<Result> {
  const earlier = await stat(path).catch(() => null)
  if (!earlier?.isFile() || earlier.size === 0) return write()
  const target = await targetOf(path)
  if (!isProjectPath(path) && !isProjectPath(target)) return write()

  const kept = await explainingRefusal(path, () => keep(target))
  try {
    return await write()
  } finally {
    // After a failure, or a run that changed nothing, the earlier project is still under its own name.
    if (await haveSameContent(kept, target)) await rm(kept)
    else {
      const name = relative('.', kept).startsWith('..') ? kept : relative('.', kept)
      process.stderr.write(
        `Warning: ${printable(`${path} already existed; the earlier project is kept as ${name}.`)}\n`,
      )
    }
  }
}

/** Gives the file a second name that was free. The name is in the same folder, so its relative paths still hold. */
async function keep(file: string): Promise<string> {
  const stem = file.slice(0, file.length - extname(file).length)
  for (let number = 1; ; number++) {
    const kept = `${stem}.earlier-${number}${PROJECT_EXTENSION}`
    try {
      // A link takes no room and needs no right to read, but not every disk has links. Neither call replaces a file.
      await link(file, kept).catch(() => copyFile(file, kept, constants.COPYFILE_EXCL))
      return kept
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
    }
  }
}

async function haveSameContent(one: string, other: string): Promise<boolean> {
  try {
    const [a, b] = await Promise.all([stat(one, { bigint: true }), stat(other, { bigint: true })])
    if (a.ino !== 0n && a.ino === b.ino) return true
    return a.size === b.size && (await readFile(one)).equals(await readFile(other))
  } catch {
    return false
  }
}
