import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import type { Dataset } from '../../../src/shared/data/dataset'
import { ringContains, type Box, type Point } from '../../../src/shared/geo/geometry'
import { areaAnchor } from '../../../src/shared/labelling/areas/area-poses'
import { Neighbours } from '../../../src/shared/labelling/obstacles/neighbours'
import type { LetteredLabel } from '../../../src/shared/labelling/placement/lettered-label'
import { letteringSchema } from '../../../src/shared/document/schema/lettering'
import { datasetOf, itemsOf, layerOf, pageOf, place, planOf, towns, type Town } from './sheets'

const rectangle = (...[x0, y0, x1, y1]: Box): Point[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
]

function countries(shapes: Record<string, Point[][]>): Dataset {
  return datasetOf(
    'countries',
    'polygon',
    Object.entries(shapes).map(([NAME, parts]) => ({ parts, NAME })),
  )
}

async function letter(dataset: Dataset, ...others: Dataset[]) {
  const { labels, placement } = await place(planOf([dataset, ...others].map((each) => pageOf(each))))
  return Object.fromEntries(labels.map((label) => [label.text, { ...label, pose: placement[label.key]! }]))
}

const middleOf = ([x0, y0, x1, y1]: Box): Point => [(x0 + x1) / 2, (y0 + y1) / 2]
const isIn = (ring: Point[], point: Point) => ringContains(ring.flat(), ...point)
const liesIn = (ring: Point[], { boxes }: LetteredLabel) => boxes.every((box) => isIn(ring, middleOf(box)))
const hasLeader = (label: LetteredLabel) => itemsOf(label).some(({ kind }) => kind === 'path')

/** A strip along a curve, `half` points to either side of it. */
function strip(at: (share: number) => Point, half: Point): Point[] {
  const side = (sign: number) =>
    Array.from({ length: 21 }, (_, i): Point => [at(i / 20)[0] + sign * half[0], at(i / 20)[1] + sign * half[1]])
  return [...side(1), ...side(-1).reverse(), side(1)[0]]
}

