import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { UserError } from '../../shared/user-error'
import { ROOT } from '../installation'

/** What we use of @electron/get, with which Electron's own installer downloads. */
interface ElectronGet {
  downloadArtifact(artifact: object): Promise<string>
}

interface Progress {
  /** In bytes. */
  transferred: number
  total: number | null
}

const OFFLINE_REMEDY =
  'Offline, set ELECTRON_OVERRIDE_DIST_PATH to an unpacked Electron, or in a checkout on Linux run "npm start -- --test-runtime" to try an old third-party build.'

/** The executable within an unpacked Electron. */
export function executableIn(folder: string, platform = process.platform): string {
  if (platform === 'darwin') return join(folder, 'Electron.app', 'Contents', 'MacOS', 'Electron')
  return join(folder, platform === 'win32' ? 'electron.exe' : 'electron')
}

/**
 * Electron's executable, downloaded on first use for the package that is installed under `root`.
 * The package could do this itself. But it is silent for 30 s, hides why a download failed, and names Linux's
 * executable on every system when it is given a folder.
 */
export async function findElectron(root = ROOT): Promise<string> {
  const unpacked = process.env.ELECTRON_OVERRIDE_DIST_PATH
  if (unpacked) {
    const executable = executableIn(unpacked)
    if (existsSync(executable)) return executable
    throw new UserError(
      `There is no Electron at ${executable}: set ELECTRON_OVERRIDE_DIST_PATH to the folder into which you unpacked it.`,
    )
  }
  const folder = packageFolder(root)
  const executable = executableIn(join(folder, 'dist'))
  // The installer writes path.txt last, so without it the unpacking was cut short.
  if (existsSync(executable) && existsSync(join(folder, 'path.txt'))) return executable
  await download(folder)
  unpack(folder)
  return executable
}

function packageFolder(root: string): string {
  try {
    return dirname(createRequire(join(root, 'package.json')).resolve('electron'))
  } catch {
    throw new UserError(`The package electron is not installed: run "npm install electron@45" in ${root}.`)
  }
}

/** Fills the cache in which Electron's installer looks first. */
async function download(folder: string): Promise<void> {
  const read = (name: string): unknown => JSON.parse(readFileSync(join(folder, name), 'utf8'))
  const { version } = read('package.json') as { version: string }
  const title = `Downloading Electron ${version}, which is needed only once`
  const { isTTY } = process.stderr
  let shown = ''
  const getProgressCallback = ({ transferred, total }: Progress): void => {
    // A log gets a line for each tenth, and a terminal one line that is written over.
    const step = isTTY ? 1 : 10
    const progress = total
      ? `${step * Math.floor((100 * transferred) / total / step)}% of ${Math.ceil(total / 1e6)} MB`
      : `${step * Math.floor(transferred / 1e6 / step)} MB`
    if (progress !== shown) process.stderr.write(isTTY ? `\r\x1b[K${progress}` : `${progress}\n`)
    shown = progress
  }
  process.stderr.write(`${title}.\n`)
  try {
    const library = createRequire(join(folder, 'package.json')).resolve('@electron/get')
    const { downloadArtifact } = (await import(pathToFileURL(library).href)) as ElectronGet
    await downloadArtifact({
      version,
      artifactName: 'electron',
      cacheRoot: process.env.electron_config_cache,
      checksums: read('checksums.json'),
      downloadOptions: { quiet: true, getProgressCallback },
    })
  } catch (error) {
    throw new UserError(`Electron could not be downloaded (${causesOf(error)}). ${proxyRemedy()} ${OFFLINE_REMEDY}`)
  } finally {
    if (isTTY) process.stderr.write('\r\x1b[K')
  }
}

/** Node says only "fetch failed", and keeps the reason in the error's cause. */
function causesOf(error: unknown): string {
  const { message, code, cause } = error as NodeJS.ErrnoException
  const own = message || code || String(error)
  return cause ? `${own}: ${causesOf(cause)}` : own
}

function proxyRemedy(): string {
  const { HTTPS_PROXY, https_proxy, ELECTRON_GET_USE_PROXY } = process.env
  if (!HTTPS_PROXY && !https_proxy)
    return 'Behind a proxy, set ELECTRON_GET_USE_PROXY=1 and HTTPS_PROXY to its address.'
  return ELECTRON_GET_USE_PROXY
    ? 'Check the proxy that HTTPS_PROXY names.'
    : 'HTTPS_PROXY is ignored unless you also set ELECTRON_GET_USE_PROXY=1.'
}

function unpack(folder: string): void {
  const { status, stderr } = spawnSync(process.execPath, [join(folder, 'install.js')], { encoding: 'utf8' })
  if (status === 0) return
  const cause = /^\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr.trim().split('\n')[0]
  throw new UserError(
    `Electron could not be unpacked into ${folder} (${cause}); run this once as a user who may write there, or set ELECTRON_OVERRIDE_DIST_PATH to an unpacked Electron.`,
  )
}
