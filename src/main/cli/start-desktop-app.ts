import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { UserError } from '../../shared/user-error'
import { ROOT } from '../installation'

function electronExecutable(): string {
  // Under Node the package is the executable's path, and downloads it on first use. A child keeps its stack traces from the user.
  const lookup = spawnSync(process.execPath, ['-p', "require('electron')"], { cwd: ROOT, encoding: 'utf8' })
  const executable = lookup.stdout.trim().split('\n').at(-1) ?? ''
  if (lookup.status === 0 && existsSync(executable)) return executable
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH
  throw new UserError(
    folder
      ? `There is no Electron in ${folder}: set ELECTRON_OVERRIDE_DIST_PATH to the folder that holds its executable.`
      : 'Electron could not be downloaded: set ELECTRON_OVERRIDE_DIST_PATH to an unpacked Electron, or in a checkout on Linux run "npm start -- --test-runtime" to try an old third-party build.',
  )
}

/** Runs the desktop app on these files until it is closed, and gives its exit code. */
export async function startDesktopApp(files: string[]): Promise<number> {
  const executable = electronExecutable()
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new UserError('There is no display to open the window on: run this on a desktop, or use "shallot label".')
  // Chromium refuses to start its sandbox as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  // Editors built on Electron set this in their terminals, and it would start plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const app = spawn(executable, [ROOT, ...switches, ...files.map((file) => resolve(file))], { stdio: 'inherit', env })
  const [code] = (await once(app, 'exit')) as [number | null]
  return code ?? 1
}
