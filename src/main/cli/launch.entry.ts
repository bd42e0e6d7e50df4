import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { CodeCache } from './code-cache'

// A command ends in a second or two, and by default V8 spends more processor time on optimising it than on running it.
// So it waits about four times as long before it optimises a function, and inlines a ninth as much.
setFlagsFromString('--interrupt-budget=300000 --max-inlined-bytecode-size-cumulative=100')

// Each command runs other functions, so each has a cache of its own. A build empties the folder.
const command = ['label', 'export', 'inspect', 'solve'].find((name) => name === process.argv[2]) ?? 'other'
const cache = new CodeCache(__dirname, join(__dirname, 'code-cache', command))
process.on('exit', () => cache.save())
cache.require('./cli.js')
