import type { Pin, Problem } from '../engine/problem'
import type { Box } from '../geo/geometry'
import type { HandEdit } from '../project/schema/hand-edit'
import type { Lettering } from '../project/schema/lettering'
import type { Typesetter } from '../text/typesetter'
import { buildProblem } from './build-problem'
import { candidatesOf, type Candidate } from './candidates'
import type { Label } from './label'
import { asEdited, changesType, listLabels } from './list-labels'
import type { PageLayer } from './page-layer'
import { boxesOf } from './set-type'
import { weighLabels } from './weights'

export interface LetteringInput {
  /** The visible layers, from the bottom up. */
  layers: readonly PageLayer[]
  frame: Box
  lettering: Lettering
  edits: Readonly<Record<string, HandEdit>>
  /** What no label may cover, such as a legend. */
  keepOut: readonly Box[]
  typesetter: Typesetter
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

const labelsOfLayer = new WeakMap<PageLayer, { frame: Box; labels: Label[] }>()
const candidatesOfLabels = new WeakMap<readonly Label[], Candidate[][]>()
const problemOfLabels = new WeakMap<readonly Label[], Problem>()

/** Given the last plan, it redoes only what the change touches: after a drag, nothing. */
export function planLabels(input: LetteringInput, previous?: LabelPlan): LabelPlan {
  if (previous && sameSheet(input, previous.input)) {
    const labels = sameType(input.edits, previous.input.edits) ? previous.labels : withEdits(previous, input, previous)
    return { ...previous, input, labels }
  }
  const unedited = input.layers.flatMap((page) => {
    const known = labelsOfLayer.get(page)
    if (known && sameItems(known.frame, input.frame)) return known.labels
    const labels = listLabels(page, input.frame)
    labelsOfLayer.set(page, { frame: input.frame, labels })
    return labels
  })
  const siteOf = new Map(unedited.map((label, site) => [label.key, site]))
  return { input, unedited, siteOf, labels: withEdits({ unedited, siteOf }, input), weights: weighLabels(unedited) }
}

/** Built on first use, since drawing a saved sheet needs none of it. Do not change it or transfer its arrays. */
export function problemOf(plan: LabelPlan): Problem {
  let problem = problemOfLabels.get(plan.labels)
  if (!problem) problemOfLabels.set(plan.labels, (problem = buildProblem(plan, allCandidates(plan))))
  return problem
}

/** For each site, what its forms stand for. */
export function allCandidates({ labels, input }: LabelPlan): Candidate[][] {
  let candidates = candidatesOfLabels.get(labels)
  if (!candidates)
    candidatesOfLabels.set(labels, (candidates = labels.map((label) => candidatesOf(label, input.typesetter))))
  return candidates
}

/** The labels that the user has pinned or hidden, in the order of their sites. */
export function pinsOf({ labels, siteOf, input }: LabelPlan): Pin[] {
  const pins: Pin[] = []
  for (const [key, { pin, visibility }] of Object.entries(input.edits)) {
    const site = siteOf.get(key)
    if (site === undefined) continue
    if (visibility === 'hidden') pins.push({ site, boxes: [] })
    else if (pin) pins.push({ site, boxes: boxesOf(labels[site], pin, input.typesetter).flat() })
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
): Label[] {
  const labels = unedited.slice()
  for (const [key, edit] of Object.entries(edits)) {
    const site = siteOf.get(key)
    if (site === undefined || !changesType(edit)) continue
    labels[site] =
      previous && sameEditOfType(edit, previous.input.edits[key]) ? previous.labels[site] : asEdited(labels[site], edit)
  }
  return labels
}

function sameSheet(a: LetteringInput, b: LetteringInput): boolean {
  return (
    a.lettering === b.lettering &&
    a.typesetter === b.typesetter &&
    sameItems(a.layers, b.layers) &&
    sameItems(a.frame, b.frame) &&
    sameItems(a.keepOut.flat(), b.keepOut.flat())
  )
}

function sameType(a: LetteringInput['edits'], b: LetteringInput['edits']): boolean {
  return [...Object.keys(a), ...Object.keys(b)].every((key) => sameEditOfType(a[key], b[key]))
}

function sameEditOfType(a: HandEdit | undefined, b: HandEdit | undefined): boolean {
  return a?.text === b?.text && a?.style === b?.style
}

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index])
}
