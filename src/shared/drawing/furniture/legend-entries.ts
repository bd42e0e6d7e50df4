import type { Box, GeometryKind } from '../../geo/geometry'
import { holdsPoint } from '../../geo/boxes'
import { FILTERED_OUT, type PageLayer } from '../../compose/frame-layer'
import { labelKey } from '../../document/label-key'
import type { Layer } from '../../document/schema/layer'
import type { FeatureStyle } from '../../document/schema/style'

export interface LegendRow {
  kind: GeometryKind
  style: FeatureStyle
  meaning: string
  /** A name from the map, to be set as the class's names are. */
  example: string
}

/** A layer's rows. A layer with one row needs no heading. */
export interface LegendEntry {
  heading: string | null
  rows: LegendRow[]
}

/** Longer names would widen the legend. */
const EXAMPLE_LETTERS = 9

/** What Natural Earth's file names say besides their subject, as in ne_50m_admin_0_countries. */
const FILING_MARKS = /^ne_\d+m_(admin_\d_)?|(?<=^ne_.*)_(simple|scale_rank|shp)$/g

/** Null when the layer draws nothing in the frame. Classes that have no feature there are left out. */
export function legendEntry(page: PageLayer, frame: Box, rewordings: Map<string, string>): LegendEntry | null {
  const { layer, styles, geometry, texts, featureIds } = page
  const shown = examplesByStyle(page, frame).flatMap((feature, index) => {
    const style = styles[index]
    const isDrawn = style.symbol.stroke || (style.symbol.fill && geometry.kind !== 'line')
    const meaning = layer.classes[index]?.name ?? nameOfRest(layer)
    const name = rewordings.get(labelKey(layer.id, featureIds[feature])) ?? texts[feature]
    const example = geometry.kind === 'point' && name?.length <= 2 * EXAMPLE_LETTERS ? name.replace(/\s+/g, ' ') : ''
    return feature >= 0 && isDrawn ? [{ kind: geometry.kind, style, meaning, example }] : []
  })
  if (shown.length === 0) return null
  const name = inWords(layer.name.replace(FILING_MARKS, '')).replace(/^\p{Ll}/u, (letter) => letter.toUpperCase())
  // Rivers and countries graded by a scale rank differ only in emphasis, which needs no explaining.
  const looksAlike = new Set(shown.map(({ style }) => JSON.stringify(style.symbol))).size === 1
  const isGraded = layer.rank?.smallestFirst && layer.classes.every(({ name }) => /^(Up to rank|Rank) /.test(name))
  // Nor do tints that are given name by name, to tell neighbours apart.
  const isTinted = layer.classes.every(({ field, match }) => match.kind === 'values' && layer.text === `{${field}}`)
  if (layer.classes.length === 0 || (geometry.kind !== 'point' && (looksAlike || isGraded || isTinted)))
    return { heading: null, rows: [{ ...shown[0], meaning: name, example: '' }] }
  const measure = layer.classes.find(({ match }) => match.kind === 'range')?.field
  return {
    heading:
      measure && !isGraded
        ? `${name} by ${inWords(measure)
            .toLowerCase()
            .replace(/^pop( max)?$/, 'population')}`
        : name,
    rows: shown,
  }
}

const inWords = (name: string): string => name.replaceAll('_', ' ')

/** For each style, its greatest feature in the frame that has a short name, or any other; -1 for none. */
function examplesByStyle({ geometry, styles, styleOf, texts, ranks }: PageLayer, frame: Box): number[] {
  const { featureStarts, partStarts, coordinates } = geometry
  const examples = styles.map(() => -1)
  const excess = (feature: number): number =>
    texts[feature] ? Math.max(0, texts[feature].length - EXAMPLE_LETTERS) : Infinity
  styleOf.forEach((style, feature) => {
    if (style === FILTERED_OUT || featureStarts[feature] === featureStarts[feature + 1]) return
    const at = 2 * partStarts[featureStarts[feature]]
    if (geometry.kind === 'point' && !holdsPoint(frame, coordinates[at], coordinates[at + 1])) return
    const best = examples[style]
    if (
      best < 0 ||
      excess(feature) < excess(best) ||
      (excess(feature) === excess(best) && ranks[feature] > ranks[best])
    )
      examples[style] = feature
  })
  return examples
}

/** What to call the features that are in no class. */
function nameOfRest({ classes }: Layer): string {
  const floors = classes.flatMap(({ match }) => (match.kind === 'range' ? [match.from ?? -Infinity] : []))
  const hasOpenTop = classes.some(({ match }) => match.kind === 'range' && match.to === null)
  const least = Math.min(...floors)
  return hasOpenTop && Number.isFinite(least) ? `Under ${least.toLocaleString('en-US')}` : 'Other'
}
