import { isUtf8 } from 'node:buffer'
import type { Notice } from '../../../shared/data/dataset'
import { counted } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import type { InputFile } from '../input-file'
import { LIMITS } from '../limits'
import { chooseEncoding, type ChosenEncoding, MOST_TEXTS, requireEncoding } from './choose-encoding'
import { markedEncoding } from './decode'
import { iconv } from './iconv'

/** What ends a cell of a CSV or a string of JSON. None is ever the second byte of a character. */
const BOUNDARIES = new Set(Buffer.from('\n\r\t",;'))

/** Zip, which .xlsx is too; .xls; and gzip. */
const BINARY_SIGNATURES = /^(504b0304|d0cf11e0|1f8b)/

export function decodeTextFile(file: InputFile, chosen: string | undefined): ChosenEncoding & { text: string } {
  const bytes = file.read(LIMITS.textBytes)
  if (BINARY_SIGNATURES.test(bytes.toString('hex', 0, 4)))
    throw new UserError(
      `${file.label} is not a text file, but a workbook or an archive; save it as text, or unpack it.`,
    )
  const marked = markedEncoding(bytes)
  // "UTF-16" names no byte order, so the file's mark has the last word on that.
  const wanted = chosen ? requireEncoding(chosen, file.label) : marked
  const isWide = wanted && /^utf-?(16|32)/.test(wanted)
  const choice = isWide
    ? { name: marked?.slice(0, 6) === wanted.slice(0, 6) ? marked : wanted, notices: [] }
    : chooseEncoding(file.label, foreignTexts(bytes.subarray(marked === 'utf-8' ? 3 : 0)), {
        chosen: wanted ?? undefined,
      })
  const text = iconv()
    .decode(bytes.subarray(marked === 'utf-8' ? 3 : 0), choice.name)
    .replace(/^\ufeff+/, '')
  const lost = choice.name === 'utf-8' && isUtf8(bytes) ? 0 : countLost(text)
  return { ...choice, text, notices: [...choice.notices, ...lostCharacters(file.label, choice.name, lost)] }
}

export function countLost(text: string): number {
  let count = 0
  for (let at = text.indexOf('\ufffd'); at >= 0; at = text.indexOf('\ufffd', at + 1)) count++
  return count
}

export function lostCharacters(label: string, encoding: string, count: number): Notice[] {
  const message = `${label} has ${counted(count, 'character')} that cannot be read as ${encoding}, shown as \ufffd; choose another encoding (--encoding), or mend the names.`
  return count > 0 ? [{ topic: 'encoding', message }] : []
}

/** Cells that are not ASCII, from all through the file. */
function foreignTexts(bytes: Buffer): Buffer[] {
  const texts: Buffer[] = []
  const stride = Math.floor(bytes.length / MOST_TEXTS)
  for (let at = 0, done = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue
    let start = at
    while (start > done && !BOUNDARIES.has(bytes[start - 1])) start--
    while (at < bytes.length && !BOUNDARIES.has(bytes[at])) at++
    texts.push(bytes.subarray(start, (done = at)))
    at += stride
  }
  return texts
}
