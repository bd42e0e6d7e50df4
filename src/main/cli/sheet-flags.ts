import type { Project } from '../../shared/document/schema/project'
import type { BindPdf } from '../export/pdf/bind-pdf'

export interface OutputFlags {
  output: string[]
  report?: string
  quiet?: boolean
  bind?: BindPdf
}

/** These say how data becomes a new project. */
export interface DataFlags {
  sample?: boolean
  background?: string[]
  field?: string
  priority?: string
  crs?: string
  bbox?: string
  centre?: string
  scale?: string
  page?: string
  portrait?: boolean
  margin?: number
  font?: string
  fontSize?: number
  encoding?: string
  sourceCrs?: string
}

/** It styles new data, or a project again. */
export interface PresetFlag {
  preset?: string
}

export type ApplyFlags = (project: Project) => Promise<Project>
