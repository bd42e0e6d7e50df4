import type { Colour } from '../colour/schema'
import { valueOf, type ByFeature, type Look } from '../compose/resolve-styles'
import type { FrameLayer } from '../compose/frame-layer'
import type { Frame, HandEdit } from '../document/schema/frame'
import type { Ink } from '../document/schema/label-rule'
import type { ShieldDesign } from '../document/schema/shield'
import { holdsPoint } from '../geo/boxes'
import type { Box, Geometry } from '../geo/geometry'
import { LEADER_WIDTH } from '../labelling/fitting/leaders'
import { pointsOf } from '../labelling/label'
import type { LetteredLabel } from '../labelling/placement/lettered-label'
import { drawShields } from './draw-shields'
import type { Item, SymbolItem } from './drawing'
import { drawMarkers, type Stratum } from './symbols/draw-symbols'

type Printed = NonNullable<LetteredLabel['printed']>

/** All the colours of a label. */
export interface LabelInk extends Ink {
  /** For shields: the rule's designs, and the user's own colour for their numbers. */
  designs?: ShieldDesign[]
  ownColour?: Colour
  /** For a label with a pictogram. */
  look?: Look
}

/** The names of one layer. What has neither moved nor changed colour keeps its items. */
export interface DrawnLabels {
  items: Item[]
  known: Map<Printed, { ink: LabelInk; items: Item[] }>
}

export function drawLabels(
  labels: LetteredLabel[],
  rules: FrameLayer['rules'],
  looks: FrameLayer['looks'],
  edits: Frame['edits'],
  previous?: DrawnLabels,
): DrawnLabels {
  const drawn: DrawnLabels = { items: [], known: new Map() }
  for (const label of labels) {
    if (!label.printed) continue
    const ink = inkOf(label, { rules, looks }, edits[label.key])
    const last = previous?.known.get(label.printed)
    const own = last && sameInk(last.ink, ink) ? last : { ink, items: itemsOfLabel(label, ink) }
    drawn.known.set(label.printed, own)
    for (const item of own.items) drawn.items.push(item)
  }
  return drawn
}

export function inkOf(
  { ruleId, feature, keyNumber, isInStreet, form, isPictogram }: LetteredLabel,
  { rules, looks }: Pick<FrameLayer, 'rules' | 'looks'>,
  edit?: HandEdit,
): LabelInk {
  const { rule, inks } = rules.find(({ rule }) => rule.id === ruleId)!
  const own = valueOf(inks, feature)!
  const ink = keyNumber !== undefined && rule.keyColour ? { ...own, colour: rule.keyColour } : own
  const { colour = ink.colour, halo = ink.halo ?? (isInStreet === false ? rule.outsideHalo : null) } = edit?.style ?? {}
  if (form === 'shield') return { colour, halo, designs: rule.shield?.designs, ownColour: edit?.style?.colour }
  return isPictogram ? { colour, halo, look: valueOf(looks, feature) } : { colour, halo }
}

/** Its leader and its text. A point's symbol is drawn with its layer, unless it is a pictogram. */
export function itemsOfLabel({ key: owner, printed }: LetteredLabel, ink: LabelInk): Item[] {
  if (!printed) return []
  const { colour, halo, designs = [], look = [] } = ink
  const { text, size, runs, leader, shields, pictogram } = printed
  const items: Item[] = []
  if (leader) {
    const [coordinates, partStarts] = [Float32Array.from(leader.flat()), Uint32Array.of(0, 2)]
    const stroke = { colour, width: LEADER_WIDTH, dash: [] }
    items.push({ kind: 'path', owner, coordinates, partStarts, closed: false, fill: null, stroke })
  }
  if (pictogram) for (const marker of drawMarkers(look, ...pictogram)) items.push({ ...marker, owner })
  if (shields) items.push(...drawShields(owner, shields, size, designs, ink.ownColour))
  else if (!pictogram || text !== '') items.push({ kind: 'text', owner, text, size, colour, halo, runs })
  return items
}

function sameInk(a: LabelInk, b: LabelInk): boolean {
  if (a.designs !== b.designs || a.ownColour !== b.ownColour || a.look !== b.look) return false
  return a.colour === b.colour && a.halo?.colour === b.halo?.colour && a.halo?.width === b.halo?.width
}

/** The symbols of a layer of points, each made when it is first printed. */
export interface PointSymbols {
  geometry: Geometry
  rows: Uint32Array
  looks: ByFeature<Look>
  storeys: Float32Array | null
  frame: Box
  /** By row: for each of the feature's points in the frame, an item for each part of its look. */
  made: (SymbolItem[][] | undefined)[]
}

export function pointSymbols(
  geometry: Geometry,
  rows: Uint32Array,
  looks: ByFeature<Look>,
  storeys: Float32Array | null,
  frame: Box,
): PointSymbols {
  return { geometry, rows, looks, storeys, frame, made: [] }
}

/** A point that has labels is printed only when one of them brings it, and then above those that have none. */
export function drawPoints(
  { geometry, rows, looks, storeys, frame, made }: PointSymbols,
  labels: LetteredLabel[],
): Stratum[] {
  const strata: Stratum[] = []
  const symbolsOf = (row: number): SymbolItem[][] =>
    (made[row] ??= pointsOf(geometry, row)
      .filter(([x, y]) => holdsPoint(frame, x, y))
      .map(([x, y]) => drawMarkers(valueOf(looks, row)!, x, y)))
  const print = (row: number, items: SymbolItem[]): void => {
    const storey = storeys?.[row] ?? 0
    valueOf(looks, row)!.forEach(({ level }, part) => {
      const stratum = strata.find((other) => other.level === level && other.storey === storey)
      if (stratum) stratum.items.push(items[part])
      else strata.push({ storey, level, items: [items[part]] })
    })
  }

  const hasLabel = new Uint8Array(looks.indexOf.length)
  for (const { feature } of labels) hasLabel[feature] = 1
  for (const row of rows) if (!hasLabel[row]) for (const items of symbolsOf(row)) print(row, items)
  const printed = new Set<SymbolItem[]>()
  const withPictogram = new Set(labels.flatMap(({ feature, isPictogram }) => (isPictogram ? feature : [])))
  for (const { feature, anchor, hasSymbol, printed: name } of labels) {
    if ((!hasSymbol && !name) || withPictogram.has(feature)) continue
    const items = symbolsOf(feature).find(([first]) => first?.x === anchor[0] && first.y === anchor[1])
    if (!items || printed.has(items)) continue
    printed.add(items)
    print(feature, items)
  }
  return strata.sort((a, b) => a.storey - b.storey || a.level - b.level)
}
