import { spawnSync } from 'node:child_process'

/** Runs a program in the foreground, and ends this one if it fails. */
export function runOrExit([command, ...args]: string[], env: NodeJS.ProcessEnv = {}): void {
  const { status, error } = spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, ...env } })
  if (error) console.error(`Cannot run ${command}: ${error.message}`)
  if (status !== 0) process.exit(status ?? 1)
}

export const SHALLOT = [process.execPath, 'bin/shallot.mjs']
