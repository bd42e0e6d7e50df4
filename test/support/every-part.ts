import { readPictogram } from '../../src/shared/drawing/symbols/read-pictogram'
import type { BareLayer } from './bare-sheet'

// Layers that have every kind of part between them, with opacity and multiply, for a page of 300 by 200 points.

export const ring = (x0: number, y0: number, x1: number, y1: number) => [x0, y0, x1, y0, x1, y1, x0, y1, x0, y0]

export const PICTOGRAMS = {
  inn: readPictogram(`<svg viewBox="0 0 10 10"><path d="M5 0L10 5H8V10H2V5H0Z M3 4h4v4h-4z"/>
    <circle cx="5" cy="6" r="1.5" fill="#ffd000" stroke="#00a" stroke-width=".5"/><rect width="3" height="3" opacity=".4"/></svg>`)
    .pictogram,
}

const area = (id: string, parts: number[][], symbol: BareLayer['symbol'], rest = {}): BareLayer => ({
  id,
  shape: 'polygon',
  features: [{ parts }],
  symbol,
  ...rest,
})
const line = (id: string, y: number, symbol: BareLayer['symbol']): BareLayer => ({
  id,
  shape: 'line',
  symbol,
  features: [{ parts: [[15, y, 40, y - 8, 60, y + 4]] }, { parts: [[60, y + 4, 90, y - 8, 100, y + 4, 135, y]] }],
})

export const EVERY_PART: BareLayer[] = [
  area(
    'marsh',
    [[15, 15, 95, 20, 85, 85, 20, 75, 15, 15], ring(40, 35, 60, 55)],
    [
      { kind: 'fill', id: 'fill', colour: '#e0f0d8' },
      { kind: 'hatch', id: 'hatch', colour: '#2070c0', width: 0.6, angle: 0, dash: [5, 2] },
      { kind: 'stroke', id: 'band', colour: '#a040a0', width: 4, offset: 2, opacity: 0.4 },
    ],
  ),
  area(
    'wood',
    [[105, 15, 190, 15, 180, 85, 110, 80, 105, 15], ring(135, 40, 155, 55)],
    [
      { kind: 'fill', id: 'fill', colour: '#b0e0a0' },
      { kind: 'pattern', id: 'trees', shape: 'triangle', fill: '#207020', radius: 2, angle: 15 },
      {
        kind: 'line-markers',
        id: 'ticks',
        shape: 'tick',
        outline: '#603000',
        outlineWidth: 0.8,
        radius: 2,
        offset: 2,
        spacing: 6,
      },
      { kind: 'stroke', id: 'edge', colour: '#603000', width: 1, join: 'miter' },
    ],
  ),
  area(
    'range',
    [[200, 20, 285, 15, 270, 85, 205, 70, 200, 20]],
    [
      { kind: 'hatch', id: 'bands', colour: '#e08080', width: 3, spacing: 8 },
      { kind: 'hatch', id: 'lines', colour: '#804040', width: 0.6, spacing: 6, angle: 45 },
    ],
  ),
  line('stream', 105, [
    { kind: 'stroke', id: 'left', colour: '#c03030', width: 1.5, offset: -4, dash: [4, 2] },
    { kind: 'stroke', id: 'line', colour: '#2070c0', width: 1 },
    { kind: 'line-markers', id: 'flow', shape: 'arrow', fill: '#202020', radius: 4, offset: 5 },
  ]),
  line('wall', 140, [
    { kind: 'stroke', id: 'line', colour: '#505050', width: 5, cap: 'square', join: 'miter', opacity: 0.6 },
  ]),
  line('fence', 170, [
    { kind: 'stroke', id: 'line', colour: '#d09030', width: 6, cap: 'butt', join: 'bevel' },
    { kind: 'stroke', id: 'dots', colour: '#000000', width: 2, dash: [0, 4] },
  ]),
  {
    id: 'roads',
    shape: 'line',
    storey: '"storey"',
    symbol: [
      { kind: 'stroke', id: 'casing', colour: '#000000', width: 1, casingOf: 'road', level: -1 },
      { kind: 'stroke', id: 'road', colour: '#ffe060', width: 6 },
    ],
    features: [
      { parts: [[150, 120, 280, 120]], storey: 0 },
      { parts: [[180, 120, 180, 180]], storey: 0 },
      { parts: [[240, 95, 240, 108]], storey: 0 },
      { parts: [[240, 108, 240, 132]], storey: 1 },
      { parts: [[240, 132, 250, 180]], storey: 0 },
    ],
  },
  area('shade', [ring(70, 60, 130, 150)], [{ kind: 'fill', id: 'fill', colour: '#a0c0ff' }], {
    blend: 'multiply',
    opacity: 0.8,
  }),
  area(
    'veil',
    [ring(165, 60, 220, 140)],
    [
      { kind: 'fill', id: 'fill', colour: '#ff8000', opacity: 0.7 },
      { kind: 'stroke', id: 'edge', colour: '#0040c0', width: 5, opacity: 0.7 },
    ],
    { opacity: 0.6 },
  ),
  {
    id: 'inns',
    shape: 'point',
    symbol: [
      { kind: 'marker', id: 'disc', fill: '#c0e0ff', outline: '#000000', radius: 11, opacity: 0.7 },
      {
        kind: 'marker',
        id: 'sign',
        pictogram: 'inn',
        fill: '#a02020',
        outline: '#ffffff',
        outlineWidth: 1.5,
        radius: 7,
        angle: 20,
      },
    ],
    labels: [{ id: 'name', text: '{name}' }],
    features: [{ parts: [[210, 165]], name: 'Inn' }, { parts: [[272, 150]] }],
  },
]
