import { describe, expect, it } from 'vitest'
import { letteringSchema } from '../../../src/shared/document/schema/lettering'
import type { Box, Point } from '../../../src/shared/geo/geometry'
import { betterPlacement } from '../../../src/shared/labelling/placement/better-placement'
import { culled } from '../../../src/shared/labelling/plan/thinning'
import { datasetOf, labelsOf, pageOf, place, planOf, scatteredTowns, towns, type Town } from './sheets'

const UNFITTED = letteringSchema.parse({ fitting: [] })
const rectangle = (...[x0, y0, x1, y1]: Box): Point[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
]
const river = (NAME: string, line: Point[]) => pageOf(datasetOf('rivers', 'line', [{ NAME, parts: [line] }]))
const areas = (shapes: Record<string, Box>) =>
  pageOf(
    datasetOf(
      'parks',
      'polygon',
      Object.entries(shapes).map(([NAME, box]) => ({ NAME, parts: [rectangle(...box)] })),
    ),
  )

async function reasonOf(...[layers, settings]: Parameters<typeof planOf>) {
  const plan = () => planOf(layers, { lettering: UNFITTED, ...settings })
  const { placement } = await place(plan())
  // As a saved project is opened: with a new plan, and no candidates.
  const opened = plan()
  const [{ reason }] = labelsOf(opened, JSON.parse(JSON.stringify(placement)))
  expect(opened.groundwork.surroundings).toBeUndefined()
  return reason
}

describe('the reason that a label is unplaced', () => {
  it('of a line', async () => {
    const straight: Point[] = [
      [100, 200],
      [500, 200],
    ]
    const zigzag = Array.from({ length: 8 }, (_, at): Point => [100 + 18 * at, 200 + 45 * (at % 2)])
    expect(
      await reasonOf([
        river('Mississippi', [
          [100, 200],
          [110, 200],
        ]),
      ]),
    ).toMatch(/too short/)
    expect(await reasonOf([river('Mississippi Missouri Ohio River', zigzag)])).toMatch(/straight enough/)
    const banks: Box[] = [
      [90, 150, 510, 199],
      [90, 201, 510, 250],
    ]
    expect(await reasonOf([river('Nile', straight)], { keepOut: banks })).toMatch(/furniture/)
    expect(await reasonOf([river('Nile', straight)], { frame: [0, 196, 600, 204] })).toMatch(/edge of the frame/)
  })

  it('of an area', async () => {
    // It has many times the ground of its name, and no breadth for it.
    const strips = {
      Wood: [100, 200, 500, 201],
      North: [50, 100, 550, 200],
      South: [50, 201, 550, 300],
    } satisfies Record<string, Box>
    expect(await reasonOf([areas(strips)])).toMatch(/too small/)
    expect(await reasonOf([areas({ Yellowstone: [0, 200, 3, 204] })])).toMatch(/Too little of the area/)
    expect(await reasonOf([areas({ Wood: [200, 200, 260, 240] })], { keepOut: [[100, 100, 400, 300]] })).toMatch(
      /furniture/,
    )
  })

  it('of a point', async () => {
    const bern = pageOf(towns([['Bern', 300, 200]]))
    const ring = Array.from({ length: 16 }, (_, at): Town => [
      '',
      300 + 8 * Math.cos(at / 2.55),
      200 + 8 * Math.sin(at / 2.55),
    ])
    const walls: Box[] = [
      [200, 100, 400, 195],
      [200, 205, 400, 300],
      [200, 100, 294, 300],
      [306, 100, 400, 300],
    ]
    expect(await reasonOf([pageOf(towns([['Bern', 300, 200], ...ring]))])).toMatch(/Symbols/)
    expect(await reasonOf([bern], { keepOut: walls })).toMatch(/furniture/)
    expect(await reasonOf([bern], { frame: [288, 192, 312, 208] })).toMatch(/edge of the frame/)
    expect(await reasonOf([bern], { frame: [295, 195, 305, 205] })).toMatch(/Larger than the frame/)
    expect(
      await reasonOf([
        pageOf(
          towns([
            ['Belp', 300, 200, 10],
            ['Bern', 300, 200, 1e5],
          ]),
        ),
      ]),
    ).toMatch(/neighbours/)
  })
})

describe('a point on a symbol without a name', () => {
  it.each([0, 0.5, 2])('keeps its name when they are %s pt apart', async (apart) => {
    for (const symbols of ['labelled', 'all'] as const) {
      const page = pageOf(
        towns([
          ['', 300 + apart, 200],
          ['Bern', 300, 200],
        ]),
      )
      const { labels } = await place(planOf([page], { lettering: { ...UNFITTED, symbols } }))
      expect(labels).toMatchObject([{ text: 'Bern', status: 'placed' }])
    }
  })
})

describe('placing again', () => {
  it('keeps the placement that stands when the new one is worse, and not otherwise', async () => {
    const plan = planOf([pageOf(towns(scatteredTowns(60)))])
    const { placement, labels } = await place(plan)
    const { key } = labels.findLast(({ status }) => status === 'placed')!
    const poorer = { ...placement, [key]: 'crowded' as const }
    expect(betterPlacement(plan, placement, poorer)).toEqual(placement)
    expect(betterPlacement(plan, poorer, placement)).toBe(placement)
    expect(betterPlacement(plan, {}, poorer)).toBe(poorer)
  })

  it('gives up two villages for a city', async () => {
    const plan = planOf([pageOf(towns([...scatteredTowns(300).slice(1), ['Paris', 300, 200, 1e7]]))])
    const { placement, labels } = await place(plan)
    const villages = labels.filter(({ status, text }) => status === 'placed' && text !== 'Paris').slice(-2)
    const withParis = { ...placement, [villages[0].key]: 'crowded' as const, [villages[1].key]: 'crowded' as const }
    const withVillages = { ...placement, [labels.at(-1)!.key]: 'crowded' as const }
    expect(betterPlacement(plan, withVillages, withParis)).toBe(withParis)
  })
})

describe('among very many places', () => {
  it('the greatest on each spot are searched for, and all that stand alone', () => {
    const [model] = planOf([pageOf(towns([['Bern', 0, 0]]))]).labels
    const at = (rank: number, anchor: Point) => ({ ...model, rank, anchor })
    const heap = Array.from({ length: 60_000 }, (_, index) => at((index * 7919) % 60_000, [100, 100]))
    const kept = culled([...heap, at(-1, [300, 300])]).filter(({ omitted }) => !omitted)
    expect(kept.map(({ rank }) => rank).sort((a, b) => a - b)).toEqual([
      -1,
      ...Array.from({ length: 8 }, (_, index) => 59_992 + index),
    ])
    expect(culled(heap.slice(0, 5000)).some(({ omitted }) => omitted)).toBe(false)
  })
})
