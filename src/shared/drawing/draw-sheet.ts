import { type Box, featureCount } from '../geo/geometry'
import { frameOf } from '../geo/page'
import { worldOutline } from '../geo/project-layer'
import type { LetteredLabel } from '../labelling/placement/lettered-label'
import type { PageLayer } from '../compose/frame-layer'
import type { Project } from '../document/schema/project'
import type { Sheet } from '../document/schema/sheet'
import { drawPoints, drawShapes } from './draw-layer'
import type { Drawing, Group, Item, SymbolItem } from './drawing'
import { overhangFor, paintedFrame } from '../compose/page-boxes'
import { partsOf, pathOfParts } from './paths'
import { thin } from '../geo/thin'

/** Round the edge of the world. */
const RIM = { colour: '#777777', width: 0.5, dash: [] }

/** What was drawn for a layer last time. A PageLayer is never changed, so this holds for as long as it lives. */
interface LayerMemory {
  shapes?: Item[]
  points: (SymbolItem[] | undefined)[]
  map?: Group
  labels?: Group
}

/** What follows from the sheet and its bleed alone. */
interface Paper {
  bleed: number
  frame: Box
  clip: Box
  background: Group[]
}

const layerMemories = new WeakMap<PageLayer, LayerMemory>()
const papers = new WeakMap<Sheet, Paper>()

/**
 * The display list of a sheet: its background, each layer from the bottom up, each layer's labels, and the furniture.
 * Furniture whose role is `map`, such as a graticule, goes beneath the labels.
 * Groups and items are the same objects as last time wherever the sheet, the layer and the label are.
 */
export function drawSheet(
  project: Project,
  layers: PageLayer[],
  labels: LetteredLabel[],
  furniture: Group[] = [],
): Drawing {
  const { sheet, press } = project
  if (papers.get(sheet)?.bleed !== press.bleed) papers.set(sheet, drawPaper(sheet, press.bleed))
  const paper = papers.get(sheet)!
  const labelsByLayer = new Map(layers.map(({ layer }): [string, LetteredLabel[]] => [layer.id, []]))
  for (const label of labels) labelsByLayer.get(label.layerId)?.push(label)
  const drawn = layers.map((layer) => drawLayer(layer, labelsByLayer.get(layer.layer.id) ?? [], paper))
  return {
    page: [sheet.width, sheet.height],
    frame: paper.frame,
    groups: [
      ...paper.background,
      ...drawn.map(({ map }) => map),
      ...furniture.filter(({ role }) => role === 'map'),
      ...drawn.flatMap(({ labels }) => labels ?? []),
      ...furniture.filter(({ role }) => role !== 'map'),
    ],
  }
}

function drawPaper(sheet: Sheet, bleed: number): Paper {
  const paper: Paper = { bleed, frame: frameOf(sheet), clip: paintedFrame(sheet, bleed), background: [] }
  const world = thin(worldOutline(sheet, overhangFor(bleed)))
  const [left, top, right, bottom] = paper.clip
  const showsRim = world.coordinates.some(
    (x, i, xy) => i % 2 === 0 && x > left && x < right && xy[i + 1] > top && xy[i + 1] < bottom,
  )
  if (sheet.background || showsRim) {
    const sea = pathOfParts(world, partsOf(world, 0), { fill: sheet.background, stroke: showsRim ? RIM : null })
    paper.background.push({ id: 'background', name: 'Background', role: 'map', clip: paper.clip, items: [sea] })
  }
  return paper
}

function drawLayer(layer: PageLayer, labels: LetteredLabel[], { frame, clip }: Paper): { map: Group; labels?: Group } {
  const memory = remembered(layerMemories, layer, (): LayerMemory => ({ points: [] }))
  const { id, name } = layer.layer
  const isPoints = layer.geometry.kind === 'point'
  const features = isPoints ? drawSymbols(layer, labels, frame, memory) : (memory.shapes ??= drawShapes(layer))
  memory.map = unlessSame(memory.map, { id: `map:${id}`, name, role: 'map', clip, items: features })
  if (labels.length === 0) return { map: memory.map }

  const items: Item[] = []
  for (const label of labels) for (const item of label.items) if (!isPoints || item.kind !== 'symbol') items.push(item)
  // Not clipped: a name may be dragged into the margin.
  const group: Group = { id: `labels:${id}`, name: `${name} labels`, role: 'labels', clip: null, items }
  memory.labels = unlessSame(memory.labels, group)
  return { map: memory.map, labels: memory.labels }
}

/** A label decides whether its symbol is printed, and the other points of its feature follow. The rest all are. */
function drawSymbols(layer: PageLayer, labels: LetteredLabel[], frame: Box, memory: LayerMemory): Item[] {
  const { featureStarts } = layer.geometry
  const pointsOf = (feature: number): SymbolItem[] => (memory.points[feature] ??= drawPoints(layer, feature, frame))
  const named: Item[] = []
  const hasLabel = new Uint8Array(featureCount(layer.geometry))
  const anchorsOfMultipoints = new Map<number, LetteredLabel[]>()
  for (const label of labels) {
    hasLabel[label.feature] = 1
    for (const item of label.items) if (item.kind === 'symbol') named.push(item)
    if (featureStarts[label.feature + 1] - featureStarts[label.feature] > 1) {
      remembered(anchorsOfMultipoints, label.feature, () => []).push(label)
    }
  }

  const unnamed: Item[] = []
  for (let feature = 0; feature < hasLabel.length; feature++) {
    if (hasLabel[feature] || featureStarts[feature] === featureStarts[feature + 1]) continue
    for (const symbol of pointsOf(feature)) unnamed.push(symbol)
  }
  for (const [feature, itsLabels] of anchorsOfMultipoints) {
    if (!itsLabels.some(({ items }) => items.some(({ kind }) => kind === 'symbol'))) continue
    for (const symbol of pointsOf(feature)) {
      if (!itsLabels.some(({ anchor }) => anchor[0] === symbol.x && anchor[1] === symbol.y)) unnamed.push(symbol)
    }
  }
  return unnamed.concat(named)
}

function unlessSame(last: Group | undefined, next: Group): Group {
  if (last?.clip !== next.clip || last.items.length !== next.items.length) return next
  return last.items === next.items || last.items.every((item, i) => item === next.items[i]) ? last : next
}

function remembered<Key, Value>(
  memory: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: (key: Key) => Value,
): Value {
  let value = memory.get(key)
  if (value === undefined) memory.set(key, (value = make(key)))
  return value
}
