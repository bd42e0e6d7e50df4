import type { Item } from '../drawing/drawing'
import type { Box } from '../geo/geometry'
import type { Pose } from '../project/schema/lettering'
import { boundsOf, holdsPoint, roomIn } from './boxes'
import { restingPose } from './candidates'
import { areaOf, offsetOf, roughWidthOf } from './label'
import { leaderBoxes, leaderItemOf, leaderOf } from './leaders'
import type { LabelStatus, LetteredLabel } from './lettered-label'
import { settled } from './pins'
import type { Entry } from './placement'
import { siteOfKey, type LabelPlan } from './plan-labels'
import { nameBoxesOf, textItemOf } from './set-type'

export function isPrinted(status: LabelStatus): boolean {
  return status === 'placed' || status === 'pinned'
}

/** One label as its hand edit and its entry in the placement have it. Conflicts are not looked for. */
export function letterLabel(plan: LabelPlan, site: number, entry: Entry): LetteredLabel {
  const label = plan.labels[site]
  const { pin, visibility } = plan.input.edits[label.key] ?? {}
  const status = visibility === 'hidden' ? 'hidden' : pin ? 'pinned' : entry || label.forced ? 'placed' : 'unplaced'
  const pose = pin ? settled(label, pin, plan.input) : (entry ?? restingPose(label, plan.input.typesetter))
  const lettered = letter(plan, site, status, pose)
  if (status === 'unplaced')
    lettered.reason = entry === undefined ? 'Not placed yet' : reasonFor(plan, site, lettered.box)
  return lettered
}

/** A label as it would be if it were pinned in this pose: for a preview, or a ghost. */
export function letterAt(plan: LabelPlan, key: string, pin: Pose): LetteredLabel {
  const site = siteOfKey(plan, key)
  return letter(plan, site, 'pinned', settled(plan.labels[site], pin, plan.input))
}

function letter({ labels, weights, input }: LabelPlan, site: number, status: LabelStatus, pose: Pose): LetteredLabel {
  const label = labels[site]
  const { key, layerId, feature, kind, text, anchor, radius, symbol } = label
  const nameBoxes = nameBoxesOf(label, pose, input.typesetter)
  const leader = leaderOf(label, pose, nameBoxes)

  const items: Item[] = []
  if (symbol && radius > 0 && (isPrinted(status) || input.lettering.symbols === 'all')) {
    items.push({ kind: 'symbol', ...symbol, x: anchor[0], y: anchor[1] })
  }
  if (isPrinted(status) && leader) items.push(leaderItemOf(label, leader))
  if (isPrinted(status)) items.push(textItemOf(label, pose, input.typesetter))

  const lettered: LetteredLabel = {
    key,
    layerId,
    feature,
    kind,
    text,
    weight: weights[site],
    status,
    anchor,
    radius,
    offset: offsetOf(label),
    box: nameBoxes.length === 1 ? nameBoxes[0] : boundsOf(nameBoxes),
    boxes: leader ? [...nameBoxes, ...leaderBoxes(leader)] : nameBoxes,
    conflict: false,
    items,
  }
  if (label.line) lettered.pieces = label.line.pieces
  return lettered
}

function reasonFor(plan: LabelPlan, site: number, box: Box): string {
  const label = plan.labels[site]
  const { kind, omitted, anchor, text, style, line, shape } = label
  if (omitted)
    return omitted === 'repeat' ? 'The same name stands nearby' : 'Too minor for so crowded a part of the sheet'
  if (kind === 'point' && !holdsPoint(plan.input.frame, ...anchor)) return 'In the safe margin'
  const [x0, y0, x1, y1] = roomIn(plan.input.frame)
  if (box[2] - box[0] > x1 - x0 || box[3] - box[1] > y1 - y0) return 'Larger than the frame'
  // Judged by size alone: opening or exporting a sheet must not build candidates.
  const width = roughWidthOf(text, style)
  if (line)
    return line.stretch.course.length < width
      ? 'The line is too short for its name'
      : 'No free reach of the line is straight enough'
  return shape && areaOf(label) < width * style.size
    ? 'The area is too small for its name'
    : 'No room among its neighbours'
}
