import type { ExportJob } from '../export-job'
import { ContentStream } from './content-stream'
import { paintGroup } from './paint-group'
import { PdfFile } from './pdf-file'
import { PdfFonts } from './pdf-fonts'

export async function writePdf({ project, drawing, typesetter }: ExportJob): Promise<Uint8Array> {
  const [file, fonts] = await Promise.all([PdfFile.create(project.press), PdfFonts.create(typesetter)])
  const content = new ContentStream()
  for (const group of drawing.groups) paintGroup(content, fonts, group)
  file.addPage(drawing.page, content.bytes(), fonts.embed(file))
  return file.finish()
}
