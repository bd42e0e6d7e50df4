import { resolve } from 'node:path'
import { runOrExit, SHALLOT } from './child'
import { ensureSystemPackages, WINDOW_PACKAGES } from './system-packages'
import { testRuntime } from './test-runtime'

const FLAG = '--test-runtime'
const args = process.argv.slice(2)
// npm runs scripts from the project's root, and tells where the user really was.
const files = args.filter((argument) => argument !== FLAG).map((file) => resolve(process.env.INIT_CWD ?? '.', file))

if (args.includes(FLAG)) ensureSystemPackages(WINDOW_PACKAGES)
runOrExit([...SHALLOT, 'open', ...files], args.includes(FLAG) ? { ELECTRON_OVERRIDE_DIST_PATH: testRuntime() } : {})
