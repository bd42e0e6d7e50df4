import { spawnSync } from 'node:child_process'
import { join } from 'node:path'

const SHALLOT = join(__dirname, '..', '..', 'bin', 'shallot.mjs')

/** Runs the built command in `folder`, with no display. */
export function runShallot(folder: string, ...args: string[]) {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' }
  return spawnSync(process.execPath, [SHALLOT, ...args], { cwd: folder, env, encoding: 'utf8', maxBuffer: 1 << 28 })
}
