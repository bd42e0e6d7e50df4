// Compiles the engine's kernel from AssemblyScript to WebAssembly, into the module that `#kernel` names.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const SOURCE = 'src/shared/engine/kernel'
const OUTPUT = 'out/kernel.js'

// With --checked, a bad index throws and profiles name the functions, until the next build.
const OPTIONS = [
  ...['-O3', '--enable', 'simd', '--runtime', 'minimal', '--exportRuntime'],
  // It takes any exported function for one that JavaScript may call.
  ...['--disableWarning', '112'],
  ...(process.argv.includes('--checked') ? ['--debug'] : ['--noAssert', '--uncheckedBehavior', 'always']),
]

/** Changes whenever the output would. */
function stamp(): string {
  const hash = createHash('sha256').update(OPTIONS.join(' '))
  const sources = readdirSync(SOURCE, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'))
  for (const file of sources.sort()) hash.update(readFileSync(join(SOURCE, file)))
  for (const file of [__filename, 'node_modules/assemblyscript/package.json']) hash.update(readFileSync(file))
  return `// ${hash.digest('hex')}\n`
}

async function compile(): Promise<void> {
  const head = stamp()
  if (existsSync(OUTPUT) && readFileSync(OUTPUT, 'utf8').startsWith(head)) return
  const asc = await import('assemblyscript/asc')
  const { default: binaryen } = await import('assemblyscript/binaryen')
  // Inlined, the garbage collector is one huge function that takes V8 longer to optimise than all of the search.
  class KeepRuntimeApart {
    afterCompile(module: InstanceType<typeof binaryen.Module>): void {
      for (const pattern of ['*~visit', '*__visit']) {
        binaryen.setPassArgument('no-inline', pattern)
        module.runPasses(['no-inline'])
      }
    }
  }
  let bytes = ''
  const { error } = await asc.main([`${SOURCE}/index.ts`, '--outFile', 'kernel.wasm', ...OPTIONS], {
    stderr: process.stderr,
    transforms: [new KeepRuntimeApart() as never],
    writeFile: (_name, contents) => void (bytes = Buffer.from(contents as Uint8Array).toString('latin1')),
  })
  if (error) process.exit(1)
  mkdirSync(dirname(OUTPUT), { recursive: true })
  writeFileSync(OUTPUT, `${head}exports.bytes = ${JSON.stringify(bytes)}\n`)
}

void compile()
