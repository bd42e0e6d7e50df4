import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { hasTestRuntime, testRuntime } from './test-runtime'

const load = createRequire(__filename)

/** The executable that tests and benchmarks start: the release Electron where it can be had, else the test runtime. */
export function electronForTests(): string {
  const downloaded = existsSync(join(dirname(load.resolve('electron')), 'path.txt'))
  // A machine that has needed the test runtime once is not made to wait for another failed download.
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH || downloaded || !hasTestRuntime()) {
    try {
      // Under Node this module is the executable's path, and downloads it if need be.
      return load('electron') as string
    } catch {
      console.error('Electron could not be downloaded, so the tests use the test runtime.')
    }
  }
  return join(testRuntime(), 'electron')
}
