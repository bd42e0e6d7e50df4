import { describe, expect, it } from 'vitest'
import { PLAIN_TEXT_STYLE } from '../../../src/shared/document/schema/label-rule'
import { itemsIn, bareSheet, type BareLayer } from '../../support/bare-sheet'
import { collisions, inkOf } from '../../support/drawn-ink'
import { testWorkspace } from '../../support/test-workspace'

const [RED, BLUE, GREY] = ['#ff0000', '#0000ff', '#808080']

async function placed(layer: BareLayer) {
  const { project, data } = bareSheet([layer])
  const bench = await testWorkspace()
  bench.workspace.start(project, data, null)
  await bench.ask('place')
  const drawing = () => bench.workspace.requireSheet().drawing
  const names = () => itemsIn(drawing(), `labels:${layer.id}`, 'text')
  return {
    ...bench,
    names,
    drawing,
    texts: () =>
      names()
        .map(({ text }) => text)
        .sort(),
    symbols: () => itemsIn(drawing(), `map:${layer.id}`, 'symbol'),
    collisions: () => collisions(names().flatMap((item) => inkOf(item.owner!, [item], bench.workspace.typesetter))),
    async changeRules(labels: unknown[]) {
      await bench.ask('edit', { edit: { kind: 'changeLayer', layerId: layer.id, change: { labels: labels as never } } })
      await bench.settled()
    },
  }
}

const peaks: BareLayer = {
  id: 'peaks',
  shape: 'point',
  symbol: [{ kind: 'marker', id: 'dot', fill: '#000000', radius: 2 }],
  labels: [
    { id: 'name', text: '{name}' },
    { id: 'height', text: '{height}', filter: '"height" > 1000', style: { ...PLAIN_TEXT_STYLE, size: 6, colour: RED } },
  ],
  features: [
    { parts: [[60, 60]], name: 'Eiger', height: 3967, rock: 'lime' },
    { parts: [[150, 60]], name: 'Gurten', height: 858, rock: 'sand' },
    { parts: [[150, 140]], height: 2000, rock: 'slate' },
    { parts: [[240, 140]], name: 'Unmeasured' },
  ],
}

describe('several label rules on one layer', () => {
  it('give a point each of its labels in its own style, beside one symbol', async () => {
    const { names, symbols, collisions, state } = await placed(peaks)
    expect(
      names()
        .map(({ text, size, colour }) => `${text} ${size} ${colour}`)
        .sort(),
    ).toEqual(['2000 6 #ff0000', '3967 6 #ff0000', 'Eiger 7.5 #000000', 'Gurten 7.5 #000000', 'Unmeasured 7.5 #000000'])
    expect(symbols()).toHaveLength(4)
    expect([collisions(), state().counts.conflicts]).toEqual([[], 0])
  })

  it('give a line and an area two labels that keep apart', async () => {
    const labels = [
      { id: 'name', text: '{name}' },
      { id: 'code', text: '{code}' },
    ]
    for (const [shape, part] of [
      ['line', [20, 100, 280, 110]],
      ['polygon', [60, 50, 240, 50, 240, 150, 60, 150, 60, 50]],
    ] as const) {
      const features = [{ parts: [[...part]], name: 'Long Acre', code: 'B402' }]
      const { texts, collisions } = await placed({ id: 'things', shape, symbol: [], labels, features })
      expect([texts(), collisions()]).toEqual([['B402', 'Long Acre'], []])
    }
  })

  it('keep their hand edits apart, and while a rule is switched off', async () => {
    const { ask, label, texts, symbols, project, state, changeRules } = await placed(peaks)
    const [name, height] = project().layers[0].labels
    await ask('moveLabels', { keys: [label('3967').key], dx: 0, dy: 25 })
    const { box } = label('3967')
    expect(label('Eiger').status).toBe('placed')

    await changeRules([name, { ...height, enabled: false }])
    expect([texts(), symbols().length, state().orphans]).toEqual([['Eiger', 'Gurten', 'Unmeasured'], 4, 0])
    await changeRules([{ ...name, enabled: false }, height])
    expect([texts(), symbols().length, state().orphans]).toEqual([['2000', '3967'], 4, 0])
    await changeRules([name, height])
    expect(label('3967')).toMatchObject({ status: 'pinned', box })

    await changeRules([name])
    expect(state()).toMatchObject({ orphans: 0, counts: { pinned: 0 } })
    await ask('undo')
    expect(label('3967')).toMatchObject({ status: 'pinned', box })
  })

  it('print no further label beside a point whose symbol is gone', async () => {
    const { ask, label, texts, symbols } = await placed(peaks)
    await ask('editLabels', { keys: [label('Eiger').key], change: { visibility: 'hidden' } })
    expect(texts().includes('3967')).toBe(symbols().some(({ x }) => x === 60))
  })

  it('can each be switched off or restyled by a class', async () => {
    const labels = { name: { enabled: false }, height: { style: { size: 9 } } }
    const lime = { name: 'Lime', field: 'rock', match: { kind: 'values' as const, values: ['lime'] }, labels }
    const { names, symbols } = await placed({ ...peaks, classes: [lime] })
    expect(
      names()
        .map(({ text, size }) => `${text} ${size}`)
        .sort(),
    ).toEqual(['2000 6', '3967 9', 'Gurten 7.5', 'Unmeasured 7.5'])
    expect(symbols()).toHaveLength(4)
  })
})

