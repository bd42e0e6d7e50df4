// `npm run bench -- NAME [ARGUMENT...]` runs test/bench/NAME.ts. Without a name it runs the engine's.
import { readdirSync } from 'node:fs'
import { runOrExit } from './child'

const names = readdirSync('test/bench')
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length))
const args = process.argv.slice(2)
const name = args[0] === undefined || args[0].startsWith('-') ? 'engine' : args.shift()!
if (!names.includes(name)) {
  console.error(`There is no benchmark "${name}": choose one of ${names.join(', ')}.`)
  process.exit(1)
}
runOrExit([process.execPath, '--import', 'tsx', `test/bench/${name}.ts`, ...args])
