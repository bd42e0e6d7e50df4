import type { Solution } from '../../shared/engine/problem'
import { toPlacement } from '../../shared/labelling/placement'
import { pinsOf, problemOf } from '../../shared/labelling/plan-labels'
import type { ComposedSheet } from '../../shared/project/compose-sheet'
import { layerIdOf } from '../../shared/project/label-key'
import type { Placement } from '../../shared/project/schema/lettering'
import { counted } from '../../shared/project/wording'
import type { TaskControl } from './tasks'
import type { Workspace } from './workspace'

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
    while (!solution) solution = await solveUnlessEdited(workspace, control)
    const sheet = workspace.requireSheet()
    const project = { ...sheet.project, placement: placementFrom(sheet, solution) }
    if (finishesLastStep) workspace.amend(project)
    else workspace.take({ name: 'Place labels', project })
    workspace.placementIsFresh()
  })
}

/** Null when an edit has made the run's question out of date. */
async function solveUnlessEdited(workspace: Workspace, { signal, progress }: TaskControl): Promise<Solution | null> {
  const asked = workspace.requireSheet()
  const run = new AbortController()
  const stop = (): void => run.abort()
  signal.addEventListener('abort', stop)
  const unsubscribe = workspace.subscribe(() => sameQuestion(asked, workspace.sheet) || stop())
  let solution: Solution | null = null
  try {
    solution = await workspace.solver.solve(
      { problem: problemOf(asked.plan), pins: pinsOf(asked.plan), search: asked.project.search },
      { signal: run.signal, onProgress: ({ fraction }) => progress(fraction) },
    )
  } catch (error) {
    if (!run.signal.aborted) throw error
  } finally {
    unsubscribe()
    signal.removeEventListener('abort', stop)
  }
  signal.throwIfAborted()
  return run.signal.aborted ? null : solution
}

function sameQuestion({ plan, project }: ComposedSheet, now: ComposedSheet | null): boolean {
  return (
    plan.labels === now?.plan.labels && project.edits === now.project.edits && project.search === now.project.search
  )
}

/** A layer that is hidden, or whose file is missing, keeps the places that its labels had. */
function placementFrom({ project, layers, plan }: ComposedSheet, solution: Solution): Placement {
  const placement = toPlacement(plan, solution, project.placement)
  if (layers.length === project.layers.length) return placement
  const shown = new Set(layers.map(({ layer }) => layer.id))
  for (const key in project.placement) if (!shown.has(layerIdOf(key))) placement[key] = project.placement[key]
  return placement
}
