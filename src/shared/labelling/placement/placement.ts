import type { Placement, Pose, Reason } from '../../document/schema/frame'
import { emptySolution, UNPLACED, type Pin, type Solution } from '../../engine/problem'
import type { Candidate } from '../candidate'
import { boxesOf, centreOf, sameFit } from '../fitting/set-type'
import { PARTS_PER_POINT, rounded } from '../label'
import { restingPose } from '../plan/find-candidates'
import {
  allCandidates,
  isHeld,
  isOmitted,
  poseIn,
  reasonAt,
  siteOfKey,
  type Entry,
  type LabelPlan,
} from '../plan/plan-labels'
import { grounded, movedTo, settled } from './pins'

const TOLERANCE = 2 / PARTS_PER_POINT

/** The labels that the user has pinned or hidden, in the order of their sites. */
export function pinsOf({ labels, siteOf, input }: LabelPlan): Pin[] {
  const pins: Pin[] = []
  for (const [key, { pin, visibility }] of Object.entries(input.edits)) {
    const site = siteOf.get(key)
    if (site === undefined) continue
    if (visibility === 'hidden') pins.push({ site, boxes: [] })
    else if (pin)
      pins.push({ site, boxes: boxesOf(labels[site], settled(labels[site], pin, input), input.typesetter).flat() })
  }
  return pins.sort((a, b) => a.site - b.site)
}

/** The engine's result as the project keeps it. A pinned or hidden label keeps the entry that it had. */
export function toPlacement(plan: LabelPlan, solution: Solution, previous: Placement = {}): Placement {
  const changes = placementChanges(plan, solution, previous)
  const entries = entriesOf(plan, previous)
  const placement: Placement = {}
  plan.labels.forEach(({ key }, site) => {
    if (entries[site] === undefined && isOmitted(plan, site)) return
    const entry = changes.has(key) ? changes.get(key) : entries[site]
    if (entry !== undefined) placement[key] = entry
  })
  return placement
}

/** The entries of a placement that a solution changes: after a repair, a handful. */
export function placementChanges(plan: LabelPlan, solution: Solution, placement: Placement): Map<string, Entry> {
  const candidates = allCandidates(plan)
  const entries = entriesOf(plan, placement)
  const standing = standingSolution(plan, entries)
  const changes = new Map<string, Entry>()
  for (let site = 0; site < entries.length; site++) {
    const form = solution.form[site]
    if (entries[site] === undefined && form === UNPLACED && isOmitted(plan, site)) continue
    const reason = reasonLeftOut(plan, solution, site)
    if (reason) {
      const entry = isOmitted(plan, site) ? undefined : reason
      const { key } = plan.labels[site]
      if (entry !== entries[site] && !isHeld(plan.input.edits[key])) changes.set(key, entry)
      continue
    }
    const moved =
      Math.abs(solution.left[site] - standing.left[site]) + Math.abs(solution.top[site] - standing.top[site])
    if (form === standing.form[site] && moved < TOLERANCE) continue
    const { key, anchor } = plan.labels[site]
    const candidate = candidates[site][form]
    if ('boxes' in candidate) {
      if (form !== standing.form[site])
        changes.set(key, { ...candidate.pose, dx: rounded(candidate.pose.dx), dy: rounded(candidate.pose.dy) })
      continue
    }
    const dx = rounded(solution.left[site] + candidate.width / 2 - anchor[0])
    const dy = rounded(solution.top[site] + candidate.height / 2 - anchor[1])
    changes.set(key, { dx, dy, ...candidate.fit })
  }
  return changes
}

function reasonLeftOut(plan: LabelPlan, solution: Solution, site: number): Reason | undefined {
  if (solution.form[site] === UNPLACED) return reasonAt(plan, site)
  if (lacksSymbol(plan, solution, site)) return 'follows'
  return needsNoKey(plan, solution, site) ? 'repeat' : undefined
}

/** Whether this is a point's further label, and the label that brings the symbol has no place. */
function lacksSymbol({ labels, siteOf, input }: LabelPlan, solution: Solution, site: number): boolean {
  const { follows, forced } = labels[site]
  if (follows === undefined || forced || input.lettering.symbols === 'all' || isHeld(input.edits[follows])) return false
  return solution.form[siteOf.get(follows)!] === UNPLACED
}

