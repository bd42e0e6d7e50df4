import type { Drawing, Item, PathItem, TextItem } from '../../../src/shared/drawing/drawing'
import type { Box } from '../../../src/shared/geo/geometry'
import type { LetteredLabel } from '../../../src/shared/labelling/placement/lettered-label'
import type { FontFace } from '../../../src/shared/text/typesetter'

/** A typeface whose every letter is half an em square. */
export const squareLetters = {
  face: () => ({ unitsPerEm: 1000, outline: () => 'M0 0L500 0L500 500L0 500Z' }) as unknown as FontFace,
}

export function text(owner: string, x: number, y: number): TextItem {
  const run = { font: 'squares', x, y, angle: 0, glyphs: [1, 2], offsets: [0, 0, 6, 0], texts: ['a', 'b'] }
  return { kind: 'text', owner, text: 'ab', size: 10, colour: '#000000', halo: null, runs: [run] }
}

export function line(coordinates: number[], closed = false): PathItem {
  return {
    kind: 'path',
    coordinates: Float32Array.from(coordinates),
    partStarts: Uint32Array.of(0, coordinates.length / 2),
    closed,
    fill: null,
    stroke: { colour: '#000000', width: 1, dash: [] },
  }
}

export function label(key: string, box: Box, more: Partial<LetteredLabel> = {}): LetteredLabel {
  const place = { layerId: 'places', feature: 0, kind: 'point', anchor: [box[0] - 3, box[3]], radius: 1, offset: 3 }
  return {
    ...place,
    key,
    text: key,
    weight: 1,
    status: 'placed',
    box,
    boxes: [box],
    conflict: false,
    items: [],
    ...more,
  } as LetteredLabel
}

export function drawingOf(...groups: Item[][]): Drawing {
  return {
    page: [1000, 700],
    frame: [10, 10, 990, 690],
    groups: groups.map((items, i) => ({ id: `group ${i}`, name: '', role: 'map', clip: null, items })),
  }
}
