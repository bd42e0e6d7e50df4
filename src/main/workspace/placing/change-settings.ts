import { outgrownSources } from '../../../shared/compose/read-parts'
import { applyEdit, type Step } from '../../../shared/document/edits'
import { asksAnew, type ComposedFrame } from '../../../shared/pipeline/frame-stages'
import type { CheckedInput } from '../../../shared/protocol/requests'
import { refuseUnchosenFiles } from '../state/chosen-files'
import type { StepOptions, Workspace } from '../state/workspace'
import { readAndPlace } from './follow-frames'
import { makeWayForBoxes } from './make-way'

export function edit(workspace: Workspace, { edit, gesture, name }: CheckedInput<'edit'>): Promise<void> {
  const step = applyEdit(workspace.requireSheet().project, edit)
  refuseUnchosenFiles(workspace, step.project)
  return changeSettings(workspace, { ...step, name: name ?? step.name }, { gesture })
}

/** Takes the step at once. If it calls for placing, that follows by itself and is undone with it. */
export function changeSettings(workspace: Workspace, step: Step, options: StepOptions = {}): Promise<void> {
  const before = workspace.requireSheet()
  workspace.take(step, { ...options, outdatesPlacement: true })
  const { frames } = workspace.requireSheet()
  const isAsBefore = (now: ComposedFrame): boolean =>
    !asksAnew(
      before.frames.find(({ frame }) => frame.id === now.frame.id),
      now,
    )
  if (frames.every(isAsBefore) && !isOutgrown(workspace)) return makeWayForBoxes(workspace, before)
  workspace.tasks.cancel('placing')
  // An inset that has changed size may have come to cover labels of a frame that is otherwise as it was.
  if (frames.some(isAsBefore)) return makeWayForBoxes(workspace, before).then(() => placeUnasked(workspace))
  placeUnasked(workspace)
  return Promise.resolve()
}

/** A state that was left before its labels were placed gets them now. */
export function travel(workspace: Workspace, direction: 'undo' | 'redo'): void {
  if (workspace.travel(direction) && (workspace.outdatedFrames.length > 0 || isOutgrown(workspace)))
    placeUnasked(workspace)
}

function isOutgrown(workspace: Workspace): boolean {
  return outgrownSources(workspace.requireSheet().project).length > 0
}

function placeUnasked(workspace: Workspace): void {
  workspace.tasks.unasked(readAndPlace(workspace, { finishesLastStep: true, frameIds: workspace.outdatedFrames }))
}
