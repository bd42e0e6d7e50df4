import { describe, expect, it } from 'vitest'
import { checkChoices, defaultBackground, stackingOrder } from '../../../src/shared/presets/default-layer'
import { UserError } from '../../../src/shared/user-error'
import { datasetOf, layerOf, pageOf, planOf, scatteredTowns, towns, type Town } from './sheets'

function table(
  columns: Record<string, (string | number)[]>,
  name = 'data',
  kind: 'point' | 'line' | 'polygon' = 'point',
) {
  const rows = Object.values(columns)[0].map((_, row) => ({
    parts: [[[10 + row, 10] as [number, number]]],
    ...Object.fromEntries(Object.entries(columns).map(([field, values]) => [field, values[row]])),
  }))
  return datasetOf(name, kind, rows)
}

const NAMES = ['Bern', 'Basel', 'Chur']
const sizesOf = (list: Town[], options = {}) => {
  const dataset = towns(list)
  return planOf([pageOf(dataset, layerOf(dataset, options))]).labels.map((label) => label.style.size)
}

describe('the name field', () => {
  it.each([
    ['name', { featurecla: ['City', 'Town', 'Town'], adm1name: ['Be', 'Ba', 'Gr'], name: NAMES }],
    ['NOM_DEPT', { CODE_DEPT: ['01', '02', '2A'], NOM_DEPT: NAMES, NOM_REGION: ['West', 'West', 'East'] }],
    [
      'NOM_DEPT',
      {
        NOM_DEPT: ['AIN', 'AISNE', 'ALLIER', 'ARDECHE', 'AUBE', 'AUDE', 'AVEYRON', 'CANTAL', 'CHER', 'CREUSE'],
        NOM_CHF: [
          'BOURG',
          'LAON',
          'MOULINS',
          'PRIVAS',
          'TROYES',
          'CARCASSONNE',
          'RODEZ',
          'AURILLAC',
          'BOURGES',
          'GUERET',
        ],
      },
    ],
    ['N02_005', { N02_001: ['11', '11', '12'], N02_005: ['東京', '新橋', '品川'] }],
    ['title', { name: ['', '', ''], title: NAMES }],
  ])('is %s', (expected, columns) => {
    expect(layerOf(table(columns)).text).toBe(`{${expected}}`)
  })

  it('is none in a table of codes', () => {
    expect(layerOf(table({ id: ['17', '18', '19'], iso: ['CHE', 'FRA', 'ITA'] })).text).toBe('')
  })

  it('can be chosen in any letter case', () => {
    expect(layerOf(table({ NAME: NAMES, Local: NAMES }), { field: 'LOCAL' }).text).toBe('{Local}')
  })
})

describe('the rank field', () => {
  it('is a population before a scale rank, also when it is stored as text', () => {
    const dataset = table({ name: NAMES, scalerank: [1, 2, 3], POPULATION: ['134,000', '178,000', '37,000'] })
    expect(layerOf(dataset).rank).toEqual({ field: 'POPULATION', smallestFirst: false })
  })

  it('is a scale rank, smallest first, where every population is unknown', () => {
    const dataset = table({ name: NAMES, scalerank: [0, 2, 3], pop: [0, 0, 0] })
    expect(layerOf(dataset).rank).toEqual({ field: 'scalerank', smallestFirst: true })
    const [first, second, third] = planOf([pageOf(dataset)]).weights
    expect(first).toBeGreaterThan(second)
    expect(second).toBeGreaterThan(third)
  })

  it('ranks larger values higher when it is chosen, and smaller ones after a minus sign', () => {
    const dataset = table({ name: NAMES, grade: [1, 2, 3] })
    expect(layerOf(dataset, { priority: 'GRADE' }).rank).toEqual({ field: 'grade', smallestFirst: false })
    expect(layerOf(dataset, { priority: '-grade' }).rank).toEqual({ field: 'grade', smallestFirst: true })
  })
})

