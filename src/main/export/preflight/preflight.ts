import type { Finding } from '../../../shared/protocol/finding'
import type { ExportJob } from '../export-job'
import { Inks } from '../inks'
import { checkInk, checkLines } from './check-ink'
import { checkLabels } from './check-labels'
import { checkType } from './check-type'
import { printedItems } from './tally'

/** What a printer or a reader would find wrong with the sheet. None of it stops an export. */
export async function preflight(job: ExportJob): Promise<Finding[]> {
  const { press } = job.project
  const inks = await Inks.load({ ...press, pdfx: false })
  const printed = printedItems(job)
  return [
    ...checkLabels(job),
    ...checkType(job, printed),
    ...checkLines(printed),
    ...checkInk(job.drawing, printed, inks, press.inkLimit),
  ]
}
