import { parse } from 'node:path'
import { sourceKey, type DataBySource, type LayerData } from '../../../shared/compose/source-data'
import type { Step } from '../../../shared/document/edits'
import { History } from '../../../shared/document/history'
import { sourceOf } from '../../../shared/document/layers'
import { pathsOf } from '../../../shared/document/paths'
import type { Layer } from '../../../shared/document/schema/layer'
import type { Project } from '../../../shared/document/schema/project'
import type { Solution } from '../../../shared/engine/problem'
import type { Algorithm, Solver } from '../../../shared/engine/solver'
import { SheetComposer, type ComposedSheet } from '../../../shared/pipeline/compose-sheet'
import { asksAnew, type ComposedFrame } from '../../../shared/pipeline/frame-stages'
import { StageCache } from '../../../shared/pipeline/stage-cache'
import type { CheckedInput, RequestName, RequestReply } from '../../../shared/protocol/requests'
import type { StudyEvent } from '../../../shared/protocol/study-requests'
import { EMPTY_WORKSPACE } from '../../../shared/protocol/workspace-state'
import type { Typesetter } from '../../../shared/text/typesetter'
import { UserError } from '../../../shared/user-error'
import type { WaitingExtract } from '../files/read-extracts'
import { Tasks } from '../tasks'
import { Autosave, type AutosaveSetup } from './autosave'

interface OpenProject {
  history: History
  composer: SheetComposer
  /** Also of layers that were removed, since undo may bring them back. */
  data: DataBySource
  sheet: ComposedSheet
  path: string | null
  /** The revision in which there is no work to lose. */
  safeRevision: number | null
  /** By revision, the frames whose placement was made for other settings. */
  outdated: Map<number, string[]>
}

export interface StepOptions {
  /** Steps in a row with the same gesture are undone together. */
  gesture?: string
  /** For the sources that the step brings in. */
  data?: DataBySource
  /** Notes which frames the step asks something new of, so that their labels are placed again. */
  outdatesPlacement?: boolean
}

/**
 * The open project with its history and its data. The command line and the window both work through one of these.
 * A change is taken only once its sheet has been composed, so one that fails leaves everything as it was.
 */
export class Workspace {
  readonly solver: Solver
  readonly typesetter: Typesetter
  readonly tasks = new Tasks(() => this.announce())
  /** Null on the command line. */
  readonly autosave: Autosave | null
  /** The files that the user has picked or opened, which a setting may therefore name. */
  readonly chosenFiles = new Set<string>()
  /** The last two looks at each table's files. A change counts once it stands still, so never while half written. */
  readonly diskLooks = new WeakMap<LayerData, { latest: string; steady: string }>()
  /** The last comparison of algorithms. */
  comparison: { sheet: ComposedSheet; solutions: Map<Algorithm, Solution> } | null = null
  extract: WaitingExtract | null = null
  /** Set while the engine settles the neighbours of a change. The next request waits for it. */
  settling: Promise<unknown> | null = null
  /** Sends an event to the window, if there is one. */
  tell: (event: StudyEvent) => void = () => {}
  /** Whether anyone looks at the best placement so far. */
  wantsPreviews = false
  /** Goes up when another project takes the place of the open one. */
  generation = 0
  private open: OpenProject | null = null
  private readonly listeners = new Set<() => void>()

  constructor({ solver, typesetter, autosave }: { solver: Solver; typesetter: Typesetter; autosave?: AutosaveSetup }) {
    this.solver = solver
    this.typesetter = typesetter
    this.autosave = autosave ? new Autosave(this, autosave) : null
  }

  get sheet(): ComposedSheet | null {
    return this.open?.sheet ?? null
  }

  get history(): Pick<History, 'revision' | 'undoName' | 'redoName'> | null {
    return this.open?.history ?? null
  }

  get path(): string | null {
    return this.open?.path ?? null
  }

  get name(): string {
    if (this.path) return parse(this.path).name
    const { layers = [], sources = [] } = this.sheet?.project ?? {}
    const top = layers.at(-1)
    // One of an extract's many layers would be a poor name for the whole.
    const isOfMany = top?.member !== undefined && layers.filter(({ source }) => source === top.source).length > 1
    const file = isOfMany && sources.find(({ id }) => id === top.source)!.path
    return file ? parse(file).name.replace(/\.(osm|shp)$/i, '') : (top?.name ?? EMPTY_WORKSPACE.name)
  }

  get dirty(): boolean {
    return this.open !== null && this.open.history.revision !== this.open.safeRevision
  }

  /** The ids of the frames whose labels have not been placed for the settings as they stand. */
  get outdatedFrames(): string[] {
    return this.open?.outdated.get(this.open.history.revision) ?? []
  }

