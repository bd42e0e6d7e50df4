import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import type { TextItem } from '../../../src/shared/drawing/drawing'
import { letterFrame } from '../../../src/shared/labelling/placement/letter-frame'
import { pinAt, placementChanges, toSolution } from '../../../src/shared/labelling/placement/placement'
import { problemOf } from '../../../src/shared/labelling/plan/plan-labels'
import { placementSchema } from '../../../src/shared/document/schema/frame'
import { letteringSchema } from '../../../src/shared/document/schema/lettering'
import {
  datasetOf,
  itemsOf,
  labelsOf,
  layerOf,
  pageOf,
  place,
  planOf,
  scatteredTowns,
  towns,
  typesetter,
  withEdits,
  type Town,
} from './sheets'

const crowd = pageOf(towns(scatteredTowns(900)))
const crowded = planOf([crowd])
const solved = await place(crowded)

describe('a placed sheet', () => {
  it('accounts for every named feature in the frame, and for no other', async () => {
    const list: Town[] = [
      ['Inside', 50, 50],
      ['', 80, 80],
      ['Outside', 610, 50],
      ['Wide'.repeat(60), 300, 200],
    ]
    const { labels } = await place(planOf([pageOf(towns(list))]))
    expect(labels.map(({ feature, status, reason }) => [feature, status, reason])).toEqual([
      [0, 'placed', undefined],
      [3, 'unplaced', 'Larger than the frame'],
    ])
  })

  it('has no conflicts, and gives a reason for all that it leaves out', () => {
    const unplaced = solved.labels.filter((label) => label.status === 'unplaced')
    expect(unplaced.length).toBeGreaterThan(50)
    expect(unplaced.every((label) => label.reason && !label.printed && !label.hasSymbol)).toBe(true)
    expect(solved.labels.filter((label) => label.conflict)).toEqual([])
  })

  it('keeps the ink of every name inside its box', () => {
    for (const label of solved.labels.filter((label) => label.status === 'placed').slice(0, 100)) {
      const { box } = label
      const { runs, size } = itemsOf(label).at(-1) as TextItem
      for (const run of runs) {
        run.glyphs.forEach((glyph, index) => {
          const ink = typesetter.face(run.font).inkBox(glyph)!
          const [x, y] = [run.x + run.offsets[2 * index], run.y + run.offsets[2 * index + 1]]
          expect(x + ink[0] * size).toBeGreaterThan(box[0] - 0.1)
          expect(x + ink[2] * size).toBeLessThan(box[2] + 0.1)
          expect(y + ink[1] * size).toBeGreaterThan(box[1] - 0.001)
          expect(y + ink[3] * size).toBeLessThan(box[3] + 0.001)
        })
      }
    }
  })

  it('is drawn the same from its saved placement', () => {
    const saved = placementSchema.parse(JSON.parse(JSON.stringify(solved.placement)))
    expect(labelsOf(planOf([crowd]), saved)).toEqual(solved.labels)
  })

  it('gives the engine back the solution that it came from', () => {
    const again = toSolution(crowded, solved.placement)
    expect(again.form).toEqual(solved.solution.form)
    expect(placementChanges(crowded, again, solved.placement).size).toBe(0)
  })

  it('draws the symbols of unplaced labels only when all are kept', () => {
    const plan = planOf([pageOf(towns([['Bern', 50, 50]]))], { lettering: letteringSchema.parse({ symbols: 'all' }) })
    const [label] = labelsOf(plan, { 'towns/0': null })
    expect([label.hasSymbol, itemsOf(label)]).toEqual([true, []])
    expect(problemOf(plan).sites.keepsSymbol[0]).toBe(1)
  })

  it('names each point of a many-point feature', () => {
    const dataset = datasetOf('wells', 'point', [{ parts: [[[50, 50]], [[200, 50]]], name: 'Twin Wells' }])
    expect(planOf([pageOf(dataset)]).labels.map((label) => label.key)).toEqual(['wells/0', 'wells/0#1'])
  })
})

describe('weights', () => {
  it.each([
    ['populations', 2_100_000, [900, 800, 700]],
    ['populations that are unknown', 2_100_000, [0, 0, 0]],
    ['grades', 2, [1, 1, 1]],
  ])('never drop Paris for three villages, by %s', (_, paris, villages) => {
    const dataset = towns([['Paris', 50, 50, paris], ...villages.map((size): Town => ['Village', 60, 60, size])])
    for (const layer of [layerOf(dataset), { ...layerOf(dataset), classes: [] }]) {
      const [first, ...rest] = planOf([pageOf(dataset, layer)]).weights
      expect(first).toBeGreaterThan(rest.reduce((sum, weight) => sum + weight))
    }
  })

  it('put a higher priority before any rank', () => {
    const springs = towns([['Spring', 9, 9]], 'springs')
    const layer = layerOf(springs)
    const plan = planOf([pageOf(springs, { ...layer, labels: [{ ...layer.labels[0], priority: 10 }] }), crowd])
    expect(plan.weights[0]).toBeGreaterThan(3 * Math.max(...plan.weights.slice(1)))
  })
})

describe('a dragged label', () => {
  const drag = (key: string, dx: number, dy: number, plan = crowded) =>
    withEdits(plan, { ...plan.input.edits, [key]: { pin: pinAt(plan, solved.placement, key, dx, dy) } })

  it('moves by exactly the drag, and stays there when the sheet is placed again', async () => {
    const { labels } = await place(drag('towns/0', 28.346, -10))
    expect(labels[0].status).toBe('pinned')
    expect(labels[0].box[0] - solved.labels[0].box[0]).toBeCloseTo(28.346, 3)
    expect(labels[0].box[1] - solved.labels[0].box[1]).toBeCloseTo(-10, 3)
    expect(labels.filter((label) => label.conflict)).toEqual([])
  })

  it('leaves the problem and the distant labels as they were', () => {
    const before = letterFrame(crowded, solved.placement)
    const plan = drag('towns/0', 20, 0)
    const after = letterFrame(plan, solved.placement, before)
    expect(problemOf(plan)).toBe(problemOf(crowded))
    expect(after.labels[0].conflict).toBe(true)
    expect(after.labels.filter((label, site) => label !== before.labels[site]).length).toBeLessThan(15)
    expect(letterFrame(plan, solved.placement, after).labels).toBe(after.labels)
  })

  it('gives the same sheet step by step as all at once', () => {
    const step = fc.tuple(fc.nat(20), fc.integer({ min: -60, max: 60 }), fc.integer({ min: -60, max: 60 }))
    const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      let plan = crowded
      let lettered = letterFrame(plan, solved.placement)
      for (const [row, dx, dy] of steps) {
        plan = drag(`towns/${row}`, dx, dy, plan)
        lettered = letterFrame(plan, solved.placement, lettered)
      }
      const summary = ({ labels }: typeof lettered) =>
        labels.map(({ status, conflict, box }) => `${status} ${conflict} ${box}`)
      expect(summary(lettered)).toEqual(summary(letterFrame(plan, solved.placement)))
    })
    fc.assert(property, { seed: 1, numRuns: 8 })
  })
})
