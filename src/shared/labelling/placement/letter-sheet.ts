import type { Placement } from '../../document/schema/lettering'
import { overlap } from '../../geo/boxes'
import { isPrinted, letterLabel } from './letter-label'
import type { LetteredLabel } from './lettered-label'
import { entriesOf, type Entry } from './placement'
import type { LabelPlan } from '../plan/plan-labels'
import { PrintedMarks, type Mark } from './printed-marks'

/** What a lettering was made from, so that the next one can tell what has changed. */
interface Basis {
  plan: LabelPlan
  entries: readonly Entry[]
  marks: PrintedMarks
}

/** Beyond this many changed labels it is quicker to look at all labels than to list the neighbours of each. */
const MANY_CHANGES = 200
const NO_BOXES: Mark['boxes'] = []
const basisOf = new WeakMap<readonly LetteredLabel[], Basis>()

/**
 * Every label of the plan as it stands on the sheet, in the order of the sites.
 * Given its last result, it keeps each label that has not changed, and returns that same array if none has.
 */
export function letterSheet(plan: LabelPlan, placement: Placement, previous: LetteredLabel[] = []): LetteredLabel[] {
  const last = basisOf.get(previous)
  const basis = last?.plan.unedited === plan.unedited ? last : undefined
  // The marks move on to the new result.
  basisOf.delete(previous)
  const marks = basis?.marks ?? new PrintedMarks()
  const entries = entriesOf(plan, placement)
  const changed = basis ? changedSites(plan, entries, basis) : Array.from(entries.keys())
  const lettered = basis ? previous.slice() : []
  for (const site of changed) lettered[site] = letterLabel(plan, site, entries[site])
  markConflicts(plan, lettered, changed, marks)
  const result = basis && changed.length === 0 ? previous : lettered
  basisOf.set(result, { plan, entries, marks })
  return result
}

/** What these labels put on the paper. */
export function marksOf(lettered: readonly LetteredLabel[]): PrintedMarks {
  const known = basisOf.get(lettered)?.marks
  if (known) return known
  const marks = new PrintedMarks()
  marks.set(lettered.map(markOf))
  return marks
}

function changedSites({ input, siteOf }: LabelPlan, entries: readonly Entry[], basis: Basis): number[] {
  const changed = new Set<number>()
  for (let site = 0; site < entries.length; site++) if (entries[site] !== basis.entries[site]) changed.add(site)
  const before = basis.plan.input.edits
  for (const key of [...Object.keys(input.edits), ...Object.keys(before)]) {
    const site = siteOf.get(key)
    if (site !== undefined && input.edits[key] !== before[key]) changed.add(site)
  }
  return [...changed]
}

/** Looks again at the changed labels, and at those around where they were and where they are. */
function markConflicts(plan: LabelPlan, lettered: LetteredLabel[], changed: number[], marks: PrintedMarks): void {
  const isWhole = changed.length > MANY_CHANGES
  const suspects = new Set(isWhole ? [...lettered.keys()].filter((site) => isPrinted(lettered[site].status)) : changed)
  const suspectNeighbours = (): void => {
    if (isWhole) return
    for (const site of changed) {
      const mark = marks.get(site)
      if (mark) for (const other of marks.near(mark)) suspects.add(other.site)
    }
  }
  suspectNeighbours()
  marks.set(changed.map((site) => markOf(lettered[site], site)))
  suspectNeighbours()

  for (const site of suspects) {
    const mark = marks.get(site)
    const conflict =
      mark !== undefined &&
      (marks.coversAny(mark) || plan.input.keepOut.some((box) => mark.boxes.some((own) => overlap(own, box))))
    if (conflict !== lettered[site].conflict) lettered[site] = { ...lettered[site], conflict }
  }
}

function markOf(label: LetteredLabel, site: number): Mark {
  const radius = label.items[0]?.kind === 'symbol' ? label.radius : 0
  return isPrinted(label.status)
    ? { site, boxes: label.boxes, name: label.box, centre: label.anchor, radius }
    : { site, boxes: NO_BOXES, name: undefined, centre: label.anchor, radius }
}
