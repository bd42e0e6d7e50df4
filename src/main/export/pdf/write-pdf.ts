import { createHash } from 'node:crypto'
import { viewOf } from '../../../shared/document/page'
import { indexPages } from '../../../shared/drawing/furniture/index-pages'
import { titleOf, type ExportJob } from '../export-job'
import { Inks } from '../inks'
import { layerNames } from '../named-layers'
import { bindPdf } from './bind-pdf'
import { composePage } from './compose-page'
import { describeFile } from './metadata'
import { PdfColours } from './pdf-colours'
import { PdfFonts } from './pdf-fonts'
import { indirect, pdfText, type Dictionary, type Forms } from './pdf-objects'
import { viewportOf } from './viewport'

export async function writePdf(job: ExportJob, signal?: AbortSignal): Promise<Uint8Array> {
  const { project, drawing, labels, typesetter, bind = bindPdf } = job
  const { press } = project
  const inks = await Inks.load(press)
  const [fonts, colours] = [new PdfFonts(typesetter, press.outlines), new PdfColours(inks)]
  const forms: Forms = { stamps: [], groups: [] }
  const resources = { fonts, colours, forms }
  const layers = layersNamed(layerNames(drawing.groups))

  const pages = [await composePage(drawing, { press, resources, layers: layers.ofGroups, signal })]
  for (const index of indexPages(project, labels, typesetter)) {
    pages.push(await composePage(index, { press, resources, signal }))
  }
  const viewport = viewportOf(viewOf(project), drawing.frame, pages[0].rectangleOf)
  if (viewport) pages[0].entries.VP = [indirect(viewport)]

  const imprint = { title: titleOf(project), author: press.author }
  const outputIntent = press.pdfx ? inks.profile : null
  const hash = createHash('sha256').update(JSON.stringify([imprint, outputIntent?.name]))
  for (const { content } of [...pages, ...forms.stamps, ...forms.groups]) hash.update(content)
  const identity = hash.digest().subarray(0, 16)
  const { info, catalogue } = describeFile({ ...imprint, identity, outputIntent })
  return bind({
    pages: pages.map(({ size, userUnit, content, entries }) => ({ size, userUnit, content, entries })),
    fonts: fonts.subsets(),
    forms,
    resources: { XObject: fonts.forms(), ...colours.resources(), Properties: layers.properties },
    catalogue: { ...catalogue, OCProperties: layers.catalogue },
    info,
    identity,
  })
}

function layersNamed(names: string[]): {
  ofGroups: string[]
  properties: Dictionary
  catalogue: Dictionary | undefined
} {
  const distinct = [...new Set(names)]
  const layers = distinct.map((name) => indirect({ Type: 'OCG', Name: pdfText(name) }))
  // A reader lists layers from the top down. PDF/X wants the configuration named.
  const configuration = { Name: pdfText('Map'), Order: [...layers].reverse(), ON: layers }
  return {
    ofGroups: names.map((name) => `L${distinct.indexOf(name)}`),
    properties: Object.fromEntries(layers.map((layer, index) => [`L${index}`, layer])),
    catalogue: layers.length > 0 ? { OCGs: layers, D: configuration } : undefined,
  }
}
