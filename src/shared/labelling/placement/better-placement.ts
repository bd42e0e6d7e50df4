import type { Placement } from '../../document/schema/frame'
import { isHeld, isOmitted, poseIn, reasonAt, type LabelPlan } from '../plan/plan-labels'
import { letterFrame } from './letter-frame'
import type { LetteredLabel } from './lettered-label'

/**
 * Making way for hand edits goes on improving a placement, so a search from scratch can end below it.
 * Gives the fresh placement, unless it is the worse of the two. Both are for the settings as they stand.
 */
export function betterPlacement(plan: LabelPlan, standing: Placement, fresh: Placement): Placement {
  const free = plan.labels.flatMap(({ key }, site) =>
    isHeld(plan.input.edits[key]) || isOmitted(plan, site) ? [] : site,
  )
  if (free.some((site) => standing[plan.labels[site].key] === undefined)) return fresh
  const [before, after] = [standing, fresh].map((placement) => letterFrame(plan, placement).labels)
  if (!isWorse(after, before, plan)) return fresh
  const kept = { ...standing }
  for (const site of free) {
    const { key } = plan.labels[site]
    if (!poseIn(standing[key]) && standing[key] !== 'follows') kept[key] = reasonAt(plan, site)
  }
  return kept
}

function isWorse(after: LetteredLabel[], before: LetteredLabel[], { labels, weights }: LabelPlan): boolean {
  const conflictsIn = (lettered: LetteredLabel[]): number => lettered.filter(({ conflict }) => conflict).length
  if (conflictsIn(after) !== conflictsIn(before)) return conflictsIn(after) > conflictsIn(before)
  const onlyIn = (one: LetteredLabel[], other: LetteredLabel[]): number[] =>
    one.flatMap(({ status }, site) => (status === 'placed' && other[site].status !== 'placed' ? site : []))
  const [gained, lost] = [onlyIn(after, before), onlyIn(before, after)]
  const weightOf = (sites: number[]): number => sites.reduce((sum, site) => sum + weights[site], 0)
  const highestOf = (sites: number[]): number => sites.reduce((most, site) => Math.max(most, labels[site].priority), 0)
  // Fewer names are a fair price only for one of a higher priority: Paris for three villages.
  return weightOf(gained) < weightOf(lost) || (gained.length < lost.length && highestOf(gained) <= highestOf(lost))
}
