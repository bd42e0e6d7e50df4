import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { CodeCache } from './code-cache'

// A command ends in a second or two, and by default V8 spends more processor time on optimising it than on running it.
// So it inlines less. That of Node 20, which has no cheaper optimiser, also waits three times as long to begin.
// Only the compilers' flags are safe to change once V8 runs: those of the collector can crash it.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=0 --no-turbo-loop-peeling')
if (process.versions.v8.startsWith('11.3.'))
  setFlagsFromString('--interrupt-budget=200000 --no-baseline-batch-compilation')

// Each command runs other functions, so each has a cache of its own. A build empties the folder.
const command = ['label', 'export', 'inspect', 'solve'].find((name) => name === process.argv[2]) ?? 'other'
const cache = new CodeCache(__dirname, join(__dirname, 'code-cache', command))
// Left to itself, Node would first free all that it holds.
process.on('beforeExit', () => process.exit())
process.on('exit', () => cache.save())
cache.require('./cli.js')
