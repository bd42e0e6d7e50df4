import { readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, extname, join } from 'node:path'
import { grouped } from '../../shared/text/phrases'
import { UserError } from '../../shared/user-error'
import { checkBytes, LIMITS } from './limits'

/** A file on disk or in an archive. */
export interface InputFile {
  /** Its path on disk, or in the archive. */
  path: string
  /** Where it is on disk, for a reader that streams it. A file in an archive has none. */
  diskPath?: string
  /** What messages call it. */
  label: string
  /** Refuses a file of more than `mostBytes` before reading any of it. */
  read(mostBytes?: number): Buffer
}

export const stemOf = ({ path }: InputFile): string => basename(path, extname(path))

/** In lower case, without its dot. */
export const extensionOf = ({ path }: InputFile): string => extname(path).slice(1).toLowerCase()

export function diskFile(path: string): InputFile {
  const label = basename(path)
  const read = (mostBytes = LIMITS.fileBytes): Buffer =>
    explainFailure(path, () => {
      const status = statSync(path)
      if (!status.isFile()) throw new UserError(`${path} is not a file; remove or rename it.`)
      checkBytes(label, status.size, mostBytes)
      return readFileSync(path)
    })
  return { path, diskPath: path, label, read }
}

/** The files in the folder of `path`. Refuses when `path` is no file. */
export function filesBeside(path: string): InputFile[] {
  if (!explainFailure(path, () => statSync(path)).isFile())
    throw new UserError(`${path} is not a file; choose a data file such as a .shp.`)
  const folder = dirname(path)
  return explainFailure(folder, () => readdirSync(folder)).map((name) => diskFile(join(folder, name)))
}

export function isFolder(path: string): boolean {
  return explainFailure(path, () => statSync(path)).isDirectory()
}

/** The files in a folder and in those below it, with paths as in a zip of it. Hidden ones are left out. */
export function filesIn(folder: string): InputFile[] {
  const files: InputFile[] = []
  const prefixes = ['']
  for (const prefix of prefixes) {
    const below = join(folder, prefix)
    for (const entry of explainFailure(below, () => readdirSync(below, { withFileTypes: true }))) {
      if (entry.name.startsWith('.')) continue
      if (entry.isDirectory()) prefixes.push(`${prefix}${entry.name}/`)
      else files.push({ ...diskFile(join(below, entry.name)), path: prefix + entry.name })
    }
    if (files.length + prefixes.length - 1 > LIMITS.filesInFolder)
      throw new UserError(
        `${folder} holds more than the limit of ${grouped(LIMITS.filesInFolder)} files; choose the folder that the data is in.`,
      )
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1))
}

export function explainFailure<T>(path: string, attempt: () => T): T {
  try {
    return attempt()
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ENOTDIR')
      throw new UserError(`${path} does not exist; check its name and folder.`)
    if (code === 'EACCES' || code === 'EPERM')
      throw new UserError(`${path} may not be read; change its permissions or copy it to a folder of your own.`)
    if (code === 'EBUSY') throw new UserError(`${path} is locked by another program; close it there and try again.`)
    if (code) throw new UserError(`${path} could not be read (${code}); check that its disk is connected.`)
    throw error
  }
}
