import type { Solution } from '../../../shared/engine/problem'
import { toPlacement } from '../../../shared/labelling/placement/placement'
import { pinsOf, problemOf } from '../../../shared/labelling/plan/plan-labels'
import type { ComposedSheet } from '../../../shared/pipeline/compose-sheet'
import { layerIdOf } from '../../../shared/document/label-key'
import type { Placement } from '../../../shared/document/schema/lettering'
import { counted } from '../../../shared/text/phrases'
import type { TaskControl } from '../state/tasks'
import type { Workspace } from '../state/workspace'

/** Milliseconds. A run shorter than this shows only its result, so that the labels do not jump twice. */
const FIRST_PREVIEW = 500
/** The next preview waits this many times as long as the last took, which leaves the processor to the search. */
const REST_PER_PREVIEW = 6

export interface PlacingOptions {
  /** The placing is part of the change before it, and is undone with it. */
  finishesLastStep?: boolean
}

/** Places every label that is not pinned. The sheet may be edited meanwhile: the search then starts over. */
export async function placeLabels(workspace: Workspace, { finishesLastStep }: PlacingOptions = {}): Promise<void> {
  workspace.tasks.cancel('placing')
  const message = `Placing ${counted(workspace.requireSheet().plan.labels.length, 'label')}`
  await workspace.tasks.run('placing', message, async (control) => {
    let solution: Solution | null = null
    try {
      while (!solution) solution = await solveUnlessEdited(workspace, control)
    } catch (error) {
      workspace.preview(null)
      throw error
    }
    const sheet = workspace.requireSheet()
    const project = { ...sheet.project, placement: placementFrom(sheet, solution) }
    if (finishesLastStep) workspace.amend(project)
    else workspace.take({ name: 'Place labels', project })
    workspace.placementIsFresh()
  })
}

/** Null when an edit has made the run's question out of date. */
async function solveUnlessEdited(workspace: Workspace, control: TaskControl): Promise<Solution | null> {
  const { signal } = control
  const asked = workspace.requireSheet()
  const { algorithm } = asked.project.search
  workspace.tell({ type: 'search', algorithm, progress: null })
  const run = new AbortController()
  const abandon = (): void => run.abort()
  signal.addEventListener('abort', abandon)
  const unsubscribe = workspace.subscribe(() => sameQuestion(asked, workspace.sheet) || abandon())
  let solution: Solution | null = null
  try {
    solution = await workspace.solver.solve(
      { problem: problemOf(asked.plan), pins: pinsOf(asked.plan), search: asked.project.search },
      {
        signal: run.signal,
        stop: control.stop,
        onProgress(progress) {
          control.progress(progress.fraction)
          workspace.tell({ type: 'search', algorithm, progress })
        },
        onBest: workspace.wantsPreviews ? previewer(workspace, run.signal) : undefined,
      },
    )
  } catch (error) {
    if (!run.signal.aborted) throw error
  } finally {
    unsubscribe()
    signal.removeEventListener('abort', abandon)
  }
  signal.throwIfAborted()
  return run.signal.aborted ? null : solution
}

function previewer(workspace: Workspace, signal: AbortSignal): (best: Solution) => void {
  let dueAt = performance.now() + FIRST_PREVIEW
  return (best) => {
    const began = performance.now()
    if (signal.aborted || began < dueAt) return
    workspace.preview(placementFrom(workspace.requireSheet(), best))
    // Drawn now, to learn what it costs.
    void workspace.requireSheet().drawing
    dueAt = performance.now() + REST_PER_PREVIEW * (performance.now() - began)
  }
}

function sameQuestion({ plan, project }: ComposedSheet, now: ComposedSheet | null): boolean {
  return (
    plan.labels === now?.plan.labels && project.edits === now.project.edits && project.search === now.project.search
  )
}

/** A layer that is hidden, or whose file is missing, keeps the places that its labels had. */
export function placementFrom({ project, layers, plan }: ComposedSheet, solution: Solution): Placement {
  const placement = toPlacement(plan, solution, project.placement)
  if (layers.length === project.layers.length) return placement
  const shown = new Set(layers.map(({ layer }) => layer.id))
  for (const key in project.placement) if (!shown.has(layerIdOf(key))) placement[key] = project.placement[key]
  return placement
}
