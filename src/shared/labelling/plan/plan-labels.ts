import { firstKeyOf } from '../../document/label-key'
import type { HandEdit, Placement, Pose, Reason } from '../../document/schema/frame'
import type { Problem, Solution } from '../../engine/problem'
import { sameItems } from '../../remember-last'
import type { Candidate } from '../candidate'
import type { Label, LetteringInput } from '../label'
import { Surroundings } from '../obstacles/surroundings'
import { fixedObstacleOf } from '../points/fixed-obstacles'
import { Refusals } from '../reasons'
import { withSquaresJoined } from '../streets/squares'
import { buildProblem } from './build-problem'
import { candidatesOf } from './find-candidates'
import { asEdited, questionOf } from './list-labels'
import { culled, thinned } from './thinning'
import { weighLabels } from './weights'

/** Every label of a frame. Label s is site s of the problem. */
export interface LabelPlan {
  input: LetteringInput
  /** What each label rule gave. */
  listed: readonly (readonly Label[])[]
  /** As the rules give them. */
  unedited: readonly Label[]
  siteOf: ReadonlyMap<string, number>
  /** With the user's wording and type. The same array for as long as the problem is the same. */
  labels: readonly Label[]
  weights: Float64Array
  /** Made on first use, and shared by all plans with the same `unedited`. Rewording one label keeps the rest of it. */
  groundwork: Groundwork
  /** Made on first use, and shared by all plans with the same `labels`. */
  search: {
    candidates?: Candidate[][]
    problem?: Problem
    standing?: { entries: readonly Entry[]; solution: Solution }
  }
}

/** What a placement has for one label. */
export type Entry = Placement[string] | undefined

export function poseIn(entry: Entry): Pose | undefined {
  return typeof entry === 'object' && entry !== null ? entry : undefined
}

interface Groundwork {
  surroundings?: Surroundings
  /** By site, the labels that `candidates` and `reasons` are for. */
  labels: (Label | undefined)[]
  candidates: Candidate[][]
  reasons: (Reason | undefined)[]
  bySite?: { placement: Placement; entries: readonly Entry[] }
}

const NO_CANDIDATES: Candidate[] = []

/** Given the last plan, it redoes only what the change touches: after a drag, nothing. */
export function planLabels(input: LetteringInput, listed: LabelPlan['listed'], previous?: LabelPlan): LabelPlan {
  if (previous && sameItems(listed, previous.listed) && sameSheet(input, previous.input)) {
    if (sameProblem(input.edits, previous.input.edits)) return { ...previous, input }
    const labels = withEdits(previous, input, previous)
    return { ...previous, input, labels, weights: weighLabels(labels), search: {} }
  }
  const { frame, mapFrame = frame, lettering } = input
  const all = culled(withSquaresJoined(listed.flat()))
  const unedited = lettering.thinCrowds && lettering.symbols === 'labelled' ? thinned(all, mapFrame) : all
  const siteOf = new Map<string, number>()
  for (let site = 0; site < unedited.length; site++) siteOf.set(unedited[site].key, site)
  for (const [key, { pin }] of Object.entries(input.edits)) {
    // A repeat along a line that the user pinned stays, though a smaller scale calls for fewer.
    const first = unedited[siteOf.get(firstKeyOf(key)) ?? -1]
    if (pin?.at && first?.line && !siteOf.has(key))
      siteOf.set(key, unedited.push({ ...first, key, omitted: 'repeat' }) - 1)
  }
  const labels = withEdits({ unedited, siteOf }, input)
  const groundwork = {
    labels: new Array(labels.length),
    candidates: new Array(labels.length),
    reasons: new Array(labels.length),
  }
  return { input, listed, unedited, siteOf, labels, weights: weighLabels(labels), groundwork, search: {} }
}

/** Built on first use, since drawing a saved sheet needs none of it. Do not change it or transfer its arrays. */
export function problemOf(plan: LabelPlan): Problem {
  return (plan.search.problem ??= buildProblem(plan, allCandidates(plan), surroundingsOf(plan)))
}

