import { iconv } from './iconv'

/** A table's cell, without its padding. */
export function decodeCell(bytes: Buffer, encoding: string): string {
  return (encoding === 'utf-8' ? bytes.toString() : iconv().decode(bytes, encoding)).trim()
}

const BYTE_ORDER_MARKS = Object.entries({
  'utf-32le': 'fffe0000',
  'utf-32be': '0000feff',
  'utf-16le': 'fffe',
  'utf-16be': 'feff',
  'utf-8': 'efbbbf',
})

/** The Unicode encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
export function markedEncoding(bytes: Buffer): string | null {
  const start = bytes.toString('hex', 0, 4)
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark))
  if (marked) return marked[0]
  const head = bytes.subarray(0, 2000)
  const zeros = [0, 0]
  head.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)))
  if (Math.max(...zeros) < head.length / 8 || Math.min(...zeros) >= Math.max(...zeros) / 4) return null
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'
}

/** A small text such as a .prj or a .cpg, however an editor saved it. */
export function decodeNote(bytes: Buffer): string {
  const text = decodeCell(bytes.subarray(0, 1 << 16), markedEncoding(bytes) ?? 'utf-8')
  return text.replaceAll('\0', '').trim()
}
