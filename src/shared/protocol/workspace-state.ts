import type { Field, Notice, TextEncoding } from '../data/dataset'
import type { ProjectSettings } from '../document/page'
import type { SourceCrs } from '../geo/crs'
import type { Box, GeometryKind } from '../geo/geometry'
import { NO_LABELS, type LabelCounts } from '../pipeline/counts'

/** What the window knows of the workspace. It is small, and sent whole after every change. */
export interface WorkspaceState {
  /** Null in the empty window. How a label stands, and what was done to it, arrive with the sheet. */
  project: ProjectSettings | null
  /** Goes up when another project takes this one's place: the moment to fit the view to the page. */
  generation: number
  /** The project's file; null until it is saved. */
  path: string | null
  /** The file's name without its extension, or a name made from the layers. */
  name: string
  /** Whether there is unsaved work. */
  dirty: boolean
  /** By layer id. */
  layers: Record<string, LayerState>
  /** By frame id. `scale` is the 500,000 of 1:500,000, true at the middle of the frame; null on a map with no coordinate system. */
  maps: Record<string, { crsName: string; scale: number | null }>
  counts: LabelCounts
  /** How many hand edits have lost their feature. `listOrphans` gives them. */
  orphans: number
  /** Every guess and fault, of all the layers and of the sheet, a sentence each. */
  warnings: string[]
  /** The names of the steps that undo and redo would take, such as "Move Denver". */
  undo: string | null
  redo: string | null
  task: Task | null
  /** Tells apart the extracts that have waited to be framed; null when none waits. */
  extract: string | null
}

export interface LayerState {
  /** Null while the layer's file cannot be read; `problem` then says why. */
  data: DataSummary | null
  problem: string | null
  /** Since it was read. `reloadLayer` answers the first, and `relink` the second. */
  changedOnDisk: boolean
  goneFromDisk: boolean
  /** Around what it has in the main frame; null when that is nothing, and for a hidden layer. */
  bounds: Box | null
  /** How many features pass the filter. */
  shown: number
  /** How many of those are in each class, and last in none. */
  classCounts: number[]
  /** What its names look to be in, when the project has no language. */
  guessedLanguage: string | null
  counts: LabelCounts
}

export interface DataSummary {
  kind: GeometryKind
  featureCount: number
  fields: Pick<Field, 'name' | 'type'>[]
  crs: SourceCrs
  notices: Notice[]
  encoding?: TextEncoding
}

/** Work in progress, which the request `cancel` ends. */
export interface Task {
  /** `extending` reads more of a large extract. */
  kind: 'loading' | 'extending' | 'placing' | 'exporting'
  /** Such as "Placing 1,204 labels". */
  message: string
  /** From 0 to 1; null when it is not known. */
  fraction: number | null
}

export const EMPTY_WORKSPACE: WorkspaceState = {
  project: null,
  generation: 0,
  path: null,
  name: 'Untitled',
  dirty: false,
  layers: {},
  maps: {},
  orphans: 0,
  counts: NO_LABELS,
  warnings: [],
  undo: null,
  redo: null,
  task: null,
  extract: null,
}
