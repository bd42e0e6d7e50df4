import { realpathSync } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { mapPaths } from '../../shared/project/paths'
import { formatProject, parseProject } from '../../shared/project/project-text'
import type { Project } from '../../shared/project/schema/project'
import { UserError } from '../../shared/user-error'
import { resourcePath } from '../installation'
import { writeAtomically } from '../write-atomically'

/** Marks a file that comes with Shallot, such as the sample: it is found wherever Shallot is installed. */
const BUNDLED = 'shallot:'

/** Bytes. A million placed labels take a quarter of this, and a much longer text cannot be held at all. */
const LARGEST_PROJECT = 500 * 2 ** 20

const CAUSES: Record<string, string> = {
  ENOENT: 'it does not exist; check its name and its folder',
  ENOTDIR: 'it does not exist; check its name and its folder',
  EISDIR: 'it is a folder; choose the project inside it',
  EACCES: 'you may not read it; change its permissions or open a copy',
}

export async function readProject(file: string): Promise<Project> {
  return projectFromText(await readText(file), file)
}

/** With its paths made absolute. */
export function projectFromText(text: string, file: string): Project {
  const project = parseProject(text, file)
  const folder = dirname(realPath(file))
  return mapPaths(project, (path) =>
    path.startsWith(BUNDLED) ? resourcePath(path.slice(BUNDLED.length)) : resolve(folder, path),
  )
}

export async function writeProject(file: string, project: Project): Promise<void> {
  await writeAtomically(file, projectToText(project, file))
}

/** With its paths relative to `file`. */
export function projectToText(project: Project, file: string): string {
  return formatProject(mapPaths(project, (path) => savedPath(path, file)))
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

function savedPath(path: string, projectFile: string): string {
  const forwardSlashes = (path: string): string => path.split(sep).join('/')
  const bundled = pathWithin(resourcePath(), path)
  if (bundled) return BUNDLED + forwardSlashes(bundled)
  // The system follows `..` from where a linked folder really is, so a path that climbs is taken between real places.
  const folder = dirname(realPath(projectFile))
  const saved = pathWithin(folder, path) ?? relative(folder, join(realPath(dirname(path)), basename(path)))
  return saved.startsWith(BUNDLED) ? `./${forwardSlashes(saved)}` : forwardSlashes(saved) || '.'
}

function pathWithin(folder: string, path: string): string | null {
  const way = relative(folder, path)
  return way === '' || way.split(sep)[0] === '..' || isAbsolute(way) ? null : way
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
