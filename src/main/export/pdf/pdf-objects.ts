import type { FontFace } from '../../../shared/text/typesetter'

// A PDF as plain data, which can cross to the thread that binds it into a file.

/** As pdfkit writes them: a string is a name, a String object is text, and a plain object is a dictionary. */
export type Dictionary = Record<string, unknown>

/** An object of the file that others refer to. It is written once, however often it is met. */
export interface Indirect {
  indirect: Dictionary | unknown[]
  stream?: Uint8Array
  compress: boolean
}

/** The glyphs of one face that the file uses, in the order of their codes. */
export interface FontSubset {
  face: Pick<
    FontFace,
    'bytes' | 'index' | 'subsettable' | 'family' | 'postscriptName' | 'italicAngle' | 'ascent' | 'descent'
  >
  glyphs: number[]
  /** In glyph units. */
  widths: number[]
  /** What each stands for. */
  texts: string[]
}

export interface Page {
  size: number[]
  /** How many points make one unit of `size`. */
  userUnit: number
  /** Compressed already. */
  content: Uint8Array
  /** Further entries of its dictionary. */
  entries: Dictionary
}

/** A form XObject, in the coordinates of the sheet. */
export interface Form {
  name: string
  box: number[]
  content: Uint8Array
}

export interface Forms {
  /** Markers that are painted many times. They use colours only. */
  stamps: Form[]
  /** Transparency groups. They may use any resource but each other. */
  groups: Form[]
}

export interface UnboundPdf {
  pages: Page[]
  /** By resource name. */
  fonts: Record<string, FontSubset>
  forms: Forms
  /** All the others, which every page shares. */
  resources: Dictionary & { XObject: Dictionary }
  catalogue: Dictionary
  info: Dictionary
  identity: Uint8Array
}

// PDF measures glyphs in thousandths of an em.
export const GLYPH_UNITS = 1000

export function indirect(data: Dictionary | unknown[], stream?: Uint8Array, { compress = true } = {}): Indirect {
  return { indirect: data, stream, compress }
}

/** Goes into the file as it is written here. */
export function verbatim(source: string): { verbatim: string } {
  return { verbatim: source }
}

export function pdfText(text: string): object {
  return new String(text)
}

/** A name may hold any character, once its bytes are escaped. */
export function pdfName(name: string): string {
  const escape = (char: string): string => Buffer.from(char).toString('hex').replace(/../g, '#$&')
  return name.replace(/[^\w.+-]/gu, escape)
}

export function utf16Hex(text: string): string {
  return Buffer.from(text, 'utf16le').swap16().toString('hex')
}

export function hexOfCode(code: number): string {
  return code.toString(16).padStart(4, '0')
}
