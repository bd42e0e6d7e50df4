import { UNPLACED, type Solution } from '../../../shared/engine/problem'
import type { RepairRequest } from '../../../shared/engine/solver'
import type { Box } from '../../../shared/geo/geometry'
import { holdsPoint, overlap } from '../../../shared/geo/boxes'
import type { LetteredLabel } from '../../../shared/labelling/placement/lettered-label'
import { placementChanges, toSolution } from '../../../shared/labelling/placement/placement'
import { isHeld, pinsOf, problemOf } from '../../../shared/labelling/plan/plan-labels'
import type { ComposedSheet } from '../../../shared/pipeline/compose-sheet'
import { withPoses } from '../../../shared/document/placement-changes'
import type { Project } from '../../../shared/document/schema/project'
import { counted } from '../../../shared/text/phrases'
import { placeLabels } from './place-labels'
import type { Workspace } from '../state/workspace'

/** When more than this share of a sheet's labels has changed, placing them all is quicker and better than mending. */
const MOST_TO_MEND = 0.3

/** Settles the neighbourhood of labels whose hand edits have just changed, as part of that step. */
export async function makeWay(workspace: Workspace, before: ComposedSheet, keys: string[]): Promise<void> {
  const sheet = workspace.requireSheet()
  const { plan, project } = sheet
  const changed = keys.flatMap((key) => plan.siteOf.get(key) ?? [])
  // A run in progress starts over with the new edits.
  if (changed.length === 0 || workspace.tasks.isRunning('placing')) return
  const request = questionAbout(sheet, changed, before)
  const free = changed.filter((site) => !isHeld(project.edits[plan.labels[site].key]))
  for (const site of free) if (isHeld(before.project.edits[plan.labels[site].key])) request.start.form[site] = UNPLACED

  if (project.touchUp.makeWay)
    await mend(
      workspace,
      request,
      changed.map((site) => before.labels[site]),
    )
  else if (free.length > 0) await settle(workspace, request, () => workspace.solver.solve({ ...request, only: free }))
}

/** Settles what a piece of furniture now covers, and fills the room that it left, as part of that step. */
export async function makeWayForBoxes(workspace: Workspace, before: ComposedSheet): Promise<void> {
  const sheet = workspace.requireSheet()
  const [left, taken] = [before, sheet].map(({ plan }) => plan.input.keepOut)
  const notIn = (others: readonly Box[]) => (box: Box) => !others.some((other) => String(other) === String(box))
  const [freed, added] = [left.filter(notIn(taken)), taken.filter(notIn(left))]
  if (freed.length + added.length === 0 || workspace.tasks.isRunning('placing')) return
  const covered = sitesWhere(
    sheet,
    ({ status, boxes, anchor }) =>
      status === 'placed' && added.some((box) => holdsPoint(box, ...anchor) || boxes.some((own) => overlap(own, box))),
  )
  const request = questionAbout(sheet, covered)
  for (const site of covered) request.start.form[site] = UNPLACED
  await mend(
    workspace,
    request,
    covered.map((site) => sheet.labels[site]),
    freed,
  )
}

/** Places what is new or different after a layer was read again, and leaves the rest. Without a name, it is part of the last step. */
export async function settleNewData(workspace: Workspace, before: ComposedSheet, name: string | null): Promise<void> {
  const sheet = workspace.requireSheet()
  const earlier = new Map(before.labels.map((label) => [label.key, label]))
  const differs = ({ key, text, anchor, weight, conflict }: LetteredLabel): boolean => {
    const was = earlier.get(key)
    if (!(key in sheet.project.placement) && !isHeld(sheet.project.edits[key])) return true
    if (conflict && !was?.conflict && sheet.project.search.mode === 'no-overlap') return true
    return was !== undefined && (was.text !== text || String(was.anchor) !== String(anchor) || weight > 2 * was.weight)
  }
  const changed = sitesWhere(sheet, differs)
  const gone = before.labels.filter(({ key }) => !sheet.plan.siteOf.has(key))
  if (changed.length + gone.length === 0 || workspace.tasks.isRunning('placing')) return
  if (changed.length > Math.max(20, MOST_TO_MEND * sheet.labels.length)) {
    return placeLabels(workspace, { finishesLastStep: name === null })
  }
  const left = [...gone, ...changed.flatMap((site) => earlier.get(sheet.labels[site].key) ?? [])]
  await mend(workspace, questionAbout(sheet, changed), left, [], name)
}