/** Whether this is the key number of a street that has its name further along. */
function needsNoKey(plan: LabelPlan, solution: Solution, site: number): boolean {
  const { street, key } = plan.labels[site]
  const chosen = allCandidates(plan)[site][solution.form[site]]
  if (!street || !('pose' in chosen && chosen.pose.keyed)) return false
  return street.keys.some(
    (other) => other !== key && (plan.input.edits[other]?.pin || solution.form[plan.siteOf.get(other)!] !== UNPLACED),
  )
}

/** A placement as a start for the engine. A label whose pose is no longer one of its candidates starts unplaced. */
export function toSolution(plan: LabelPlan, placement: Placement): Solution {
  const { form, left, top } = standingSolution(plan, entriesOf(plan, placement))
  const solution = { form: form.slice(), left: left.slice(), top: top.slice() }
  for (const [key, edit] of Object.entries(plan.input.edits)) {
    const site = plan.siteOf.get(key)
    if (site !== undefined && isHeld(edit)) solution.form[site] = UNPLACED
  }
  return solution
}

/** A placement by site. Looking up every key is the dearest step of a drag, so it is done once a placement. */
export function entriesOf({ unedited, groundwork }: LabelPlan, placement: Placement): readonly Entry[] {
  if (groundwork.bySite?.placement !== placement)
    groundwork.bySite = { placement, entries: unedited.map(({ key }) => placement[key]) }
  return groundwork.bySite.entries
}

/** The solution that these entries stand for, made by mending the last one. */
function standingSolution(plan: LabelPlan, entries: readonly Entry[]): Solution {
  const last = plan.search.standing ?? { entries: [], solution: emptySolution(entries.length) }
  const { solution } = last
  for (let site = 0; site < entries.length; site++) {
    if (entries[site] === last.entries[site]) continue
    const pose = poseIn(entries[site])
    const candidates = allCandidates(plan)[site]
    const form = pose ? candidates.findIndex((candidate) => canTake(candidate, pose)) : -1
    solution.form[site] = form < 0 ? UNPLACED : form
    const candidate = candidates[form]
    if (!pose || form < 0 || 'boxes' in candidate) continue
    const { anchor } = plan.labels[site]
    solution.left[site] = anchor[0] + pose.dx - candidate.width / 2
    solution.top[site] = anchor[1] + pose.dy - candidate.height / 2
  }
  plan.search.standing = { entries, solution }
  return solution
}

/** The pose that a label is drawn in, or would best like if it has none. */
export function poseOf(plan: LabelPlan, placement: Placement, key: string): Pose {
  const label = plan.labels[siteOfKey(plan, key)]
  const pin = plan.input.edits[key]?.pin
  if (pin) return grounded(label, settled(label, pin, plan.input), plan.input)
  return grounded(label, poseIn(placement[key]) ?? restingPose(label, plan.input.typesetter), plan.input)
}

/**
 * The pin for a label that is dragged by dx, dy from where it is drawn. The name of a line slides along it.
 * A name leaves its pictogram where it is, unless it is dragged `byPictogram`.
 */
export function pinAt(
  plan: LabelPlan,
  placement: Placement,
  key: string,
  dx: number,
  dy: number,
  byPictogram = false,
): Pose {
  const label = plan.labels[siteOfKey(plan, key)]
  const pose = poseOf(plan, placement, key)
  if (dx === 0 && dy === 0) return pose
  const [x, y] = centreOf(label, pose)
  const [stepX, stepY] = pose.step ?? [0, 0]
  const step: Pose['step'] = [rounded(stepX + dx), rounded(stepY + dy)]
  const carried = byPictogram && label.isPictogram && !pose.alone ? { ...pose, step } : pose
  return grounded(label, movedTo(label, carried, [x + dx, y + dy], plan.input), plan.input)
}

function canTake(candidate: Candidate, pose: Pose): boolean {
  const { dx, dy } = pose
  if ('boxes' in candidate) {
    const own = candidate.pose
    return (
      Math.abs(own.dx - dx) + Math.abs(own.dy - dy) < TOLERANCE &&
      own.angle === pose.angle &&
      own.bow === pose.bow &&
      own.alone === pose.alone &&
      String(own.step) === String(pose.step) &&
      sameFit(own, pose)
    )
  }
  if (!sameFit(candidate.fit, pose)) return false
  const across = Math.max(0, Math.abs(dx) - candidate.width / 2)
  const down = Math.max(0, Math.abs(dy) - candidate.height / 2)
  return Math.abs(Math.sqrt(across * across + down * down) - candidate.offset) < 5 * TOLERANCE
}
