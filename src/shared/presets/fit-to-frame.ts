import type { Dataset, Field, Value } from '../data/dataset'
import { featureCount, partOf, signedArea, type Box, type Geometry } from '../geo/geometry'
import { knownRank, rankFeatures } from '../compose/classify'
import type { Layer } from '../document/schema/layer'
import type { FeatureClass, FeatureStyle } from './feature-style'
import { hanLanguageOf } from '../text/han-language'
import { holdsPoint } from '../geo/boxes'
import { partsOf } from '../labelling/label'
import { capitalClasses } from './capital-classes'
import { detectCapitals, sampleOf } from './detect-fields'
import { HOUSE_STYLE } from './house-style'
import { halfPoints, placeClasses, riverClasses, smallestTypeSize } from './rank-classes'
import type { Subject } from './subject'
import { tintClasses } from './tints'

/** In points, the side of a square of the same area. Regions that are mostly this large are named in capitals. */
const LARGE_REGION = 70
/** A map with this many places for each of its rivers or lakes is as crowded, and takes the same size of type. */
const PLACES_PER_RIVER = 12
/** Scripts whose letters have more in them than Latin ones, and need larger type to be read. */
const INTRICATE_SCRIPT = /(?=\p{L})[^\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Common}]/u
const INTRICATE_SCALE = 1.12
/** In points. Outlines and rivers whose sides are mostly this short clot in a wider line than the second. */
const SHORT_SIDE = 1
const FINE_LINE = 0.3
const SIDES_PER_SAMPLE = 16

export interface LayerFacts {
  dataset: Dataset
  subject: Subject
  nameField: Field | undefined
  rank: Layer['rank']
  /** The dataset on the page. */
  geometry: Geometry
  frame: Box
  background: boolean
}

/** The house style of a subject, with sizes and classes that suit the part of the layer in the frame. */
export function fittedStyles({ dataset, subject, nameField, rank, geometry, frame, background }: LayerFacts): {
  style: FeatureStyle
  classes: FeatureClass[]
} {
  const features = featuresInFrame(geometry, frame)
  const allRanks = rankFeatures(dataset, rank)
  const ranks = features.map((feature) => knownRank(allRanks[feature], rank))
  const frameArea = (frame[2] - frame[0]) * (frame[3] - frame[1])

  let style = HOUSE_STYLE[subject]
  if (subject === 'place') {
    const size = smallestTypeSize(features.length, frameArea)
    style = { ...withType(style, { size }), symbol: { ...style.symbol, radius: Math.round(size * 1.7) / 10 } }
  } else if (subject === 'river') {
    style = withType(style, { size: Math.min(8, smallestTypeSize(PLACES_PER_RIVER * features.length, frameArea)) })
  } else if (subject === 'lake') {
    style = withType(style, { size: Math.max(7, smallestTypeSize(PLACES_PER_RIVER * features.length, frameArea)) })
  } else if (subject === 'country' || subject === 'region' || subject === 'land') {
    const side = medianSide(geometry, features, nameField)
    const { size } = style.text
    if (subject === 'country') style = withType(style, { size: halfPoints(Math.min(11, Math.max(7, 6 + side / 20))) })
    else if (side >= LARGE_REGION)
      style = withType(style, {
        capitals: true,
        tracking: 0.1,
        size: halfPoints(Math.min(18, size + (side - LARGE_REGION) / 40)),
      })
    else style = withType(style, { size: halfPoints(Math.min(size, Math.max(6, 4 + side / 12))) })
  }
  if ((subject === 'country' || subject === 'river') && isOverDetailed(geometry, frame)) style = withFinerLine(style)
  if (nameField) style = forScript(style, sampleOf(nameField).map(String))

  if (background) return { style, classes: [] }
  if (subject === 'country' && nameField) return { style, classes: tintClasses(dataset, nameField, style) }
  if (subject === 'river' && rank) return { style, classes: riverClasses(style, rank, ranks) }
  if (subject !== 'place') return { style, classes: [] }
  const graded = rank ? placeClasses(style, rank, ranks, frameArea) : []
  const capitals = detectCapitals(dataset)
  if (!capitals) return { style, classes: graded }
  const count = features.filter((feature) => capitals.values[feature] === 1).length
  return { style, classes: [...capitalClasses(style, capitals, count, graded), ...graded] }
}

/** Whether the lines have more detail than the page can show, as on a map of the world. */
function isOverDetailed({ coordinates, partStarts }: Geometry, frame: Box): boolean {
  let [short, all] = [0, 0]
  for (let part = 0; part + 1 < partStarts.length; part++) {
    for (let at = 2 * partStarts[part] + 2; at < 2 * partStarts[part + 1]; at += 2 * SIDES_PER_SAMPLE) {
      if (!holdsPoint(frame, coordinates[at], coordinates[at + 1])) continue
      all++
      if (Math.hypot(coordinates[at] - coordinates[at - 2], coordinates[at + 1] - coordinates[at - 1]) < SHORT_SIDE)
        short++
    }
  }
  return short > all / 2
}

function withFinerLine(style: FeatureStyle): FeatureStyle {
  const { stroke } = style.symbol
  return { ...style, symbol: { ...style.symbol, stroke: stroke && { ...stroke, width: FINE_LINE } } }
}

function forScript(style: FeatureStyle, names: string[]): FeatureStyle {
  const intricate = names.filter((name) => INTRICATE_SCRIPT.test(name)).length > names.length / 2
  const sized = intricate ? withType(style, { size: halfPoints(style.text.size * INTRICATE_SCALE) }) : style
  const language = hanLanguageOf(names)
  return language ? withType(sized, { language }) : sized
}

export function withType(style: FeatureStyle, text: Partial<FeatureStyle['text']>): FeatureStyle {
  return { ...style, text: { ...style.text, ...text } }
}

/** Each name counts once, by the largest part that bears it. */
function medianSide(geometry: Geometry, features: number[], nameField: Field | undefined): number {
  const areas = new Map<Value, number>()
  for (const feature of features) {
    const name = nameField ? nameField.values[feature] : feature
    for (const part of partsOf(geometry, feature))
      areas.set(name, Math.max(areas.get(name) ?? 0, Math.abs(signedArea(partOf(geometry, part)))))
  }
  return Math.sqrt([...areas.values()].sort((a, b) => a - b)[areas.size >> 1] ?? Infinity)
}

function featuresInFrame(geometry: Geometry, frame: Box): number[] {
  const { coordinates, partStarts, featureStarts } = geometry
  const features: number[] = []
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    for (let v = partStarts[featureStarts[feature]]; v < partStarts[featureStarts[feature + 1]]; v++) {
      if (!holdsPoint(frame, coordinates[2 * v], coordinates[2 * v + 1])) continue
      features.push(feature)
      break
    }
  }
  return features
}