describe('choices', () => {
  const datasets = [table({ name: NAMES, pop: [1, 2, 3] }, 'towns'), table({ river: NAMES }, 'rivers')]

  it('need to fit only one of the layers', () => {
    expect(() => checkChoices(datasets, { field: 'RIVER', priority: 'pop' })).not.toThrow()
  })

  it('are refused with the fields that there are', () => {
    expect(() => checkChoices(datasets, { field: 'nom' })).toThrow(
      new UserError('There is no field "nom" in towns or rivers; choose one of name, pop, river.'),
    )
    expect(() => checkChoices(datasets, { priority: 'name' })).toThrow(/"name".*holds no numbers/)
  })
})

describe('type size', () => {
  it('follows rank in a few steps, with unknown populations smallest', () => {
    const sizes = sizesOf([...scatteredTowns(400), ['Unknown', 5, 5, 0]])
    expect(sizes).toEqual([...sizes].sort((a, b) => b - a))
    expect(new Set(sizes).size).toBe(5)
    expect(sizes.at(-1)).toBeGreaterThanOrEqual(6)
  })

  it('is fitted to what is in the frame', () => {
    const giants = Array.from({ length: 50 }, (): Town => ['Far away', 5000, 5000, 1e8])
    expect(sizesOf([...scatteredTowns(100), ...giants])).toEqual(sizesOf(scatteredTowns(100)))
  })

  it('is larger on an empty sheet than on a crowded one', () => {
    expect(sizesOf(scatteredTowns(20)).at(-1)).toBeGreaterThan(sizesOf(scatteredTowns(2000)).at(-1)!)
  })

  it('is the same for every label when it is chosen', () => {
    expect(new Set(sizesOf(scatteredTowns(100), { fontSize: 7.25 }))).toEqual(new Set([7.25]))
  })
})

describe('what a layer shows', () => {
  const rivers = table({ name: NAMES, featurecla: ['River', 'River', 'Canal'] }, 'lines', 'line')
  const countries = table({ name: NAMES }, 'admin_0_countries', 'polygon')
  const lakes = table({ name: NAMES }, 'BigLakes', 'polygon')

  it('makes water blue italic, and countries spaced capitals', () => {
    for (const water of [rivers, lakes])
      expect(layerOf(water).style.text).toMatchObject({ italic: true, colour: '#2a6a9b' })
    expect(layerOf(countries).style.text.capitals).toBe(true)
    expect(layerOf(countries).style.text.tracking).toBeGreaterThan(0.05)
    expect(layerOf(table({ name: NAMES }, 'drivers', 'line')).style.text.italic).toBe(false)
  })

  it('stacks land, water and places in that order, on a sea', () => {
    const order = [countries, rivers, lakes, towns([])].map(stackingOrder)
    expect(order).toEqual([...new Set(order)].sort((a, b) => a - b))
    expect(defaultBackground([countries])).not.toBeNull()
    expect(defaultBackground([lakes, rivers])).toBeNull()
  })
})

describe('classes', () => {
  it('give capitals a square, at the size of their population or larger', () => {
    const rows = scatteredTowns(400).map(([name, x, y, pop], row) => ({
      parts: [[[x, y] as [number, number]]],
      name,
      pop: pop!,
      adm0cap: Number(row === 0 || row === 399),
    }))
    const { labels } = planOf([pageOf(datasetOf('places', 'point', rows))])
    expect(labels.filter((label) => label.symbol?.shape === 'square').map((label) => label.feature)).toEqual([0, 399])
    expect(labels[0].style.size).toBe(labels[1].style.size)
    expect(labels[399].style.size).toBeGreaterThan(labels[398].style.size)
  })

  it('tint no two neighbouring countries alike', () => {
    const rows = Array.from({ length: 24 }, (_, row) => {
      const [x, y] = [50 * (row % 6), 50 * Math.floor(row / 6)]
      return {
        parts: [
          [
            [x, y],
            [x + 50, y],
            [x + 50, y + 50],
            [x, y + 50],
            [x, y],
          ] as [number, number][],
        ],
        name: `Country ${row}`,
      }
    })
    const { styles, styleOf } = pageOf(datasetOf('countries', 'polygon', rows))
    const fill = (row: number) => styles[styleOf[row]].symbol.fill
    for (let row = 0; row < 24; row++) {
      if (row % 6 < 5) expect(fill(row)).not.toBe(fill(row + 1))
      if (row < 18) expect(fill(row)).not.toBe(fill(row + 6))
    }
  })
})
