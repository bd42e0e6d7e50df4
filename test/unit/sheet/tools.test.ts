import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { holdsBox } from '../../../src/shared/geo/boxes'
import { LabelIndex } from '../../../src/renderer/sheet/state/label-index'
import { describeNeighbours } from '../../../src/renderer/sheet/state/made-way'
import { findClashes } from '../../../src/renderer/sheet/tools/clashes'
import { filling, NO_MOTION, panned, scaled, viewAfter } from '../../../src/renderer/sheet/tools/map-motion'
import { alignment, movesTo, nearestMove } from '../../../src/renderer/sheet/tools/snap'
import type { Box, Point } from '../../../src/shared/geo/geometry'
import { pageTransform, type FrameView } from '../../../src/shared/geo/page-transform'
import { PIN_HEAD, placePin } from '../../../src/renderer/sheet/marks/place-pin'
import { PULLS, resizedBox } from '../../../src/renderer/sheet/tools/inset-boxes'
import { quietPlace, SMALLEST_INSET } from '../../../src/shared/document/frames'
import { label } from './drawings'

const indexOf = (...labels) => new LabelIndex(labels)

describe('picking', () => {
  const country = label('country', [0, 0, 100, 30], { radius: 0 })
  const town = label('town', [40, 10, 60, 16])
  const spread = label('spread', [0, 50, 100, 60], {
    radius: 0,
    boxes: [
      [0, 50, 10, 60],
      [90, 50, 100, 60],
    ],
  })
  const index = indexOf(country, town, spread, label('left out', [200, 0, 220, 6], { status: 'unplaced' }))

  it('takes the smaller of two labels, and a label by its symbol', () => {
    expect(index.at([50, 13], 1)).toBe(town)
    expect(index.at(town.anchor, 1)).toBe(town)
    expect(index.at([20, 13], 1)).toBe(country)
  })

  it('passes between spread letters and over unprinted labels', () => {
    expect(index.at([50, 55], 1)).toBeNull()
    expect(index.within([20, 40, 300, 70])).toEqual([spread])
    expect(index.at([210, 3], 1)).toBeNull()
  })
})

describe('clashes of a carried label', () => {
  const [carried, neighbour] = [label('carried', [0, 0, 20, 6]), label('neighbour', [50, 0, 70, 6])]
  const unplaced = label('unplaced', [100, 0, 120, 6], { status: 'unplaced' })
  const clashesAt = (x: number, allSymbols = false, key = carried.key) => {
    const moved = { ...carried, key, boxes: [[x, 2, x + 20, 8]] }
    const piecesOver = (frameId: string) => (frameId === 'main' ? [[200, 0, 300, 50]] : [])
    const surroundings = { index: indexOf(carried, neighbour, unplaced), allSymbols, piecesOver }
    const { names, symbols, culprits } = findClashes([moved], surroundings)
    return [[...names].map(({ key }) => key), [...symbols].map(({ key }) => key), culprits.size]
  }

  it('leave out the place that it came from', () => expect(clashesAt(5)).toEqual([[], [], 0]))
  it('tell a name from a symbol', () => {
    expect(clashesAt(60)).toEqual([['neighbour'], [], 1])
    expect(clashesAt(28)).toEqual([[], ['neighbour'], 1])
  })
  it('count an unnamed symbol only where it is printed', () => {
    expect(clashesAt(90)).toEqual([[], [], 0])
    expect(clashesAt(90, true)).toEqual([[], ['unplaced'], 1])
  })
  it('count furniture', () => expect(clashesAt(190)).toEqual([[], [], 1]))
  it('leave out the labels of other frames, and the inset that it is in', () => {
    for (const x of [60, 190]) expect(clashesAt(x, false, '/inset/towns/carried')).toEqual([[], [], 0])
  })
})

describe('the mark of a pin', () => {
  const pinned = (anchor: Point) => label('pinned', [0, 0, 30, 8], { anchor, radius: 2, status: 'pinned' })

  it('leans away from the symbol that its name stands beside', () => {
    const headOf = (own) => placePin(own, indexOf(own), 1).head
    expect(headOf(pinned([-4, 10]))).toEqual([34, -4])
    expect(headOf(pinned([34, -2]))).toEqual([-4, -4])
  })

  it('hides no symbol, at any zoom', () => {
    const point = fc.tuple(fc.integer({ min: -20, max: 50 }), fc.integer({ min: -20, max: 28 }))
    const property = fc.property(
      fc.array(point, { minLength: 1 }),
      fc.integer({ min: 1, max: 40 }),
      (anchors, tenths) => {
        const towns = anchors.map(pinned)
        const { head } = placePin(towns[0], indexOf(...towns), tenths / 10)
        for (const [x, y] of head ? anchors : []) {
          expect(Math.hypot(head![0] - x, head![1] - y)).toBeGreaterThan(2 + (PIN_HEAD * tenths) / 10)
        }
      },
    )
    fc.assert(property, { seed: 1 })
  })
})

