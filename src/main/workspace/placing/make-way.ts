import { withPoses, type PoseChanges } from '../../../shared/document/history'
import type { HandEdit } from '../../../shared/document/schema/frame'
import type { Project } from '../../../shared/document/schema/project'
import { UNPLACED, type Solution } from '../../../shared/engine/problem'
import type { RepairRequest } from '../../../shared/engine/solver'
import { holdsPoint, overlap } from '../../../shared/geo/boxes'
import type { Box } from '../../../shared/geo/geometry'
import { isPrinted, type LetteredLabel } from '../../../shared/labelling/placement/lettered-label'
import { pinsOf, placementChanges, toSolution } from '../../../shared/labelling/placement/placement'
import { questionOf } from '../../../shared/labelling/plan/list-labels'
import { isHeld, isOmitted, poseIn, problemOf } from '../../../shared/labelling/plan/plan-labels'
import type { ComposedSheet } from '../../../shared/pipeline/compose-sheet'
import type { ComposedFrame } from '../../../shared/pipeline/frame-stages'
import { counted } from '../../../shared/text/phrases'
import type { Workspace } from '../state/workspace'
import { keepEditsOnLines, placeLabels } from './place-labels'

/** When more than this share of a sheet's labels has changed, placing them all is quicker and better than mending. */
const MOST_TO_MEND = 0.3

/** Settles the neighbourhood of labels whose hand edits have just changed, as part of that step. */
export async function makeWay(workspace: Workspace, before: ComposedSheet, keys: string[]): Promise<void> {
  // A run in progress starts over with the new edits.
  if (workspace.tasks.isRunning('placing')) return
  const { project } = workspace.requireSheet()
  const jobs = framePairs(workspace, before).flatMap(([was, now]): Job[] => {
    const { plan, frame } = now
    const edited = keys.filter((key) => plan.siteOf.has(key) && takesOtherRoom(was.frame.edits[key], frame.edits[key]))
    const changed = edited.map((key) => plan.siteOf.get(key)!)
    if (changed.length === 0) return []
    const question = questionAbout(now, project, changed, was)
    const free = changed.filter((site) => !isHeld(frame.edits[plan.labels[site].key]))
    for (const site of free) if (isHeld(was.frame.edits[plan.labels[site].key])) question.start.form[site] = UNPLACED
    const left = changed.map((site) => was.lettered.labels[site])
    if (project.touchUp.makeWay) return [mending(workspace, now, question, left)]
    return free.length === 0
      ? []
      : [{ frame: now, question, solve: () => workspace.solver.solve({ ...question, only: free }) }]
  })
  await settle(workspace, jobs)
}

/** Settles what furniture or an inset now covers, and fills the room that it left, as part of that step. */
export async function makeWayForBoxes(workspace: Workspace, before: ComposedSheet): Promise<void> {
  if (workspace.tasks.isRunning('placing')) return
  const { project } = workspace.requireSheet()
  const jobs = framePairs(workspace, before).flatMap(([was, now]): Job[] => {
    const [left, taken] = [was, now].map(({ plan: { input } }) =>
      input.keepOut.filter((box) => overlap(box, input.frame)),
    )
    const notIn = (others: readonly Box[]) => (box: Box) => !others.some((other) => String(other) === String(box))
    const [freed, added] = [left.filter(notIn(taken)), taken.filter(notIn(left))]
    if (freed.length + added.length === 0 || workspace.outdatedFrames.includes(now.frame.id)) return []
    const covered = sitesWhere(
      now,
      ({ status, boxes, anchor }) =>
        status === 'placed' &&
        added.some((box) => holdsPoint(box, ...anchor) || boxes.some((own) => overlap(own, box))),
    )
    const question = questionAbout(now, project, covered)
    for (const site of covered) question.start.form[site] = UNPLACED
    const labels = covered.map((site) => now.lettered.labels[site])
    return [mending(workspace, now, question, labels, freed)]
  })
  await settle(workspace, jobs)
}

/** Places what is new or different after a layer was read again, and leaves the rest. Without a name, it is part of the last step. */
export async function settleNewData(workspace: Workspace, before: ComposedSheet, name: string | null): Promise<void> {
  keepEditsOnLines(workspace)
  if (workspace.tasks.isRunning('placing')) return
  const { project } = workspace.requireSheet()
  const changes = framePairs(workspace, before).map(([was, now]) => {
    const { edits, placement } = now.frame
    const earlier = new Map(was.lettered.labels.map((label) => [label.key, label]))
    const differs = ({ key, text, anchor, weight, conflict }: LetteredLabel): boolean => {
      const old = earlier.get(key)
      if (!(key in placement) && !isHeld(edits[key]) && !isOmitted(now.plan, now.plan.siteOf.get(key)!)) return true
      if (conflict && !old?.conflict && project.search.mode === 'no-overlap') return true
      return (
        old !== undefined && (old.text !== text || String(old.anchor) !== String(anchor) || weight > 2 * old.weight)
      )
    }
    const changed = sitesWhere(now, differs)
    const gone = was.lettered.labels.filter(({ key }) => !now.plan.siteOf.has(key))
    return { now, changed, left: [...gone, ...changed.flatMap((site) => earlier.get(now.plan.labels[site].key) ?? [])] }
  })
  if (changes.some(({ now, changed }) => changed.length > Math.max(20, MOST_TO_MEND * now.plan.labels.length)))
    return placeLabels(workspace, { finishesLastStep: name === null })
  const jobs = changes
    .filter(({ changed, left }) => changed.length + left.length > 0)
    .map(({ now, changed, left }) => mending(workspace, now, questionAbout(now, project, changed), left))
  await settle(workspace, jobs, name)
}

