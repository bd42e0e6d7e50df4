import { existsSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { dialog, type BrowserWindow, type FileFilter } from 'electron'
import { PROJECT_EXTENSION } from '../../shared/document/paths'
import { PRESET_EXTENSION } from '../../shared/presets/preset'
import { UserError } from '../../shared/user-error'
import { DATA_EXTENSIONS } from '../import/file-types'

export const FILE_KINDS = {
  any: { name: 'Projects and map data', extensions: [PROJECT_EXTENSION.slice(1), ...DATA_EXTENSIONS] },
  project: { name: 'Shallot project', extensions: [PROJECT_EXTENSION.slice(1)] },
  data: { name: 'Map data', extensions: [...DATA_EXTENSIONS] },
  preset: { name: 'Shallot preset', extensions: [PRESET_EXTENSION.slice(1)] },
  font: { name: 'Fonts', extensions: ['ttf', 'otf', 'ttc', 'otc'] },
  profile: { name: 'ICC profiles', extensions: ['icc', 'icm'] },
  pdf: { name: 'PDF', extensions: ['pdf'] },
  svg: { name: 'SVG', extensions: ['svg'] },
  geojson: { name: 'GeoJSON', extensions: ['geojson'] },
  csv: { name: 'CSV', extensions: ['csv'] },
} satisfies Record<string, FileFilter>

const ALL_FILES: FileFilter = { name: 'All files', extensions: ['*'] }

export interface FileQuestion {
  title: string
  kind: FileFilter
  /** Where the dialog starts: a folder to open from, or a file to save as. */
  defaultPath: string
}

/** Ends the request quietly, as any cancelled work does. */
export function cancelled(): Error {
  return Object.assign(new Error('Cancelled.'), { name: 'AbortError' })
}

export async function chooseFiles(
  window: BrowserWindow,
  { title, kind, defaultPath }: FileQuestion,
  howMany: 'one' | 'many',
): Promise<string[]> {
  // GTK matches extensions by case, and agencies still publish CITIES.SHP.
  const extensions = kind.extensions.flatMap((extension) =>
    process.platform === 'linux' ? [extension, extension.toUpperCase()] : [extension],
  )
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath,
    filters: [{ name: kind.name, extensions }, ALL_FILES],
    properties: howMany === 'many' ? ['openFile', 'multiSelections'] : ['openFile'],
  })
  if (canceled || filePaths.length === 0) throw cancelled()
  return filePaths
}

/** Only macOS can offer files and folders in one dialog. */
export async function chooseFolder(window: BrowserWindow, title: string, defaultPath: string): Promise<string> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    defaultPath,
    properties: ['openDirectory'],
  })
  if (canceled || filePaths.length === 0) throw cancelled()
  return filePaths[0]
}

/** The path always has the extension of its kind. */
export async function chooseTarget(window: BrowserWindow, { title, kind, defaultPath }: FileQuestion): Promise<string> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    defaultPath,
    filters: [kind],
    // Windows and macOS always ask before a file is replaced. Linux asks only when it is told to.
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  })
  if (canceled || !filePath) throw cancelled()

  const extension = `.${kind.extensions[0]}`
  if (extname(filePath).toLowerCase() === extension) return filePath
  // GTK adds no extension, so it has not asked about replacing the file that has one.
  const path = filePath + extension
  if (existsSync(path)) {
    throw new UserError(`${basename(path)} already exists; choose it by its full name to replace it.`)
  }
  return path
}
