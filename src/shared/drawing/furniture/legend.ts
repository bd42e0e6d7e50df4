import { valueOf, type Look } from '../../compose/resolve-styles'
import { languageOfHeading, type FrameLayer } from '../../compose/frame-layer'
import { frameIdOf, labelKey } from '../../document/label-key'
import type { PieceOf } from '../../document/schema/furniture'
import type { Box } from '../../geo/geometry'
import type { LetteredLabel } from '../../labelling/placement/lettered-label'
import { inCapitals } from '../../text/capitals'
import { folded } from '../../text/phrases'
import type { Group, Item } from '../drawing'
import { drawSwatch } from '../symbols/draw-swatch'
import { inkReachOf } from '../symbols/draw-symbols'
import { HALF_CAPITAL, stacked, type Artwork, type Draughtsman, type NameSlot, type FurnitureType } from './draughtsman'
import { legendEntries, type LegendEntry, type LegendRow } from './legend-entries'

// In em.
const SWATCH_WIDTH = 2.2
const SWATCH_HEIGHT = 0.96
/** A line or a marker that needs more than this is shown smaller than it is on the map. */
const TALLEST_SWATCH = { line: 2.2, point: 12, polygon: SWATCH_HEIGHT }
const ROW_HEIGHT = 1.4
const GAP = 0.7
const WIDEST_TEXT = 22

/** Longer sample names would widen the legend, so they are the second choice, up to twice this length. */
const SAMPLE_LETTERS = 9
/** Each must be measured, after every change to the labels. */
const MOST_NAMES_TRIED = 50

/** A legend goes into columns when it would be taller than this share of the frame. */
const TALLEST = 0.55
const TALLEST_COMPACT = 0.2
/** Of the furniture's own size. */
const COMPACT_SIZE = 0.87

/** Made from the classes of the layers, from the top down. Null when there is nothing to explain. */
export function legend(
  layers: FrameLayer[],
  frame: Box,
  hand: Draughtsman,
  { heading, omittedLayers, compact }: PieceOf<'legend'>,
  rewordings: Map<string, string>,
  language: string | null,
  tallest = Math.max((compact ? TALLEST_COMPACT : TALLEST) * (frame[3] - frame[1]), 8 * hand.em),
): Artwork | null {
  const { em } = hand
  const explained = layers.filter(({ layer }) => !omittedLayers.includes(layer.id))
  const entries = legendEntries(explained, frame, language)
  if (entries.length === 0) return null
  const lines = (): Artwork[] =>
    entries.flatMap((entry, i) => {
      const needsSpace = i > 0 && (entry.heading !== null || entries[i - 1].heading !== null)
      return [
        ...(needsSpace ? [{ width: 0, height: GAP * em, draw: () => [] }] : []),
        ...linesOf(entry, hand, rewordings),
      ]
    })
  const body = compact
    ? compactly(entries, hand.scaled(COMPACT_SIZE), tallest)
    : inColumns(lines(), tallest, 2 * GAP * em)
  if (!heading) return body
  const type = hand.type(1.05, { weight: 600, tracking: 0.1 })
  return stacked(
    [
      hand.paragraph(
        inCapitals(heading, languageOfHeading(heading, layers, language)),
        type,
        Math.max(body.width, WIDEST_TEXT * em),
        0.5,
      ),
      body,
    ],
    GAP * em,
  )
}

