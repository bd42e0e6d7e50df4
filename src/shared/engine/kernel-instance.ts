/** What the kernel receives: it knows these two kinds of array, and its own output. */
export type Input = Float64Array | Int32Array | ArrayBuffer

/** The functions of kernel/index.ts, which says what each receives and sends. */
interface EntryPoints {
  openSheet(): void
  planPass(isSearch: boolean, tileSize: number, stream: number): void
  cutTile(index: number): void
  pasteTile(index: number): void
  sendSolution(): void
  solveTile(work: number, stream: number): void
  repair(stream: number): void
  peelOnion(): void
}

interface Exports extends EntryPoints {
  memory: WebAssembly.Memory
  placedCount(): number
  __collect(): void
}

/** The kernel with a memory of its own, which is freed with it. The other end is kernel/host.ts. */
export class KernelInstance {
  private readonly exports: Exports
  private inputs: Input[] = []
  private outputs: ArrayBuffer[] = []

  constructor(module: WebAssembly.Module) {
    const host = {
      nextInputBytes: () => this.inputs[0].byteLength,
      readInput: (target: number) => new Uint8Array(this.memory, target).set(bytesOf(this.inputs.shift()!)),
      writeOutput: (source: number, bytes: number) => this.outputs.push(this.memory.slice(source, source + bytes)),
    }
    const abort = (message: number, file: number, line: number) => {
      throw new Error(`${this.stringAt(message)} (${this.stringAt(file)}:${line})`)
    }
    this.exports = new WebAssembly.Instance(module, { host, env: { abort } }).exports as unknown as Exports
  }

  /** Hands `inputs` to an entry point, and returns the arrays that it sent. */
  call<Name extends keyof EntryPoints>(
    name: Name,
    inputs: Input[],
    ...parameters: Parameters<EntryPoints[Name]>
  ): ArrayBuffer[] {
    this.inputs = [...inputs]
    Reflect.apply(this.exports[name], undefined, parameters)
    // The kernel frees memory only here, where none of its functions is running.
    this.exports.__collect()
    return this.outputs.splice(0)
  }

  /** The labels on the open sheet. */
  get placed(): number {
    return this.exports.placedCount()
  }

  private get memory(): ArrayBuffer {
    return this.exports.memory.buffer
  }

  /** A string is UTF-16, after its length in bytes. */
  private stringAt(address: number): string {
    if (!address) return ''
    const [bytes] = new Uint32Array(this.memory, address - 4, 1)
    return String.fromCharCode(...new Uint16Array(this.memory, address, bytes / 2))
  }
}

function bytesOf(input: Input): Uint8Array {
  return ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input)
}
