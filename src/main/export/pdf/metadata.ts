import type { PrinterProfile } from '../icc-profile'
import { escapeXml } from '../xml'
import { type Dictionary, indirect, pdfText, verbatim } from './pdf-objects'

export interface Imprint {
  title: string
  author: string
  /** Sixteen bytes that follow from the content, so that the same sheet always has the same identifiers. */
  identity: Buffer
  /** Makes the file PDF/X-4. */
  outputIntent: PrinterProfile | null
}

const CREATOR = 'Shallot'
const PRODUCER = 'PDFKit'
const PDFX_VERSION = 'PDF/X-4'

const NAMESPACES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  xmpMM: 'http://ns.adobe.com/xap/1.0/mm/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  pdfxid: 'http://www.npes.org/pdfx/ns/id/',
}

/** The information dictionary, and the catalogue's XMP and output intent. PDF/X wants the first two to agree. */
export function describeFile(imprint: Imprint): { info: Dictionary; catalogue: Dictionary } {
  const { title, author, outputIntent } = imprint
  const date = now()
  const info = {
    Title: title,
    ...(author && { Author: author }),
    Creator: CREATOR,
    Producer: PRODUCER,
    CreationDate: date,
    ModDate: date,
    Trapped: verbatim('/False'),
    ...(outputIntent && { GTS_PDFXVersion: PDFX_VERSION }),
  }
  const catalogue = {
    Metadata: indirect({ Type: 'Metadata', Subtype: 'XML' }, Buffer.from(xmpOf(imprint, date)), { compress: false }),
    OutputIntents: outputIntent ? [addOutputIntent(outputIntent)] : undefined,
  }
  return { info, catalogue }
}

/** SOURCE_DATE_EPOCH is the custom by which a build fixes every date. */
function now(): Date {
  const fixed = process.env.SOURCE_DATE_EPOCH ?? ''
  return /^\d{1,11}$/.test(fixed) ? new Date(1000 * Number(fixed)) : new Date()
}

function addOutputIntent({ name, bytes }: PrinterProfile): Dictionary {
  return {
    Type: 'OutputIntent',
    S: 'GTS_PDFX',
    // The identifier of a registered printing condition cannot be told from a profile.
    OutputConditionIdentifier: pdfText('Custom'),
    OutputCondition: pdfText(name),
    Info: pdfText(name),
    DestOutputProfile: indirect({ N: 4 }, bytes),
  }
}

function xmpOf({ title, author, identity, outputIntent }: Imprint, date: Date): string {
  const time = date.toISOString().replace(/\.\d+/, '')
  const uuid = `uuid:${identity.toString('hex').replace(/(.{8})(.{4}).(.{3}).(.{3})(.{12})/, '$1-$2-8$3-8$4-$5')}`
  const properties = {
    'dc:format': 'application/pdf',
    'dc:title': `<rdf:Alt><rdf:li xml:lang="x-default">${escapeXml(title)}</rdf:li></rdf:Alt>`,
    'dc:creator': author && `<rdf:Seq><rdf:li>${escapeXml(author)}</rdf:li></rdf:Seq>`,
    'xmp:CreateDate': time,
    'xmp:ModifyDate': time,
    'xmp:MetadataDate': time,
    'xmp:CreatorTool': CREATOR,
    'xmpMM:DocumentID': uuid,
    'xmpMM:InstanceID': uuid,
    'xmpMM:VersionID': '1',
    'xmpMM:RenditionClass': 'default',
    'pdf:Producer': PRODUCER,
    'pdf:Trapped': 'False',
    'pdfxid:GTS_PDFXVersion': outputIntent && PDFX_VERSION,
  }
  const declarations = Object.entries(NAMESPACES)
    .filter(([prefix]) => outputIntent || prefix !== 'pdfxid')
    .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
  return [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>',
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    `<rdf:Description rdf:about="" ${declarations.join(' ')}>`,
    ...Object.entries(properties).flatMap(([name, value]) => (value ? `<${name}>${value}</${name}>` : [])),
    '</rdf:Description></rdf:RDF></x:xmpmeta>',
    '<?xpacket end="w"?>',
  ].join('\n')
}
