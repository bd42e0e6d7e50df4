import { pinAt } from '../../shared/labelling/placement'
import type { ComposedSheet } from '../../shared/project/compose-sheet'
import { withHandEdits } from '../../shared/project/hand-edits'
import type { CheckedInput } from '../../shared/project/requests'
import type { Project } from '../../shared/project/schema/project'
import { nameOrCount } from '../../shared/project/wording'
import type { Workspace } from './workspace'

export function moveLabels(workspace: Workspace, { keys, dx, dy, gesture }: CheckedInput<'moveLabels'>): void {
  const sheet = workspace.requireSheet()
  workspace.take({ name: `Move ${namesOf(sheet, keys)}`, project: pinned(sheet, keys, dx, dy) }, { gesture })
}

export function pinLabels(workspace: Workspace, { keys }: CheckedInput<'pinLabels'>): void {
  const sheet = workspace.requireSheet()
  workspace.take({ name: `Pin ${namesOf(sheet, keys)}`, project: pinned(sheet, keys, 0, 0) })
}

/** The labels stay where they are, until placing finds them somewhere better. */
export function unpinLabels(workspace: Workspace, { keys }: CheckedInput<'unpinLabels'>): void {
  const sheet = workspace.requireSheet()
  const { edits, placement } = sheet.project
  const freed = keys.filter((key) => edits[key]?.pin)
  if (freed.length === 0) return
  const project = {
    ...withHandEdits(
      sheet.project,
      freed.map((key) => [key, { pin: undefined }]),
    ),
    placement: { ...placement, ...Object.fromEntries(freed.map((key) => [key, edits[key].pin!])) },
  }
  workspace.take({ name: `Unpin ${namesOf(sheet, freed)}`, project })
}

function pinned({ project, plan }: ComposedSheet, keys: string[], dx: number, dy: number): Project {
  return withHandEdits(
    project,
    keys
      .filter((key) => plan.siteOf.has(key))
      .map((key) => [key, { pin: pinAt(plan, project.placement, key, dx, dy) }]),
  )
}

function namesOf({ plan }: ComposedSheet, keys: string[]): string {
  return nameOrCount(
    keys.flatMap((key) => plan.labels[plan.siteOf.get(key) ?? -1]?.text ?? []),
    'label',
  )
}