/** For each site, what its forms stand for. */
export function allCandidates(plan: LabelPlan): Candidate[][] {
  return (plan.search.candidates ??= plan.labels.map((_, site) => candidatesAt(plan, site)))
}

export function candidatesAt(plan: LabelPlan, site: number): Candidate[] {
  const { groundwork } = plan
  const label = plan.labels[site]
  if (isOmitted(plan, site)) return NO_CANDIDATES
  if (groundwork.labels[site] !== label) {
    const [surroundings, refusals] = [surroundingsOf(plan), new Refusals()]
    const candidates = candidatesOf(label, surroundings.turns[site], plan.input, surroundings, refusals)
    groundwork.labels[site] = label
    groundwork.candidates[site] = candidates
    groundwork.reasons[site] = candidates.length === 0 ? refusals.reason : undefined
  }
  return groundwork.candidates[site]
}

/** Why the engine left a label out: what turned its poses down or, if some stood, the names that took their room. */
export function reasonAt(plan: LabelPlan, site: number): Reason {
  const label = plan.labels[site]
  if (isOmitted(plan, site)) return label.omitted!
  const candidates = candidatesAt(plan, site)
  return (plan.groundwork.reasons[site] ??=
    (label.kind === 'point' &&
      !label.isPictogram &&
      fixedObstacleOf(label, candidates, plan.input, surroundingsOf(plan))) ||
    'crowded')
}

/** Whether the label is not offered to the engine, so that the placement need not say why it has no pose. */
export function isOmitted({ labels, input }: LabelPlan, site: number): boolean {
  return labels[site].omitted !== undefined && !input.labelsAll
}

export function siteOfKey(plan: LabelPlan, key: string): number {
  const site = plan.siteOf.get(key)
  if (site === undefined) throw new RangeError(`The sheet has no label ${key}.`)
  return site
}

/** Whether the label is out of the engine's hands. */
export function isHeld(edit: HandEdit | undefined): boolean {
  return edit?.pin !== undefined || edit?.visibility === 'hidden'
}

function surroundingsOf({ groundwork, unedited, labels, weights, input }: LabelPlan): Surroundings {
  return (groundwork.surroundings ??= new Surroundings(
    unedited,
    labels === unedited ? weights : weighLabels(unedited),
    input,
  ))
}

function withEdits(
  { unedited, siteOf }: Pick<LabelPlan, 'unedited' | 'siteOf'>,
  { edits }: LetteringInput,
  previous?: LabelPlan,
): readonly Label[] {
  const asking = Object.entries(edits).filter(([key, edit]) => siteOf.has(key) && questionOf(edit) !== '')
  if (asking.length === 0) return unedited
  const labels = unedited.slice()
  for (const [key, edit] of asking) {
    const site = siteOf.get(key)!
    const isAsBefore = previous && questionOf(edit) === questionOf(previous.input.edits[key])
    labels[site] = isAsBefore ? previous.labels[site] : asEdited(labels[site], edit)
  }
  return labels
}

function sameSheet(a: LetteringInput, b: LetteringInput): boolean {
  return (
    a.lettering === b.lettering &&
    a.typesetter === b.typesetter &&
    a.labelsAll === b.labelsAll &&
    a.transform === b.transform &&
    a.grid === b.grid &&
    sameItems(a.layers, b.layers) &&
    sameItems(a.frame, b.frame) &&
    sameItems(a.mapFrame ?? a.frame, b.mapFrame ?? b.frame) &&
    sameItems(a.keepOut.flat(), b.keepOut.flat())
  )
}

function sameProblem(a: LetteringInput['edits'], b: LetteringInput['edits']): boolean {
  if (a === b) return true
  return [...Object.keys(a), ...Object.keys(b)].every(
    (key) => a[key] === b[key] || questionOf(a[key]) === questionOf(b[key]),
  )
}
