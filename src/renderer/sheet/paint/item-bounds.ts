import type { Item, PathItem, TextItem } from '../../../shared/drawing/drawing'
import { inkBeyond } from '../../../shared/drawing/paths'
import { markerReach } from '../../../shared/drawing/symbols/markers'
import { boundsOf } from '../../../shared/geo/boxes'
import type { Box } from '../../../shared/geo/geometry'
import { grownBox } from './boxes'
import type { GlyphStore } from './glyph-store'

/** Leaves room for the mitres of a pictogram. */
const MARKER_SPARE = 1.5

/** Holds all of an item's ink, with some room to spare. */
export function itemBounds(item: Item, glyphs: GlyphStore): Box {
  if (item.kind === 'text') return grownBox(textBounds(item, glyphs), item.halo?.width ?? 0)
  if (item.kind === 'path') return grownBox(boundsOf(partBounds(item)), inkBeyond(item.stroke))
  return grownBox([item.x, item.y, item.x, item.y], MARKER_SPARE * markerReach(item))
}

export function partBounds(item: PathItem): Box[] {
  const { coordinates, partStarts } = item
  const bounds: Box[] = []
  for (let part = 0; part + 1 < partStarts.length; part++) {
    const box: Box = [Infinity, Infinity, -Infinity, -Infinity]
    for (let i = partStarts[part] * 2; i < partStarts[part + 1] * 2; i += 2) {
      include(box, coordinates[i], coordinates[i + 1], 0)
    }
    bounds.push(box)
  }
  return bounds
}

function textBounds(item: TextItem, glyphs: GlyphStore): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity]
  for (const run of item.runs) {
    const cos = Math.cos(run.angle)
    const sin = Math.sin(run.angle)
    for (let i = 0; i < run.glyphs.length; i++) {
      const along = (run.condensed ?? 1) * run.offsets[2 * i]
      const below = run.offsets[2 * i + 1]
      const reach = glyphs.get(run.font, run.glyphs[i]).reach * item.size
      include(box, run.x + along * cos - below * sin, run.y + along * sin + below * cos, reach)
    }
  }
  return box
}

function include(box: Box, x: number, y: number, reach: number): void {
  if (x - reach < box[0]) box[0] = x - reach
  if (y - reach < box[1]) box[1] = y - reach
  if (x + reach > box[2]) box[2] = x + reach
  if (y + reach > box[3]) box[3] = y + reach
}
