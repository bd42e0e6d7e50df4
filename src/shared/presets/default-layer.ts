import type { Dataset } from '../data/dataset'
import type { Box, Geometry } from '../geo/geometry'
import { numbersOf } from '../data/numbers-in-text'
import { findField } from '../data/fields'
import type { Colour } from '../colour/schema'
import { layerSchema, type Layer } from '../document/schema/layer'
import { NAME_RULE } from '../document/schema/label-rule'
import { classOf, symbolOf, type FeatureStyle } from './feature-style'
import { UserError } from '../user-error'
import { detectNameField, detectRank, detectShortField } from './detect-fields'
import { fittedStyles, withType } from './fit-to-frame'
import { HOUSE_LETTERING, SEA, STACKING } from './house-style'
import { subjectOf } from './subject'

/** What the user asked for. A layer without the field that is named here detects its own. */
export interface LetteringChoices {
  field?: string
  /** Larger values rank higher, or smaller ones if the name has a minus sign before it. */
  priority?: string
  font?: string
  /** For every label, whatever its rank. */
  fontSize?: number
}

export interface LayerOptions extends LetteringChoices {
  id: string
  /** The dataset on the page. Type sizes and classes are fitted to the part of it in the frame. */
  geometry: Geometry
  frame: Box
  /** Drawn, and not lettered. */
  background?: boolean
}

/** A layer that makes a good map with no further settings. */
export function defaultLayer(dataset: Dataset, source: Pick<Layer, 'source' | 'member'>, options: LayerOptions): Layer {
  const subject = subjectOf(dataset)
  const nameField =
    (options.field === undefined ? undefined : findField(dataset, options.field)) ?? detectNameField(dataset)
  const rank = chosenRank(dataset, options.priority) ?? detectRank(dataset, subject === 'peak')
  const { geometry, frame, background = false } = options
  const { style, classes } = fittedStyles({ dataset, subject, nameField, rank, geometry, frame, background })
  const lettering = HOUSE_LETTERING[subject]
  const shortField = detectShortField(dataset, nameField)

  const { kind } = dataset.geometry
  const base = withChosenType(style, options)
  const placing = {
    ...lettering,
    keepsSize: options.fontSize !== undefined,
    sizeByArea: lettering.sizeByArea === true && options.fontSize === undefined,
    shortField:
      shortField && (options.field === undefined || nameField === detectNameField(dataset)) ? shortField.name : null,
  }
  const text = nameField ? `{${nameField.name}}` : ''

  return layerSchema.parse({
    id: options.id,
    name: dataset.name,
    ...source,
    identifiedBy: nameField?.name,
    rank,
    symbol: symbolOf(base, kind),
    classes: classes.map((each) => classOf({ ...each, style: withChosenType(each.style, options) }, base, kind)),
    labels: [{ id: NAME_RULE, enabled: !background, text, style: base.text, priority: base.priority, placing }],
    obstacle: lettering.obstacle,
    ground: lettering.ground,
  })
}

/** Refuses a field that none of the lettered datasets has, and a priority that holds no numbers. */
export function checkChoices(datasets: readonly Dataset[], { field, priority }: LetteringChoices): void {
  const names = datasets.map((dataset) => dataset.name).join(' or ')
  const missing = (name: string): UserError => {
    const all = [...new Set(datasets.flatMap((dataset) => dataset.fields.map((each) => each.name)))]
    return new UserError(
      `There is no field "${name}" in ${names}; ${all.length > 0 ? `choose one of ${all.join(', ')}` : 'use a file with an attribute table'}.`,
    )
  }
  if (field !== undefined && !datasets.some((dataset) => findField(dataset, field))) throw missing(field)
  if (priority === undefined) return
  const fields = datasets.flatMap(
    (dataset) => findField(dataset, priority) ?? findField(dataset, priority.replace(/^-/, '')) ?? [],
  )
  if (fields.length === 0) throw missing(priority)
  if (!fields.some(numbersOf)) {
    throw new UserError(
      `The field "${fields[0].name}" in ${names} holds no numbers to rank by; choose one that does, such as a population.`,
    )
  }
}

/** Layers with a lower number lie beneath: areas, then lines, then points. */
export function stackingOrder(dataset: Dataset): number {
  return STACKING.indexOf(subjectOf(dataset))
}

/** The sheet's background: the sea, when a layer covers all the land. */
export function defaultBackground(datasets: readonly Dataset[]): Colour | null {
  return datasets.some((dataset) => ['country', 'land'].includes(subjectOf(dataset))) ? SEA : null
}

function chosenRank(dataset: Dataset, priority: string | undefined): Layer['rank'] {
  if (priority === undefined) return null
  const plain = findField(dataset, priority)
  const field = plain ?? findField(dataset, priority.replace(/^-/, ''))
  return field ? { field: field.name, smallestFirst: !plain } : null
}

function withChosenType(style: FeatureStyle, { font, fontSize }: LetteringChoices): FeatureStyle {
  return withType(style, { font: font ?? style.text.font, size: fontSize ?? style.text.size })
}
