import Module from 'node:module'
import { setFlagsFromString } from 'node:v8'

// A command ends in a second or two, and by default V8 spends more processor time on optimising it than on running it.
// So it inlines less. That of Node 20, which has no cheaper optimiser, also waits three times as long to begin.
// Only the compilers' flags are safe to change once V8 runs: those of the collector can crash it.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=0 --no-turbo-loop-peeling')
if (process.versions.v8.startsWith('11.3.'))
  setFlagsFromString('--interrupt-budget=200000 --no-baseline-batch-compilation')

// From version 22.8, Node can keep compiled code in the user's temporary folder. It applies only to files loaded later.
;(Module as { enableCompileCache?(): void }).enableCompileCache?.()

// Left to itself, Node would first free all that it holds.
process.on('beforeExit', () => process.exit())
void import('./program')
