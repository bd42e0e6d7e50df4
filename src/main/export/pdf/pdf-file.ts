import { buffer } from 'node:stream/consumers'

/** As pdfkit writes them: a string is a name, a String object is text, and a plain object is a dictionary. */
export type Dictionary = Record<string, unknown>

/** An object of the file, which others may refer to before it is written. */
export interface Reference {
  data: Dictionary
  write(stream: Uint8Array): void
  end(): void
}

/** What we use of pdfkit's document. Its published types leave out most of the raw objects. */
interface KitDocument extends AsyncIterable<Uint8Array> {
  page: { dictionary: Reference; resources: Reference }
  ref(data: Dictionary | unknown[]): Reference
  addPage(options: { size: number[]; margin: number }): void
  addContent(content: Uint8Array): void
  end(): void
}

export interface FileInfo {
  title: string
  author: string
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

  static async create({ title, author }: FileInfo): Promise<PdfFile> {
    const { default: Document } = await import('pdfkit')
    const info = { Creator: 'Shallot', ...(title && { Title: title }), ...(author && { Author: author }) }
    // With no font named, pdfkit loads Helvetica.
    const document = new Document({ pdfVersion: '1.6', autoFirstPage: false, font: '', info })
    return new PdfFile(document as unknown as KitDocument)
  }

  add(data: Dictionary | unknown[], stream?: Uint8Array): Reference {
    const reference = this.document.ref(data)
    if (stream) reference.write(stream)
    reference.end()
    return reference
  }

  /** The content is drawn from the top left of the page, y downward. */
  addPage(size: number[], content: Uint8Array, resources: Dictionary): void {
    this.document.addPage({ size, margin: 0 })
    this.document.page.resources.data = resources
    this.document.addContent(content)
  }

  finish(): Promise<Uint8Array> {
    this.document.end()
    return buffer(this.document)
  }
}
