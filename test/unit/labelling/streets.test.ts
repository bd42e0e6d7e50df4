import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { layerSchema } from '../../../src/shared/document/schema/layer'
import { PLAIN_TEXT_STYLE } from '../../../src/shared/document/schema/label-rule'
import { letteringSchema } from '../../../src/shared/document/schema/lettering'
import type { GeometryKind, Point } from '../../../src/shared/geo/geometry'
import { pathOfName } from '../../../src/shared/labelling/fitting/set-type'
import { abbreviatorOf } from '../../../src/shared/labelling/fitting/stack'
import { pinAt, poseOf } from '../../../src/shared/labelling/placement/placement'
import { streetLanguagesOf, streetWordsOf } from '../../../src/shared/presets/street-words'
import { datasetOf, FRAME, labelsOf, pageOf, place, planOf, withEdits } from './sheets'

type Way = [name: string, ...vertices: Point[]]

function streetLayer(ways: Way[], kind: GeometryKind = 'line') {
  const id = kind === 'line' ? 'streets' : 'squares'
  const dataset = datasetOf(
    id,
    kind,
    ways.map(([name, ...line]) => ({ name, parts: [line] })),
  )
  const style = { ...PLAIN_TEXT_STYLE, size: 6.5, offset: 0.3 }
  const placing = { along: 'street', keyNumbers: true, repeat: 200, repeatGap: 40 }
  const symbol = [{ kind: 'stroke', id: 'line', colour: '#ffffff', width: 7 }]
  const labels = [{ id: 'name', text: '{name}', style, placing }]
  return pageOf(dataset, layerSchema.parse({ id, name: id, source: id, symbol, labels }))
}

async function lettered(ways: Way[], squares: Way[] = []) {
  const lettering = letteringSchema.parse({ gap: 1.2, abbreviations: streetWordsOf(['pt']).abbreviations })
  const layers = [streetLayer(ways), ...(squares.length > 0 ? [streetLayer(squares, 'polygon')] : [])]
  const plan = planOf(layers, { lettering, grid: { frame: FRAME, columns: 3, rows: 2 } })
  const { labels, placement } = await place(plan)
  const printed = labels.flatMap((label, site) => {
    if (!label.printed) return []
    const pose = poseOf(plan, placement, label.key)
    return {
      ...label,
      ...label.printed,
      name: label.text,
      pose,
      path: pathOfName(plan.labels[site], pose, plan.input.typesetter),
    }
  })
  return { plan, placement, labels, printed, of: (name: string) => printed.filter((label) => label.name === name) }
}

function distanceTo([, ...line]: Way, [x, y]: Point): number {
  return Math.min(
    ...line.slice(1).map(([bx, by], at) => {
      const [ax, ay] = line[at]
      const share = Math.max(
        0,
        Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2)),
      )
      return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y)
    }),
  )
}

const level = (name: string, length: number, y = 100, x = 100): Way => [name, [x, y], [x + length, y]]

test('a name runs along the middle of its street, through its junctions and round its bends', async () => {
  const arc = Array.from({ length: 21 }, (_, at): Point => [300 + 60 * Math.sin(at / 14), 200 - 60 * Math.cos(at / 14)])
  const whole: Way = ['Rua de Santa Catarina', ...arc]
  const pieces: Way[] = [0, 5, 10, 15].map((at) => [whole[0], ...arc.slice(at, at + 6).toReversed()])
  const [label, ...others] = (await lettered(pieces)).printed
  expect(others).toEqual([])
  expect(label).toMatchObject({ text: 'Rua de Santa Catarina', size: 6.5 })
  expect(Math.max(...label.path.map((point) => distanceTo(whole, point)))).toBeLessThan(1)
  expect(label.path[0][0]).toBeLessThan(label.path.at(-1)![0])
})

