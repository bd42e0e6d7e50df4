import { bytes } from '#kernel'

let compiled: WebAssembly.Module | undefined

/** The compiled kernel. Threads that are sent it share its machine code. */
export function kernelModule(): WebAssembly.Module {
  if (compiled) return compiled
  const binary = new Uint8Array(bytes.length)
  for (let at = 0; at < binary.length; at++) binary[at] = bytes.charCodeAt(at)
  return (compiled = new WebAssembly.Module(binary))
}
