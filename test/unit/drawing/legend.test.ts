import { expect, it } from 'vitest'
import { titleOf } from '../../../src/main/export/export-job'
import { frameById, pieceOf, withItem } from '../../../src/shared/document/page'
import { legendClasses } from '../../../src/shared/drawing/furniture/legend-entries'
import { boundsOf } from '../../../src/shared/geo/geometry'
import { SheetComposer } from '../../../src/shared/pipeline/compose-sheet'
import { ring } from '../../support/every-part'
import { itemsIn, bareSheet, type BareLayer } from '../../support/bare-sheet'
import { typesetter } from '../../support/test-drawing'

const [RED, GREEN, BLUE, GREY] = ['#ff0000', '#00ff00', '#0000ff', '#cccccc']

function withLegend(layers: BareLayer[], placed: string[] = []) {
  const { project: bare, data } = bareSheet(layers)
  const composer = new SheetComposer(typesetter)
  const poses = composer
    .compose(bare, data)
    .labels.map(({ key, text }) => [key, placed.includes(text) ? { dx: 20, dy: 0 } : null])
  const lettered = withItem(bare, { ...frameById(bare), placement: Object.fromEntries(poses) })
  const { drawing, frames, furniture } = composer.compose(
    withItem(lettered, { ...pieceOf(bare, 'legend'), shown: true }),
    data,
  )
  return {
    drawing,
    box: furniture.pieces[0].box,
    texts: itemsIn(drawing, 'furniture:legend', 'text').map(({ text }) => text),
    rows: legendClasses(frames[0].layers, drawing.frame).map(({ label, count, colour }) => [label, count, colour]),
  }
}

const ofKind = (name: string, kind: string, symbol = {}, rest = {}) => ({
  name,
  field: 'kind',
  match: { kind: 'values' as const, values: [kind] },
  symbol,
  ...rest,
})
const districts = (colour: object, values: (string | number | null)[]): BareLayer => ({
  id: 'districts',
  shape: 'polygon',
  symbol: [{ kind: 'fill', id: 'fill', colour: { field: 'rate', otherwise: GREY, ...colour } as never }],
  features: values.map((rate, i) => ({ parts: [ring(20 + 10 * i, 20, 30 + 10 * i, 30)], rate })),
})
const roads: BareLayer = {
  id: 'roads',
  shape: 'line',
  restName: 'Lane',
  symbol: [
    { kind: 'stroke', id: 'casing', colour: '#000000', width: 1, casingOf: 'road' },
    { kind: 'stroke', id: 'road', colour: GREY, width: 2 },
  ],
  classes: [
    ofKind('Main road', 'trunk', { road: { colour: RED, width: 90 } }),
    ofKind('Main road', 'primary', { road: { colour: BLUE } }),
    ofKind('Drive', 'service', {}, { inLegend: false }),
    ofKind('Motorway', 'motorway', { road: { colour: GREEN } }),
  ],
  features: [
    ...['trunk', 'trunk', 'primary', 'service', 'lane'].map((kind, i) => ({ parts: [[20, 20 + i, 90, 20]], kind })),
    { parts: [[2, 20, 2, 90]], kind: 'motorway' },
  ],
}

it('has one row for the classes of one name, and none for a class that is left out or lies outside the frame', () => {
  expect(withLegend([roads]).rows).toEqual([
    ['Main road', 3, RED],
    ['Lane', 1, GREY],
  ])
  expect(withLegend([{ ...roads, restName: '' }]).texts).toEqual(['Main road'])
})

it('shows every part of a wide line, within its panel and clear of the next row', () => {
  const { drawing, box } = withLegend([roads])
  const strokes = itemsIn(drawing, 'furniture:legend', 'path').slice(1)
  expect(strokes.map(({ stroke }) => stroke!.colour)).toEqual(['#000000', RED, '#000000', GREY])
  const edge = (at: number, side: number) =>
    boundsOf(strokes[at].coordinates)![1] + (side * strokes[at].stroke!.width) / 2
  const edges = [box[1], edge(0, -1), edge(0, 1), edge(2, -1), edge(2, 1), box[3]]
  expect(edges).toEqual([...edges].sort((a, b) => a - b))
  expect(box[3] - box[1]).toBeLessThan(60)
})

it('lists once what two layers show alike', () => {
  expect(withLegend([roads, { ...roads, id: 'more-roads' }]).texts).toEqual(['Roads', 'Main road', 'Lane'])
})

