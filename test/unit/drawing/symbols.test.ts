import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { sampleLook } from '../../../src/shared/compose/resolve-styles'
import { symbolSchema } from '../../../src/shared/document/schema/symbol'
import type { Item } from '../../../src/shared/drawing/drawing'
import { capOf } from '../../../src/shared/drawing/paths'
import { joinLines, offsetLine, placesAlong } from '../../../src/shared/drawing/symbols/along-lines'
import { drawSwatch } from '../../../src/shared/drawing/symbols/draw-swatch'
import { MOST_MARKS } from '../../../src/shared/drawing/symbols/draw-symbols'
import { markerParts } from '../../../src/shared/drawing/symbols/markers'
import { hatchBands, hatchLines, insetRings, patternPlaces } from '../../../src/shared/drawing/symbols/over-areas'
import { lengthOf } from '../../../src/shared/geo/course'
import { boundsOf, ringContains, signedArea } from '../../../src/shared/geo/geometry'
import { SheetComposer } from '../../../src/shared/pipeline/compose-sheet'
import { EVERY_PART, PICTOGRAMS, ring } from '../../support/every-part'
import { itemsIn, bareSheet, type BareLayer } from '../../support/bare-sheet'
import { typesetter } from '../../support/test-drawing'

type Line = ArrayLike<number>
const pointsOf = (line: Line) => Array.from({ length: line.length / 2 }, (_, i) => [line[2 * i], line[2 * i + 1]])
const rounded = (line: Line) => Array.from(line, (value) => Math.round(1000 * value) / 1000 + 0)

function distanceTo(line: Line, [x, y]: number[]): number {
  const points = pointsOf(line)
  return Math.min(
    ...points.slice(1).map(([bx, by], i) => {
      const [ax, ay] = points[i]
      const share = Math.max(
        0,
        Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
      )
      return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y)
    }),
  )
}

function composed(...layers: BareLayer[]) {
  const { project, data } = bareSheet(layers, { pictograms: PICTOGRAMS })
  return new SheetComposer(typesetter).compose(project, data)
}

