import type { Pin, Problem } from '../../engine/problem'
import type { Box, Geometry } from '../../geo/geometry'
import type { PageTransform } from '../../geo/page-transform'
import { featureIdOf, labelKey, layerIdOf } from '../../document/label-key'
import type { HandEdit } from '../../document/schema/hand-edit'
import type { Lettering } from '../../document/schema/lettering'
import type { Typesetter } from '../../text/typesetter'
import { buildProblem } from './build-problem'
import type { Candidate } from '../candidate'
import { candidatesOf } from './find-candidates'
import type { Label } from '../label'
import { asEdited, changesProblem, listLabels } from './list-labels'
import type { PageLayer } from '../../compose/frame-layer'
import { settled } from '../placement/pins'
import { boxesOf } from '../fitting/set-type'
import { Surroundings } from '../obstacles/surroundings'
import { thinned } from './thinning'
import { weighLabels } from './weights'

export interface LetteringInput {
  /** The visible layers, from the bottom up. */
  layers: readonly PageLayer[]
  /** Names stay inside it. */
  frame: Box
  /** Where it is larger, as with a safe margin: the points in it have labels, though their names must reach `frame`. */
  mapFrame?: Box
  lettering: Lettering
  edits: Readonly<Record<string, HandEdit>>
  /** What no label may cover, such as a legend. */
  keepOut: readonly Box[]
  typesetter: Typesetter
  /** In the mode that places every label, none is held back from the search. */
  labelsAll?: boolean
  /** The edge of the world, so that names keep off the paper round it. */
  rim?: () => Geometry
  /** Keeps the pinned names of lines and areas over their ground when the sheet changes. */
  transform?: Pick<PageTransform, 'toPage' | 'toLonLat'>
}

/** Every label of a sheet. Label s is site s of the problem. */
export interface LabelPlan {
  input: LetteringInput
  /** With the user's wording and styles. The same array for as long as the problem is the same. */
  labels: readonly Label[]
  /** As the layers give them. */
  unedited: readonly Label[]
  weights: Float64Array
  siteOf: ReadonlyMap<string, number>
}

const labelsOfLayer = new WeakMap<PageLayer, { frame: Box; lettering: Lettering; labels: Label[] }>()
const problemOfLabels = new WeakMap<readonly Label[], Problem>()
const groundworkOfSheet = new WeakMap<readonly Label[], Groundwork>()

/** What the search needs and drawing does not. Rewording one label keeps all the rest of it. */
interface Groundwork {
  surroundings: Surroundings
  labels: readonly Label[]
  candidates: Candidate[][]
}

/** Given the last plan, it redoes only what the change touches: after a drag, nothing. */
export function planLabels(input: LetteringInput, previous?: LabelPlan): LabelPlan {
  if (previous && sameSheet(input, previous.input)) {
    if (sameProblem(input.edits, previous.input.edits)) return { ...previous, input }
    const labels = withEdits(previous, input, previous)
    return { ...previous, input, labels, weights: weighLabels(labels) }
  }
  const { frame, mapFrame = frame, lettering } = input
  const listed = input.layers.flatMap((page) => {
    const known = labelsOfLayer.get(page)
    const shown = page.geometry.kind === 'point' ? mapFrame : frame
    if (known?.lettering === lettering && sameItems(known.frame, shown)) return known.labels
    const labels = listLabels(page, shown, lettering)
    labelsOfLayer.set(page, { frame: shown, lettering, labels })
    return labels
  })
  const unedited = lettering.thinCrowds && lettering.symbols === 'labelled' ? thinned(listed, mapFrame) : listed
  const siteOf = new Map<string, number>()
  for (let site = 0; site < unedited.length; site++) siteOf.set(unedited[site].key, site)
  for (const [key, { pin }] of Object.entries(input.edits)) {
    // A repeat along a line that the user pinned stays, though a smaller scale calls for fewer.
    const first = unedited[siteOf.get(labelKey(layerIdOf(key), featureIdOf(key))) ?? -1]
    if (pin?.at && first?.line && !siteOf.has(key))
      siteOf.set(key, unedited.push({ ...first, key, omitted: 'repeat' }) - 1)
  }
  const labels = withEdits({ unedited, siteOf }, input)
  return { input, unedited, siteOf, labels, weights: weighLabels(labels) }
}