it('has rows for a colour that follows a field by category, by breaks or along a ramp', () => {
  const categories = {
    by: 'category',
    cases: [
      ['oak', RED],
      ['elm', GREEN],
      ['ash', BLUE],
    ],
  }
  expect(withLegend([districts(categories, ['ash', 'oak', 'oak', 'yew'])]).rows).toEqual([
    ['oak', 2, RED],
    ['ash', 1, BLUE],
    ['Other', 1, GREY],
  ])

  const breaks = withLegend([
    districts({ by: 'breaks', breaks: [0.5, 2000], values: [RED, GREEN, BLUE] }, [0, 2000, 3000, null]),
  ])
  expect(breaks.rows).toEqual([
    ['2,000 and over', 2, BLUE],
    ['0.5 to 2,000', 0, GREEN],
    ['Under 0.5', 1, RED],
    ['No data', 1, GREY],
  ])
  expect(breaks.texts[0]).toBe('Districts by rate')
  expect(
    itemsIn(breaks.drawing, 'furniture:legend', 'path')
      .slice(1)
      .map(({ fill }) => fill),
  ).toEqual([BLUE, GREEN, RED, GREY])

  const ramp = withLegend([
    districts(
      {
        by: 'ramp',
        stops: [
          [0, '#000000'],
          [200, '#c80000'],
        ],
      },
      [0, 60, 999],
    ),
  ])
  expect(ramp.rows).toEqual([
    ['200', 1, '#c80000'],
    ['150', 0, '#960000'],
    ['100', 0, '#640000'],
    ['50', 1, '#320000'],
    ['0', 1, '#000000'],
  ])
})

it('shows markers that grow with a field at their true sizes', () => {
  const radius = {
    by: 'ramp' as const,
    field: 'tons',
    byArea: true,
    otherwise: 1,
    stops: [
      [0, 0],
      [1000, 10],
    ] as [number, number][],
  }
  const { drawing, texts } = withLegend([
    {
      id: 'ports',
      shape: 'point',
      symbol: [{ kind: 'marker', id: 'dot', fill: RED, radius }],
      features: [{ parts: [[50, 50]], tons: 700 }],
    },
  ])
  expect(texts).toEqual(['Ports by tons', '1,000', '400', '100'])
  expect(itemsIn(drawing, 'furniture:legend', 'symbol').map(({ radius }) => radius)).toEqual(
    [10, 6.32, 3.16].map((radius) => expect.closeTo(radius)),
  )
})

const towns: BareLayer = {
  id: 'towns',
  shape: 'point',
  rank: { field: 'people', smallestFirst: false },
  symbol: [{ kind: 'marker', id: 'dot', fill: RED }],
  classes: [ofKind('City', 'city', { dot: { radius: 3 } })],
  labels: [{ id: 'name', text: '{name}' }],
  features: ['Hamburg', 'Bonn', 'Ulm'].map((name, i) => ({
    parts: [[50, 50 + 30 * i]],
    name,
    kind: 'city',
    people: 9 - i,
  })),
}

it('takes its sample name from those that are printed, in room that does not hang on them', () => {
  const [all, some, none] = [['Hamburg', 'Bonn', 'Ulm'], ['Bonn', 'Ulm'], []].map((placed) =>
    withLegend([towns], placed),
  )
  expect([all.texts, some.texts, none.texts]).toEqual([
    ['Towns', 'City', 'Hamburg'],
    ['Towns', 'City', 'Bonn'],
    ['Towns', 'City'],
  ])
  expect(none.box).toEqual(all.box)
})

it('sets no furniture under 5 pt, on a small page or in a small type', () => {
  for (const size of [null, 4]) {
    const sheet = { width: 420, height: 595, crs: 'EPSG:3857', unitsPerPoint: 1000, graticule: { shown: true } }
    const { project, data } = bareSheet([], { sheet, furniture: { size } })
    const pieces = [
      { ...pieceOf(project, 'scaleBar'), shown: true },
      { ...pieceOf(project, 'credits'), shown: true, text: 'Ours' },
    ]
    const { drawing } = new SheetComposer(typesetter).compose(pieces.reduce(withItem, project), data)
    const texts = drawing.groups.flatMap(({ items }) => items.filter((item) => item.kind === 'text'))
    expect(texts.some(({ text }) => text.includes('°'))).toBe(true)
    expect(Math.min(...texts.map(({ size }) => size))).toBe(5)
  }
})

it('titles a document by its page, or else by its top visible layer', () => {
  const { project } = bareSheet([roads, { ...towns, visible: false }])
  expect(titleOf(project)).toBe('roads')
  expect(titleOf(withItem(project, { ...pieceOf(project, 'title'), shown: true, text: 'The\nRuhr' }))).toBe('The Ruhr')
})

it('leaves one-way arrows out of a swatch', () => {
  const arrows = { kind: 'line-markers' as const, id: 'arrows', fill: RED, filter: `"kind" != ''` }
  const { drawing } = withLegend([{ ...roads, symbol: [...roads.symbol, arrows] }])
  expect(itemsIn(drawing, 'map:roads', 'symbol')).not.toEqual([])
  expect(itemsIn(drawing, 'furniture:legend', 'symbol')).toEqual([])
})

it('says the heading of a compact legend’s ranges once', () => {
  const layer = districts({ by: 'breaks', breaks: [10, 20], values: [RED, GREEN, BLUE] }, [5, 15, 25])
  const { project, data } = bareSheet([layer])
  const compact = withItem(project, { ...pieceOf(project, 'legend'), shown: true, compact: true })
  const { drawing } = new SheetComposer(typesetter).compose(compact, data)
  const texts = itemsIn(drawing, 'furniture:legend', 'text').map(({ text }) => text)
  expect(texts).toEqual(['Districts by rate', '20 and over', '10 to 20', 'Under 10'])
})