describe('along lines', () => {
  it('joins pieces the straightest way, and turns one round only where it may', () => {
    const pieces = [
      [0, 0, 10, 0],
      [10, 0, 15, 9],
      [20, 1, 10, 0],
    ]
    expect(joinLines(pieces, true)).toEqual([
      [0, 0, 10, 0, 20, 1],
      [10, 0, 15, 9],
    ])
    expect(joinLines(pieces, false)).toEqual([
      [0, 0, 10, 0, 15, 9],
      [20, 1, 10, 0],
    ])
  })

  it('loses no length in joining, whatever the network', () => {
    const node = fc.integer({ min: 0, max: 2 })
    const total = (lines: Line[]) => lines.reduce((sum, line) => sum + lengthOf(line), 0)
    fc.assert(
      fc.property(fc.array(fc.tuple(node, node, node, node), { maxLength: 20 }), fc.boolean(), (lines, mayReverse) => {
        expect(total(joinLines(lines, mayReverse))).toBeCloseTo(total(lines))
      }),
      { seed: 1 },
    )
  })

  it('offsets to the right, cuts an inner corner short, and passes by a narrow bay', () => {
    expect(rounded(offsetLine([0, 0, 10, 0, 10, 10], 2))).toEqual([0, 2, 8, 2, 8, 10])
    expect(boundsOf(offsetLine([0, 0, 10, 0, 10, -4, 11, -4, 11, 0, 20, 0], 2))![1]).toBeGreaterThan(1.7)
  })

  it('keeps an offset at its distance from any winding line', () => {
    const step = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: -12, max: 12 }))
    fc.assert(
      fc.property(fc.array(step, { minLength: 3, maxLength: 15 }), fc.constantFrom(-4, -1, 0.5, 3), (steps, offset) => {
        let [x, y] = [0, 0]
        const line = [-30, 0, 0, 0, ...steps.flatMap(([dx, dy]) => [(x += dx), (y += dy)]), x + 30, y]
        const points = pointsOf(offsetLine(line, offset))
        expect(points.length).toBeGreaterThan(1)
        for (const point of points) expect(Math.abs(distanceTo(line, point) / Math.abs(offset) - 1)).toBeLessThan(0.11)
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  it('spreads markers evenly, turned with the line, and puts none on a short piece', () => {
    const places = placesAlong([0, 0, 22, 0, 22, 22], 20, 2)
    expect(places).toEqual([
      { x: 11, y: 0, angle: 0 },
      { x: 22, y: 11, angle: Math.PI / 2 },
    ])
    expect([placesAlong([0, 0, 9, 0], 20, 2), placesAlong([0, 0, 9, 0], 5, 5)]).toEqual([[], []])
  })

  it('runs dashes and markers on through the pieces of a line', () => {
    const { drawing } = composed({
      id: 'path',
      shape: 'line',
      symbol: [
        { kind: 'stroke', id: 'line', colour: '#000000', width: 1, dash: [3, 2] },
        { kind: 'line-markers', id: 'dots', fill: '#000000', spacing: 20 },
      ],
      features: [20, 25, 30, 35].map((x) => ({ parts: [[x, 50, x + 5, 50]] })),
    })
    expect(itemsIn(drawing, 'map:path', 'path').map(({ partStarts }) => partStarts.length - 1)).toEqual([1])
    expect(itemsIn(drawing, 'map:path', 'symbol').map(({ x }) => x)).toEqual([30])
  })

  it('gives a casing the offset and the caps of its stroke', () => {
    const symbol = symbolSchema.parse([
      { kind: 'stroke', id: 'casing', colour: '#000000', width: 1, casingOf: 'road' },
      { kind: 'stroke', id: 'road', colour: '#ffffff', width: 3, offset: 4, cap: 'butt' },
    ])
    expect(sampleLook(symbol, 'line', {})[0]).toMatchObject({ width: 5, offset: 4, cap: 'butt' })
  })

  it('keeps the order of the stack when features have different parts of it', () => {
    const part = (id: string, colour: string) => ({
      kind: 'stroke' as const,
      id,
      colour,
      width: 1,
      filter: `"${id}" = 1`,
    })
    const { drawing } = composed({
      id: 'ways',
      shape: 'line',
      symbol: [part('under', '#000001'), part('over', '#000002')],
      features: [
        { over: 1, under: 0 },
        { over: 0, under: 1 },
        { over: 1, under: 1 },
      ].map((fields, i) => ({ parts: [[20, 20 + i, 90, 20]], ...fields })),
    })
    expect(itemsIn(drawing, 'map:ways', 'path').map(({ stroke }) => stroke!.colour)).toEqual(['#000001', '#000002'])
  })
})

describe('over areas', () => {
  const rings = [[3, 2, 91, 13, 80, 77, 40, 50, 9, 70, 3, 2], ring(20, 20, 45, 35)]
  const area = Math.abs(signedArea(rings[0])) - 25 * 15
  const isInside = ([x, y]: number[]) => ringContains(rings[0], x, y) && !ringContains(rings[1], x, y)

  it('covers the area and not its hole with a hatch at any angle, of lines or of bands', () => {
    fc.assert(
      fc.property(fc.integer({ min: -360, max: 360 }), (degrees) => {
        const { whole } = hatchLines(rings, 1, (degrees * Math.PI) / 180, [])
        expect(
          whole.every(
            (line) =>
              lengthOf(line) < 1e-6 ||
              isInside([(line[0] + line[2]) / 2, (line[1] + line[3]) / 2]) ||
              rings.some((each) => distanceTo(each, [(line[0] + line[2]) / 2, (line[1] + line[3]) / 2]) < 1e-6),
          ),
        ).toBe(true)
        expect(whole.reduce((sum, line) => sum + lengthOf(line), 0) / area).toBeCloseTo(1, 1)
        const bands = hatchBands(rings, 4, (degrees * Math.PI) / 180, 1)
        expect(bands.reduce((sum, band) => sum + signedArea(band), 0) / area).toBeCloseTo(0.25, 1)
      }),
      { seed: 1, numRuns: 20 },
    )
  })

  it('counts dashes from the page, so that they run on from one area into the next', () => {
    const { whole, cut } = hatchLines([ring(2, 9, 30, 21)], 10, 0, [4, 2])
    expect(whole.map(rounded)).toEqual([
      [3, 10, 30, 10],
      [6, 20, 30, 20],
    ])
    expect(cut.map(rounded)).toEqual([[2, 20, 4, 20]])
  })

  it('puts whole markers on the staggered rows of the page', () => {
    const places = patternPlaces(rings, 6, true, 2)
    expect(places.length).toBeGreaterThan((0.7 * area) / 36)
    for (const [x, y] of places) {
      expect([y % 6, (x + y / 2) % 6, isInside([x, y])]).toEqual([0, 0, true])
      expect(Math.min(...rings.map((each) => distanceTo(each, [x, y])))).toBeGreaterThan(1.9)
    }
  })

  it('offsets an outline into the area and away from its hole, whichever way the rings run', () => {
    const boxes = (offset: number) =>
      insetRings([ring(0, 0, 50, 50), ring(20, 20, 30, 30)], offset).map((each) => boundsOf(each))
    expect(boxes(2).sort()).toEqual([
      [18, 18, 32, 32],
      [2, 2, 48, 48],
    ])
    expect(boxes(20)).toEqual([])
  })

  it('spreads a pattern that would have too many markers, and says so', () => {
    const symbol: BareLayer['symbol'] = [{ kind: 'pattern', id: 'dots', fill: '#000000', radius: 0.1, spacing: 0.5 }]
    const { drawing, warnings } = composed({
      id: 'sand',
      shape: 'polygon',
      symbol,
      features: [{ parts: [ring(10, 10, 290, 190)] }],
    })
    expect(itemsIn(drawing, 'map:sand', 'symbol').length).toBeLessThan(MOST_MARKS / 2)
    expect(warnings).toEqual([expect.stringMatching(/sand .* 2 times as far apart/)])
  })
})

describe('a swatch', () => {
  function inkOf(items: Item[]): number[] {
    const xy: number[] = []
    for (const item of items) {
      if (item.kind === 'symbol')
        for (const { trace, stroke } of markerParts(item)) {
          const half = (stroke?.width ?? 0) / 2
          const add = (...n: number[]) =>
            void xy.push(n.at(-2)! - half, n.at(-1)! - half, n.at(-2)! + half, n.at(-1)! + half)
          trace({ moveTo: add, lineTo: add, bezierCurveTo: add, closePath() {} })
        }
      if (item.kind !== 'path') continue
      const down = (item.stroke?.width ?? 0) / 2
      const across = item.stroke && !item.closed && capOf(item.stroke) === 'butt' ? 0 : down
      for (const [x, y] of pointsOf(item.coordinates)) xy.push(x - across, y - down, x + across, y + down)
    }
    return xy
  }

  it.each(EVERY_PART)('of $id shows every part, and stays in a box of any size', ({ shape, symbol }) => {
    const look = sampleLook(symbolSchema.parse(symbol), shape, PICTOGRAMS)
    expect(drawSwatch(shape, look, [0, 0, 60, 30]).length).toBeGreaterThanOrEqual(look.length - 1)
    const side = fc.integer({ min: 1, max: 60 })
    fc.assert(
      fc.property(side, side, (width, height) => {
        const [left, top, right, bottom] = boundsOf(
          inkOf(drawSwatch(shape, look, [100, 50, 100 + width, 50 + height])),
        )!
        expect(Math.min(left - 100, top - 50, 100 + width - right, 50 + height - bottom)).toBeGreaterThan(-0.02)
      }),
      { seed: 1, numRuns: 30 },
    )
  })
})
