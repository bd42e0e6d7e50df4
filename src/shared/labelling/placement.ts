import { emptySolution, UNPLACED, type Solution } from '../engine/problem'
import type { Placement, Pose } from '../project/schema/lettering'
import { restingPose, type Candidate } from './candidates'
import type { Label } from './label'
import { allCandidates, isHeld, type LabelPlan } from './plan-labels'

/** Poses are kept to this many parts of a point: far below what prints, and short in a saved project. */
const PARTS_PER_POINT = 10_000
const TOLERANCE = 2 / PARTS_PER_POINT

/** A pose; null for a label that was left out; undefined for one not tried yet. */
export type Entry = Pose | null | undefined

const lastEntries = new WeakMap<readonly Label[], { placement: Placement; entries: readonly Entry[] }>()
const lastSolution = new WeakMap<readonly Label[], { entries: readonly Entry[]; solution: Solution }>()

/** The engine's result as the project keeps it. A pinned or hidden label keeps the entry that it had. */
export function toPlacement(plan: LabelPlan, solution: Solution, previous: Placement = {}): Placement {
  const changes = placementChanges(plan, solution, previous)
  const placement: Placement = {}
  for (const { key } of plan.labels) {
    const pose = changes.has(key) ? changes.get(key) : previous[key]
    if (pose !== undefined) placement[key] = pose
  }
  return placement
}

/** The entries of a placement that a solution changes: after a repair, a handful. */
export function placementChanges(plan: LabelPlan, solution: Solution, placement: Placement): Map<string, Pose | null> {
  const candidates = allCandidates(plan)
  const entries = entriesOf(plan, placement)
  const standing = standingSolution(plan, entries)
  const changes = new Map<string, Pose | null>()
  for (let site = 0; site < entries.length; site++) {
    const form = solution.form[site]
    if (form === UNPLACED) {
      if (entries[site] === null) continue
      const { key } = plan.labels[site]
      if (!isHeld(plan.input.edits[key])) changes.set(key, null)
      continue
    }
    const moved =
      Math.abs(solution.left[site] - standing.left[site]) + Math.abs(solution.top[site] - standing.top[site])
    if (form === standing.form[site] && moved < TOLERANCE) continue
    const { key, anchor } = plan.labels[site]
    const candidate = candidates[site][form]
    const slides = !('boxes' in candidate)
    if (!slides && form === standing.form[site]) continue
    const dx = rounded(slides ? solution.left[site] + candidate.width / 2 - anchor[0] : candidate.pose.dx)
    const dy = rounded(slides ? solution.top[site] + candidate.height / 2 - anchor[1] : candidate.pose.dy)
    changes.set(key, { ...candidate.pose, dx, dy })
  }
  return changes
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
export function entriesOf({ unedited }: LabelPlan, placement: Placement): readonly Entry[] {
  const last = lastEntries.get(unedited)
  if (last?.placement === placement) return last.entries
  const entries = unedited.map(({ key }) => placement[key])
  lastEntries.set(unedited, { placement, entries })
  return entries
}

/** The solution that these entries stand for, made by mending the last one. */
function standingSolution(plan: LabelPlan, entries: readonly Entry[]): Solution {
  const last = lastSolution.get(plan.labels) ?? { entries: [], solution: emptySolution(entries.length) }
  const { solution } = last
  for (let site = 0; site < entries.length; site++) {
    const pose = entries[site]
    if (pose === last.entries[site]) continue
    const candidates = allCandidates(plan)[site]
    const form = pose ? candidates.findIndex((candidate) => canTake(candidate, pose)) : -1
    solution.form[site] = form < 0 ? UNPLACED : form
    const candidate = candidates[form]
    if (!pose || form < 0 || 'boxes' in candidate) continue
    const { anchor } = plan.labels[site]
    solution.left[site] = anchor[0] + pose.dx - candidate.width / 2
    solution.top[site] = anchor[1] + pose.dy - candidate.height / 2
  }
  lastSolution.set(plan.labels, { entries, solution })
  return solution
}

/** The pose that a label is drawn in, or would best like if it has none. */
export function poseOf(plan: LabelPlan, placement: Placement, key: string): Pose {
  const site = plan.siteOf.get(key)
  if (site === undefined) throw new RangeError(`The sheet has no label ${key}.`)
  return plan.input.edits[key]?.pin ?? placement[key] ?? restingPose(plan.labels[site], plan.input.typesetter)
}

/** The pin for a label that is dragged by dx, dy from where it is drawn. */
export function pinAt(plan: LabelPlan, placement: Placement, key: string, dx: number, dy: number): Pose {
  const pose = poseOf(plan, placement, key)
  return { ...pose, dx: rounded(pose.dx + dx), dy: rounded(pose.dy + dy) }
}

function canTake(candidate: Candidate, { dx, dy }: Pose): boolean {
  if ('boxes' in candidate)
    return Math.abs(candidate.pose.dx - dx) < TOLERANCE && Math.abs(candidate.pose.dy - dy) < TOLERANCE
  const across = Math.max(0, Math.abs(dx) - candidate.width / 2)
  const down = Math.max(0, Math.abs(dy) - candidate.height / 2)
  return Math.abs(Math.sqrt(across * across + down * down) - candidate.offset) < 5 * TOLERANCE
}

function rounded(length: number): number {
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return Math.round(length * PARTS_PER_POINT) / PARTS_PER_POINT + 0
}
