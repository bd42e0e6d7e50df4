// Runs scripts/NAME.ts after installing and building whatever is out of date, so that it works on a fresh clone.
// Without a name, as npm's `prepare`, it only builds.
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
const [script, ...args] = process.argv.slice(2)

// A linked node_modules belongs to another checkout, and `npm ci` would empty it.
const isLinked = existsSync('node_modules') && lstatSync('node_modules').isSymbolicLink()
if (script && !isLinked && lastChange('node_modules/.package-lock.json') < lastChange('package-lock.json'))
  run('npm ci --include=dev', [], true)
if (!existsSync('node_modules/electron-vite')) {
  // With -g, npm gives a git URL no build tools, and would leave a link to a folder that it then deletes.
  console.error(
    'Shallot cannot be built without its development packages. In a clone, run "npm ci --include=dev". To install a git URL globally, run "npm pack URL" and then "npm install -g" on the tarball.',
  )
  process.exit(1)
}

const SOURCES = ['src', 'docs', 'scripts', 'README.md', 'package.json', 'package-lock.json', 'electron.vite.config.ts']
const built = Math.min(lastChange('out/main'), lastChange('out/renderer'))
if (SOURCES.some((path) => lastChange(path) > built)) run('npm run --silent build', [], true)

if (script) run(process.execPath, ['--import', 'tsx', join('scripts', `${script}.ts`), ...args])
