import { reachOf } from '../../compose/fix-styles'
import type { FrameLayer } from '../../compose/frame-layer'
import type { PieceOf } from '../../document/schema/furniture'
import type { Box } from '../../geo/geometry'
import { drawSwatch } from '../symbols/draw-symbols'
import { HALF_CAPITAL, stacked, type Artwork, type Draughtsman, type Type } from './draughtsman'
import { legendEntry, type LegendEntry, type LegendRow } from './legend-entries'

// In em.
const SWATCH_WIDTH = 2.2
const ROW_HEIGHT = 1.4
const GAP = 0.7
const WIDEST_TEXT = 22

/** A legend goes into columns when it would be taller than this share of the frame. */
const TALLEST = 0.55

/** Made from the classes of the layers, from the top down. Null when there is nothing to explain. */
export function legend(
  layers: FrameLayer[],
  frame: Box,
  hand: Draughtsman,
  { heading, omittedLayers }: PieceOf<'legend'>,
  rewordings: Map<string, string>,
): Artwork | null {
  const { em } = hand
  const entries = layers
    .filter(({ layer }) => !omittedLayers.includes(layer.id))
    .flatMap((layer) => legendEntry(layer, frame, rewordings) ?? [])
    .reverse()
  if (entries.length === 0) return null
  const lines = entries.flatMap((entry, i) => {
    const needsSpace = i > 0 && (entry.heading !== null || entries[i - 1].heading !== null)
    return [...(needsSpace ? [{ width: 0, height: GAP * em, draw: () => [] }] : []), ...linesOf(entry, hand)]
  })
  const body = inColumns(lines, Math.max(TALLEST * (frame[3] - frame[1]), 8 * em), 2 * GAP * em)
  if (!heading) return body
  const type = hand.type(1.05, { weight: 600, tracking: 0.1 })
  return stacked(
    [hand.paragraph(heading.toUpperCase(), type, Math.max(body.width, WIDEST_TEXT * em), 0.5), body],
    GAP * em,
  )
}

function linesOf({ heading, rows }: LegendEntry, hand: Draughtsman): Artwork[] {
  const { em } = hand
  const exampleOf = ({ example, style }: LegendRow): [string, Type] => [
    style.capitals ? example.toUpperCase() : example,
    { ...style, halo: hand.type().halo },
  ]
  const exampleWidth = Math.max(
    ...rows.map((row) => (row.example ? hand.widthOf(...exampleOf(row)) + 1.5 * GAP * em : 0)),
  )
  const swatchWidth = Math.max(
    SWATCH_WIDTH * em,
    ...rows.map(({ kind, look }) => (kind === 'point' ? 2 * reachOf(look) : 0)),
  )
  const lines = rows.map((row): Artwork => {
    const { kind, look, style, example } = row
    const meaning = hand.paragraph(row.meaning, hand.type(0.95), WIDEST_TEXT * em, 0)
    const indent = swatchWidth + GAP * em
    const symbolHeight = 2 * reachOf(look)
    return {
      width: indent + exampleWidth + meaning.width,
      height: Math.max(
        meaning.height + (ROW_HEIGHT - 0.9) * em,
        symbolHeight + 0.4 * em,
        example ? 1.2 * style.size : 0,
      ),
      draw([left, top, right, bottom]) {
        const y = (top + bottom) / 2
        const textTop = y - meaning.height / 2 + 0.06 * em
        return [
          ...drawSwatch(kind, look, [left, y - 0.48 * em, left + swatchWidth, y + 0.48 * em]),
          ...(example
            ? [hand.text(...exampleOf(row), [left + indent, y + HALF_CAPITAL * Math.min(style.size, 1.2 * em)])]
            : []),
          ...meaning.draw([left + indent + exampleWidth, textTop, right, bottom]),
        ]
      },
    }
  })
  if (heading === null) return lines
  const title = hand.paragraph(heading, hand.type(0.95, { weight: 600 }), WIDEST_TEXT * em, 0)
  // A heading never ends a column.
  return [stacked([title, lines[0]], 0.3 * em), ...lines.slice(1)]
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
  const columns = groups.filter(Boolean).map((group) => stacked(group, 0))
  const width = columns.reduce((sum, column) => sum + column.width + gap, -gap)
  return {
    width,
    height: Math.max(...columns.map(({ height }) => height)),
    draw([left, top, right, bottom]) {
      let x = (left + right - width) / 2
      return columns.flatMap((column) => {
        x += column.width + gap
        return column.draw([x - column.width - gap, top, x - gap, bottom])
      })
    },
  }
}
