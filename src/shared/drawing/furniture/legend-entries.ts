import { cssColour } from '../../colour/colour'
import type { Colour } from '../../colour/schema'
import { sampleLook, valueAt, valueOf, type Look } from '../../compose/resolve-styles'
import type { FrameLayer } from '../../compose/frame-layer'
import { findField, textOf } from '../../data/fields'
import { numbersOf } from '../../data/numbers-in-text'
import { templateOf } from '../../data/template'
import { inCapitals } from '../../text/capitals'
import { nameRuleOf, symbolOfClass } from '../../document/classes'
import { nameForScripts } from '../../document/layers'
import type { Layer } from '../../document/schema/layer'
import { PART_KINDS, type Part } from '../../document/schema/symbol'
import { isFollowing, type Following } from '../../document/schema/varying'
import { holdsPoint } from '../../geo/boxes'
import { spanInBox } from '../../geo/clip-to-box'
import { partOf, ringContains, type Box, type Geometry } from '../../geo/geometry'
import { partsOf } from '../paths'

// What a legend says of each layer. legend.ts lays it out.

export interface LegendRow {
  layer: FrameLayer
  look: Look
  meaning: string
  /** Its features in the frame. */
  features: number[]
  /** Where the row explains a colour that follows a field. */
  colour?: Colour
}

/** A layer's classes, or the values of one of its fields. An entry with one row needs no heading. */
export interface LegendEntry {
  heading: string | null
  rows: LegendRow[]
  /** Whether its rows are classes of places, which show a name in their own type. */
  showsNames: boolean
}

type Scale = Following<string | number>

/** One value of a scale that the legend shows. It has no `value` for the features that the scale does not cover. */
interface Step {
  meaning: string
  value?: string | number
  features: number[]
}

/** What Natural Earth's file names say besides their subject, as in ne_50m_admin_0_countries. */
const FILING_MARKS = /^ne_\d+m_(admin_\d_)?|(?<=^ne_.*)_(simple|scale_rank|shp)$/g

/** Where a ramp with only two stops is sampled between them. Sizes are told apart most easily at the small end. */
const RAMP_SHARES = { colour: [0.25, 0.5, 0.75], size: [0.1, 0.4] }

/** For the report: the legend's rows for each layer, from the top layer down. */
export function legendClasses(
  layers: FrameLayer[],
  frame: Box,
): { layer: string; label: string; count: number; colour: string }[] {
  return [...layers]
    .reverse()
    .flatMap((layer) => entriesOf(layer, frame))
    .flatMap(({ rows }) =>
      rows.map(({ layer, meaning, features, look, colour }) => ({
        layer: nameForScripts(layer.layer),
        label: meaning,
        count: features.length,
        colour: cssColour(colour ?? mainColourOf(look)),
      })),
    )
}

/** An area's fill, a road's surface and not its casing, or a marker's fill. */
function mainColourOf(look: Look): Colour {
  const strokes = look.filter((part) => part.kind === 'stroke').sort((a, b) => a.level - b.level)
  const surface = strokes.findLast(({ dash, casingOf }) => dash.length === 0 && casingOf === null)
  const part =
    look.find(({ kind }) => kind === 'fill') ??
    look.find(({ kind }) => kind === 'hatch' || kind === 'pattern') ??
    surface ??
    look[0]
  return 'colour' in part ? part.colour : (part.fill ?? part.outline ?? '#000000')
}

/**
 * From the top layer down. Two layers that have a row in common share one entry, as do the stations that the data
 * has as points and those that it has as outlines.
 */
