import { firstKeyOf } from '../../document/label-key'
import type { HandEdit, Placement, Pose } from '../../document/schema/frame'
import type { Problem, Solution } from '../../engine/problem'
import { sameItems } from '../../remember-last'
import type { Candidate } from '../candidate'
import type { Label, LetteringInput } from '../label'
import { Surroundings } from '../obstacles/surroundings'
import { withSquaresJoined } from '../streets/squares'
import { buildProblem } from './build-problem'
import { candidatesOf } from './find-candidates'
import { asEdited, questionOf } from './list-labels'
import { thinned } from './thinning'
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
  search: { problem?: Problem; standing?: { entries: readonly Entry[]; solution: Solution } }
}

/** A pose; null for a label that was left out; undefined for one not tried yet. */
export type Entry = Pose | null | undefined

interface Groundwork {
  surroundings?: Surroundings
  /** The labels that `candidates` are for. */
  labels: readonly Label[]
  candidates: Candidate[][]
  bySite?: { placement: Placement; entries: readonly Entry[] }
}

/** Given the last plan, it redoes only what the change touches: after a drag, nothing. */
export function planLabels(input: LetteringInput, listed: LabelPlan['listed'], previous?: LabelPlan): LabelPlan {
  if (previous && sameItems(listed, previous.listed) && sameSheet(input, previous.input)) {
    if (sameProblem(input.edits, previous.input.edits)) return { ...previous, input }
    const labels = withEdits(previous, input, previous)
    return { ...previous, input, labels, weights: weighLabels(labels), search: {} }
  }
  const { frame, mapFrame = frame, lettering } = input
  const all = withSquaresJoined(listed.flat())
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
  const groundwork = { labels: [], candidates: [] }
  return { input, listed, unedited, siteOf, labels, weights: weighLabels(labels), groundwork, search: {} }
}

/** Built on first use, since drawing a saved sheet needs none of it. Do not change it or transfer its arrays. */
export function problemOf(plan: LabelPlan): Problem {
  return (plan.search.problem ??= buildProblem(plan, allCandidates(plan), surroundingsOf(plan)))
}

/** For each site, what its forms stand for. */
export function allCandidates(plan: LabelPlan): Candidate[][] {
  const { groundwork } = plan
  if (groundwork.labels !== plan.labels) {
    groundwork.candidates = plan.labels.map((_, site) => candidatesAt(plan, site))
    groundwork.labels = plan.labels
  }
  return groundwork.candidates
}

export function candidatesAt(plan: LabelPlan, site: number): Candidate[] {
  const { labels, candidates } = plan.groundwork
  if (labels[site] === plan.labels[site]) return candidates[site]
  const surroundings = surroundingsOf(plan)
  return candidatesOf(plan.labels[site], surroundings.turns[site], plan.input, surroundings)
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
