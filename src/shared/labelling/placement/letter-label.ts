import type { Pose } from '../../document/schema/frame'
import { boundsOf, holdsPoint, roomIn } from '../../geo/boxes'
import type { Typesetter } from '../../text/typesetter'
import { asDrawn, leaderBoxes, leaderOf } from '../fitting/leaders'
import { boxesOf, nameBoxesOf, setName, symbolOf, withPictogram } from '../fitting/set-type'
import { areaOf, offsetOf, roughWidthOf, type Label } from '../label'
import { restingPose } from '../plan/find-candidates'
import { siteOfKey, type Entry, type LabelPlan } from '../plan/plan-labels'
import { isPrinted, type LabelStatus, type LetteredLabel } from './lettered-label'
import { asAllowed, settled } from './pins'

/** In em, across or down. A name that would fit the frame with letters this large need not be measured. */
const WIDEST_LETTER = 2

type Particulars = Omit<LetteredLabel, 'box' | 'boxes'>

/** What the boxes of a label that is not printed are made from. */
interface Ghost {
  label: Label
  pose: Entry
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
  const status = visibility === 'hidden' ? 'hidden' : pin ? 'pinned' : entry || label.forced ? 'placed' : 'unplaced'
  const pose = pin ? settled(label, pin, plan.input) : entry && asAllowed(label, entry)
  if (isPrinted(status)) return letter(plan, site, status, pose ?? restingPose(label, plan.input.typesetter), keyNumber)
  const lettered = unprinted(plan, site, status, pose)
  if (status === 'unplaced') lettered.reason = entry === undefined ? 'Not placed yet' : reasonFor(plan, lettered, label)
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
    ...(pose.alone && { form: 'pictogram' as const }),
    printed: {
      ...setName(label, pose, typesetter),
      leader: leader && asDrawn(label, leader),
      ...(label.isPictogram && { pictogram: symbolOf(label, pose) }),
    },
    box: nameBoxes.length === 1 ? nameBoxes[0] : boundsOf(nameBoxes),
    boxes: withPictogram(label, pose, leader ? nameBoxes.concat(leaderBoxes(leader)) : nameBoxes),
  })
}

/** Its boxes are found when they are asked for, so that printing a sheet shapes only the names that are on it. */
function unprinted(plan: LabelPlan, site: number, status: LabelStatus, pose: Entry): LetteredLabel {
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

function reasonFor(plan: LabelPlan, lettered: LetteredLabel, label: Label): string {
  const { kind, omitted, anchor, text, style, line, shape } = label
  if (label.routes) return omitted ? 'Too little of the route shows' : 'No room on the route between its junctions'
  if (omitted)
    return omitted === 'repeat' ? 'The same name stands nearby' : 'Too minor for so crowded a part of the sheet'
  if (kind === 'point' && !holdsPoint(plan.input.frame, anchor[0], anchor[1])) return 'In the safe margin'
  if (plan.input.keepOut.some((box) => holdsPoint(box, anchor[0], anchor[1])))
    return 'Under the legend or other furniture'
  const room = roomIn(plan.input.frame)
  const across = room[2] - room[0]
  const down = room[3] - room[1]
  if (text.length * style.size * (WIDEST_LETTER + style.tracking) > Math.min(across, down)) {
    const [x0, y0, x1, y1] = lettered.box
    if (x1 - x0 > across || y1 - y0 > down) return 'Larger than the frame'
  }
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
