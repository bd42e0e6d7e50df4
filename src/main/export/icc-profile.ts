import { readFile, stat } from 'node:fs/promises'
import { parse } from 'node:path'
import type { Cmyk, Rgb } from '../../shared/colour/process-inks'
import { UserError } from '../../shared/user-error'

/** The profile of a CMYK press. */
export interface PrinterProfile {
  /** Of the printing condition, as the profile gives it. */
  name: string
  bytes: Uint8Array
  /** Relative colorimetric with black point compensation, as drawing programs convert flat colours. */
  inksOf(rgb: Rgb): Cmyk
}

const HEADER_BYTES = 128
/** Several times the largest profiles that printers hand out. */
const MOST_BYTES = 64 * 2 ** 20
const FULL = 0xffff
const REMEDY = 'ask your printer for the CMYK profile of their press'

let last: PrinterProfile | undefined

export async function readProfile(path: string): Promise<PrinterProfile> {
  const bytes = await readBytes(path)
  if (last && bytes.equals(last.bytes)) return last
  checkHeader(path, bytes)

  // Each profile has an instance of its own, whose memory goes with it.
  const library = await import('lcms-wasm')
  const cms = await library.instantiate()
  const address = cms._malloc(bytes.length)
  cms.HEAPU8.set(bytes, address)
  const profile = cms._cmsOpenProfileFromMem(address, bytes.length)
  const { TYPE_RGB_16, TYPE_CMYK_16, INTENT_RELATIVE_COLORIMETRIC: intent } = library
  // Optimising builds a table for millions of pixels, and a map has a few dozen colours.
  const flags = library.cmsFLAGS_BLACKPOINTCOMPENSATION | library.cmsFLAGS_NOOPTIMIZE
  const transform =
    profile && cms.cmsCreateTransform(cms.cmsCreate_sRGBProfile(), TYPE_RGB_16, profile, TYPE_CMYK_16, intent, flags)
  if (!transform) throw new UserError(`The profile ${path} is damaged; ${REMEDY}.`)

  const description = cms.cmsGetProfileInfoASCII(profile, library.cmsInfoDescription, 'en', 'US')
  return (last = {
    name: description.replace(/[^ -~]/g, '').trim() || parse(path).name,
    bytes,
    inksOf(rgb) {
      const samples = rgb.map((channel) => Math.round(FULL * channel))
      return Array.from(cms.cmsDoTransform(transform, samples, 1), (ink) => ink / FULL) as Cmyk
    },
  })
}

async function readBytes(path: string): Promise<Buffer> {
  try {
    const file = await stat(path)
    if (file.isFile() && file.size <= MOST_BYTES) return await readFile(path)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    const cause = code === 'ENOENT' || code === 'ENOTDIR' ? 'it does not exist' : `the system reports ${code}`
    throw new UserError(`Cannot read the profile ${path}: ${cause}; choose the printer's profile again.`)
  }
  throw new UserError(`${path} is not an ICC profile; ${REMEDY}.`)
}

function checkHeader(path: string, bytes: Buffer): void {
  const signatureAt = (offset: number): string => bytes.toString('latin1', offset, offset + 4)
  if (bytes.length < HEADER_BYTES || signatureAt(36) !== 'acsp') {
    throw new UserError(`${path} is not an ICC profile; ${REMEDY}.`)
  }
  if (bytes.readUInt32BE(0) > bytes.length) throw new UserError(`The profile ${path} is cut short; ${REMEDY}.`)
  if (signatureAt(12) !== 'prtr' || signatureAt(16) !== 'CMYK') {
    throw new UserError(`The profile ${path} does not describe a CMYK press; ${REMEDY}.`)
  }
}