test('a shorter street takes a further step of fitting, and last a key number', async () => {
  const name = 'Rua do Doutor Barbosa de Castro'
  const [full, short, tight, stub] = await Promise.all(
    [110, 76, 32, 5].map(async (length) => (await lettered([level(name, length)])).printed[0]),
  )
  expect(full.text).toBe(name)
  expect(short).toMatchObject({ text: 'R. do Dr. Barbosa de Castro', size: 6.5 })
  expect(tight.pose.lines).toBe(2)
  expect(tight.size).toBeGreaterThanOrEqual(5)
  expect(stub).toMatchObject({ text: '1', keyNumber: 1, name })
})

test('a dual carriageway has one name, between its two halves', async () => {
  const { printed } = await lettered([
    ['Avenida dos Aliados', [100, 98], [220, 98]],
    ['Avenida dos Aliados', [220, 102], [100, 102]],
  ])
  expect(printed).toHaveLength(1)
  for (const [, y] of printed[0].path) expect(y).toBeCloseTo(100, 0)
})

test('a long street repeats its name, and a middling one spreads its words', async () => {
  const { of } = await lettered([level('Rua da Boavista', 560, 100, 20), level('Rua do Almada', 180, 200)])
  expect(of('Rua da Boavista')).toHaveLength(3)
  expect(of('Rua do Almada').map(({ pose }) => pose.wordSpacing! > 0)).toEqual([true])
})

test('two streets of one name that lie far apart are both named', async () => {
  const { printed } = await lettered([level('Rua Nova', 20, 50, 50), level('Rua Nova', 20, 350, 500)])
  expect(printed).toHaveLength(2)
})

test('a name keeps off a junction where it can', async () => {
  const { of } = await lettered([level('Cedofeita', 100), ['Travessa do Carregal', [150, 100], [150, 250]]])
  const [{ box }] = of('Cedofeita')
  expect(box[2] < 150 || box[0] > 150).toBe(true)
})

test('a name overruns a dead end, but never into the next street of its line', async () => {
  const alone = (await lettered([level('Bainharia', 18, 100, 200)])).of('Bainharia')[0]
  expect(alone.box[0]).toBeLessThan(198)
  const { of } = await lettered([level('Bainharia', 14, 100, 200), level('Sá', 100), level('Sé', 100, 100, 214)])
  const [{ keyNumber, path }] = of('Bainharia')
  expect(keyNumber !== undefined || path.every(([x, y]) => (x > 196 && x < 218) || Math.abs(y - 100) > 4)).toBe(true)
})

test('a square is named once, level and inside it, though lines bear its name too', async () => {
  const ring: Point[] = [
    [200, 100],
    [260, 100],
    [260, 140],
    [200, 140],
    [200, 100],
  ]
  const name = 'Praça da Batalha'
  const { printed } = await lettered([[name, [200, 100], [260, 140]]], [[name, ...ring]])
  expect(printed).toHaveLength(1)
  const [{ box, pose }] = printed
  expect(pose.angle).toBeUndefined()
  expect(box[0] > 200 && box[2] < 260 && box[1] > 100 && box[3] < 140).toBe(true)
})

test('when every label is to be placed, a stub at the edge of the frame still gets its number', async () => {
  const stub = level('Travessa de São Sebastião', 4, 100, FRAME[0] + 1)
  const plan = planOf([streetLayer([stub])], { labelsAll: true, grid: { frame: FRAME, columns: 3, rows: 2 } })
  expect((await place(plan)).labels).toMatchObject([{ status: 'placed', keyNumber: 1 }])
})

test('key numbers run cell by cell, and close up when one is hidden', async () => {
  const stubs = [
    level('Beco de Leste', 3, 50, 500),
    level('Beco do Sul', 3, 350, 50),
    level('Beco do Norte', 3, 50, 150),
  ]
  const { plan, placement, labels } = await lettered(stubs)
  expect(labels.map(({ keyNumber }) => keyNumber)).toEqual([3, 2, 1])
  const hidden = labelsOf(withEdits(plan, { [labels[1].key]: { visibility: 'hidden' } }), placement)
  expect(hidden.map(({ printed }) => printed?.text)).toEqual(['2', undefined, '1'])
})

