import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import type { FontFace } from '../../../shared/text/typesetter'
import { fileOfFace } from '../../fonts/font-file'

/** HarfBuzz's subsetter. Every argument is an address in its memory or a plain number. */
type Subsetter = { memory: WebAssembly.Memory } & Record<
  | 'malloc'
  | 'hb_blob_create'
  | 'hb_blob_get_data'
  | 'hb_blob_get_length'
  | 'hb_face_create'
  | 'hb_face_reference_blob'
  | 'hb_set_add'
  | 'hb_subset_input_create_or_fail'
  | 'hb_subset_input_unicode_set'
  | 'hb_subset_or_fail'
  | '_initialize',
  (...numbers: number[]) => number
>

const WRITABLE_MEMORY = 2

let compiled: Promise<WebAssembly.Module> | undefined

/**
 * The part of a face that sets this text, with the tables that a browser shapes it by; null if it cannot be cut.
 * The PDF's subsets have only outlines, so they will not do. A face whose licence forbids subsetting is given whole.
 */
export async function webFontOf({ bytes, index, subsettable }: FontFace, text: string): Promise<Buffer | null> {
  if (!subsettable) return fileOfFace({ bytes, index })
  const path = createRequire(__filename).resolve('harfbuzzjs/dist/harfbuzz-subset.wasm')
  compiled ??= readFile(path).then(WebAssembly.compile)
  // An instance for each font, so that nothing needs freeing.
  const hb = (await WebAssembly.instantiate(await compiled)).exports as Subsetter
  hb._initialize()
  const address = hb.malloc(bytes.length)
  if (!address) return null
  new Uint8Array(hb.memory.buffer).set(bytes, address)
  const face = hb.hb_face_create(hb.hb_blob_create(address, bytes.length, WRITABLE_MEMORY, 0, 0), index)
  const input = hb.hb_subset_input_create_or_fail()
  for (const character of new Set(text)) hb.hb_set_add(hb.hb_subset_input_unicode_set(input), character.codePointAt(0)!)
  const subset = hb.hb_subset_or_fail(face, input)
  if (!subset) return null
  const blob = hb.hb_face_reference_blob(subset)
  const start = hb.hb_blob_get_data(blob, 0)
  return Buffer.from(hb.memory.buffer.slice(start, start + hb.hb_blob_get_length(blob)))
}
