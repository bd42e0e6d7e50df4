import type { Drawing } from '../../shared/drawing/drawing'
import type { LetteredLabel } from '../../shared/labelling/lettered-label'
import type { Project } from '../../shared/project/schema/project'
import type { Typesetter } from '../../shared/text/typesetter'

/** The sheet as it stands on screen. An export places and measures nothing. */
export interface ExportJob {
  project: Project
  drawing: Drawing
  labels: LetteredLabel[]
  typesetter: Typesetter
}