it('a new inset keeps off the furniture first, and then off the names', () => {
  const frame: Box = [0, 0, 1020, 1020]
  expect(quietPlace(frame, 1, [], []).map(Math.round)).toEqual([710, 710, 1010, 1010])
  const legend: Box = [0, 400, 1020, 1020]
  const names = [100, 200, 300, 400, 500, 600].map((x): Box => [x, 100, x + 50, 110])
  expect(quietPlace(frame, 1, [legend], names).map(Math.round)).toEqual([710, 10, 1010, 310])
})

it('a resized inset stays on the page and never turns inside out', () => {
  const length = fc.integer({ min: -2000, max: 2000 })
  const box: Box = [100, 100, 300, 200]
  const property = fc.property(fc.constantFrom(...PULLS), length, length, (pull, dx, dy) => {
    const resized = resizedBox(box, pull, [dx, dy], [800, 600])
    expect(holdsBox([0, 0, 800, 600], resized)).toBe(true)
    expect(Math.min(resized[2] - resized[0], resized[3] - resized[1])).toBeGreaterThanOrEqual(SMALLEST_INSET)
    for (const axis of [0, 1]) {
      if (pull[axis] >= 0) expect(resized[axis]).toBe(box[axis])
      if (pull[axis] <= 0) expect(resized[axis + 2]).toBe(box[axis + 2])
    }
  })
  fc.assert(property, { seed: 1 })
  expect(resizedBox(box, [1, -1], [20, 30], [800, 600])).toEqual([100, 130, 320, 200])
})

describe('snapping', () => {
  it('offers only positions that are the same setting of the name, and takes the nearest in reach', () => {
    const moves = movesTo(
      [0, 0, 20, 6],
      [
        [-24, 0, -4, 6],
        [-24, 3, -4, 9],
        [-14, 0, -4, 12],
      ],
    )
    expect(moves).toEqual([
      [-24, 0],
      [-24, 3],
    ])
    expect(nearestMove([-23, 2], moves, 4)).toEqual([-24, 3])
    expect(nearestMove([-19, 2], moves, 4)).toBeNull()
  })

  it('lines up edges with edges and middles with middles', () => {
    expect(alignment([0, 0, 20, 6], 0, 139, [[100, 0, 200, 50]], 2)).toEqual({ move: 140, at: 150 })
    expect(alignment([0, 0, 20, 6], 1, 45, [[100, 0, 200, 50]], 2)).toEqual({ move: 44, at: 50 })
    expect(alignment([0, 0, 20, 6], 0, 120, [[100, 0, 200, 50]], 2)).toBeNull()
  })
})

it('an edit tells which neighbours were left out, moved or placed', () => {
  const byKey = (...labels) => new Map(labels.map((each) => [each.key, each]))
  const [here, there] = [
    [0, 0, 9, 4],
    [20, 0, 29, 4],
  ]
  const unplaced = { status: 'unplaced' }
  const before = byKey(label('Bern', here), label('Thun', here), label('Belp', here), label('Worb', here, unplaced))
  const after = byKey(label('Bern', there), label('Thun', there), label('Belp', here, unplaced), label('Worb', here))
  expect(describeNeighbours(before, after, new Set(['Bern']))).toBe('Left out: Belp · Moved: Thun · Now placed: Worb')
  expect(describeNeighbours(before, structuredClone(before), new Set())).toBeNull()
})

it('fills the frame with as much of a view as lies in it', () => {
  expect(filling([0, 0, 400, 200], [300, 100, 900, 150])).toEqual({ factor: 4, shift: [-1200, -400] })
  expect(filling([0, 0, 400, 200], [-50, -50, 900, 900]).factor).toBe(1)
  expect(filling([0, 0, 400, 200], [500, 300, 900, 900])).toBe(NO_MOTION)
})

it('the moved map lands where its picture was shown', () => {
  const margins = { top: 10, right: 80, bottom: 40, left: 20 }
  const sheet: FrameView = {
    width: 800,
    height: 600,
    margins,
    crs: 'EPSG:3857',
    centre: [8e5, 6e6],
    unitsPerPoint: 300,
  }
  const point = fc.tuple(fc.integer({ min: -300, max: 900 }), fc.integer({ min: -300, max: 900 }))
  const property = fc.property(
    point,
    point,
    point,
    fc.double({ min: 0.2, max: 5, noNaN: true }),
    (place, pan, about, by) => {
      const motion = scaled(panned(NO_MOTION, pan), by, about)
      const shown = [0, 1].map((axis) => about[axis] + (place[axis] + pan[axis] - about[axis]) * by) as Point
      const landed = pageTransform(viewAfter(sheet, motion)).toMap(shown)
      pageTransform(sheet)
        .toMap(place)
        .forEach((unit, axis) => expect(landed[axis]).toBeCloseTo(unit, 3))
    },
  )
  fc.assert(property, { seed: 1 })
})
