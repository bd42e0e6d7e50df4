import { isVisible } from '../../shared/document/layers'
import { pieceOf } from '../../shared/document/page'
import type { Drawing } from '../../shared/drawing/drawing'
import type { LetteredLabel } from '../../shared/labelling/placement/lettered-label'
import type { Project } from '../../shared/document/schema/project'
import type { Typesetter } from '../../shared/text/typesetter'
import type { BindPdf } from './pdf/bind-pdf'

/** The sheet as it stands on screen. An export places and measures nothing. */
export interface ExportJob {
  project: Project
  drawing: Drawing
  labels: LetteredLabel[]
  typesetter: Typesetter
  /** Takes the place of binding a PDF in this thread. */
  bind?: BindPdf
}

/** PDF/X must have a title, so a document without one goes by the title on its page, or else by its top visible layer. */
export function titleOf(project: Project): string {
  const printed = pieceOf(project, 'title')
  const top = project.layers.findLast((layer) => isVisible(project, layer))
  return (
    project.press.title.trim() ||
    (printed.shown && printed.text.trim().replace(/\s+/g, ' ')) ||
    top?.name.trim() ||
    'Map'
  )
}

export function isPrinted({ status }: LetteredLabel): boolean {
  return status === 'placed' || status === 'pinned'
}