export function legendEntries(layers: FrameLayer[], frame: Box, language: string | null): LegendEntry[] {
  const isAlike = (a: LegendRow, b: LegendRow): boolean =>
    a.meaning === b.meaning &&
    a.layer.geometry.kind === b.layer.geometry.kind &&
    JSON.stringify(a.look) === JSON.stringify(b.look)
  const entries: LegendEntry[] = []
  for (const entry of [...layers].reverse().flatMap((layer) => entriesOf(layer, frame, language))) {
    const twin = entries.find(
      ({ rows }) => rows[0].layer !== entry.rows[0].layer && rows.some((a) => entry.rows.some((b) => isAlike(a, b))),
    )
    if (!twin) {
      entries.push(entry)
      continue
    }
    twin.rows.push(...entry.rows.filter((b) => !twin.rows.some((a) => isAlike(a, b))))
    if (entry.heading && entry.heading.length < (twin.heading?.length ?? Infinity)) twin.heading = entry.heading
  }
  return entries
}

/** A class that has no feature in the frame is left out, and so is a layer that draws nothing there. */
function entriesOf(page: FrameLayer, frame: Box, language: string | null = null): LegendEntry[] {
  const { layer, geometry } = page
  const name = inWords(layer.name.replace(FILING_MARKS, '')).replace(/^\p{Ll}/u, (letter) =>
    inCapitals(letter, language),
  )
  const classes = classesInFrame(page, frame)
  // Rivers and countries graded by a scale rank differ only in emphasis, which needs no explaining.
  const isEmphasis = (field: string): boolean =>
    geometry.kind !== 'point' && layer.rank?.field === field && layer.rank.smallestFirst
  // Nor do tints that are given name by name, to tell neighbours apart.
  const isTint = (field: string): boolean => geometry.kind !== 'point' && nameRuleOf(layer)?.text === templateOf(field)

  const scales = new Map<string, { scale: Scale; symbol: Part[]; features: number[] }>()
  const named = new Map<string, number[]>()
  for (const { featureClass, features } of classes) {
    const symbol = symbolOfClass(layer.symbol, featureClass)
    const all = scalesOf(symbol, page)
    const explained = all.filter(({ field, by }) => !isEmphasis(field) && !(by === 'category' && isTint(field)))
    for (const scale of explained) {
      const key = JSON.stringify(scale)
      scales.set(key, { scale, symbol, features: (scales.get(key)?.features ?? []).concat(features) })
    }
    // The scale says all that there is to say of the features in no class.
    if (!featureClass && (explained.some(isOfColour) || (explained.length > 0 && classes.length === 1))) continue
    const meaning = featureClass?.name ?? layer.restName ?? nameOfRest(layer)
    named.set(meaning, (named.get(meaning) ?? []).concat(features))
  }

  const entries = [...scales.values()].map(({ scale, symbol, features }): LegendEntry => {
    const rows = stepsOf(scale, features, page).map((step) => rowOfStep(step, scale, symbol, page))
    return {
      heading: headingOf(name, scale.field),
      rows: rows.filter(({ look }) => look.length > 0),
      showsNames: false,
    }
  })
  const rows = [...named].map(([meaning, features]): LegendRow => ({
    layer: page,
    meaning,
    features,
    look: usualLookOf(page, features),
  }))
  // A pictogram tells its class by itself, where dots are told apart as much by the type of their names.
  const showsNames =
    geometry.kind === 'point' &&
    layer.classes.length > 0 &&
    !rows.some(({ look }) => look.some(({ picture }) => picture))
  const looksAlike = new Set(rows.map(({ look }) => JSON.stringify(look))).size === 1
  const isGraded = layer.rank?.smallestFirst && layer.classes.every(({ name }) => /^(Up to rank|Rank) /.test(name))
  const isTinted = layer.classes.every(({ field, match }) => match.kind === 'values' && isTint(field))
  if (rows.length === 1 && (layer.restName !== null || entries.length > 0)) {
    entries.push({
      heading: null,
      rows,
      showsNames,
    })
  } else if (
    rows.length > 0 &&
    (layer.classes.length === 0 || (geometry.kind !== 'point' && (looksAlike || isGraded || isTinted)))
  ) {
    const whole = { ...rows[0], meaning: name, features: rows.flatMap(({ features }) => features) }
    entries.unshift({ heading: null, rows: [whole], showsNames: false })
  } else {
    const measure = layer.classes.find(({ match }) => match.kind === 'range')?.field
    entries.unshift({
      heading: measure && !isGraded ? headingOf(name, measure) : name,
      rows,
      showsNames,
    })
  }
  return entries.filter(({ rows }) => rows.length > 0)
}

