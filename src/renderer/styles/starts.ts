import type { z } from 'zod'
import { symbolSchema, type Part } from '../../shared/document/schema/symbol'
import type { GeometryKind } from '../../shared/geo/geometry'

/** A ready-made symbol for the user to begin with. */
export interface Start {
  name: string
  symbol: Part[]
}

type Draft = z.input<typeof symbolSchema>[number]
type More<Kind> = Partial<Extract<Draft, { kind: Kind }>>

const [INK, PAPER, WATER, EARTH, LEAF, RED] = ['#2b2724', '#ffffff', '#3f86b8', '#8b5a2b', '#5d8a4a', '#c4372c']

const start = (name: string, ...parts: Draft[]): Start => ({ name, symbol: symbolSchema.parse(parts) })
const fill = (colour: string, more?: More<'fill'>): Draft => ({ kind: 'fill', id: 'fill', colour, ...more })
const marker = (more: More<'marker'>): Draft => ({ kind: 'marker', id: 'marker', ...more })
const along = (more: More<'line-markers'>): Draft => ({ kind: 'line-markers', id: 'line-markers', ...more })
const pattern = (more: More<'pattern'>): Draft => ({ kind: 'pattern', id: 'pattern', ...more })

function line(colour: string, width: number, more?: More<'stroke'>): Draft {
  return { kind: 'stroke', id: 'stroke', colour, width, ...more }
}

function casing(colour: string, width: number, more?: More<'stroke'>): Draft {
  return line(colour, width, { id: 'casing', casingOf: 'stroke', level: -1, ...more })
}

function hatch(colour: string, more?: More<'hatch'>): Draft {
  return { kind: 'hatch', id: 'hatch', colour, width: 0.3, ...more }
}

export const STARTS: Record<GeometryKind, Start[]> = {
  point: [
    start('Dot', marker({ fill: INK })),
    start('Town', marker({ radius: 2, fill: PAPER, outline: INK })),
    start('Capital', marker({ shape: 'ringed-dot', radius: 3, fill: PAPER, outline: INK })),
    start(
      'Star in a ring',
      marker({ radius: 3.6, fill: PAPER, outline: INK }),
      marker({ id: 'star', shape: 'star', radius: 2.4, fill: RED }),
    ),
    start('Summit', marker({ shape: 'triangle', radius: 2, fill: EARTH })),
    start('Station', marker({ shape: 'square', radius: 2, fill: RED, outline: INK, outlineWidth: 0.4 })),
    start('Translucent circle', marker({ radius: 4, fill: RED, outline: PAPER, opacity: 0.7 })),
  ],
  line: [
    start('Plain line', line(INK, 0.5)),
    start('Cased road', casing('#5c554b', 0.35), line(PAPER, 2)),
    start('Main road', casing('#6b4f1d', 0.4), line('#fbd968', 2.6)),
    start(
      'Motorway',
      casing('#7a241c', 0.45),
      line('#ee8a5c', 3.4),
      line('#7a241c', 0.3, { id: 'centre-line', level: 1 }),
    ),
    start('Tunnel', casing('#5c554b', 0.35, { dash: [2.5, 1.5] }), line('#f1eeea', 2)),
    start('Track', line(EARTH, 0.6, { dash: [3, 1.5] })),
    start('Footpath', line(INK, 0.7, { dash: [0, 1.6] })),
    start('Railway', casing(INK, 0.3, { cap: 'butt' }), line(PAPER, 1, { dash: [5, 5] })),
    start(
      'Railway with ties',
      line(INK, 0.6),
      along({ shape: 'tick', radius: 1.3, fill: INK, outline: INK, outlineWidth: 0.4, spacing: 6 }),
    ),
    start('River', line(WATER, 0.7)),
    start('Canal', casing(WATER, 0.3), line('#cfe5f3', 1.4)),
    start('Boundary', casing('#e6d3e6', 1.2, { cap: 'butt' }), line('#6d4470', 0.6, { dash: [5, 1.5, 0.8, 1.5] })),
    start('One way', line(INK, 0.5), along({ shape: 'arrow', radius: 1.8, fill: INK, spacing: 16 })),
    start('Power line', line(INK, 0.3), along({ radius: 0.8, fill: INK, spacing: 12 })),
  ],
  polygon: [
    start('Plain fill', fill('#f3e3c3'), line('#a39a8c', 0.3)),
    start('Outline only', line(INK, 0.5)),
    start('Water', fill('#cfe5f3'), line(WATER, 0.3)),
    start('Marsh', fill('#e6f0e4'), hatch(WATER, { angle: 0, spacing: 2.2, dash: [4, 2] })),
    start('Forest', fill('#d3e6bf'), pattern({ radius: 0.9, outline: LEAF, outlineWidth: 0.3, spacing: 6 })),
    start('Orchard', fill('#e8f1d6'), pattern({ radius: 0.6, fill: LEAF, spacing: 4, staggered: false })),
    start('Sand', fill('#f8efcf'), pattern({ radius: 0.25, fill: EARTH, spacing: 2.2 })),
    start('Buildings', fill('#cfc6bc'), line('#8f867c', 0.2, { join: 'miter' })),
    start('Hatched', hatch(RED), line(RED, 0.5)),
    start(
      'Cross-hatched',
      hatch(INK, { width: 0.2 }),
      hatch(INK, { id: 'cross', width: 0.2, angle: 45 }),
      line(INK, 0.4),
    ),
    start(
      'Tint band',
      line('#b9d8a4', 3, { id: 'band', offset: 1.5, opacity: 0.7 }),
      line(LEAF, 0.5, { dash: [3, 1.5] }),
    ),
  ],
}
