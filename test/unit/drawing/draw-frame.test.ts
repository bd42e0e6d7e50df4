import { describe, expect, it } from 'vitest'
import { withHandEdits } from '../../../src/shared/document/hand-edits'
import { frameById, withItem } from '../../../src/shared/document/page'
import type { Drawing } from '../../../src/shared/drawing/drawing'
import { SheetComposer } from '../../../src/shared/pipeline/compose-sheet'
import { itemsIn, bareSheet, type BareLayer } from '../../support/bare-sheet'
import { typesetter } from '../../support/test-drawing'

const [RED, BLUE, BLACK] = ['#ff0000', '#0000ff', '#000000']

const towns: BareLayer = {
  id: 'towns',
  shape: 'point',
  filter: `"kind" = 'town'`,
  symbol: [{ kind: 'marker', id: 'dot', fill: RED, radius: 2 }],
  labels: [{ id: 'name', text: '{name}' }],
  features: [
    { parts: [[20, 20]], name: 'A', kind: 'town' },
    { parts: [[40, 40]], name: 'B', kind: 'town' },
    { parts: [[60, 60]], kind: 'town' },
    { parts: [[5, 5]], kind: 'town' },
    { parts: [[80, 80]], kind: 'ruin' },
  ],
}
const ofKind = (kind: string, symbol: object) =>
  ({ name: kind, field: 'kind', match: { kind: 'values', values: [kind] }, symbol }) as never
const roads: BareLayer = {
  id: 'roads',
  shape: 'line',
  symbol: [{ kind: 'stroke', id: 'line', colour: BLUE, width: 1 }],
  classes: [ofKind('major', { line: { colour: RED } })],
  features: [
    { parts: [[20, 20, 90, 90]], kind: 'major' },
    { parts: [[20, 90, 90, 20]], kind: 'minor' },
    { parts: [[20, 50, 90, 50]], kind: 'major' },
  ],
}

/** The sheet with these names placed, and the others left out. */
function drawn(layers: BareLayer[], placed = ['A'], settings = {}) {
  const { project: bare, data } = bareSheet(layers, settings)
  const composer = new SheetComposer(typesetter)
  const { labels } = composer.compose(bare, data)
  const poses = labels.map(({ key, text }) => [key, placed.includes(text) ? { dx: 7, dy: 0 } : null])
  const project = withItem(bare, { ...frameById(bare), placement: Object.fromEntries(poses) })
  return { composer, project, data, labels, drawing: composer.compose(project, data).drawing }
}

const symbolXs = (drawing: Drawing) => itemsIn(drawing, 'map:towns', 'symbol').map(({ x }) => x)

describe('the drawing of a frame', () => {
  it('puts every label above every layer, and a label’s symbol in its layer', () => {
    const groups = drawn([towns, roads]).drawing.groups.filter(({ role }) => role !== 'furniture')
    expect(groups.map(({ id }) => id)).toEqual(['map:towns', 'map:roads', 'labels:towns'])
    expect(groups[2].items.map(({ kind }) => kind)).toEqual(['text'])
  })

  it('leaves out the symbols of unprinted labels, of filtered features and of points beyond the frame', () => {
    expect(symbolXs(drawn([towns]).drawing)).toEqual([60, 20])
  })

  it('prints each point of a multipoint with its own name, or not at all', () => {
    const isle = (name: string, at: number) => ({ name, kind: 'town', parts: [at, at + 10].map((x) => [x, x]) })
    const { composer, project, data, labels } = drawn([{ ...towns, features: [isle('A', 20), isle('B', 40)] }], [])
    const named = withHandEdits(
      project,
      labels.slice(0, 3).map(({ key }) => [key, { pin: { dx: 7, dy: 0 } }]),
    )
    expect(symbolXs(composer.compose(named, data).drawing)).toEqual([20, 30, 40])
  })

  it('draws the lines of the first class on top', () => {
    const items = itemsIn(drawn([roads]).drawing, 'map:roads', 'path')
    expect(items.map(({ stroke, fill, partStarts }) => [stroke!.colour, fill, partStarts.length - 1])).toEqual([
      [BLUE, null, 1],
      [RED, null, 2],
    ])
  })

  it('keeps the objects of all that a drag did not change', () => {
    const { composer, project, data, labels, drawing: before } = drawn([roads, towns], ['A', 'B'])
    const after = composer.compose(withHandEdits(project, [[labels[1].key, { pin: { dx: 0, dy: 8 } }]]), data).drawing
    const old = before.groups.flatMap(({ items }) => items)
    expect(after.groups.flatMap(({ items }) => items).filter((item) => !old.includes(item))).toMatchObject([
      { text: 'B' },
    ])
  })
})

describe('levels', () => {
  const cased = (id: string, colour: string, group: string | null): BareLayer => ({
    id,
    group,
    shape: 'line',
    symbol: [
      { kind: 'stroke', id: 'casing', colour: BLACK, width: 0.5, casingOf: 'line', level: -1 },
      { kind: 'stroke', id: 'line', colour, width: 3 },
    ],
    features: [{ parts: [[20, 20, 90, 90]], storey: 1 }],
  })
  const strokesOf = (sharesLevels: boolean, lanes: Partial<BareLayer> = {}) => {
    const layers = [
      { ...cased('lanes', BLUE, 'ways'), ...lanes },
      cased('roads', RED, 'ways'),
      cased('wall', BLUE, null),
    ]
    const { groups } = drawn(layers, [], { groups: [{ id: 'ways', name: 'Ways', sharesLevels }] }).drawing
    expect(new Set(groups.map(({ id }) => id)).size).toBe(groups.length)
    return groups
      .filter(({ role }) => role === 'map')
      .flatMap(({ name, items }) => items.map((item) => item.kind === 'path' && `${name} ${item.stroke!.width}`))
  }

  it('are each layer’s own, unless a group shares them: then all its casings lie beneath all its fills', () => {
    expect(strokesOf(false)).toEqual(['lanes 4', 'lanes 3', 'roads 4', 'roads 3', 'wall 4', 'wall 3'])
    expect(strokesOf(true)).toEqual(['lanes 4', 'roads 4', 'lanes 3', 'roads 3', 'wall 4', 'wall 3'])
  })

  it('put a bridge whole over the other layers of its group', () => {
    expect(strokesOf(true, { storey: '"storey"' })).toEqual([
      'roads 4',
      'roads 3',
      'lanes 4',
      'lanes 3',
      'wall 4',
      'wall 3',
    ])
  })

  it('are still shared past a hidden layer, and a hidden group draws nothing', () => {
    const layers = [
      cased('lanes', BLUE, 'ways'),
      { ...cased('paths', BLUE, 'ways'), visible: false },
      cased('roads', RED, 'ways'),
    ]
    const namesOf = (visible: boolean) =>
      drawn(layers, [], { groups: [{ id: 'ways', name: 'Ways', sharesLevels: true, visible }] })
        .drawing.groups.filter(({ role }) => role === 'map')
        .map(({ name }) => name)
    expect(namesOf(true)).toEqual(['lanes', 'roads', 'lanes', 'roads'])
    expect(namesOf(false)).toEqual([])
  })
})
