import { buffer } from 'node:stream/consumers'
import { embedFont } from './embed-font'
import { type Dictionary, type Form, type Indirect, indirect, type UnboundPdf } from './pdf-objects'

interface Reference {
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
  ref(data: unknown): Reference
  addPage(options: { size: number[]; margin: number; userUnit: number }): void
  endMetadata(): void
  end(): void
}

export type BindPdf = (pdf: UnboundPdf) => Promise<Uint8Array>

/** Has pdfkit write the file. Its text methods are never used: they would measure and shape the text again. */
export const bindPdf: BindPdf = async (pdf) => {
  const [{ default: Document }, fontkit] = await Promise.all([import('pdfkit'), import('fontkit')])
  // PDF/X-4 is based on 1.6. With no font named, pdfkit would load Helvetica.
  const document = new Document({ pdfVersion: '1.6', autoFirstPage: false, font: '' }) as unknown as KitDocument
  const convert = converterFor(document)
  const fonts = await Promise.all(
    Object.entries(pdf.fonts).map(async ([name, subset]) => [name, await embedFont(subset, fontkit.create)]),
  )
  const resources = convert(withForms({ Font: Object.fromEntries(fonts), ...pdf.resources }, pdf.forms))
  for (const { size, userUnit, content, entries } of pdf.pages) {
    document.addPage({ size, userUnit, margin: 0 })
    const { page } = document
    page.resources.data = resources
    Object.assign(page.dictionary.data, convert(entries))
    Object.assign(page.content, { data: { Filter: 'FlateDecode' }, compress: false, buffer: [content] })
  }
  document.info = convert(pdf.info)
  Object.assign(document._root.data, convert(pdf.catalogue))
  // pdfkit would make the identifier from the date, and write XMP that lacks what PDF/X asks for.
  document._id = pdf.identity
  document.endMetadata = () => {}
  document.end()
  return buffer(document)
}

/** Each form has resources of its own, as PDF/X asks, and none of them leads back to the form. */
function withForms(resources: UnboundPdf['resources'], { stamps, groups }: UnboundPdf['forms']): Dictionary {
  const adding = (to: typeof resources, forms: Form[], entries: Dictionary): typeof resources => {
    const objects = forms.map(({ name, box, content }) => [
      name,
      indirect({ Type: 'XObject', Subtype: 'Form', BBox: box, ...entries }, content),
    ])
    return { ...to, XObject: { ...to.XObject, ...Object.fromEntries(objects) } }
  }
  const { ColorSpace, ExtGState } = resources
  const withStamps = adding(resources, stamps, { Resources: indirect({ ColorSpace, ExtGState }) })
  // An isolated group is painted by itself, and is then laid on the page as one picture.
  const Group = { Type: 'Group', S: 'Transparency', I: true }
  return adding(withStamps, groups, { Resources: indirect(withStamps), Group })
}

/** Gives a dictionary as pdfkit takes it, once the objects that it refers to are written. */
function converterFor(document: KitDocument): (dictionary: Dictionary) => Dictionary {
  const written = new Map<Indirect, Reference>()

  function write(object: Indirect): Reference {
    const reference = document.ref(convert(object.indirect))
    reference.compress = object.compress
    if (object.stream) reference.write(object.stream)
    reference.end()
    written.set(object, reference)
    return reference
  }

  function convert(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(convert)
    if (typeof value !== 'object' || value === null || value instanceof String || value instanceof Date) return value
    if ('indirect' in value) return written.get(value as Indirect) ?? write(value as Indirect)
    if ('verbatim' in value) return { [Symbol.toStringTag]: 'Verbatim', toString: () => value.verbatim }
    return convertEntries(value)
  }

  function convertEntries(dictionary: object): Dictionary {
    return Object.fromEntries(Object.entries(dictionary).map(([key, value]) => [key, convert(value)]))
  }

  return convertEntries
}
