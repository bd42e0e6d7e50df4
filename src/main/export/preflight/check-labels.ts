import { safeBox } from '../../../shared/compose/page-boxes'
import { pageOf } from '../../../shared/document/page'
import { growBox } from '../../../shared/geo/geometry'
import type { LetteredLabel } from '../../../shared/labelling/placement/lettered-label'
import type { Finding } from '../../../shared/protocol/finding'
import { isPrinted, type ExportJob } from '../export-job'
import { findingOf, placeOfLabel } from './tally'

/** The important names of a layer are this share of it, by rank, and no more than this many. */
const IMPORTANT = { share: 0.1, most: 40 }
/** A plan or road map is thinned by design. There a name must also outrank this share of all that is printed. */
const OUTRANKED_ON_PLANS = 0.9
/** In points: a label set against the safe margin may pass it by rounding. */
const ROUNDING = 0.01
/** In points. */
const SAME_SPOT = 40

export function checkLabels({ labels, project }: ExportJob): Finding[] {
  const [left, top, right, bottom] = growBox(safeBox(pageOf(project), project.press.safeMargin), ROUNDING)
  const printed = labels.filter(isPrinted)
  const isPlan = printed.some(({ form, span }) => form === 'shield' || span)
  const weights = isPlan ? Float64Array.from(printed, ({ weight }) => weight).sort() : []
  const least = weights[Math.floor(OUTRANKED_ON_PLANS * weights.length)] ?? 0
  return [
    ...findingOf(
      'overlap',
      heaviestFirst(printed.filter(({ conflict }) => conflict)),
      placeOfLabel,
      (names) => `Labels overlap: ${names}; move or hide them.`,
    ),
    ...findingOf(
      'left-out',
      heaviestFirst(
        project.layers.flatMap(({ id }) =>
          leftOut(
            labels.filter(({ layerId }) => layerId === id),
            printed,
          ).filter(({ weight }) => weight >= least),
        ),
      ),
      (label) => placeOfLabel(label.form === 'shield' ? { ...label, text: label.text.replaceAll(';', '/') } : label),
      (names) => `Important names are left out: ${names}; make room for them, or place them by hand.`,
    ),
    ...findingOf(
      'unsafe',
      printed.filter(({ box }) => box[0] < left || box[1] < top || box[2] > right || box[3] > bottom),
      placeOfLabel,
      (names) => `Labels enter the safe margin and may be trimmed: ${names}; move them in, or place the labels again.`,
    ),
  ]
}

function leftOut(ofLayer: LetteredLabel[], printed: LetteredLabel[]): LetteredLabel[] {
  const weights = Float64Array.from(ofLayer, ({ weight }) => weight).sort()
  const count = Math.min(IMPORTANT.most, Math.ceil(IMPORTANT.share * weights.length))
  // Only what outranks the rest: among equals none is more important.
  const ordinary = weights[weights.length - 1 - count] ?? 0
  // A long river is named once some stretch of it is.
  const named = new Set(ofLayer.filter((label) => label.kind !== 'point' && isPrinted(label)).map(({ text }) => text))
  // So is a route, whatever shields stand beside its own.
  const routes = new Set([...named].flatMap((text) => text.split(';')))
  const isNamed = ({ text, form }: LetteredLabel): boolean =>
    form === 'shield' ? text.split(';').every((route) => routes.has(route)) : named.has(text)
  // And a church is, once another layer names it on the same spot.
  const isNamedNearby = ({ text, anchor }: LetteredLabel): boolean =>
    printed.some(
      (other) =>
        other.text === text && Math.hypot(other.anchor[0] - anchor[0], other.anchor[1] - anchor[1]) < SAME_SPOT,
    )
  return ofLayer.filter(
    (label) => label.status === 'unplaced' && label.weight > ordinary && !isNamed(label) && !isNamedNearby(label),
  )
}

function heaviestFirst(labels: LetteredLabel[]): LetteredLabel[] {
  return labels.sort((a, b) => b.weight - a.weight)
}
