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

/** PDF/X must have a title, so a sheet without one goes by its top layer. */
export function titleOf({ press, layers }: Project): string {
  return press.title.trim() || layers.at(-1)?.name.trim() || 'Map'
}

export function isPrinted({ status }: LetteredLabel): boolean {
  return status === 'placed' || status === 'pinned'
}