/** Built on first use, since drawing a saved sheet needs none of it. Do not change it or transfer its arrays. */
export function problemOf(plan: LabelPlan): Problem {
  let problem = problemOfLabels.get(plan.labels)
  if (!problem)
    problemOfLabels.set(
      plan.labels,
      (problem = buildProblem(plan, allCandidates(plan), groundworkOf(plan).surroundings)),
    )
  return problem
}

/** For each site, what its forms stand for. */
export function allCandidates(plan: LabelPlan): Candidate[][] {
  const groundwork = groundworkOf(plan)
  if (groundwork.labels !== plan.labels) {
    groundwork.candidates = plan.labels.map((_, site) => candidatesAt(plan, site))
    groundwork.labels = plan.labels
  }
  return groundwork.candidates
}

export function candidatesAt(plan: LabelPlan, site: number): Candidate[] {
  const { surroundings, labels, candidates } = groundworkOf(plan)
  return labels[site] === plan.labels[site]
    ? candidates[site]
    : candidatesOf(plan.labels[site], surroundings.turns[site], plan.input, surroundings)
}

export function siteOfKey(plan: LabelPlan, key: string): number {
  const site = plan.siteOf.get(key)
  if (site === undefined) throw new RangeError(`The sheet has no label ${key}.`)
  return site
}

function groundworkOf({ unedited, labels, weights, input }: LabelPlan): Groundwork {
  const groundwork = groundworkOfSheet.get(unedited) ?? {
    surroundings: new Surroundings(unedited, labels === unedited ? weights : weighLabels(unedited), input),
    labels: [],
    candidates: [],
  }
  groundworkOfSheet.set(unedited, groundwork)
  return groundwork
}

/** The labels that the user has pinned or hidden, in the order of their sites. */
export function pinsOf({ labels, siteOf, input }: LabelPlan): Pin[] {
  const pins: Pin[] = []
  for (const [key, { pin, visibility }] of Object.entries(input.edits)) {
    const site = siteOf.get(key)
    if (site === undefined) continue
    if (visibility === 'hidden') pins.push({ site, boxes: [] })
    else if (pin)
      pins.push({ site, boxes: boxesOf(labels[site], settled(labels[site], pin, input), input.typesetter).flat() })
  }
  return pins.sort((a, b) => a.site - b.site)
}

/** Whether the label is out of the engine's hands. */
export function isHeld(edit: HandEdit | undefined): boolean {
  return edit?.pin !== undefined || edit?.visibility === 'hidden'
}

function withEdits(
  { unedited, siteOf }: Pick<LabelPlan, 'unedited' | 'siteOf'>,
  { edits }: LetteringInput,
  previous?: LabelPlan,
): readonly Label[] {
  if (!Object.values(edits).some(changesProblem)) return unedited
  const labels = unedited.slice()
  for (const [key, edit] of Object.entries(edits)) {
    const site = siteOf.get(key)
    if (site === undefined || !changesProblem(edit)) continue
    labels[site] =
      previous && asksTheSame(edit, previous.input.edits[key]) ? previous.labels[site] : asEdited(labels[site], edit)
  }
  return labels
}

function sameSheet(a: LetteringInput, b: LetteringInput): boolean {
  return (
    a.lettering === b.lettering &&
    a.typesetter === b.typesetter &&
    a.labelsAll === b.labelsAll &&
    sameItems(a.layers, b.layers) &&
    sameItems(a.frame, b.frame) &&
    sameItems(a.mapFrame ?? a.frame, b.mapFrame ?? b.frame) &&
    sameItems(a.keepOut.flat(), b.keepOut.flat())
  )
}

function sameProblem(a: LetteringInput['edits'], b: LetteringInput['edits']): boolean {
  return [...Object.keys(a), ...Object.keys(b)].every((key) => asksTheSame(a[key], b[key]))
}

function asksTheSame(a: HandEdit | undefined, b: HandEdit | undefined): boolean {
  return a?.text === b?.text && a?.style === b?.style && (a?.visibility === 'forced') === (b?.visibility === 'forced')
}

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index])
}