describe('the name of an area', () => {
  it('is level, central, larger and spread over a large one', async () => {
    const { Ruritania, Elbonia } = await letter(
      countries({ Ruritania: [rectangle(20, 20, 480, 380)], Elbonia: [rectangle(490, 20, 560, 80)] }),
    )
    expect(Ruritania.pose.angle).toBeUndefined()
    expect(Math.hypot(middleOf(Ruritania.box)[0] - 250, middleOf(Ruritania.box)[1] - 200)).toBeLessThan(10)
    expect(Ruritania.box[2] - Ruritania.box[0]).toBeGreaterThan(460 / 2)
    expect(Ruritania.boxes).toHaveLength('Ruritania'.length)
    expect(Ruritania.pose.scale).toBeGreaterThan(1.5 * (Elbonia.pose.scale ?? 1))
  })

  it('takes the part of it that the furniture leaves', async () => {
    const page = pageOf(countries({ Ruritania: [rectangle(20, 20, 580, 200)] }))
    const [label] = (await place(planOf([page], { keepOut: [[130, 10, 590, 210]] }))).labels
    expect(label).toMatchObject({ status: 'placed', conflict: false })
  })

  it('finds the one clearing among symbols that are all printed', async () => {
    const grid = Array.from({ length: 600 }, (_, at): Town => [
      `T${at}`,
      25 + 15 * (at % 30),
      25 + 15 * Math.floor(at / 30),
    ])
    const places = towns(grid.filter(([, x, y]) => x > 170 || y > 70))
    const pages = [countries({ Ruritania: [rectangle(20, 20, 470, 320)] }), places].map((each) => pageOf(each))
    const [label] = (await place(planOf(pages, { lettering: letteringSchema.parse({ symbols: 'all' }) }))).labels
    expect(label).toMatchObject({ status: 'placed', conflict: false })
  })

  it('is led onto a small neighbour when it has nowhere else to go', async () => {
    const ring = [0, 1, 2, 3, 5, 6, 7, 8].map((at) => {
      const [xs, ys] = [
        [200, 295, 305, 400],
        [120, 195, 205, 280],
      ]
      const [column, row] = [at % 3, Math.floor(at / 3)]
      return [`N${at}`, [rectangle(xs[column], ys[row], xs[column + 1], ys[row + 1])]]
    })
    const { Enclavia } = await letter(
      countries({ Enclavia: [rectangle(295, 195, 305, 205)], ...Object.fromEntries(ring) }),
    )
    expect(hasLeader(Enclavia)).toBe(true)
  })

  it('weighs less for a scrap at the edge of the frame than for a small country of that size', () => {
    const shapes = { Scrapland: [rectangle(-200, 100, 4, 120)], Smallland: [rectangle(300, 100, 304, 120)] }
    const [scrap, small] = planOf([pageOf(countries(shapes))]).weights
    expect(scrap).toBeLessThan(small / 3)
  })

  it('keeps the size that the user gave', async () => {
    const dataset = countries({ Ruritania: [rectangle(20, 20, 480, 380)] })
    const { labels } = await place(planOf([pageOf(dataset, layerOf(dataset, { fontSize: 9 }))]))
    expect(itemsOf(labels[0])).toMatchObject([{ kind: 'text', size: 9 }])
  })

  it('runs along a thin one', async () => {
    const ring = strip((share) => [150 + 200 * share, 350 - 300 * share], [14, 9])
    const { Longland } = await letter(countries({ Longland: [ring] }))
    expect(Longland.pose.angle).toBeCloseTo((-Math.atan2(300, 200) * 180) / Math.PI, -0.7)
    expect(liesIn(ring, Longland)).toBe(true)
  })

  it('bends with a curved one', async () => {
    const ring = strip((share) => [150 + 300 * share, 300 - 150 * share + 260 * (share - 0.5) ** 2], [0, 16])
    const { Crescentia } = await letter(countries({ Crescentia: [ring] }))
    expect(Crescentia.pose.bow).toBeGreaterThan(3)
    expect(liesIn(ring, Crescentia)).toBe(true)
  })

  it('stands once, on the largest part, and off a hole', async () => {
    const dataset = countries({
      Lakeland: [rectangle(10, 10, 40, 40), rectangle(100, 40, 500, 380), rectangle(130, 160, 470, 350)],
    })
    dataset.geometry.partIsHole[2] = 1
    const labels = Object.values(await letter(dataset))
    expect(labels).toHaveLength(1)
    expect(liesIn(rectangle(100, 40, 500, 160), labels[0])).toBe(true)
  })

  it('spans a group of islands', async () => {
    const { Archipelago } = await letter(
      countries({ Archipelago: [100, 190, 280, 370].map((x) => rectangle(x, 150, x + 65, 230)) }),
    )
    expect(Archipelago.box[0]).toBeLessThan(200)
    expect(Archipelago.box[2]).toBeGreaterThan(335)
  })

  it('keeps to the part that shows, and leaves a scrap at the frame unnamed', async () => {
    const { Farland, Scrapland } = await letter(
      countries({ Farland: [rectangle(-900, 100, 150, 300)], Scrapland: [rectangle(594, 100, 900, 110)] }),
    )
    expect(liesIn(rectangle(0, 100, 150, 300), Farland)).toBe(true)
    expect(Scrapland.status).toBe('unplaced')
  })

  it('is stacked where one line has no room, and only there', async () => {
    const labels = await letter(
      countries({ 'Upper Ruritania': [rectangle(20, 20, 66, 62)], 'Lower Ruritania': [rectangle(66, 20, 400, 200)] }),
    )
    expect(labels['Upper Ruritania'].pose.lines).toBe(2)
    expect(labels['Lower Ruritania'].pose.lines).toBeUndefined()
  })

  it('stands in the sea beside a small island, with no leader', async () => {
    const { Isolde } = await letter(countries({ Isolde: [rectangle(300, 200, 306, 205)] }))
    expect(hasLeader(Isolde)).toBe(false)
    expect(Isolde.box[0] - 306).toBeGreaterThan(0)
    expect(Isolde.box[0] - 306).toBeLessThan(5)
  })

  it('stays on the globe at the edge of the world', async () => {
    const onGlobe = ([x, y]: Point) => (x < 310 ? ([x, y] as Point) : null)
    const page = pageOf(countries({ Isolde: [rectangle(300, 200, 306, 205)] }))
    const { labels } = await place(planOf([page], { transform: { toLonLat: onGlobe, toPage: onGlobe } }))
    expect(labels[0].status).toBe('placed')
    expect(labels[0].box[2]).toBeLessThan(310)
  })

  it('takes a leader from a small one with no coast', async () => {
    const { Minima } = await letter(
      countries({
        West: [rectangle(20, 20, 298, 380)],
        Minima: [rectangle(298, 198, 303, 203)],
        East: [rectangle(303, 20, 580, 380), rectangle(298, 20, 303, 198), rectangle(298, 203, 303, 380)],
      }),
    )
    expect(Minima.status).toBe('placed')
    expect(hasLeader(Minima)).toBe(true)
  })

  it('leaves room for the capital at its heart', async () => {
    const labels = await letter(
      countries({ Ruritania: [rectangle(220, 150, 380, 250)] }),
      towns([
        ['Strelsau', 300, 200, 900_000],
        ['Zenda', 240, 240, 9000],
      ]),
    )
    expect(Object.values(labels).map(({ status }) => status)).toEqual(['placed', 'placed', 'placed'])
  })
})

