import type { Placement, Pose } from './schema/lettering'

/** By label key. Undefined stands for no entry. */
export type PoseChanges = ReadonlyMap<string, Pose | null | undefined>

/** How a placement was made, so that finding what a drag changed does not take a look at every label. */
const origins = new WeakMap<Placement, { from: WeakRef<Placement>; keys: string[] }>()

/** Listing the keys is half the cost of a copy, and a drag seldom changes them. */
const keyLists = new WeakMap<Placement, string[]>()

export function withPoses(placement: Placement, changes: PoseChanges): Placement {
  if (changes.size === 0) return placement
  const next: Placement = {}
  const keys = keyLists.get(placement) ?? Object.keys(placement)
  for (const key of keys) next[key] = placement[key]
  if ([...changes].every(([key, pose]) => pose !== undefined && key in placement)) keyLists.set(next, keys)
  for (const [key, pose] of changes) {
    if (pose === undefined) delete next[key]
    else next[key] = pose
  }
  origins.set(next, { from: new WeakRef(placement), keys: [...changes.keys()] })
  return next
}

/** The keys whose entries may differ between two placements. */
export function changedKeys(before: Placement, after: Placement): string[] {
  if (before === after) return []
  const origin = origins.get(after)
  if (origin?.from.deref() === before) return origin.keys
  const altered = Object.keys(after).filter((key) => before[key] !== after[key])
  return altered.concat(Object.keys(before).filter((key) => after[key] === undefined))
}
