import { describe, expect, it } from 'vitest'
import type { Box, Point } from '../../../src/shared/geo/geometry'
import { problemOf } from '../../../src/shared/labelling/plan/plan-labels'
import { letteringSchema } from '../../../src/shared/document/schema/lettering'
import { datasetOf, pageOf, pageWith, place, planOf, scatteredTowns, towns, type Town } from './sheets'

const ring = ([x0, y0, x1, y1]: Box): Point[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
]
const apart = (box: Box, [x, y]: Point) =>
  Math.hypot(Math.max(box[0] - x, 0, x - box[2]), Math.max(box[1] - y, 0, y - box[3]))
const bern = pageOf(towns([['Bern', 300, 200]]))

describe('an obstacle', () => {
  const border = (x: number, obstacle: number) =>
    pageWith(
      datasetOf('borders', 'line', [
        {
          parts: [
            [
              [x, 0],
              [x, 400],
            ],
          ],
        },
      ]),
      { obstacle },
    )

  it.each([
    ['through the name', 310],
    ['between the name and its symbol', 302.1],
  ])('does not run %s', async (_, x) => {
    expect((await place(planOf([border(x, 0), bern]))).labels[0].box[2]).toBeGreaterThan(x)
    expect((await place(planOf([border(x, 0.5), bern]))).labels[0].box[2]).toBeLessThan(x)
  })

  it('of less weight is crossed before one of more', async () => {
    expect((await place(planOf([border(295, 0.9), border(305, 0.2), bern]))).labels[0].box[0]).toBeGreaterThan(295)
    expect((await place(planOf([border(295, 0.2), border(305, 0.9), bern]))).labels[0].box[2]).toBeLessThan(305)
  })
})

describe("a coastal town's name", () => {
  const land = pageOf(datasetOf('land', 'polygon', [{ parts: [ring([299, -10, 610, 410])] }]))

  it('takes the water, unless that is switched off', async () => {
    expect((await place(planOf([land, bern]))).labels[0].box[2]).toBeLessThan(299)
    const lettering = letteringSchema.parse({ coastalNamesOnWater: false })
    expect((await place(planOf([land, bern], { lettering }))).labels[0].box[0]).toBeGreaterThan(299)
  })
})

describe('on a crowded sheet', async () => {
  const lettering = letteringSchema.parse({ gap: 6, fitting: [] })
  const placed = (await place(planOf([pageOf(towns(scatteredTowns(500)))], { lettering }))).labels.filter(
    (label) => label.status === 'placed',
  )
  const pairs = placed.flatMap((a) => placed.filter((b) => b !== a).map((b) => [a, b]))

  it('a name is at least twice as far from any other symbol as from its own', () => {
    expect(placed.length).toBeGreaterThan(200)
    expect(
      pairs.filter(([a, b]) => apart(a.box, b.anchor) - b.radius < 2 * (apart(a.box, a.anchor) - a.radius)),
    ).toEqual([])
  })

  it('names on one line keep the gap', () => {
    expect(
      pairs.filter(([{ box: a }, { box: b }]) => a[1] < b[3] && b[1] < a[3] && a[0] <= b[0] && b[0] - a[2] < 5.99),
    ).toEqual([])
  })
})

describe('places with one name', () => {
  it('are named once when they are side by side, and each when they are apart', async () => {
    const list: Town[] = [
      ['Shinjuku', 100, 100, 5],
      ['Shinjuku', 108, 104, 90],
      ['Shinjuku', 300, 100, 1],
    ]
    const { labels } = await place(planOf([pageOf(towns(list))]))
    expect(labels.map((label) => label.reason ?? label.status)).toEqual([
      'The same name stands nearby',
      'placed',
      'placed',
    ])
  })

  it('are named on the mainland, not on its far islands', async () => {
    const boxes: Box[] = [
      [500, 350, 510, 360],
      [20, 20, 300, 300],
    ]
    const { labels } = await place(
      planOf([
        pageOf(
          datasetOf(
            'state',
            'polygon',
            boxes.map((box) => ({ parts: [ring(box)], name: 'Alaska' })),
          ),
        ),
      ]),
    )
    expect(labels.map((label) => label.status)).toEqual(['unplaced', 'placed'])
  })
})

describe('a dense cluster over a named area', () => {
  const country = pageOf(datasetOf('countries', 'polygon', [{ parts: [ring([5, 5, 595, 395])], name: 'Ruritania' }]))
  const list: Town[] = [...scatteredTowns(150, [100, 100, 160, 160]), ['Lonely', 500, 300, 10]]
  const omitted = (layers: Parameters<typeof planOf>[0], lettering = {}) =>
    planOf(layers, { lettering: letteringSchema.parse(lettering) })
      .labels.filter((label) => label.omitted === 'minor')
      .map((label) => label.feature)

  it('loses its least places, while a smaller one in open country stays', () => {
    const rows = omitted([country, pageOf(towns(list))])
    expect(rows.length).toBeGreaterThan(100)
    expect(Math.min(...rows)).toBeGreaterThan(15)
    expect(rows).not.toContain(150)
  })

  it('is left whole with all symbols, when switched off, and on a sheet of points alone', () => {
    expect(omitted([country, pageOf(towns(list))], { symbols: 'all' })).toEqual([])
    expect(omitted([country, pageOf(towns(list))], { thinCrowds: false })).toEqual([])
    expect(omitted([pageOf(towns(list))])).toEqual([])
  })
})

it.each([4, 2.2])('names both of two great cities whose symbols are %d pt apart', async (apart) => {
  const list: Town[] = [
    ['Rawalpindi', 300, 202, 9e6],
    ['Islamabad', 300, 202 - apart, 8e6],
    ...scatteredTowns(30, [0, 0, 200, 400]),
  ]
  const { labels } = await place(planOf([pageOf(towns(list))]))
  expect(labels.slice(0, 2).map(({ status, conflict }) => [status, conflict])).toEqual([
    ['placed', false],
    ['placed', false],
  ])
})

it('weighs places strictly by population, however far the greatest is ahead', () => {
  const list = scatteredTowns(200)
  list[0][3] = 1e9
  const { weights } = planOf([pageOf(towns(list))])
  expect(weights.findIndex((weight, site) => weight >= weights[site - 1])).toBe(-1)
})

it('says that a town lies under the furniture', async () => {
  const { labels } = await place(planOf([pageOf(towns([['Bern', 100, 100]]))], { keepOut: [[50, 50, 200, 150]] }))
  expect(labels[0]).toMatchObject({ status: 'unplaced', reason: 'Under the legend or other furniture' })
})

it('keeps no room for twin suburbs beside their city', () => {
  const suburbs: Town[] = [
    [0, 9],
    [3, 11],
    [9, -2],
    [11, -5],
    [-9, -2],
    [-12, 0],
  ].map(([dx, dy], index) => [`Suburb ${index}`, 300 + dx, 200 + dy, 8e6 - index])
  const plan = planOf([pageOf(towns([['Denver', 300, 200, 2e7], ...suburbs, ...scatteredTowns(60, [0, 0, 200, 400])]))])
  expect([...problemOf(plan).sites.keepsSymbol.slice(0, 7)]).toEqual([0, 0, 0, 0, 0, 0, 0])
})

it('counts a town in the safe margin, and says why it has no name', async () => {
  const { labels } = await place(
    planOf([pageOf(towns([['Edge', 3, 200]]))], { frame: [20, 20, 580, 380], mapFrame: [0, 0, 600, 400] }),
  )
  expect(labels.map((label) => label.reason)).toEqual(['In the safe margin'])
})