/** The classes that belong in the legend, each with its features that are drawn in the frame. The rest come last. */
function classesInFrame({ layer, geometry, rows, classOf, looks }: FrameLayer, frame: Box) {
  const classes = [...layer.classes, undefined].map((featureClass) => ({ featureClass, features: [] as number[] }))
  for (const row of rows)
    if (valueOf(looks, row)!.length > 0 && meetsBox(geometry, row, frame)) classes[classOf[row]].features.push(row)
  return classes.filter(
    ({ featureClass, features }) => features.length > 0 && (featureClass?.inLegend ?? layer.restName !== ''),
  )
}

/** A layer's geometry reaches a little beyond the frame, so a feature that has parts may still be out of sight. */
function meetsBox(geometry: Geometry, row: number, box: Box): boolean {
  let isAround = false
  for (const part of partsOf(geometry, row)) {
    const xy = partOf(geometry, part)
    if (holdsPoint(box, xy[0], xy[1])) return true
    for (let i = 2; i < xy.length; i += 2) if (spanInBox(xy[i - 2], xy[i - 1], xy[i], xy[i + 1], box)) return true
    if (geometry.kind === 'polygon' && ringContains(xy, (box[0] + box[2]) / 2, (box[1] + box[3]) / 2))
      isAround = !isAround
  }
  return isAround
}

/** The look that most of the features have: that of a road, and not of its few bridges. */
function usualLookOf({ looks }: FrameLayer, features: number[]): Look {
  const counts = new Uint32Array(looks.values.length)
  let usual = looks.indexOf[features[0]]
  for (const row of features) if (++counts[looks.indexOf[row]] > counts[usual]) usual = looks.indexOf[row]
  // One-way arrows do not belong to a class, even where most of its streets have them.
  const plain = looks.values[usual].filter(({ kind, filter }) => kind !== 'line-markers' || filter === '')
  return plain.length > 0 ? plain : looks.values[usual]
}

/** One scale for each field that the symbol follows. Of several, a colour's is the one that gets rows. */
function scalesOf(symbol: Part[], { geometry, dataset }: FrameLayer): Scale[] {
  const scales = symbol
    .filter(({ kind, shown }) => shown && PART_KINDS[geometry.kind].includes(kind))
    // A turned marker shows its direction by itself.
    .flatMap((part) =>
      Object.entries(part).flatMap(([name, value]): Scale[] => (name !== 'angle' && isFollowing(value) ? [value] : [])),
    )
    .sort((a, b) => Number(isOfColour(b)) - Number(isOfColour(a)))
  return scales.filter(
    ({ field }, at) => findField(dataset, field) && scales.findIndex((other) => other.field === field) === at,
  )
}

function isOfColour({ otherwise }: Scale): boolean {
  return typeof otherwise === 'string'
}

