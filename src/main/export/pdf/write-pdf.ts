import { createHash } from 'node:crypto'
import { indexPages } from '../../../shared/drawing/furniture/index-pages'
import { type ExportJob, titleOf } from '../export-job'
import { FontFiles } from '../font-files'
import { Inks } from '../inks'
import { layerNames } from '../named-layers'
import { composePage } from './compose-page'
import { describeFile } from './metadata'
import { PdfColours } from './pdf-colours'
import { type Dictionary, PdfFile, pdfText } from './pdf-file'
import { PdfFonts } from './pdf-fonts'
import { viewportOf } from './viewport'

export async function writePdf(job: ExportJob, signal?: AbortSignal): Promise<Uint8Array> {
  const { project, drawing, labels, typesetter } = job
  const { press } = project
  const [file, fontFiles, inks] = await Promise.all([PdfFile.create(), FontFiles.create(typesetter), Inks.load(press)])
  const resources = { fonts: new PdfFonts(fontFiles, press.outlines), colours: new PdfColours(inks) }
  const layers = addLayers(file, layerNames(drawing.groups))

  const pages = [await composePage(drawing, { press, resources, layers: layers.ofGroups, signal })]
  for (const index of indexPages(project, labels, typesetter)) {
    pages.push(await composePage(index, { press, resources, signal }))
  }
  const viewport = viewportOf(project.sheet, drawing.frame, pages[0].rectangleOf)
  if (viewport) pages[0].entries.VP = [file.add(viewport)]
  let shared: Dictionary | undefined
  const embed = (): Dictionary =>
    (shared ??= { ...resources.fonts.embed(file), ...resources.colours.embed(file), Properties: layers.properties })
  for (const page of pages) await file.addPage(page, embed)

  const imprint = { title: titleOf(project), author: press.author }
  const outputIntent = press.pdfx ? inks.profile : null
  const hash = createHash('sha256').update(JSON.stringify([imprint, outputIntent?.name]))
  for (const { content } of pages) hash.update(content)
  const identity = hash.digest().subarray(0, 16)
  const { info, catalogue } = describeFile(file, { ...imprint, identity, outputIntent })
  return file.finish(info, { ...catalogue, OCProperties: layers.catalogue }, identity)
}

function addLayers(
  file: PdfFile,
  names: string[],
): { ofGroups: string[]; properties: Dictionary; catalogue: Dictionary | undefined } {
  const distinct = [...new Set(names)]
  const layers = distinct.map((name) => file.add({ Type: 'OCG', Name: pdfText(name) }))
  // A reader lists layers from the top down. PDF/X wants the configuration named.
  const configuration = { Name: pdfText('Map'), Order: [...layers].reverse(), ON: layers }
  return {
    ofGroups: names.map((name) => `L${distinct.indexOf(name)}`),
    properties: Object.fromEntries(layers.map((layer, index) => [`L${index}`, layer])),
    catalogue: layers.length > 0 ? { OCGs: layers, D: configuration } : undefined,
  }
}
