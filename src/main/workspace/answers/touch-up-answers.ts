import { outlinesOf } from '../../../shared/protocol/sheet-updates'
import { letterAt } from '../../../shared/labelling/placement/letter-label'
import { pinAt, poseOf } from '../../../shared/labelling/placement/placement'
import { blockersOf, nextPosition, nextPositions } from '../../../shared/labelling/placement/touch-up'
import type { ComposedSheet } from '../../../shared/pipeline/compose-sheet'
import { withHandEdits, withLabelChange, verbOf } from '../../../shared/document/hand-edits'
import { orphansOf } from '../../../shared/pipeline/orphans'
import type { HandEdit } from '../../../shared/document/schema/hand-edit'
import type { Pose } from '../../../shared/document/schema/lettering'
import type { touchUpRequests } from '../../../shared/protocol/touch-up-requests'
import { nameOrCount } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import type { Answers } from './answers'
import { refuseUnchosenFiles } from './chosen-files'
import { makeWay } from '../placing/make-way'
import type { Workspace } from '../state/workspace'

const NO_EDIT: HandEdit = { pin: undefined, visibility: undefined, text: undefined, style: undefined }

export const touchUpAnswers: Answers<keyof typeof touchUpRequests> = {
  moveLabels: (workspace, { keys, dx, dy, gesture }) =>
    pin(workspace, 'Move', keys, ({ plan, project }, key) => pinAt(plan, project.placement, key, dx, dy), gesture),
  turnLabels: (workspace, { keys, angle, by = 0, gesture }) =>
    pin(workspace, 'Turn', keys, (sheet, key) => turned(standingPose(sheet, key), angle, by), gesture),
  stepLabel: (workspace, { key, step, gesture }) =>
    pin(
      workspace,
      'Move',
      [key],
      ({ plan, project, labels }) => nextPosition(plan, project.placement, labels, key, step),
      gesture,
    ),
  pinLabels: (workspace, { keys }) => pin(workspace, 'Pin', keys, standingPose),

  unpinLabels: (workspace, { keys }) => touchUp(workspace, 'Unpin', keys, () => ({ pin: undefined })),
  resetLabels: (workspace, { keys }) => touchUp(workspace, 'Reset', keys, () => NO_EDIT),
  editLabels(workspace, { keys, change, gesture }) {
    const { project, plan } = workspace.requireSheet()
    const onSheet = keys.filter((key) => plan.siteOf.has(key))
    const changeOf = (key: string): HandEdit =>
      withLabelChange(project.edits[key], change, plan.unedited[plan.siteOf.get(key)!].text)
    return touchUp(workspace, verbOf(change), onSheet, changeOf, gesture)
  },

  previewLabels(workspace, { keys, dx, dy, angle }) {
    const { plan, project } = workspace.requireSheet()
    const labels = keys
      .filter((key) => plan.siteOf.has(key))
      .map((key) => {
        const pose =
          dx === 0 && dy === 0 ? poseOf(plan, project.placement, key) : pinAt(plan, project.placement, key, dx, dy)
        return letterAt(plan, key, angle === undefined ? pose : turned(pose, angle, 0))
      })
    return {
      labels,
      outlines: outlinesOf(
        labels.flatMap(({ items }) => items),
        workspace.typesetter,
      ),
    }
  },
  describeLabel(workspace, { key }) {
    const { sheet } = workspace
    const site = sheet?.plan.siteOf.get(key)
    if (!sheet || site === undefined) return null
    const { plan, project, labels } = sheet
    return {
      edit: project.edits[key] ?? {},
      style: plan.labels[site].style,
      originalText: plan.unedited[site].text,
      pose: standingPose(sheet, key),
      blockers: blockersOf(plan, labels, key),
      positions: nextPositions(plan, labels, key),
    }
  },
  listBlockers: ({ sheet }, { keys }) =>
    keys.map((key) => (sheet?.plan.siteOf.has(key) ? blockersOf(sheet.plan, sheet.labels, key) : [])),

  listOrphans: ({ sheet }) => (sheet ? orphansOf(sheet.plan) : []),
  adoptOrphan(workspace, { key, to }) {
    const { project, plan } = workspace.requireSheet()
    if (!project.edits[key] || !plan.siteOf.has(to) || key === to) {
      throw new UserError('That hand edit or that label is no longer there; select a label and try again.')
    }
    return touchUp(workspace, 'Reassign the edit to', [to, key], (each) => (each === to ? project.edits[key] : NO_EDIT))
  },
}

function standingPose({ plan, project }: ComposedSheet, key: string): Pose {
  return poseOf(plan, project.placement, key)
}

/** Angles are kept from -180 up to 180 degrees, and a level label has none. */
function turned({ angle: before = 0, ...pose }: Pose, to: number | undefined, by: number): Pose {
  const degrees = (to ?? before) + by
  const angle = Math.round(100 * (degrees - 360 * Math.floor((degrees + 180) / 360))) / 100
  return angle === 0 ? pose : { ...pose, angle }
}

/** A label that is put somewhere by hand is meant to be seen. */
function pin(
  workspace: Workspace,
  verb: string,
  keys: string[],
  poseFor: (sheet: ComposedSheet, key: string) => Pose,
  gesture?: string,
): Promise<void> {
  const sheet = workspace.requireSheet()
  const onSheet = keys.filter((key) => sheet.plan.siteOf.has(key))
  const changeOf = (key: string): HandEdit => ({
    pin: poseFor(sheet, key),
    ...(sheet.project.edits[key]?.visibility === 'hidden' && { visibility: undefined }),
  })
  return touchUp(workspace, verb, onSheet, changeOf, gesture)
}

/** Takes the hand edits at once, and then lets the engine settle their neighbourhood within the same step. */
async function touchUp(
  workspace: Workspace,
  verb: string,
  keys: string[],
  changeOf: (key: string) => HandEdit,
  gesture?: string,
): Promise<void> {
  const before = workspace.requireSheet()
  const project = withHandEdits(
    before.project,
    keys.map((key) => [key, changeOf(key)]),
  )
  if (project === before.project) return
  refuseUnchosenFiles(workspace, project)
  const changed = keys.filter((key) => project.edits[key] !== before.project.edits[key])
  const names = changed.flatMap((key) => before.plan.labels[before.plan.siteOf.get(key) ?? -1]?.text ?? [])
  const name = names.length > 0 ? `${verb} ${nameOrCount(names, 'label')}` : 'Discard hand edits'
  workspace.take({ name, project }, { gesture })
  await makeWay(workspace, before, changed)
}