/** The lines are all equally tall, so that they run level across the columns. */
function compactly(entries: LegendEntry[], hand: Draughtsman, tallest: number): Artwork {
  const { em } = hand
  const said = new Set<string>()
  const blocks = entries.map(({ heading, rows }) => {
    // A range of numbers, or "Other", means nothing without its heading.
    const title = rows[0].layer.layer.restName === null ? heading : null
    const lines = rows.flatMap(({ layer, look, meaning }): Artwork[] => {
      const words = `${title}: ${meaning}`
      if (said.has(words)) return []
      said.add(words)
      const text = hand.paragraph(meaning, hand.type(0.95), Infinity, 0)
      const indent = (SWATCH_WIDTH + GAP) * em
      const draw = ([left, top, right, bottom]: Box): Item[] => {
        const y = (top + bottom) / 2
        const box: Box = [left, y - 0.5 * em, left + SWATCH_WIDTH * em, y + 0.5 * em]
        const { kind } = layer.geometry
        return [
          ...drawSwatch(kind, kind === 'line' ? narrowed(look, 0.8 * em) : look, box).map((item) =>
            withOpacity(item, layer.layer.opacity),
          ),
          ...text.draw([left + indent, y - text.height / 2 + 0.06 * em, right, bottom]),
        ]
      }
      return [{ width: indent + text.width, height: ROW_HEIGHT * em, draw }]
    })
    if (title === null || lines.length === 0) return { lines, isHeaded: false }
    const text = hand.paragraph(title, hand.type(0.95, { weight: 600 }), Infinity, 0)
    const draw = ([left, top, right, bottom]: Box): Item[] =>
      text.draw([left, (top + bottom - text.height) / 2 + 0.06 * em, right, bottom])
    return { lines: [{ width: text.width, height: ROW_HEIGHT * em, draw }, ...lines], isHeaded: true }
  })
  const total = blocks.reduce((sum, { lines }) => sum + lines.length, 0)
  const most = Math.max(1, Math.floor(tallest / (ROW_HEIGHT * em)))
  const each = Math.ceil(total / Math.ceil(total / most))
  const columns: Artwork[][] = [[]]
  for (const { lines, isHeaded } of blocks)
    lines.forEach((line, at) => {
      // A heading never ends a column.
      const needed = isHeaded && at === 0 ? 2 : 1
      const filled = columns.at(-1)!.length
      if (filled > 0 && filled + needed > each) columns.push([])
      columns.at(-1)!.push(line)
    })
  return sideBySide(columns, 2 * GAP * em)
}

/** A wide street loses width from its middle, so that its casing stays as bold as it is on the map. */
function narrowed(look: Look, width: number): Look {
  const excess = 2 * inkReachOf(look) - width
  const canNarrow = excess > 0 && look.every((part) => part.kind === 'stroke' && part.width > excess)
  return canNarrow ? look.map((part) => ('width' in part ? { ...part, width: part.width - excess } : part)) : look
}

function linesOf(
  { heading, rows, showsNames }: LegendEntry,
  hand: Draughtsman,
  rewordings: Map<string, string>,
): Artwork[] {
  const { em } = hand
  const { kind } = rows[0].layer.geometry
  const samples = rows.map((row) => (showsNames ? roomForName(row, hand, rewordings) : null))
  const nameWidth = Math.max(...samples.map((sample) => sample?.width ?? 0))
  const nameColumn = nameWidth > 0 ? nameWidth + 1.5 * GAP * em : 0
  const sizes = rows.map(({ look }) => 2 * inkReachOf(look))
  // The rows of one entry shrink together, so that the wider of two lines stays the wider.
  const shrink = Math.min(1, (TALLEST_SWATCH[kind] * em) / Math.max(...sizes))
  const swatchWidth = Math.max(SWATCH_WIDTH * em, ...(kind === 'point' ? sizes.map((size) => shrink * size) : []))
  const lines = rows.map((row, at): Artwork => {
    const sample = samples[at]
    const meaning = hand.paragraph(row.meaning, hand.type(0.95), WIDEST_TEXT * em, 0)
    const indent = swatchWidth + GAP * em
    const symbolHeight = kind === 'polygon' ? 0 : shrink * sizes[at]
    const swatchHeight = symbolHeight > 0 && shrink < 1 ? symbolHeight : Math.max(SWATCH_HEIGHT * em, symbolHeight)
    return {
      width: indent + nameColumn + meaning.width,
      height: Math.max(
        meaning.height + (ROW_HEIGHT - 0.9) * em,
        symbolHeight + 0.4 * em,
        sample ? 1.2 * sample.type.size : 0,
      ),
      draw([left, top, right, bottom], slots) {
        const y = (top + bottom) / 2
        const textTop = y - meaning.height / 2 + 0.06 * em
        if (sample)
          slots?.push({
            ...sample,
            width: nameWidth,
            at: [left + indent, y + HALF_CAPITAL * Math.min(sample.type.size, 1.2 * em)],
          })
        const swatch = drawSwatch(kind, row.look, [
          left,
          y - swatchHeight / 2,
          left + swatchWidth,
          y + swatchHeight / 2,
        ])
        return [
          ...swatch.map((item) => withOpacity(item, row.layer.layer.opacity)),
          ...meaning.draw([left + indent + nameColumn, textTop, right, bottom]),
        ]
      },
    }
  })
  if (heading === null) return lines
  const title = hand.paragraph(heading, hand.type(0.95, { weight: 600 }), WIDEST_TEXT * em, 0)
  // A heading never ends a column.
  return [stacked([title, lines[0]], 0.3 * em), ...lines.slice(1)]
}