test('a dragged name slides along its street, round a corner', async () => {
  const way: Way = ['Almada', [100, 100], [200, 100], [260, 160]]
  const { plan, placement, printed } = await lettered([way])
  const [{ key, box }] = printed
  const pin = pinAt(plan, placement, key, 237 - (box[0] + box[2]) / 2, 135 - (box[1] + box[3]) / 2)
  expect(pin.angle).toBeCloseTo(45, 0)
  const path = pathOfName(plan.labels[0], pin, plan.input.typesetter)
  expect(Math.max(...path.map((point) => distanceTo(way, point)))).toBeLessThan(0.5)
})

test('in any tangle of streets, every name stands by its own street and no two letters overlap', async () => {
  const point = fc.tuple(fc.integer({ min: 200, max: 400 }), fc.integer({ min: 100, max: 300 }))
  const step = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: 3, max: 30 }))
  const ways = fc.array(fc.tuple(point, fc.array(step, { minLength: 1, maxLength: 3 })), {
    minLength: 5,
    maxLength: 25,
  })
  const property = fc.asyncProperty(ways, async (drawn) => {
    const streets = drawn.map(([start, steps], at): Way => {
      const line: Point[] = [start]
      for (const [dx, dy] of steps) line.push([line.at(-1)![0] + dx, line.at(-1)![1] + dy])
      return [`Rua de ${'Miragaia'.slice(0, 3 + (at % 6))} ${at}`, ...line]
    })
    const { printed } = await lettered(streets)
    expect(printed.length).toBeGreaterThan(0.8 * streets.length)
    for (const { name, path, size, keyNumber } of printed) {
      const own = streets.find(([its]) => its === name)!
      const distances = path.map((at) => distanceTo(own, at)).sort((a, b) => a - b)
      expect(distances[distances.length >> 1]).toBeLessThanOrEqual((keyNumber ? 3 : 2) * size)
      expect(size).toBeGreaterThanOrEqual(5)
    }
    const letters = printed.flatMap(({ runs, name }) => runs.map(({ x, y }) => ({ name, x, y })))
    for (const a of letters)
      expect(letters.filter((b) => b.name !== a.name && Math.hypot(a.x - b.x, a.y - b.y) < 1)).toEqual([])
  })
  await fc.assert(property, { seed: 14, numRuns: 15 })
})

describe('the words of street names', () => {
  test.each([
    ['pt', 'Travessa de São Sebastião', 'Tv. S. Sebastião'],
    ['de', 'Friedrichstraße', 'Friedrichstr.'],
    ['de', 'Karl-Marx-Straße', 'Karl-Marx-Str.'],
    ['en', 'Great Russell Street', 'Gt Russell St'],
    ['ru', 'Большая Никитская улица', 'Б. Никитская ул.'],
    ['fr', 'Rue du Faubourg Saint-Antoine', 'R. Fg St-Antoine'],
    ['es', 'Calle de la Montera', 'C. Montera'],
    ['it', 'Via San Marco', 'V. S. Marco'],
    ['nl', 'Prinsengracht', 'Prinsengr.'],
    ['sv', 'Drottninggatan', 'Drottningg.'],
    ['tr', 'İstiklal Caddesi', 'İstiklal Cd.'],
  ])('are known to be %s in %s', (language, name, shortest) => {
    expect(streetLanguagesOf([name])).toEqual([language])
    expect(abbreviatorOf(streetWordsOf([language]).abbreviations)(name)).toBe(shortest)
  })

  test('of one language leave those of another alone', () => {
    const names = ['Highgate', 'Aldgate High Street', 'Bishopsgate', 'Oxford Street']
    expect(abbreviatorOf(streetWordsOf(streetLanguagesOf(names)).abbreviations)('Highgate')).toBe('Highgate')
  })

  test('may be of two languages in one town', () => {
    expect(streetLanguagesOf(['Rue Haute', 'Rue Neuve', 'Hoogstraat'])).toEqual(['fr', 'nl'])
  })
})
