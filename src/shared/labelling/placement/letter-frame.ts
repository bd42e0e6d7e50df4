import { cellOf } from '../../compose/reference-grid'
import type { Placement } from '../../document/schema/frame'
import { overlap } from '../../geo/boxes'
import type { Point } from '../../geo/geometry'
import { centreOf } from '../fitting/set-type'
import { poseIn, type Entry, type LabelPlan } from '../plan/plan-labels'
import { letterLabel } from './letter-label'
import { isPrinted, type LetteredLabel } from './lettered-label'
import { entriesOf } from './placement'
import { PrintedMarks, type Mark } from './printed-marks'

/** Every label of a plan as it stands in its frame. */
export interface LetteredFrame {
  /** In the order of the sites. */
  labels: LetteredLabel[]
  plan: LabelPlan
  entries: readonly Entry[]
  /** They move on to the next lettering, which mends them. */
  marks: PrintedMarks | undefined
}

/** Beyond this many changed labels it is quicker to look at all labels than to list the neighbours of each. */
const MANY_CHANGES = 200
const NO_BOXES: Mark['boxes'] = []

/** Given its last result, it keeps each label that has not changed, and the same array if none has. */
export function letterFrame(plan: LabelPlan, placement: Placement, previous?: LetteredFrame): LetteredFrame {
  const basis = previous?.marks && previous.plan.unedited === plan.unedited ? previous : undefined
  const marks = basis?.marks ?? new PrintedMarks()
  if (basis) basis.marks = undefined
  const entries = entriesOf(plan, placement)
  const numbers = keyNumbersOf(plan, entries)
  const changed = basis ? changedSites(plan, entries, numbers, basis) : Array.from(entries.keys())
  const lettered = basis ? basis.labels.slice() : []
  for (const site of changed) lettered[site] = letterLabel(plan, site, entries[site], numbers.get(site))
  markConflicts(plan, lettered, changed, marks)
  return { labels: basis && changed.length === 0 ? basis.labels : lettered, plan, entries, marks }
}

/** What these labels put on the page. */
export function marksOf(lettered: LetteredFrame): PrintedMarks {
  if (!lettered.marks) (lettered.marks = new PrintedMarks()).set(lettered.labels.map(markOf))
  return lettered.marks
}

/** By site. They run through the grid cell by cell, so that a reader finds a number near those before and after it. */
function keyNumbersOf({ labels, input: { edits, grid } }: LabelPlan, entries: readonly Entry[]): Map<number, number> {
  const keyed: { site: number; cell: number[]; centre: Point }[] = []
  const pinned = new Set(Object.keys(edits).flatMap((key) => (edits[key].pin?.keyed ? key : [])))
  for (let site = 0; site < labels.length; site++) {
    if (!poseIn(entries[site])?.keyed && (pinned.size === 0 || !pinned.has(labels[site].key))) continue
    const edit = edits[labels[site].key]
    const pose = edit?.pin ?? poseIn(entries[site])
    if (!pose?.keyed || edit?.visibility === 'hidden') continue
    const centre = centreOf(labels[site], pose)
    keyed.push({ site, centre, cell: grid ? cellOf(grid, centre) : [0, 0] })
  }
  keyed.sort((a, b) => a.cell[0] - b.cell[0] || a.cell[1] - b.cell[1] || a.centre[1] - b.centre[1] || a.site - b.site)
  return new Map(keyed.map(({ site }, at) => [site, at + 1]))
}

function changedSites(
  { input, siteOf }: LabelPlan,
  entries: readonly Entry[],
  numbers: Map<number, number>,
  basis: LetteredFrame,
): number[] {
  const changed = new Set<number>()
  for (let site = 0; site < entries.length; site++) if (entries[site] !== basis.entries[site]) changed.add(site)
  for (const [site, number] of numbers) if (basis.labels[site].keyNumber !== number) changed.add(site)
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
  const radius = label.hasSymbol ? label.radius : 0
  return isPrinted(label.status)
    ? { site, boxes: label.boxes, name: label.box, centre: label.anchor, radius }
    : { site, boxes: NO_BOXES, name: undefined, centre: label.anchor, radius }
}