it('anchors any area on its own ground', () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 2, max: 150 }), { minLength: 4, maxLength: 12 }),
      fc.constantFrom(0.01, 0.2, 1),
      (radii, size) => {
        const ring = [...radii, radii[0]].map((radius, index): Point => {
          const angle = (2 * Math.PI * (index % radii.length)) / radii.length
          return [300 + size * radius * Math.cos(angle), 200 + size * radius * Math.sin(angle)]
        })
        expect(isIn(ring, areaAnchor(countries({ Star: [ring] }).geometry, 0)!)).toBe(true)
      },
    ),
    { seed: 1, numRuns: 200 },
  )
})

describe('a crowd of parcels', () => {
  const parcels = (across: number, down: number, [width, height]: Point, nameOf: (index: number) => string) =>
    Object.fromEntries(
      Array.from({ length: across * down }, (_, index) => {
        const [x, y] = [100 + width * (index % across), 60 + height * Math.floor(index / across)]
        return [nameOf(index), [rectangle(x, y, x + width, y + height)]]
      }),
    )

  it('has names outside only along its edge', async () => {
    const shapes = parcels(30, 30, [6, 6], (index) => `Allotment ${index}`)
    const placed = Object.values(await letter(countries(shapes))).filter(({ status }) => status === 'placed')
    expect(placed.length).toBeGreaterThan(20)
    const fromEdge = ({ anchor: [x, y] }: LetteredLabel) => Math.min(x - 100, 280 - x, y - 60, 240 - y)
    expect(Math.max(...placed.map(fromEdge))).toBeLessThan(40)
  })

  it('is never thought to have less room than it has', () => {
    const { geometry } = countries({ ...parcels(9, 9, [7, 5], String), Estate: [rectangle(170, 60, 260, 130)] })
    const neighbours = new Neighbours(geometry)
    const { grid } = neighbours
    fc.assert(
      fc.property(fc.nat(300), fc.nat(160), fc.nat(40), (left, top, side) => {
        const sizes = Array.from({ length: side ** 2 }, (_, at) =>
          neighbours.sizeIn(grid.indexAt(left + 0.5 + (at % side), top + 0.5 + Math.floor(at / side)), -2),
        )
        const { open, largest } = neighbours.around([left, top, left + side, top + side])
        expect(largest).toBeGreaterThanOrEqual(Math.max(0, ...sizes))
        // Samples a point apart can overstate cells of a point and a half, by less than twice.
        expect(2 * open).toBeGreaterThanOrEqual(sizes.filter((size) => size === 0).length)
      }),
      { seed: 1 },
    )
  })
})
