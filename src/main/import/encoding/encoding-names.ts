import { iconv } from './iconv'

/** Windows' numbers for the code pages that go by another name. */
const NUMBERED: Record<string, string | undefined> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  1200: 'utf-16le',
  1201: 'utf-16be',
  10000: 'macintosh',
  10007: 'maccyrillic',
  20866: 'koi8-r',
  21866: 'koi8-u',
  20932: 'euc-jp',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
}

const NAMED: Record<string, string | undefined> = {
  utf8: 'utf-8',
  utf8sig: 'utf-8',
  utf8bom: 'utf-8',
  utf16: 'utf-16le',
  utf16le: 'utf-16le',
  utf16be: 'utf-16be',
  ucs2: 'utf-16le',
  unicode: 'utf-16le',
  sjis: 'shift_jis',
  shiftjis: 'shift_jis',
  windows31j: 'shift_jis',
  euc: 'euc-jp',
  eucjp: 'euc-jp',
  euckr: 'euc-kr',
  gb2312: 'gbk',
  koi8r: 'koi8-r',
  koi8u: 'koi8-u',
  latin1: 'windows-1252',
  latin2: 'iso-8859-2',
  macroman: 'macintosh',
}

/** The pages that a .dbf's language byte stands for. 0x57, "this computer's page", tells nothing. */
const LANGUAGE_BYTES: Record<number, number[]> = {
  437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  737: [0x6a, 0x86],
  850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  857: [0x6b, 0x88],
  860: [0x24],
  861: [0x67],
  863: [0x1c, 0x6c],
  865: [0x08, 0x17, 0x66],
  866: [0x26, 0x65],
  874: [0x50, 0x7c],
  932: [0x13, 0x7b],
  936: [0x4d, 0x7a],
  949: [0x4e, 0x79],
  950: [0x4f, 0x78],
  1250: [0xc8],
  1251: [0xc9],
  1252: [0x03, 0x58, 0x59],
  1253: [0xcb],
  1254: [0xca],
  1255: [0x7d],
  1256: [0x7e],
  1257: [0xcc],
  10000: [0x04],
  10007: [0x96],
}

export function encodingOfLanguageByte(byte: number): string | null {
  const page = Object.entries(LANGUAGE_BYTES).find(([, bytes]) => bytes.includes(byte))
  return page ? encodingNamed(page[0]) : null
}

/** One name for each encoding, from any spelling that a .cpg or a user gives; null when it names none. */
export function encodingNamed(spelling: string): string | null {
  const languageByte = /^ldid\/(\d+)$/i.exec(spelling.trim())
  if (languageByte) return encodingOfLanguageByte(Number(languageByte[1]))
  const key = spelling.toLowerCase().replace(/[^a-z\d]/g, '')
  // Asking the library loads all of its tables.
  if (key === '' || Object.hasOwn(NAMED, key)) return NAMED[key] ?? null
  const name = numberedPage(key) ?? key
  // The library also takes these ways of writing bytes as text.
  return iconv().encodingExists(name) && !/^(hex|base64|binary|internal|sbcs|dbcs|constructor)$/.test(name)
    ? name
    : null
}

function numberedPage(key: string): string | undefined {
  const digits = /^(?:ansi|oem|cp|codepage|windows|win|ms|ibm|dos|iso|isoiec)*(\d+)$/.exec(key)?.[1]
  if (!digits) return undefined
  const page = Number(digits)
  const isoPart = page > 28590 && page <= 28606 ? page - 28590 : Number(/^8859(\d+)$/.exec(digits)?.[1])
  // Text that claims ISO 8859-1 is windows-1252 wherever the two differ.
  if (isoPart) return isoPart === 1 ? 'windows-1252' : `iso-8859-${isoPart}`
  return NUMBERED[page] ?? (page === 874 || (page >= 1250 && page <= 1258) ? `windows-${page}` : `cp${page}`)
}
