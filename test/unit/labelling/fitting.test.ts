import { describe, expect, it } from 'vitest'
import type { TextItem } from '../../../src/shared/drawing/drawing'
import type { Box } from '../../../src/shared/geo/geometry'
import { abbreviatorOf, stack } from '../../../src/shared/labelling/fitting/stack'
import { letteringSchema, type Lettering } from '../../../src/shared/document/schema/lettering'
import { collisions, inkOf } from '../../support/drawn-ink'
import {
  datasetOf,
  itemsOf,
  layerOf,
  pageOf,
  pageWith,
  place,
  planOf,
  scatteredTowns,
  towns,
  typesetter,
} from './sheets'

const NAME = 'Saint Augustine'
const town = pageOf(towns([[NAME, 100, 100]]))
const [{ box: plainBox }] = (await place(planOf([town]))).labels
const WIDTH = plainBox[2] - plainBox[0]

/** A town by the left side of a frame that leaves its name this share of its width. */
async function squeezed(share: number, lettering: Partial<Lettering>, page = town) {
  const frame: Box = [95, 0, 98 + share * WIDTH, 200]
  const [label] = (await place(planOf([page], { frame, lettering: letteringSchema.parse(lettering) }))).labels
  const item = itemsOf(label).at(-1) as TextItem | undefined
  return item ? `${item.text} ${item.size.toFixed(1)}` : label.status
}

describe('fitting', () => {
  it('never alters a name with room', async () => {
    expect(await squeezed(1.01, {})).toBe('Saint Augustine 9.0')
  })

  it.each([
    [['stack', 'abbreviate', 'shrink'], 'Saint\nAugustine 9.0'],
    [['abbreviate', 'stack', 'shrink'], 'St. Augustine 9.0'],
    [['shrink', 'stack', 'abbreviate'], 'Saint Augustine 8.1'],
    [[], 'unplaced'],
  ] as [Lettering['fitting'], string][])('follows the order %j', async (fitting, expected) => {
    expect(await squeezed(0.92, { fitting })).toBe(expected)
  })

  it('mixes steps when one is not enough', async () => {
    expect(await squeezed(0.6, {})).toBe('Saint\nAugustine 8.1')
  })

  it('shrinks in steps, down to the floor and no further', async () => {
    expect(await squeezed(0.82, { fitting: ['shrink'] })).toBe('Saint Augustine 7.2')
    expect(await squeezed(0.78, { fitting: ['shrink'] })).toBe('unplaced')
    expect(await squeezed(0.82, { fitting: ['shrink'], smallestSize: 8 })).toBe('unplaced')
  })

  it('never shrinks a size that the user chose for every label', async () => {
    const { dataset } = town.inFrame
    const page = pageOf(dataset, layerOf(dataset, { fontSize: 9 }))
    expect(await squeezed(0.92, { fitting: ['shrink'] }, page)).toBe('unplaced')
  })

  it("abbreviates from the user's list, or from a second field", async () => {
    expect(await squeezed(0.7, { fitting: ['abbreviate'], abbreviations: [['augustine', 'Aug.']] })).toBe(
      'Saint Aug. 9.0',
    )
    const dataset = datasetOf('towns', 'point', [{ parts: [[[100, 100]]], name: NAME, brief: 'Augie' }])
    expect(await squeezed(0.5, { fitting: ['abbreviate'] }, pageWith(dataset, { shortField: 'brief' }))).toBe(
      'Augie 9.0',
    )
  })

  it('names more of a crowd on leaders, which cross no name and no other leader', async () => {
    const dataset = towns(
      [0, 1, 2, 3, 4, 5].flatMap((cluster) =>
        scatteredTowns(60, [0, 0, 30, 30])
          .slice(10 * cluster, 10 * cluster + 10)
          .map(([name, x, y, size]): [string, number, number, number] => [
            name,
            60 + 90 * cluster + x,
            100 + 35 * cluster + y,
            Number(size),
          ]),
      ),
    )
    const page = pageOf(dataset, { ...layerOf(dataset, { fontSize: 7 }), classes: [] })
    const run = async (fitting: Lettering['fitting']) =>
      (await place(planOf([page], { lettering: letteringSchema.parse({ symbols: 'all', fitting }) }))).labels.filter(
        (label) => label.status === 'placed',
      )
    const [plain, led] = [await run([]), await run(['leader'])]
    expect(led.length).toBeGreaterThan(1.1 * plain.length)
    expect(collisions(led.flatMap((label) => inkOf(label.key, itemsOf(label), typesetter)))).toEqual([])
    expect(led.filter((label) => label.conflict)).toEqual([])
  })
})

describe('stacking', () => {
  it.each([
    ['Frankfurt am Main', 2, ['Frankfurt', 'am Main']],
    ['Clermont-Ferrand', 2, ['Clermont-', 'Ferrand']],
    ['Central African Republic', 3, ['Central', 'African', 'Republic']],
    ['中央アフリカ共和国', 2, ['中央アフリカ', '共和国']],
    ['Le Mans', 2, null],
    ['Bern', 2, null],
    ['As the user\nbroke it', 2, null],
  ])('sets %j on %i lines', (text, count, expected) => {
    expect(stack(text, count)).toEqual(expected)
  })
})

describe('abbreviating', () => {
  const { abbreviations } = letteringSchema.parse({})

  it.each([
    ['Saint-Étienne', 'St.-Étienne'],
    ['FORT WORTH', 'FT. WORTH'],
    ['Portland Heights', 'Portland Hts.'],
    ['North', 'North'],
  ])('makes %s into %s', (text, expected) => {
    expect(abbreviatorOf(abbreviations)(text)).toBe(expected)
  })

  it('takes the list as plain text', () => {
    expect(
      abbreviatorOf([
        ['(Saale)', '$&'],
        ['.*', 'x'],
        ['a+b', ''],
      ])('Halle (Saale) a+b'),
    ).toBe('Halle $&')
  })
})
