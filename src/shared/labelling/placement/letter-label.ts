import type { Pose } from '../../document/schema/frame'
import { boundsOf } from '../../geo/boxes'
import type { Typesetter } from '../../text/typesetter'
import { asDrawn, leaderBoxes, leaderOf } from '../fitting/leaders'
import { boxesOf, nameBoxesOf, setName, symbolOf, withMargins } from '../fitting/set-type'
import { offsetOf, type Label } from '../label'
import { restingPose } from '../plan/find-candidates'
import { isOmitted, poseIn, siteOfKey, type Entry, type LabelPlan } from '../plan/plan-labels'
import { REASON_TEXTS } from '../reasons'
import { liesInStreet } from '../streets/follow-street'
import { isPrinted, type LabelStatus, type LetteredLabel } from './lettered-label'
import { asAllowed, settled } from './pins'

type Particulars = Omit<LetteredLabel, 'box' | 'boxes'>

/** What the boxes of a label that is not printed are made from. */
interface Ghost {
  label: Label
  pose: Pose | undefined
  typesetter: Typesetter
  room?: Pick<LetteredLabel, 'box' | 'boxes'>
}

const GHOST = Symbol('ghost')
/** Enumerable, so that a copy of the label has them. */
const GHOST_BOXES: PropertyDescriptorMap = {
  box: {
    enumerable: true,
    get(this: object) {
      return ghostBoxesOf(this).box
    },
  },
  boxes: {
    enumerable: true,
    get(this: object) {
      return ghostBoxesOf(this).boxes
    },
  },
}

/** One label as its hand edit and its entry in the placement have it. Conflicts are not looked for. */
export function letterLabel(plan: LabelPlan, site: number, entry: Entry, keyNumber?: number): LetteredLabel {
  const label = plan.labels[site]
  const { pin, visibility } = plan.input.edits[label.key] ?? {}
  const placed = poseIn(entry)
  const pose = pin ? settled(label, pin, plan.input) : placed && asAllowed(label, placed)
  const status = visibility === 'hidden' ? 'hidden' : pin ? 'pinned' : pose || label.forced ? 'placed' : 'unplaced'
  if (isPrinted(status)) return letter(plan, site, status, pose ?? restingPose(label, plan.input.typesetter), keyNumber)
  const lettered = unprinted(plan, site, status, pose)
  if (status === 'unplaced') lettered.reason = reasonFor(plan, site, entry)
  return lettered
}

/** A label as it would be if it were pinned in this pose: for a preview, or a ghost. */
export function letterAt(plan: LabelPlan, key: string, pin: Pose, keyNumber?: number): LetteredLabel {
  const site = siteOfKey(plan, key)
  return letter(plan, site, 'pinned', settled(plan.labels[site], pin, plan.input), keyNumber)
}

function letter(plan: LabelPlan, site: number, status: LabelStatus, pose: Pose, keyNumber?: number): LetteredLabel {
  const label = pose.keyed ? { ...plan.labels[site], keyNumber } : plan.labels[site]
  const { typesetter } = plan.input
  const nameBoxes = nameBoxesOf(label, pose, typesetter)
  const leader = leaderOf(label, pose, nameBoxes)
  return Object.assign(particularsOf(plan, site, status), {
    ...(pose.keyed && { keyNumber }),
    ...(label.street && { isInStreet: liesInStreet(label, pose) }),
    ...(pose.alone && { form: 'pictogram' as const }),
    printed: {
      ...setName(label, pose, typesetter),
      leader: leader && asDrawn(label, leader),
      ...(label.isPictogram && { pictogram: symbolOf(label, pose) }),
    },
    box: nameBoxes.length === 1 ? nameBoxes[0] : boundsOf(nameBoxes),
    boxes: withMargins(label, pose, leader ? nameBoxes.concat(leaderBoxes(leader)) : nameBoxes),
  })
}

/** Its boxes are found when they are asked for, so that printing a sheet shapes only the names that are on it. */
function unprinted(plan: LabelPlan, site: number, status: LabelStatus, pose: Pose | undefined): LetteredLabel {
  const label = plan.labels[site]
  const ghost: Ghost = { label, pose, typesetter: plan.input.typesetter }
  const lettered = Object.assign(particularsOf(plan, site, status), { [GHOST]: ghost })
  return Object.defineProperties(lettered as Particulars, GHOST_BOXES) as LetteredLabel
}

function ghostBoxesOf(lettered: object): Pick<LetteredLabel, 'box' | 'boxes'> {
  const ghost = (lettered as { [GHOST]: Ghost })[GHOST]
  if (ghost.room) return ghost.room
  const { label, typesetter } = ghost
  const pose = ghost.pose ?? restingPose(label, typesetter)
  return (ghost.room = { box: boundsOf(nameBoxesOf(label, pose, typesetter)), boxes: boxesOf(label, pose, typesetter) })
}

function particularsOf({ labels, weights, input }: LabelPlan, site: number, status: LabelStatus): Particulars {
  const label = labels[site]
  const { key, layerId, ruleId, feature, kind, text, anchor } = label
  const radius = label.isPictogram ? 0 : label.radius
  const weight = weights[site]
  const offset = offsetOf(label)
  const particulars: Particulars = {
    key,
    layerId,
    ruleId,
    feature,
    kind,
    text,
    weight,
    status,
    anchor,
    radius,
    offset,
    conflict: false,
    hasSymbol: radius > 0 && (isPrinted(status) || input.lettering.symbols === 'all'),
  }
  if (label.routes) particulars.form = 'shield'
  if (label.isPictogram) particulars.isPictogram = true
  if (label.line) particulars.pieces = label.line.pieces
  if (label.street) particulars.span = label.street.span
  return particulars
}

/** The reason was found in placing, since opening or exporting a sheet must not build candidates. */
function reasonFor(plan: LabelPlan, site: number, entry: Entry): string {
  const { omitted, routes } = plan.labels[site]
  if (isOmitted(plan, site)) return routes ? 'Too little of the route shows' : REASON_TEXTS[omitted!]
  if (typeof entry === 'string') return REASON_TEXTS[entry]
  return entry === null ? 'Left out by an earlier version, which kept no reason' : 'Not placed yet'
}
