import iconv from 'iconv-lite'

/** A table's cell. Cells are cut at a byte count, so half a character at the end is dropped. */
export function decodeCell(bytes: Buffer, encoding: string): string {
  const text = encoding === 'utf-8' ? bytes.toString() : iconv.decode(bytes, encoding)
  return (text.endsWith('\ufffd') ? text.slice(0, -1) : text).trim()
}

/** A small text such as a .prj or a .cpg, however an editor saved it. */
export function decodeNote(bytes: Buffer): string {
  return iconv
    .decode(bytes, bytes.includes(0, 0) && bytes.indexOf(0) < 4 ? 'utf-16' : 'utf-8')
    .replaceAll('\0', '')
    .trim()
}
