import type { Placement, Pose } from '../../document/schema/frame'
import { boundsOf, holdsBox, overlap } from '../../geo/boxes'
import type { Box } from '../../geo/geometry'
import { boxesOf, measure, nameBoxesOf } from '../fitting/set-type'
import { offsetOf } from '../label'
import { gapOf } from '../plan/build-problem'
import { restingPose } from '../plan/find-candidates'
import { candidatesAt, siteOfKey, type LabelPlan } from '../plan/plan-labels'
import { poseBeside } from '../points/pictogram-candidates'
import { CLASSIC_BEARINGS, poseOnBearing } from '../points/point-poses'
import { marksOf, type LetteredFrame } from './letter-frame'
import { isPrinted, type LetteredLabel } from './lettered-label'
import { grounded } from './pins'
import { poseOf } from './placement'
import type { PrintedMarks } from './printed-marks'

/** Positions offered for the name of a line or an area. More takes longer to step through. */
const MOST_POSITIONS = 12
/** In points. Allows for rounding when a name stands exactly a gap from the next. */
const SLACK = 0.01

export interface Position {
  pose: Pose
  /** Around the name. */
  box: Box
  /** The keys of the labels whose names or symbols are in the way. */
  blockers: string[]
}

/** Where else a label could stand: the clean positions first, best first, and then the least blocked. */
export function nextPositions(lettered: LetteredFrame, key: string): Position[] {
  const { plan } = lettered
  const site = siteOfKey(plan, key)
  const label = plan.labels[site]
  const { typesetter, frame, keepOut } = plan.input
  const marks = marksOf(lettered)
  const all = posesToTry(plan, site).map((pose) => {
    const boxes = boxesOf(label, pose, typesetter)
    const sites = inTheWay(plan, marks, site, boxes)
    return {
      allowed: boxes.every((box) => holdsBox(frame, box) && !keepOut.some((kept) => overlap(box, kept))),
      blocking: sites.reduce((sum, other) => sum + plan.weights[other], 0),
      pose: grounded(label, pose, plan.input),
      box: boundsOf(nameBoxesOf(label, pose, typesetter)),
      blockers: sites.map((other) => plan.labels[other].key),
    }
  })
  const allowed = all.filter((position) => position.allowed)
  return (allowed.length > 0 ? allowed : all)
    .sort((a, b) => a.blocking - b.blocking)
    .map(({ pose, box, blockers }) => ({ pose, box, blockers }))
}

/** The position after the one that a label is in, or before it for a step of -1. From anywhere else, the best. */
export function nextPosition(lettered: LetteredFrame, placement: Placement, key: string, step = 1): Pose {
  const { plan } = lettered
  const site = siteOfKey(plan, key)
  const now = poseOf(plan, placement, key)
  const isNow = ({ dx, dy }: Pose): boolean => Math.hypot(dx - now.dx, dy - now.dy) < 0.1
  const positions = nextPositions(lettered, key)
  if (!isPrinted(lettered.labels[site].status)) return positions[0].pose
  if (!positions.some(({ pose }) => isNow(pose))) return positions[0].pose
  // Neighbours make way after each step, so only an order that does not depend on them comes round to every position.
  const round = posesToTry(plan, site).flatMap(
    ({ dx, dy }) => positions.find(({ pose }) => pose.dx === dx && pose.dy === dy) ?? [],
  )
  const clean = round.filter(({ pose, blockers }) => blockers.length === 0 || isNow(pose))
  const choices = clean.length > 2 ? clean : round
  return choices[(choices.findIndex(({ pose }) => isNow(pose)) + step + choices.length) % choices.length].pose
}

/** What a printed label overlaps, or what stands in the least blocked position of one that is not; heaviest first. */
export function blockersOf(lettered: LetteredFrame, key: string): string[] {
  const { plan } = lettered
  const site = siteOfKey(plan, key)
  const label = plan.labels[site]
  const marks = marksOf(lettered)
  const mark = marks.get(site)
  if (mark && isPrinted(lettered.labels[site].status))
    return heaviestFirst(
      plan,
      marks.coveredBy(mark).map((other) => other.site),
    ).map((other) => plan.labels[other].key)
  if (label.omitted !== 'repeat')
    return (label.kind === 'point' && !label.omitted) || candidatesAt(plan, site).length > 0
      ? nextPositions(lettered, key)[0].blockers
      : []
  const away = ({ anchor }: LetteredLabel): number =>
    Math.hypot(anchor[0] - label.anchor[0], anchor[1] - label.anchor[1])
  const namesakes = lettered.labels.filter(
    (other, at) => other.text === label.text && other.layerId === label.layerId && !plan.labels[at].omitted,
  )
  return namesakes
    .sort((a, b) => away(a) - away(b))
    .slice(0, 1)
    .map((other) => other.key)
}

function posesToTry(plan: LabelPlan, site: number): Pose[] {
  const label = plan.labels[site]
  const { width, height } = measure(label, {}, plan.input.typesetter)
  if (label.isPictogram) {
    const bearings = label.text === '' ? [] : CLASSIC_BEARINGS
    return [...bearings.map((bearing) => poseBeside(label, { width, height }, bearing)), { dx: 0, dy: 0, alone: true }]
  }
  if (label.kind === 'point')
    return CLASSIC_BEARINGS.map((bearing) => poseOnBearing(bearing, offsetOf(label), width, height))
  const poses: Pose[] = []
  for (const candidate of candidatesAt(plan, site)) {
    if (!('pose' in candidate) || poses.length === MOST_POSITIONS) continue
    const { dx, dy } = candidate.pose
    if (poses.every((pose) => Math.hypot(pose.dx - dx, pose.dy - dy) > height)) poses.push(candidate.pose)
  }
  return poses.length > 0 ? poses : [restingPose(label, plan.input.typesetter)]
}

/** By the engine's rules: with the gap to other names, the clearance from other symbols, and room for its own. */
function inTheWay(plan: LabelPlan, marks: PrintedMarks, site: number, boxes: Box[]): number[] {
  const { anchor, radius, isPictogram } = plan.labels[site]
  const { lettering } = plan.input
  const [across, down] = gapOf(lettering)
  const room = { across: across - SLACK, down: down - SLACK, clearance: lettering.clearance - SLACK }
  const needsRoom = lettering.symbols === 'labelled' && !isPictogram ? radius : 0
  return heaviestFirst(
    plan,
    marks.crowdedBy({ site, boxes, centre: anchor, radius: needsRoom }, room).map((other) => other.site),
  )
}

function heaviestFirst({ weights }: LabelPlan, sites: number[]): number[] {
  return sites.sort((a, b) => weights[b] - weights[a] || a - b)
}