/** Places these labels, or those that belong in this box, and moves no other. */
export async function placePart(workspace: Workspace, { keys, box }: { keys?: string[]; box?: Box }): Promise<void> {
  const sheet = workspace.requireSheet()
  const chosen = new Set(keys)
  const isInBox = ({ anchor, status, box: own }: LetteredLabel): boolean =>
    box !== undefined && (holdsPoint(box, ...anchor) || (status === 'placed' && overlap(box, own)))
  const only = sitesWhere(
    sheet,
    (label) => (chosen.has(label.key) || isInBox(label)) && !isHeld(sheet.project.edits[label.key]),
  )
  if (only.length === 0) return
  workspace.tasks.cancel('placing')
  const request = questionAbout(sheet, only)
  for (const site of only) request.start.form[site] = UNPLACED
  const labels = counted(only.length, 'label')
  const solve = (): Promise<Solution> =>
    workspace.tasks.run('placing', `Placing ${labels}`, ({ signal, stop, progress }) =>
      workspace.solver.solve({ ...request, only }, { signal, stop, onProgress: ({ fraction }) => progress(fraction) }),
    )
  await settle(workspace, request, solve, `Place ${labels}`)
}

type Question = Omit<RepairRequest, 'freed'>

function sitesWhere({ labels }: ComposedSheet, holds: (label: LetteredLabel) => boolean): number[] {
  return labels.flatMap((label, site) => (holds(label) ? site : []))
}

/** `lettered` has the same sites, and is given when it is already at hand. */
function questionAbout(sheet: ComposedSheet, changed: number[], lettered = sheet): Question {
  const { plan, project } = sheet
  const start = toSolution(plan, project.placement)
  const pins = pinsOf(plan)
  const loose = new Set(changed)
  // A pose saved with another font is not one that the engine offers. It is left standing, not dropped.
  for (const [site, { status, boxes }] of lettered.labels.entries()) {
    if (status === 'placed' && start.form[site] === UNPLACED && !loose.has(site))
      pins.push({ site, boxes: boxes.flat() })
  }
  return {
    problem: problemOf(plan),
    pins: pins.sort((a, b) => a.site - b.site),
    search: project.search,
    start,
    changed,
  }
}

/** `left` are labels as they stood before they moved or went. */
function mend(
  workspace: Workspace,
  question: Question,
  left: LetteredLabel[],
  room: Box[] = [],
  name: string | null = null,
) {
  const printed = left.filter(({ status }) => status === 'placed' || status === 'pinned')
  const freed = [...room, ...printed.flatMap(({ boxes }) => boxes)].flat()
  return settle(workspace, question, () => workspace.solver.repair({ ...question, freed }), name)
}

/** Other requests wait meanwhile, so that each builds on a settled sheet and an undo takes back both halves. */
async function settle(
  workspace: Workspace,
  question: Question,
  solve: () => Promise<Solution>,
  name: string | null = null,
): Promise<void> {
  const sheet = workspace.requireSheet()
  const settled = solve().then((solution) => {
    const project = withSolution(sheet, question, solution)
    if (workspace.sheet !== sheet || project === sheet.project) return
    if (name === null) workspace.amend(project)
    else workspace.take({ name, project })
  })
  await workspace.holdRequestsDuring(settled)
}

function withSolution({ plan, project }: ComposedSheet, { start, changed }: Question, solution: Solution): Project {
  const asked = new Set(changed)
  const changes = [...placementChanges(plan, solution, project.placement)].filter(([key, pose]) => {
    const site = plan.siteOf.get(key)!
    return pose !== null || start.form[site] !== UNPLACED || asked.has(site)
  })
  return changes.length === 0 ? project : { ...project, placement: withPoses(project.placement, new Map(changes)) }
}
