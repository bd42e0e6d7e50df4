import type { Item } from '../drawing/drawing'
import type { Placement } from '../project/schema/lettering'
import { boundsOf, overlap } from './boxes'
import { FRAME_INSET } from './build-problem'
import { restingPose } from './candidates'
import { offsetOf } from './label'
import type { LabelStatus, LetteredLabel } from './lettered-label'
import { entriesOf, type Entry } from './placement'
import type { LabelPlan } from './plan-labels'
import { PrintedMarks, type Mark } from './printed-marks'
import { boxesOf, textItemOf } from './set-type'

/** What a lettering was made from, so that the next one can tell what has changed. */
interface Basis {
  plan: LabelPlan
  entries: readonly Entry[]
  marks: PrintedMarks
}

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
  for (const site of changed) {
    const edit = plan.input.edits[plan.labels[site].key]
    const entry = edit?.pin ?? entries[site]
    const status = edit?.visibility === 'hidden' ? 'hidden' : edit?.pin ? 'pinned' : entry ? 'placed' : 'unplaced'
    lettered[site] = letter(plan, site, status, entry)
  }
  markConflicts(plan, lettered, changed, marks)
  const result = basis && changed.length === 0 ? previous : lettered
  basisOf.set(result, { plan, entries, marks })
  return result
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

function letter({ labels, weights, input }: LabelPlan, site: number, status: LabelStatus, entry: Entry): LetteredLabel {
  const label = labels[site]
  const { key, layerId, feature, kind, text, anchor, radius, symbol } = label
  const pose = entry ?? restingPose(label, input.typesetter)
  const boxes = boxesOf(label, pose, input.typesetter)
  const box = boxes.length === 1 ? boxes[0] : boundsOf(boxes)

  const items: Item[] = []
  if (symbol && radius > 0 && (isPrinted(status) || input.lettering.symbols === 'all')) {
    items.push({ kind: 'symbol', ...symbol, x: anchor[0], y: anchor[1] })
  }
  if (isPrinted(status)) items.push(textItemOf(label, pose, input.typesetter))

  const [weight, offset] = [weights[site], offsetOf(label)]
  const lettered: LetteredLabel = {
    key,
    layerId,
    feature,
    kind,
    text,
    weight,
    status,
    anchor,
    radius,
    offset,
    box,
    boxes,
    conflict: false,
    items,
  }
  if (status === 'unplaced') {
    const [x0, y0, x1, y1] = input.frame
    const fits = box[2] - box[0] <= x1 - x0 - 2 * FRAME_INSET && box[3] - box[1] <= y1 - y0 - 2 * FRAME_INSET
    lettered.reason =
      entry === undefined ? 'Not placed yet' : fits ? 'No room among its neighbours' : 'Larger than the frame'
  }
  return lettered
}

function isPrinted(status: LabelStatus): boolean {
  return status === 'placed' || status === 'pinned'
}

/** Looks again at the changed labels, and at those around where they were and where they are. */
function markConflicts(plan: LabelPlan, lettered: LetteredLabel[], changed: number[], marks: PrintedMarks): void {
  const suspects = new Set(changed)
  const suspectNeighbours = (): void => {
    if (changed.length === lettered.length) return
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
      (marks.coveredBy(mark).length > 0 ||
        plan.input.keepOut.some((box) => mark.boxes.some((own) => overlap(own, box))))
    if (conflict !== lettered[site].conflict) lettered[site] = { ...lettered[site], conflict }
  }
}

function markOf({ status, boxes, anchor, radius, items }: LetteredLabel, site: number): Mark {
  return {
    site,
    boxes: isPrinted(status) ? boxes : [],
    centre: anchor,
    radius: items[0]?.kind === 'symbol' ? radius : 0,
  }
}
