import { spawn } from 'node:child_process'
import { once } from 'node:events'
import type { Socket } from 'node:net'

let display: Promise<string> | undefined

async function startXvfb(): Promise<string> {
  // Large enough for a 1280 by 800 window at twice the device scale. Xvfb picks a free number and prints it.
  const args = ['-displayfd', '1', '-screen', '0', '2800x1800x24', '-nolisten', 'tcp']
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] })
  process.once('exit', () => xvfb.kill())
  const failed = once(xvfb, 'exit').then(([code]) => Promise.reject(new Error(`Xvfb ended with code ${code}`)))
  const [number] = await Promise.race([once(xvfb.stdout, 'data'), failed])
  xvfb.unref()
  ;(xvfb.stdout as Socket).unref()
  return `:${String(number).trim()}`
}

/** What to add to a child's environment so that it can open a window. On Linux without a display, that is an Xvfb. */
export async function displayEnvironment(): Promise<Record<string, string>> {
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return {}
  return { DISPLAY: await (display ??= startXvfb()) }
}