  /** For work beside the sheet's own stages, such as describing it. It goes with the project. */
  get cache(): StageCache {
    return this.requireOpen().composer.cache
  }

  /** For work that makes no sense in the empty window. */
  requireSheet(): ComposedSheet {
    return this.requireOpen().sheet
  }

  dataOf(layer: Layer): LayerData {
    const { data, sheet } = this.requireOpen()
    return data.get(sourceKey(sourceOf(sheet.project, layer)))!
  }

  /** Calls `listener` after every change, until the function that this returns is called. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Puts another project, with a history of its own, in the place of the open one. */
  start(project: Project, data: DataBySource, path: string | null, { unsaved = false } = {}): void {
    const composer = new SheetComposer(this.typesetter)
    const sheet = composer.compose(project, data)
    const history = new History(project)
    for (const file of pathsOf(project)) this.chosenFiles.add(file)
    this.replace({
      history,
      composer,
      data,
      sheet,
      path,
      safeRevision: unsaved ? null : history.revision,
      outdated: new Map(),
    })
  }

  close(): void {
    this.replace(null)
  }

  take(step: Step, { gesture, data, outdatesPlacement }: StepOptions = {}): void {
    const open = this.requireOpen()
    const [before, earlier] = [open.sheet.frames, this.outdatedFrames]
    const allData = data ? new Map([...open.data, ...data]) : open.data
    open.sheet = open.composer.compose(step.project, allData)
    open.data = allData
    open.history.take(step, gesture)
    const isOutdated = (now: ComposedFrame): boolean =>
      earlier.includes(now.frame.id) ||
      (outdatesPlacement === true &&
        asksAnew(
          before.find(({ frame }) => frame.id === now.frame.id),
          now,
        ))
    const outdated = open.sheet.frames.filter(isOutdated).map(({ frame }) => frame.id)
    if (outdated.length > 0) open.outdated.set(open.history.revision, outdated)
    this.announce()
  }

  /** The data is no part of the history: what is read again stands for every step. */
  replaceData(data: DataBySource): void {
    this.take({ name: '', project: this.requireSheet().project }, { data })
  }

  /** Makes `project` the outcome of the last step, so that both are undone together. */
  amend(project: Project): void {
    const open = this.requireOpen()
    // The first placing of a new project is not work that anyone would miss.
    const untouched = open.path === null && !this.dirty
    const outdated = this.outdatedFrames
    open.sheet = open.composer.compose(project, open.data)
    open.history.amend(project)
    if (outdated.length > 0) open.outdated.set(open.history.revision, outdated)
    if (untouched) open.safeRevision = open.history.revision
    this.announce()
  }

  /** Shows a project whose placement is no step of the history; null goes back. An edit made meanwhile builds on it. */
  preview(project: Project | null): void {
    const { open } = this
    if (!open || (!project && open.sheet.project === open.history.project)) return
    open.sheet = open.composer.compose(project ?? open.history.project, open.data)
    this.announce()
  }

  async holdRequestsDuring(work: Promise<void>): Promise<void> {
    const release = (): void => {
      this.settling = null
      this.announce()
    }
    this.settling = work.then(release, release)
    await work
  }

  /** Every label has just been placed for the settings as they stand. */
  placementIsFresh(): void {
    this.open?.outdated.delete(this.open.history.revision)
  }

  /** False when there is no step to take. */
  travel(direction: 'undo' | 'redo'): boolean {
    const open = this.requireOpen()
    if (open.history[`${direction}Name`] === null) return false
    this.tasks.cancel('placing')
    open.history[direction]()
    open.sheet = open.composer.compose(open.history.project, open.data)
    this.announce()
    return true
  }

  /** Runs `write` on the project as it stands. Changes made meanwhile stay unsaved. */
  async saveWith(path: string, write: (project: Project) => Promise<void>): Promise<void> {
    const open = this.requireOpen()
    const { project, revision } = open.history
    await write(project)
    open.path = path
    open.safeRevision = revision
    this.announce()
  }

  announce(): void {
    for (const listener of this.listeners) listener()
  }

  private replace(open: OpenProject | null): void {
    this.tasks.cancel(open ? 'placing' : undefined)
    this.open = open
    this.comparison = null
    this.extract = null
    this.generation++
    this.announce()
  }

  private requireOpen(): OpenProject {
    if (!this.open) throw new UserError('There is no sheet yet; open a shapefile or a project first.')
    return this.open
  }
}

/** What the workspace does for each of the named requests. */
export type Answers<Names extends RequestName> = {
  [Name in Names]: (workspace: Workspace, input: CheckedInput<Name>) => RequestReply<Name> | Promise<RequestReply<Name>>
}
