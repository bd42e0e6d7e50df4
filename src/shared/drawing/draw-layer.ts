import { type Box, featureCount, type Geometry } from '../geo/geometry'
import { FILTERED_OUT, type PageLayer } from '../compose/frame-layer'
import type { SymbolStyle } from '../document/schema/style'
import type { PathItem, SymbolItem } from './drawing'
import { partsOf, pathOfParts } from './paths'
import { thin } from '../geo/thin'

// Vertices. Lines of one style share a path up to this size: fewer items to send, but coarser culling on screen.
const LINE_BATCH = 2000

/** The lines or areas of a layer, from the bottom up. */
export function drawShapes(layer: PageLayer): PathItem[] {
  const draw = layer.geometry.kind === 'line' ? drawLines : drawAreas
  return draw({ ...layer, geometry: thin(layer.geometry) })
}

/** One path for each feature: under the even-odd rule, two overlapping areas in one path would cut a hole. */
function drawAreas({ geometry, styles, styleOf }: PageLayer): PathItem[] {
  const paths: PathItem[] = []
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    if (styleOf[feature] === FILTERED_OUT) continue
    const { symbol } = styles[styleOf[feature]]
    const parts = partsOf(geometry, feature)
    if (parts.length > 0 && (symbol.fill || symbol.stroke)) paths.push(pathOfParts(geometry, parts, symbol))
  }
  return paths
}

/** Class by class, the first class on top, so that a minor road never cuts a major one. */
function drawLines({ geometry, styles, styleOf }: PageLayer): PathItem[] {
  const partsByStyle = styles.map((): number[] => [])
  for (let feature = 0; feature < featureCount(geometry); feature++) {
    if (styleOf[feature] === FILTERED_OUT) continue
    for (const part of partsOf(geometry, feature)) partsByStyle[styleOf[feature]].push(part)
  }
  const paths: PathItem[] = []
  for (let style = styles.length - 1; style >= 0; style--) {
    const { stroke } = styles[style].symbol
    if (!stroke) continue
    for (const batch of batches(geometry, partsByStyle[style])) {
      paths.push(pathOfParts(geometry, batch, { fill: null, stroke }))
    }
  }
  return paths
}

function* batches({ partStarts }: Geometry, parts: number[]): Generator<number[]> {
  let first = 0
  let vertices = 0
  for (let i = 0; i < parts.length; i++) {
    vertices += partStarts[parts[i] + 1] - partStarts[parts[i]]
    if (vertices < LINE_BATCH && i < parts.length - 1) continue
    yield parts.slice(first, i + 1)
    first = i + 1
    vertices = 0
  }
}

/** A symbol for each of a feature's points that lies in the frame. */
export function drawPoints({ geometry, styles, styleOf }: PageLayer, feature: number, frame: Box): SymbolItem[] {
  if (styleOf[feature] === FILTERED_OUT) return []
  const { shape, radius, fill, stroke }: SymbolStyle = styles[styleOf[feature]].symbol
  if (radius === 0 || !(fill || stroke)) return []
  const symbols: SymbolItem[] = []
  for (const part of partsOf(geometry, feature)) {
    const x = geometry.coordinates[2 * geometry.partStarts[part]]
    const y = geometry.coordinates[2 * geometry.partStarts[part] + 1]
    if (x < frame[0] || x > frame[2] || y < frame[1] || y > frame[3]) continue
    symbols.push({ kind: 'symbol', shape, x, y, radius, fill, stroke })
  }
  return symbols
}
