import { applyEdit, type Step } from '../../../shared/document/edits'
import { needsPlacing } from '../../../shared/pipeline/needs-placing'
import type { CheckedInput } from '../../../shared/protocol/requests'
import { refuseUnchosenFiles } from '../answers/chosen-files'
import { makeWayForBoxes } from './make-way'
import { placeLabels } from './place-labels'
import type { StepOptions, Workspace } from '../state/workspace'

export function edit(workspace: Workspace, { edit, gesture, name }: CheckedInput<'edit'>): Promise<void> {
  const step = applyEdit(workspace.requireSheet().project, edit)
  refuseUnchosenFiles(workspace, step.project)
  return changeSettings(workspace, { ...step, name: name ?? step.name }, { gesture })
}

/** Takes the step at once. If it calls for placing, that follows by itself and is undone with it. */
export function changeSettings(workspace: Workspace, step: Step, options: StepOptions = {}): Promise<void> {
  const before = workspace.requireSheet()
  const outdatesPlacement = needsPlacing(before.project, step.project)
  workspace.take(step, { ...options, outdatesPlacement })
  if (!outdatesPlacement) return makeWayForBoxes(workspace, before)
  placeUnasked(workspace)
  return Promise.resolve()
}

/** A state that was left before its labels were placed gets them now. */
export function travel(workspace: Workspace, direction: 'undo' | 'redo'): void {
  if (workspace.travel(direction) && workspace.placementIsOutdated) placeUnasked(workspace)
}

function placeUnasked(workspace: Workspace): void {
  workspace.tasks.unasked(placeLabels(workspace, { finishesLastStep: true }))
}
