import { valueOf } from '../../../shared/compose/resolve-styles'
import type { FrameLayer } from '../../../shared/compose/frame-layer'
import { editOf, verbOf, withHandEdits, withLabelChange } from '../../../shared/document/hand-edits'
import type { HandEdit, Pose } from '../../../shared/document/schema/frame'
import { inkOf, itemsOfLabel } from '../../../shared/drawing/draw-labels'
import { drawMarkers } from '../../../shared/drawing/symbols/draw-symbols'
import { letterAt } from '../../../shared/labelling/placement/letter-label'
import type { LetteredLabel } from '../../../shared/labelling/placement/lettered-label'
import { pinAt, poseOf } from '../../../shared/labelling/placement/placement'
import { blockersOf, nextPosition, nextPositions } from '../../../shared/labelling/placement/touch-up'
import { siteOfKey } from '../../../shared/labelling/plan/plan-labels'
import { frameOfLabel, type ComposedSheet } from '../../../shared/pipeline/compose-sheet'
import type { ComposedFrame } from '../../../shared/pipeline/frame-stages'
import { orphansOf } from '../../../shared/pipeline/orphans'
import { outlinesOf } from '../../../shared/protocol/sheet-updates'
import type { PreviewedLabel, touchUpRequests } from '../../../shared/protocol/touch-up-requests'
import { nameOrCount } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { makeWay } from '../placing/make-way'
import { refuseUnchosenFiles } from '../state/chosen-files'
import type { Answers, Workspace } from '../state/workspace'

const NO_EDIT: HandEdit = { pin: undefined, visibility: undefined, text: undefined, style: undefined }

export const touchUpAnswers: Answers<keyof typeof touchUpRequests> = {
  moveLabels: (workspace, { keys, dx, dy, byPictogram, gesture }) =>
    pin(
      workspace,
      'Move',
      keys,
      ({ plan, frame }, key) => pinAt(plan, frame.placement, key, dx, dy, byPictogram),
      gesture,
    ),
  turnLabels: (workspace, { keys, angle, by = 0, gesture }) =>
    pin(workspace, 'Turn', keys, (frame, key) => turned(standingPose(frame, key), angle, by), gesture),
  stepLabel: (workspace, { key, step, gesture }) =>
    pin(workspace, 'Move', [key], ({ lettered, frame }) => nextPosition(lettered, frame.placement, key, step), gesture),
  pinLabels: (workspace, { keys }) => pin(workspace, 'Pin', keys, standingPose),

  unpinLabels: (workspace, { keys }) => touchUp(workspace, 'Unpin', keys, () => ({ pin: undefined })),
  resetLabels: (workspace, { keys }) => touchUp(workspace, 'Reset', keys, () => NO_EDIT),
  editLabels(workspace, { keys, change, gesture }) {
    const sheet = workspace.requireSheet()
    const changeOf = (key: string): HandEdit => {
      const { frame, plan } = frameOfLabel(sheet, key)!
      return withLabelChange(frame.edits[key], change, plan.unedited[siteOfKey(plan, key)].text)
    }
    return touchUp(workspace, verbOf(change), onSheet(sheet, keys), changeOf, gesture)
  },

  previewLabels(workspace, { keys, dx, dy, byPictogram, angle }) {
    const sheet = workspace.requireSheet()
    const labels = onSheet(sheet, keys).map((key): PreviewedLabel => {
      const composed = frameOfLabel(sheet, key)!
      const pose = pinAt(composed.plan, composed.frame.placement, key, dx, dy, byPictogram)
      const { keyNumber } = composed.lettered.labels[siteOfKey(composed.plan, key)]
      const label = letterAt(composed.plan, key, angle === undefined ? pose : turned(pose, angle, 0), keyNumber)
      const { looks, rules } = layerOf(composed, label)
      const symbol = label.hasSymbol ? drawMarkers(valueOf(looks, label.feature)!, ...label.anchor) : []
      const items = [...symbol, ...itemsOfLabel(label, inkOf(label, { rules, looks }, composed.frame.edits[key]))]
      return { ...label, items }
    })
    const items = labels.flatMap((label) => label.items)
    return { labels, outlines: outlinesOf(items, workspace.typesetter) }
  },
  describeLabel({ sheet }, { key }) {
    const composed = sheet && frameOfLabel(sheet, key)
    if (!composed) return null
    const { plan, frame, lettered } = composed
    const site = siteOfKey(plan, key)
    const label = lettered.labels[site]
    const { colour, halo } = inkOf(label, layerOf(composed, label), frame.edits[key])
    return {
      edit: frame.edits[key] ?? {},
      style: { ...plan.labels[site].style, colour, halo },
      originalText: plan.unedited[site].text,
      pose: standingPose(composed, key),
      blockers: blockersOf(lettered, key),
      positions: nextPositions(lettered, key),
    }
  },
  listBlockers: ({ sheet }, { keys }) =>
    keys.map((key) => {
      const composed = sheet && frameOfLabel(sheet, key)
      return composed ? blockersOf(composed.lettered, key) : []
    }),

  listOrphans: ({ sheet }) => (sheet ? orphansOf(sheet) : []),
  adoptOrphan(workspace, { key, to }) {
    const sheet = workspace.requireSheet()
    const edit = editOf(sheet.project, key)
    if (!edit || !frameOfLabel(sheet, to) || key === to) {
      throw new UserError('That hand edit or that label is no longer there; select a label and try again.')
    }
    return touchUp(workspace, 'Reassign the edit to', [to, key], (each) => (each === to ? edit : NO_EDIT))
  },
}

function onSheet(sheet: ComposedSheet, keys: string[]): string[] {
  return keys.filter((key) => frameOfLabel(sheet, key))
}

function layerOf({ layers }: ComposedFrame, { layerId }: LetteredLabel): FrameLayer {
  return layers.find(({ layer }) => layer.id === layerId)!
}

function standingPose({ plan, frame }: ComposedFrame, key: string): Pose {
  return poseOf(plan, frame.placement, key)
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
  poseFor: (frame: ComposedFrame, key: string) => Pose,
  gesture?: string,
): Promise<void> {
  const sheet = workspace.requireSheet()
  const changeOf = (key: string): HandEdit => ({
    pin: poseFor(frameOfLabel(sheet, key)!, key),
    ...(editOf(sheet.project, key)?.visibility === 'hidden' && { visibility: undefined }),
  })
  return touchUp(workspace, verb, onSheet(sheet, keys), changeOf, gesture)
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
  const changed = keys.filter((key) => editOf(project, key) !== editOf(before.project, key))
  const names = changed.flatMap((key) => {
    const plan = frameOfLabel(before, key)?.plan
    return plan ? plan.labels[siteOfKey(plan, key)].text : []
  })
  const name = names.length > 0 ? `${verb} ${nameOrCount(names, 'label')}` : 'Discard hand edits'
  workspace.take({ name, project }, { gesture })
  await makeWay(workspace, before, changed)
}
