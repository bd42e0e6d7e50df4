import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { UserError } from '../../shared/user-error'
import { ROOT } from '../installation'
import { findElectron } from './find-electron'

/** Ubuntu 24.04 and later set this to 1. */
const APPARMOR_RULE = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns'
/** Chromium's last words when it has neither user namespaces nor a helper that runs as root. */
const SANDBOX_FAILURE = /SUID sandbox helper|No usable sandbox/
/** Milliseconds. Chromium sets its sandbox up before anything else. */
const PROBE_TIME = 5000

/** Runs the desktop app on these files until it is closed, and gives its exit code. */
export async function startDesktopApp(files: string[]): Promise<number> {
  const executable = await findElectron()
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new UserError('There is no display to open the window on: run this on a desktop, or use "shallot label".')
  // Chromium refuses to start its sandbox as root.
  const isRoot = process.getuid?.() === 0
  const switches = isRoot ? ['--no-sandbox'] : []
  // Editors built on Electron set this in their terminals, and it would start plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const app = spawn(executable, [ROOT, ...switches, ...files.map((file) => resolve(file))], { stdio: 'inherit', env })
  const [code, signal] = (await once(app, 'exit').catch((error: NodeJS.ErrnoException) => {
    throw new UserError(
      `Cannot start ${executable} (${error.code}); check that you may run it, and that it is for this system.`,
    )
  })) as [number | null, NodeJS.Signals | null]

  const hasAborted = signal === 'SIGTRAP' || signal === 'SIGABRT' || signal === 'SIGILL'
  if (hasAborted && process.platform === 'linux' && !isRoot && lacksSandbox(executable, env)) {
    throw new UserError(sandboxRemedy(executable))
  }
  return code ?? 1
}

/** Only Chromium can tell: the system's settings do not show whether an AppArmor profile makes an exception for it. */
function lacksSandbox(executable: string, env: NodeJS.ProcessEnv): boolean {
  const { stderr } = spawnSync(executable, ['--version'], {
    env: { ...env, DISPLAY: undefined, WAYLAND_DISPLAY: undefined },
    encoding: 'utf8',
    timeout: PROBE_TIME,
    killSignal: 'SIGKILL',
  })
  return SANDBOX_FAILURE.test(stderr)
}

export function sandboxRemedy(executable: string, rule = APPARMOR_RULE): string {
  const isAppArmor = existsSync(rule) && readFileSync(rule, 'utf8').trim() === '1'
  const cause = isAppArmor
    ? 'AppArmor restricts user namespaces, as on Ubuntu 24.04'
    : 'this system denies it user namespaces'
  const helper = `'${join(dirname(executable), 'chrome-sandbox').replaceAll("'", "'\\''")}'`
  const alternative = isAppArmor ? ` (or add the AppArmor profile in ${join(ROOT, 'docs', 'installing.md')})` : ''
  return `Electron cannot start its sandbox, because ${cause}. Run this once${alternative}: sudo chown root:root ${helper} && sudo chmod 4755 ${helper}`
}
