import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { deflate } from 'node:zlib'

/** On a map's coordinates, zlib's usual level of 6 takes nearly three times as long to save a twentieth. */
const COMPRESSION_LEVEL = 4

/** As pdfkit writes them: a string is a name, a String object is text, and a plain object is a dictionary. */
export type Dictionary = Record<string, unknown>

/** An object of the file, which others may refer to before it is written. */
export interface Reference {
  data: Dictionary
  compress: boolean
  write(stream: Uint8Array): void
  end(): void
}

/** What we use of pdfkit's document. Its published types leave out most of the raw objects. */
interface KitDocument extends AsyncIterable<Uint8Array> {
  page: { dictionary: Reference; resources: Reference; content: Reference }
  info: Dictionary
  _root: Reference
  _id: Uint8Array
  ref(data: Dictionary | unknown[]): Reference
  addPage(options: { size: number[]; margin: number; userUnit: number }): void
  endMetadata(): void
  end(): void
}

export interface Page {
  size: number[]
  /** How many points make one unit of `size`. */
  userUnit: number
  content: Uint8Array
  /** Further entries of its dictionary. */
  entries: Dictionary
}

/** Goes into the file as it is written here. */
export function verbatim(source: string): object {
  return { [Symbol.toStringTag]: 'Verbatim', toString: () => source }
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

/** A PDF being written by pdfkit. Its text methods are never used: they would measure and shape the text again. */
export class PdfFile {
  private constructor(private readonly document: KitDocument) {}

  static async create(): Promise<PdfFile> {
    const { default: Document } = await import('pdfkit')
    // PDF/X-4 is based on 1.6. With no font named, pdfkit would load Helvetica.
    const document = new Document({ pdfVersion: '1.6', autoFirstPage: false, font: '' })
    return new PdfFile(document as unknown as KitDocument)
  }

  add(data: Dictionary | unknown[], stream?: Uint8Array, { compress = true } = {}): Reference {
    const reference = this.document.ref(data)
    reference.compress = compress
    if (stream) reference.write(stream)
    reference.end()
    return reference
  }

  /** The content is compressed on another thread, and `resources` is called meanwhile. */
  async addPage({ size, userUnit, content, entries }: Page, resources: () => Dictionary): Promise<void> {
    const compressing = promisify(deflate)(content, { level: COMPRESSION_LEVEL, chunkSize: 64 + content.length })
    this.document.addPage({ size, userUnit, margin: 0 })
    const { page } = this.document
    page.resources.data = resources()
    Object.assign(page.dictionary.data, entries)
    Object.assign(page.content, { data: { Filter: 'FlateDecode' }, compress: false, buffer: [await compressing] })
  }

  finish(info: Dictionary, catalogue: Dictionary, identity: Uint8Array): Promise<Uint8Array> {
    const { document } = this
    document.info = info
    Object.assign(document._root.data, catalogue)
    // pdfkit would make the identifier from the date, and write XMP that lacks what PDF/X asks for.
    document._id = identity
    document.endMetadata = () => {}
    document.end()
    return buffer(document)
  }
}