/** A swatch is as pale as its layer. */
function withOpacity(item: Item, opacity: number): Item {
  return opacity === 1 || item.kind === 'text' ? item : { ...item, opacity: opacity * (item.opacity ?? 1) }
}

/** The legend is laid out before any label is placed, so it keeps room for the name that it would most like to show. */
function roomForName(
  { layer, features }: LegendRow,
  hand: Draughtsman,
  rewordings: Map<string, string>,
): Omit<NameSlot, 'at'> | null {
  if (layer.rules.length === 0) return null
  const [{ named, inks }] = layer.rules
  const { texts, types, ranks, owner } = named
  let best: number | undefined
  for (const row of features) {
    if (!texts[row] || !valueOf(types, row)) continue
    if (best === undefined || (excessOf(texts[row]) - excessOf(texts[best]) || ranks[best] - ranks[row]) < 0) best = row
  }
  if (best === undefined) return null
  const text = oneLine(rewordings.get(labelKey(owner, named.featureIds.of(best))) ?? texts[best])
  if (!text || excessOf(text) > SAMPLE_LETTERS) return null
  const style = valueOf(types, best)!
  const type: FurnitureType = { ...style, colour: valueOf(inks, best)!.colour, halo: hand.type().halo }
  return {
    labels: owner,
    features: new Set(features),
    ranks,
    type,
    width: hand.widthOf(style.capitals ? inCapitals(text, named.language) : text, type),
  }
}

/** For each slot, the greatest short name of its class that is printed on the map and fits. It is empty for none. */
export function chooseSampleNames(slots: NameSlot[], labels: LetteredLabel[], hand: Draughtsman): string[] {
  return slots.map(({ labels: { frameId, layerId, ruleId }, features, ranks, type, width }) => {
    const names = labels.flatMap((label) => {
      const isOwn = label.printed && label.layerId === layerId && label.ruleId === ruleId && features.has(label.feature)
      if (!isOwn || frameIdOf(label.key) !== frameId) return []
      const text = oneLine(label.printed!.text)
      // A name that is printed short, or as a number, would not be known again.
      return folded(text) === folded(oneLine(label.text)) ? { text, rank: ranks[label.feature] } : []
    })
    names.sort((a, b) => excessOf(a.text) - excessOf(b.text) || b.rank - a.rank || 0)
    return names.slice(0, MOST_NAMES_TRIED).find(({ text }) => hand.widthOf(text, type) <= width)?.text ?? ''
  })
}

/** The furniture with these names in its slots. */
export function withSampleNames(groups: Group[], slots: NameSlot[], names: string[], hand: Draughtsman): Group[] {
  return groups.map((group) => {
    const samples = slots.flatMap(({ owner, type, at }, slot) =>
      owner === group.id && names[slot] ? { ...hand.text(names[slot], type, at), owner } : [],
    )
    return samples.length > 0 ? { ...group, items: [...group.items, ...samples] } : group
  })
}

function excessOf(name: string): number {
  return Math.max(0, name.length - SAMPLE_LETTERS)
}

function oneLine(name: string): string {
  return name.replace(/-\n/g, '-').replace(/\s+/g, ' ').trim()
}

/** As few columns as will do, about equally long, and centred together. */
function inColumns(lines: Artwork[], tallest: number, gap: number): Artwork {
  const total = lines.reduce((sum, { height }) => sum + height, 0)
  const share = total / Math.ceil(total / tallest)
  const groups: Artwork[][] = []
  let done = 0
  for (const line of lines) {
    ;(groups[Math.floor((done + line.height / 2) / share)] ??= []).push(line)
    done += line.height
  }
  return sideBySide(groups.filter(Boolean), gap)
}

function sideBySide(groups: Artwork[][], gap: number): Artwork {
  const columns = groups.map((group) => stacked(group, 0))
  const width = columns.reduce((sum, column) => sum + column.width + gap, -gap)
  return {
    width,
    height: Math.max(...columns.map(({ height }) => height)),
    draw([left, top, right, bottom], slots) {
      let x = (left + right - width) / 2
      return columns.flatMap((column) => {
        x += column.width + gap
        return column.draw([x - column.width - gap, top, x - gap, bottom], slots)
      })
    },
  }
}
