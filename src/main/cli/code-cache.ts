import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import { Script } from 'node:vm'

interface Compiled {
  /** Of the file that it was compiled from. V8 itself compares only the length. */
  stamp: string
  bytecode: Buffer
}

type ModuleFunction = (...parameters: unknown[]) => void

/**
 * Loads the built chunks of one folder as `require` would, with the bytecode that an earlier run left in `cacheFile`.
 * Node does this itself only from version 22. Where the cache cannot be read or written, the code is compiled as usual.
 */
export class CodeCache {
  private readonly compiled: Map<string, Compiled>
  private readonly modules = new Map<string, { exports: unknown }>()
  private readonly uncached = new Map<string, { stamp: string; script: Script }>()

  constructor(
    private readonly folder: string,
    private readonly cacheFile: string,
  ) {
    this.compiled = readCache(cacheFile)
  }

  readonly require = (name: string): unknown => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    if (!/^\.\/.*\.js$/.test(name)) return require(name)
    let module = this.modules.get(name)
    if (!module) {
      this.modules.set(name, (module = { exports: {} }))
      const file = join(this.folder, name)
      const run = this.compile(name, file).runInThisContext() as ModuleFunction
      run(module.exports, this.require, module, file, this.folder, (name: string) => import(name))
    }
    return module.exports
  }

  /** Best called last: a function has bytecode only once it has run. */
  save(): void {
    if (this.uncached.size === 0) return
    try {
      mkdirSync(dirname(this.cacheFile), { recursive: true })
      for (const [name, { stamp, script }] of this.uncached) {
        this.compiled.set(name, { stamp, bytecode: script.createCachedData() })
      }
      // V8 does not check bytecode for damage, so no other run may see half a file.
      const draft = `${this.cacheFile}.${process.pid}`
      writeFileSync(draft, serialize(this.compiled), { flush: true })
      renameSync(draft, this.cacheFile)
    } catch {
      // The installation is read-only.
    }
  }

  private compile(name: string, filename: string): Script {
    const { size, mtimeMs } = statSync(filename)
    const stamp = `${process.version} ${size} ${mtimeMs}`
    const known = this.compiled.get(name)
    const cachedData = known?.stamp === stamp ? known.bytecode : undefined
    // A Script cannot import by itself without an experimental flag.
    const source = readFileSync(filename, 'utf8').replaceAll('import("', 'importModule("')
    const wrapped = `(function (exports, require, module, __filename, __dirname, importModule) {${source}\n})`
    const script = new Script(wrapped, { filename, cachedData })
    if (!cachedData || script.cachedDataRejected) this.uncached.set(name, { stamp, script })
    return script
  }
}

function readCache(file: string): Map<string, Compiled> {
  try {
    return deserialize(readFileSync(file)) as Map<string, Compiled>
  } catch {
    return new Map()
  }
}
