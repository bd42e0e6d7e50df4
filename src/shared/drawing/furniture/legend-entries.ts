import { cssColour } from '../../colour/colour'
import { valueOf, type Look } from '../../compose/fix-styles'
import type { FrameLayer } from '../../compose/frame-layer'
import { labelKey } from '../../document/label-key'
import { PLAIN_TEXT_STYLE, type TextStyle } from '../../document/schema/label-rule'
import type { Layer } from '../../document/schema/layer'
import { holdsPoint } from '../../geo/boxes'
import type { Box, GeometryKind } from '../../geo/geometry'

export interface LegendRow {
  kind: GeometryKind
  look: Look
  style: TextStyle
  /** How many of its features are in the frame. */
  count: number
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
export function legendEntry(page: FrameLayer, frame: Box, rewordings: Map<string, string>): LegendEntry | null {
  const { layer, geometry } = page
  const named = page.rules[0]?.named
  const shown = rowsOf(page, frame).map(({ feature, ...row }) => {
    const name = named
      ? (rewordings.get(labelKey(named.owner, named.featureIds.of(feature))) ?? named.texts[feature])
      : ''
    return {
      ...row,
      example: geometry.kind === 'point' && name.length <= 2 * EXAMPLE_LETTERS ? name.replace(/\s+/g, ' ') : '',
    }
  })
  if (shown.length === 0) return null
  const name = inWords(layer.name.replace(FILING_MARKS, '')).replace(/^\p{Ll}/u, (letter) => letter.toUpperCase())
  // Rivers and countries graded by a scale rank differ only in emphasis, which needs no explaining.
  const looksAlike = new Set(shown.map(({ look }) => JSON.stringify(look))).size === 1
  const isGraded = layer.rank?.smallestFirst && layer.classes.every(({ name }) => /^(Up to rank|Rank) /.test(name))
  // Nor do tints that are given name by name, to tell neighbours apart.
  const isTinted = layer.classes.every(
    ({ field, match }) => match.kind === 'values' && layer.labels[0]?.text === `{${field}}`,
  )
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

/** For the report: every class that the frame shows, from the top layer down. */
export function legendClasses(
  layers: FrameLayer[],
  frame: Box,
): { layer: string; label: string; count: number; colour: string }[] {
  return [...layers].reverse().flatMap((page) =>
    rowsOf(page, frame).map(({ meaning, count, look }) => {
      const part = look[0]
      const colour = 'colour' in part ? part.colour : (part.fill ?? part.outline ?? '#000000')
      return { layer: page.layer.name, label: meaning, count, colour: cssColour(colour) }
    }),
  )
}

/** Each with its greatest feature in the frame that has a short name, or any other. */
function rowsOf({ layer, geometry, rows, classOf, looks, rules }: FrameLayer, frame: Box) {
  const { featureStarts, partStarts, coordinates } = geometry
  const [rule] = rules
  const excess = (feature: number): number =>
    rule?.named.texts[feature] ? Math.max(0, rule.named.texts[feature].length - EXAMPLE_LETTERS) : Infinity
  const found: { feature: number; count: number }[] = []
  for (const feature of rows) {
    const at = 2 * partStarts[featureStarts[feature]]
    if (geometry.kind === 'point' && !holdsPoint(frame, coordinates[at], coordinates[at + 1])) continue
    const best = (found[classOf[feature]] ??= { feature, count: 0 })
    best.count++
    const lead = excess(best.feature) - excess(feature)
    if (lead > 0 || (lead === 0 && rule.named.ranks[feature] > rule.named.ranks[best.feature])) best.feature = feature
  }
  return found.flatMap(({ feature, count }, index) => {
    const look = valueOf(looks, feature)!
    const style = {
      ...PLAIN_TEXT_STYLE,
      ...(rule && valueOf(rule.named.types, feature)),
      ...(rule && valueOf(rule.inks, feature)),
    }
    const meaning = layer.classes[index]?.name ?? nameOfRest(layer)
    return look.length > 0 ? { kind: geometry.kind, look, style, meaning, count, feature } : []
  })
}

/** What to call the features that are in no class. */
function nameOfRest({ classes }: Layer): string {
  const floors = classes.flatMap(({ match }) => (match.kind === 'range' ? [match.from ?? -Infinity] : []))
  const hasOpenTop = classes.some(({ match }) => match.kind === 'range' && match.to === null)
  const least = Math.min(...floors)
  return hasOpenTop && Number.isFinite(least) ? `Under ${least.toLocaleString('en-US')}` : 'Other'
}
