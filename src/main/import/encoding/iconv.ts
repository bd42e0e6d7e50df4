import { createRequire } from 'node:module'
import type Iconv from 'iconv-lite'

let library: typeof Iconv | undefined

/** Loaded on first use, since most files are in UTF-8 and never need it. */
export function iconv(): typeof Iconv {
  return (library ??= createRequire(__filename)('iconv-lite') as typeof Iconv)
}
