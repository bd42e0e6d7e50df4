import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, posix, win32 } from 'node:path'
import { resourcePath } from '../installation'
import { type FaceHeader, readFaceHeaders } from './font-header'

export const FONT_FILE = /\.(ttf|otf|ttc|otc)$/i

export function systemFontFolders(platform = process.platform, env = process.env, home = homedir()): string[] {
  const { join } = platform === 'win32' ? win32 : posix
  if (platform === 'win32')
    return [
      join(env.WINDIR ?? 'C:\\Windows', 'Fonts'),
      join(env.LOCALAPPDATA ?? join(home, 'AppData', 'Local'), 'Microsoft', 'Windows', 'Fonts'),
    ]
  if (platform === 'darwin')
    return [
      '/System/Library/Fonts',
      '/Library/Fonts',
      join(home, 'Library', 'Fonts'),
      ...fontAssetFolders('/System/Library/AssetsV2'),
    ]
  const dataFolders = (env.XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':')
  return [...dataFolders, env.XDG_DATA_HOME || join(home, '.local', 'share')]
    .map((folder) => join(folder, 'fonts'))
    .concat(join(home, '.fonts'))
}

/**
 * macOS keeps the fonts that it downloads, such as PingFang, among many assets of other kinds.
 * The number that ends their folder's name rises with the system's version.
 */
export function fontAssetFolders(assets: string): string[] {
  return [assets, join(assets, 'PreinstalledAssetsV2', 'InstallWithOs')].flatMap((folder) => {
    try {
      const names = readdirSync(folder).filter((name) => name.startsWith('com_apple_MobileAsset_Font'))
      return names.sort().map((name) => join(folder, name))
    } catch {
      return []
    }
  })
}

function fontFilesIn(folder: string, visited: Set<string>): string[] {
  let entries: Dirent[]
  try {
    const real = realpathSync(folder)
    if (visited.has(real) || !statSync(real).isDirectory()) return []
    visited.add(real)
    entries = readdirSync(folder, { withFileTypes: true })
  } catch {
    // Most systems lack some of the usual folders.
    return []
  }
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name)
    return FONT_FILE.test(path) ? [path] : entry.isFile() ? [] : fontFilesIn(path, visited)
  })
}

export function facesIn(folders: string[]): FaceHeader[] {
  const visited = new Set<string>()
  // Sorted, so that a tie between two fonts ends the same way on every run.
  return folders.flatMap((folder) => fontFilesIn(folder, visited).sort()).flatMap(readFaceHeaders)
}

let bundled: FaceHeader[] | undefined
let installed: FaceHeader[] | undefined

export function bundledFaces(): FaceHeader[] {
  return (bundled ??= facesIn([resourcePath('fonts')]))
}

export function installedFaces(): FaceHeader[] {
  return (installed ??= facesIn(systemFontFolders()))
}

/** Every family that a text style can name, in alphabetical order. */
export function listFontFamilies(): string[] {
  const families = new Set([...bundledFaces(), ...installedFaces()].map((face) => face.family))
  // macOS marks its private interface fonts with a leading dot.
  return [...families].filter((family) => !family.startsWith('.')).sort((a, b) => a.localeCompare(b))
}
