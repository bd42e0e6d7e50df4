// Runs scripts/NAME.ts after installing and building whatever is out of date, so that it works on a fresh clone.
// This one file is plain JavaScript because nothing is installed yet when it starts.
import { spawnSync } from 'node:child_process'
import { existsSync, lstatSync, readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

/** @type {(path: string) => number} */
function lastChange(path) {
  if (!existsSync(path)) return 0
  const file = statSync(path)
  const inside = file.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : []
  return Math.max(file.mtimeMs, ...inside)
}

/** @type {(command: string, args: string[], shell?: boolean) => void} */
function run(command, args, shell = false) {
  const { status } = spawnSync(command, args, { stdio: 'inherit', shell })
  if (status !== 0) process.exit(status ?? 1)
}

process.chdir(join(dirname(fileURLToPath(import.meta.url)), '..'))
// A linked node_modules belongs to another checkout, and `npm ci` would empty it.
const linked = existsSync('node_modules') && lstatSync('node_modules').isSymbolicLink()
if (!linked && lastChange('node_modules/.package-lock.json') < lastChange('package-lock.json'))
  run('npm ci --include=dev', [], true)

const SOURCES = ['src', 'docs', 'README.md', 'package.json', 'package-lock.json', 'electron.vite.config.ts']
const built = Math.min(lastChange('out/main'), lastChange('out/renderer'))
if (SOURCES.some((path) => lastChange(path) > built)) run('npm run --silent build', [], true)

const [script, ...args] = process.argv.slice(2)
run(process.execPath, ['--import', 'tsx', join('scripts', `${script}.ts`), ...args])