/** Categories come in their own order, and numbers from the greatest down. */
function stepsOf(scale: Scale, features: number[], { dataset }: FrameLayer): Step[] {
  const field = findField(dataset, scale.field)!
  const rest: Step = { meaning: scale.by === 'category' ? 'Other' : 'No data', features: [] }
  const isUsed = ({ features }: Step): boolean => features.length > 0
  if (scale.by === 'category') {
    const steps = new Map(
      scale.cases.map(([value]): [string, Step] => [
        value,
        { meaning: inWords(value) || 'No data', value, features: [] },
      ]),
    )
    for (const row of features) (steps.get(textOf(field.values[row])) ?? rest).features.push(row)
    return [...steps.values(), rest].filter(isUsed)
  }
  const values = scale.by === 'breaks' ? [-Infinity, ...scale.breaks] : samplesOf(scale)
  // A feature on a ramp is counted with the sample that is nearest.
  const floors =
    scale.by === 'breaks' ? values : values.map((value, at) => (at === 0 ? -Infinity : (values[at - 1] + value) / 2))
  const steps = values.map((value, at): Step => ({
    meaning: scale.by === 'breaks' ? rangeInWords(value, values[at + 1]) : figures(value),
    value,
    features: [],
  }))
  const numbers = numbersOf(field)
  for (const row of features)
    (steps[floors.findLastIndex((floor) => floor <= (numbers?.[row] ?? NaN))] ?? rest).features.push(row)
  // An empty step between two others stays, or the scale would have a gap.
  const shown =
    scale.by === 'ramp' && steps.some(isUsed)
      ? steps
      : steps.slice(Math.max(0, steps.findIndex(isUsed)), steps.findLastIndex(isUsed) + 1)
  return [...shown.reverse(), ...[rest].filter(isUsed)]
}

function samplesOf(ramp: Scale & { by: 'ramp' }): number[] {
  const stops = ramp.stops.map(([at]) => at)
  if (stops.length > 2) return stops
  const [from, to] = stops
  const unit = 10 ** Math.floor(Math.log10((to - from) / 5))
  const between = RAMP_SHARES[isOfColour(ramp) ? 'colour' : 'size'].map(
    (share) => Math.round((from + share * (to - from)) / unit) * unit,
  )
  return [...new Set([from, ...between.filter((value) => value > from && value < to), to])]
}

/** All that follows the scale's field has the step's value. */
function rowOfStep({ meaning, value, features }: Step, scale: Scale, symbol: Part[], page: FrameLayer): LegendRow {
  const at = (other: Scale): string | number => {
    if (other.by !== 'category')
      return value === undefined || Number.isNaN(Number(value)) ? other.otherwise : valueAt(other, Number(value))
    return other.cases.findLast(([text]) => value !== undefined && text === String(value))?.[1] ?? other.otherwise
  }
  const parts = symbol.map((part) => {
    const fixed = Object.entries(part).flatMap(([name, own]) =>
      isFollowing(own) && own.field === scale.field ? [[name, at(own)]] : [],
    )
    // A part with a filter is shown too when it is what the scale explains.
    return { ...part, ...Object.fromEntries(fixed), ...(fixed.length > 0 && { filter: '' }) } as Part
  })
  const pictures = page.looks.values
    .flat()
    .flatMap((part) => ('pictogram' in part && part.picture ? [[part.pictogram, part.picture]] : []))
  const look = sampleLook(parts, page.geometry.kind, Object.fromEntries(pictures))
  return { layer: page, meaning, features, look, ...(isOfColour(scale) && { colour: String(at(scale)) }) }
}

function rangeInWords(from: number, to: number | undefined): string {
  if (to === undefined) return from === -Infinity ? 'All' : `${figures(from)} and over`
  return from === -Infinity ? `Under ${figures(to)}` : `${figures(from)} to ${figures(to)}`
}

function figures(number: number): string {
  return (number + 0).toLocaleString(
    'en-US',
    Math.abs(number) < 1000 ? { maximumSignificantDigits: 6 } : { maximumFractionDigits: 2 },
  )
}

function headingOf(name: string, field: string): string {
  return `${name} by ${inWords(field)
    .toLowerCase()
    .replace(/^pop( max| est)?$/, 'population')}`
}

function inWords(name: string): string {
  return name.replaceAll('_', ' ')
}

/** What to call the features that are in no class. */
function nameOfRest({ classes }: Layer): string {
  const floors = classes.flatMap(({ match }) => (match.kind === 'range' ? [match.from ?? -Infinity] : []))
  const hasOpenTop = classes.some(({ match }) => match.kind === 'range' && match.to === null)
  const least = Math.min(...floors)
  return hasOpenTop && Number.isFinite(least) ? `Under ${figures(least)}` : 'Other'
}