/** Places these labels, or those that belong in this box, and moves no other. */
export async function placePart(workspace: Workspace, { keys, box }: { keys?: string[]; box?: Box }): Promise<void> {
  const { project, frames } = workspace.requireSheet()
  const chosen = new Set(keys)
  const isInBox = ({ anchor, status, box: own }: LetteredLabel): boolean =>
    box !== undefined && (holdsPoint(box, ...anchor) || (status === 'placed' && overlap(box, own)))
  const jobs = frames.flatMap((frame): Job[] => {
    const only = sitesWhere(
      frame,
      (label) => (chosen.has(label.key) || isInBox(label)) && !isHeld(frame.frame.edits[label.key]),
    )
    if (only.length === 0) return []
    const question = questionAbout(frame, project, only)
    for (const site of only) question.start.form[site] = UNPLACED
    const solve = (): Promise<Solution> =>
      workspace.tasks.run('placing', `Placing ${counted(only.length, 'label')}`, ({ signal, stop, progress }) =>
        workspace.solver.solve(
          { ...question, only },
          { signal, stop, onProgress: ({ fraction }) => progress(fraction) },
        ),
      )
    return [{ frame, question, solve }]
  })
  if (jobs.length > 0) workspace.tasks.cancel('placing')
  const count = jobs.reduce((sum, { question }) => sum + question.changed.length, 0)
  await settle(workspace, jobs, `Place ${counted(count, 'label')}`)
}

type Question = Omit<RepairRequest, 'freed'>

/** What the engine is to do in one frame. */
interface Job {
  frame: ComposedFrame
  question: Question
  solve(): Promise<Solution>
}

/** Each frame as it was and as it is. */
function framePairs(workspace: Workspace, before: ComposedSheet): [was: ComposedFrame, now: ComposedFrame][] {
  return workspace.requireSheet().frames.flatMap((now) => {
    const was = before.frames.find(({ frame }) => frame.id === now.frame.id)
    return was ? [[was, now] as [ComposedFrame, ComposedFrame]] : []
  })
}

function takesOtherRoom(was: HandEdit | undefined, now: HandEdit | undefined): boolean {
  return was?.pin !== now?.pin || was?.visibility !== now?.visibility || questionOf(was) !== questionOf(now)
}

function sitesWhere({ lettered }: ComposedFrame, holds: (label: LetteredLabel) => boolean): number[] {
  return lettered.labels.flatMap((label, site) => (holds(label) ? site : []))
}

/** `lettered` has the same sites, and is given when its labels are already at hand. */
function questionAbout(
  composed: ComposedFrame,
  { search }: Project,
  changed: number[],
  { lettered } = composed,
): Question {
  const { plan, frame } = composed
  const start = toSolution(plan, frame.placement)
  const pins = pinsOf(plan)
  const loose = new Set(changed)
  // A pose saved with another font is not one that the engine offers. It is left standing, not dropped.
  lettered.labels.forEach((label, site) => {
    if (label.status === 'placed' && start.form[site] === UNPLACED && !loose.has(site))
      pins.push({ site, boxes: label.boxes.flat() })
  })
  return { problem: problemOf(plan), pins: pins.sort((a, b) => a.site - b.site), search, start, changed }
}

/** `left` are labels as they stood before they moved or went. */
function mending(
  { solver }: Workspace,
  frame: ComposedFrame,
  question: Question,
  left: LetteredLabel[],
  room: Box[] = [],
): Job {
  const freed = [...room, ...left.flatMap((label) => (isPrinted(label.status) ? label.boxes : []))].flat()
  return { frame, question, solve: () => solver.repair({ ...question, freed }) }
}

/** Other requests wait meanwhile, so that each builds on a settled sheet and an undo takes back both halves. */
async function settle(workspace: Workspace, jobs: Job[], name: string | null = null): Promise<void> {
  if (jobs.length === 0) return
  const sheet = workspace.requireSheet()
  const work = async (): Promise<void> => {
    let { project } = sheet
    for (const job of jobs) project = withPoses(project, changesOf(job, await job.solve()))
    if (workspace.sheet !== sheet || project === sheet.project) return
    if (name === null) workspace.amend(project)
    else workspace.take({ name, project })
  }
  await workspace.holdRequestsDuring(work())
}

function changesOf({ frame: { plan, frame }, question: { start, changed } }: Job, solution: Solution): PoseChanges {
  const asked = new Set(changed)
  const changes = [...placementChanges(plan, solution, frame.placement)].filter(([key, entry]) => {
    const site = plan.siteOf.get(key)!
    if (poseIn(entry) || start.form[site] !== UNPLACED || asked.has(site)) return true
    // A reason is brought up to date, but a pose that the engine was not offered stays.
    return typeof frame.placement[key] === 'string'
  })
  return new Map(changes)
}