describe('a value that follows a field', () => {
  const followed = async (radius: unknown, fill: unknown = RED, classes: BareLayer['classes'] = []) => {
    const symbol = [{ kind: 'marker', id: 'dot', radius, fill }] as never
    return (await placed({ ...peaks, labels: [], symbol, classes })).symbols()
  }
  const radii = async (radius: object) =>
    (await followed({ field: 'height', otherwise: 9, ...radius })).map(({ radius }) => radius)

  it('by breaks takes the value above a break that it is on', async () => {
    expect(await radii({ by: 'breaks', breaks: [1000, 2000], values: [1, 2, 3] })).toEqual([3, 1, 3, 9])
  })

  it('along a ramp blends between the stops, by length or by area, and stays put beyond them', async () => {
    const stops = [
      [1000, 1],
      [3000, 7],
    ]
    expect(await radii({ by: 'ramp', stops })).toEqual([7, 1, 4, 9])
    expect(await radii({ by: 'ramp', stops, byArea: true })).toEqual([7, 1, 5, 9])
  })

  it('by category falls back for other values, empty cells and a field that is not there', async () => {
    const fills = async (field: string) =>
      (
        await followed(2, {
          by: 'category',
          field,
          otherwise: GREY,
          cases: [
            ['lime', RED],
            ['sand', BLUE],
          ],
        })
      ).map(({ fill }) => fill)
    expect(await fills('rock')).toEqual([RED, BLUE, GREY, GREY])
    expect(await fills('soil')).toEqual([GREY, GREY, GREY, GREY])
  })

  it('gives way to a class’s own value', async () => {
    const sand = {
      name: 'Sand',
      field: 'rock',
      match: { kind: 'values' as const, values: ['sand'] },
      symbol: { dot: { radius: 6 } },
    }
    const symbols = await followed(
      { by: 'breaks', field: 'height', otherwise: 9, breaks: [1000], values: [1, 2] },
      RED,
      [sand],
    )
    expect(symbols.map(({ radius }) => radius)).toEqual([2, 6, 2, 9])
  })

  it('sets the size and the colour of names, which keep clear of symbols of any size', async () => {
    const byHeight = <Value>(low: Value, high: Value) => ({
      by: 'breaks' as const,
      field: 'height',
      otherwise: low,
      breaks: [1000],
      values: [low, high],
    })
    const { names, label } = await placed({
      ...peaks,
      symbol: [{ kind: 'marker', id: 'dot', fill: GREY, radius: byHeight(2, 12) }],
      labels: [
        {
          id: 'name',
          text: '{name}',
          style: { ...PLAIN_TEXT_STYLE, size: byHeight(6, 12), colour: byHeight(BLUE, RED) },
        },
      ],
    })
    expect(names().slice(0, 2)).toMatchObject([
      { text: 'Eiger', size: 12, colour: RED },
      { text: 'Gurten', size: 6, colour: BLUE },
    ])
    const gapOf = ({ box, anchor: [x, y] }) =>
      Math.hypot(Math.max(box[0] - x, 0, x - box[2]), Math.max(box[1] - y, 0, y - box[3]))
    expect([gapOf(label('Eiger')), gapOf(label('Gurten'))]).toEqual([expect.closeTo(12.7, 1), expect.closeTo(2.7, 1)])
  })
})
