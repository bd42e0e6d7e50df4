import { UNPLACED, type Solution } from '../engine/problem'
import type { Placement, Pose } from '../project/schema/lettering'
import { restingPose, type Candidate } from './candidates'
import { allCandidates, type LabelPlan } from './plan-labels'

/** Poses are kept to this many parts of a point: far below what prints, and short in a saved project. */
const PARTS_PER_POINT = 10_000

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
  const changes = new Map<string, Pose | null>()
  plan.labels.forEach(({ key, anchor }, site) => {
    const before = placement[key]
    if (solution.form[site] === UNPLACED) {
      const edit = plan.input.edits[key]
      if (before !== null && !edit?.pin && edit?.visibility !== 'hidden') changes.set(key, null)
      return
    }
    const candidate = candidates[site][solution.form[site]]
    const slides = !('boxes' in candidate)
    const dx = rounded(slides ? solution.left[site] + candidate.width / 2 - anchor[0] : candidate.pose.dx)
    const dy = rounded(slides ? solution.top[site] + candidate.height / 2 - anchor[1] : candidate.pose.dy)
    if (before?.dx !== dx || before.dy !== dy) changes.set(key, { ...candidate.pose, dx, dy })
  })
  return changes
}

/** A placement as a start for the engine. A label whose pose is no longer one of its candidates starts unplaced. */
export function toSolution(plan: LabelPlan, placement: Placement): Solution {
  const count = plan.labels.length
  const solution = {
    form: new Int32Array(count).fill(UNPLACED),
    left: new Float64Array(count),
    top: new Float64Array(count),
  }
  const candidates = allCandidates(plan)
  plan.labels.forEach(({ key, anchor }, site) => {
    const pose = placement[key]
    if (!pose) return
    const edit = plan.input.edits[key]
    if (edit?.pin || edit?.visibility === 'hidden') return
    const form = candidates[site].findIndex((candidate) => canTake(candidate, pose))
    if (form < 0) return
    const candidate = candidates[site][form]
    solution.form[site] = form
    if ('boxes' in candidate) return
    solution.left[site] = anchor[0] + pose.dx - candidate.width / 2
    solution.top[site] = anchor[1] + pose.dy - candidate.height / 2
  })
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
  const tolerance = 2 / PARTS_PER_POINT
  if ('boxes' in candidate)
    return Math.abs(candidate.pose.dx - dx) < tolerance && Math.abs(candidate.pose.dy - dy) < tolerance
  const across = Math.max(0, Math.abs(dx) - candidate.width / 2)
  const down = Math.max(0, Math.abs(dy) - candidate.height / 2)
  return Math.abs(Math.sqrt(across * across + down * down) - candidate.offset) < 5 * tolerance
}

function rounded(length: number): number {
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return Math.round(length * PARTS_PER_POINT) / PARTS_PER_POINT + 0
}
