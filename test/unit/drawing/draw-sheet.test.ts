import { describe, expect, it } from 'vitest'
import { drawSheet } from '../../../src/shared/drawing/draw-sheet'
import { GeometryBuilder } from '../../../src/shared/geo/geometry'
import { FILTERED_OUT } from '../../../src/shared/compose/frame-layer'
import { testProject, textAt } from '../../support/test-drawing'

const project = testProject()
const style = (colour) => ({
  symbol: { fill: colour, stroke: { colour, width: 1, dash: [] }, shape: 'circle', radius: 2 },
})

function pageLayer(id, kind, features, styleOf = features.map(() => 0)) {
  const builder = new GeometryBuilder(kind)
  for (const parts of features) {
    for (const part of parts) builder.addPart(part)
    builder.endFeature()
  }
  const styles = [style('#ff0000'), style('#0000ff')]
  return { layer: { id, name: id }, geometry: builder.finish(), styles, styleOf: Int16Array.from(styleOf) }
}

function label(feature, [x, y], printed = true) {
  const items = [{ kind: 'symbol', shape: 'circle', x, y, radius: 2, ...style('#000000').symbol }, textAt('A', x, y)]
  return { layerId: 'towns', feature, anchor: [x, y], items: printed ? items : [] }
}

const groupOf = (drawing, id) => drawing.groups.find((group) => group.id === id)
const symbolXs = (drawing) => groupOf(drawing, 'map:towns').items.map(({ x }) => x)

describe('drawSheet', () => {
  const towns = pageLayer(
    'towns',
    'point',
    [[[20, 20]], [[40, 40]], [[60, 60]], [[5, 5]], [[80, 80]]],
    [0, 0, 0, 0, FILTERED_OUT],
  )
  const roads = pageLayer('roads', 'line', [[[20, 20, 90, 90]], [[20, 90, 90, 20]], [[20, 50, 90, 50]]], [0, 1, 0])

  it('puts every label above every layer, and a label’s symbol in its layer', () => {
    const drawing = drawSheet(project, [towns, roads], [label(0, [20, 20])])
    const ids = drawing.groups.filter(({ role }) => role !== 'furniture').map(({ id }) => id)
    expect(ids).toEqual(['map:towns', 'map:roads', 'labels:towns'])
    expect(groupOf(drawing, 'labels:towns').items.map(({ kind }) => kind)).toEqual(['text'])
  })

  it('leaves out the symbols of unprinted labels, of filtered features and of points beyond the frame', () => {
    expect(symbolXs(drawSheet(project, [towns], [label(0, [20, 20]), label(1, [40, 40], false)]))).toEqual([60, 20])
  })

  it('prints all of a multipoint with its name, or none of it', () => {
    const isles = pageLayer('towns', 'point', [
      [
        [20, 20],
        [30, 30],
      ],
      [
        [40, 40],
        [50, 50],
      ],
    ])
    expect(symbolXs(drawSheet(project, [isles], [label(0, [20, 20]), label(1, [40, 40], false)]))).toEqual([30, 20])
  })

  it('draws the lines of the first class on top', () => {
    const { items } = groupOf(drawSheet(project, [roads], []), 'map:roads')
    expect(items.map(({ stroke, fill, partStarts }) => [stroke.colour, fill, partStarts.length - 1])).toEqual([
      ['#0000ff', null, 1],
      ['#ff0000', null, 2],
    ])
  })

  it('keeps the objects of all that a drag did not change', () => {
    const [still, moving] = [label(0, [20, 20]), label(1, [40, 40])]
    const before = drawSheet(project, [roads, towns], [still, moving])
    const moved = { ...moving, items: [moving.items[0], textAt('A', 50, 50)] }
    const after = drawSheet({ ...project }, [roads, towns], [still, moved])
    expect(after.groups.filter((group) => !before.groups.includes(group)).map(({ id }) => id)).toEqual(['labels:towns'])
    expect(groupOf(after, 'labels:towns').items[0]).toBe(still.items[1])
  })
})
