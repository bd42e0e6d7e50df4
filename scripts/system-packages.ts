import { spawnSync } from 'node:child_process'
import { runOrExit } from './child'

/** Debian packages for a window where there is no desktop. */
export const WINDOW_PACKAGES = ['xvfb', 'xauth', 'libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1']

/** Other people's programs, which read what we write. */
export const READER_PACKAGES = ['poppler-utils', 'qpdf', 'ghostscript', 'gdal-bin']

/** For the scripts that the bundled typeface lacks. */
export const FONT_PACKAGES = ['fonts-noto-core', 'fonts-noto-cjk']

/** Null where there is no dpkg to ask. Newer releases rename some packages, and then provide the old name. */
function installedPackages(): Set<string> | null {
  const query = spawnSync('dpkg-query', ['-W', '-f', '${db:Status-Abbrev} ${Package} ${Provides}\n'], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  })
  if (query.status !== 0) return null
  return new Set(
    query.stdout
      .split('\n')
      .filter((line) => line[1] === 'i')
      .flatMap((line) => line.split(/[\s,]+/)),
  )
}

/** Installs what is missing when it may, and otherwise prints the command that does. */
export function ensureSystemPackages(packages: string[]): void {
  const installed = installedPackages()
  if (!installed)
    return console.error(`This needs your system's equivalents of these Debian packages: ${packages.join(' ')}`)
  const missing = packages.filter((name) => !installed.has(name))
  if (missing.length === 0) return
  const install = ['apt-get', 'install', '--yes', '--no-install-recommends', ...missing]
  if (process.getuid?.() !== 0) {
    console.error(`Some system packages are missing. Install them with:\n\n  sudo ${install.join(' ')}\n`)
    process.exit(1)
  }
  runOrExit(['apt-get', 'update', '-qq'])
  runOrExit([...install, '-qq'], { DEBIAN_FRONTEND: 'noninteractive' })
}
