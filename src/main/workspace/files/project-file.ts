import { realpathSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { mapPaths } from '../../../shared/document/paths'
import { formatProject, parseProject } from '../../../shared/document/project-text'
import type { Project } from '../../../shared/document/schema/project'
import { UserError } from '../../../shared/user-error'
import { writeAtomically } from '../../write-atomically'
import { absolutePath, safePath, savedPath, unfollowed } from './saved-paths'

/** Bytes. A million placed labels take a quarter of this, and a much longer text cannot be held at all. */
const LARGEST_PROJECT = 500 * 2 ** 20

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist; check its name and its folder',
  ENOTDIR: 'it does not exist; check its name and its folder',
  EISDIR: 'it is a folder; choose the project inside it',
  EACCES: 'you may not read it; change its permissions or open a copy',
}

/** With its paths made absolute, but for those that are not safe to follow. */
export async function readProject(file: string): Promise<Project> {
  const project = parseProject(await readText(file), file)
  const folder = dirname(realPath(file))
  return mapPaths(project, (path) => safePath(path, folder))
}

/** For a text that `projectToText` made on this computer. */
export function projectFromText(text: string, file: string): Project {
  const folder = dirname(realPath(file))
  return mapPaths(parseProject(text, file), (path) => absolutePath(path, folder))
}

export async function writeProject(file: string, project: Project): Promise<void> {
  await writeAtomically(file, formatProject(mapPaths(relativeTo(file, project), (path) => unfollowed(path) ?? path)))
}

export function projectToText(project: Project, file: string): string {
  return formatProject(relativeTo(file, project))
}

function relativeTo(file: string, project: Project): Project {
  const folder = dirname(realPath(file))
  return mapPaths(project, (path) => savedPath(path, folder, realPath))
}

async function readText(file: string): Promise<string> {
  try {
    if ((await stat(file)).size <= LARGEST_PROJECT) return await readFile(file, 'utf8')
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException
    throw new UserError(`Cannot open ${file}: ${CAUSES[code] ?? `the system reports ${code}; try a copy of it`}.`)
  }
  throw new UserError(`${file} is too large to be a Shallot project; choose a .shallot file that Shallot saved.`)
}

/** With every link followed, as far as the path exists. */
export function realPath(path: string): string {
  const absolute = resolve(path)
  try {
    return realpathSync.native(absolute)
  } catch {
    return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute))
  }
}
