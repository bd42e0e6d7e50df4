import { describe, expect, it } from 'vitest'
import type { Dataset, Value } from '../../../src/shared/data/dataset'
import { frameById } from '../../../src/shared/document/page'
import type { SheetChoices } from '../../../src/shared/presets/apply-preset'
import { checkChoices } from '../../../src/shared/presets/make-layer'
import { UserError } from '../../../src/shared/user-error'
import { each, featuresOf, namesOf, styled, table, towns } from './tables'

const NAMES = ['Bern', 'Basel', 'Chur']
const points = (columns: Record<string, Value[]>) => table('data', 'point', columns)
const layerOf = (dataset: Dataset, choices?: SheetChoices) => styled([dataset], 'atlas', choices).project.layers[0]
const sizesOf = (dataset: Dataset, choices?: SheetChoices) =>
  featuresOf(layerOf(dataset, choices), dataset).map((feature) => feature!.rule.style.size as number)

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
    expect(layerOf(points(columns)).labels[0].text).toBe(`{${expected}}`)
  })

  it('is none in a table of codes', () => {
    expect(layerOf(points({ id: ['17', '18', '19'], iso: ['CHE', 'FRA', 'ITA'] })).labels[0].text).toBe('')
  })

  it('can be chosen in any letter case', () => {
    expect(layerOf(points({ NAME: NAMES, Local: NAMES }), { field: 'LOCAL' }).labels[0].text).toBe('{Local}')
  })
})

describe('the rank field', () => {
  it('is a population before a scale rank, also when it is stored as text', () => {
    const dataset = points({ name: NAMES, scalerank: [1, 2, 3], POPULATION: ['134,000', '178,000', '37,000'] })
    expect(layerOf(dataset).rank).toEqual({ field: 'POPULATION', smallestFirst: false })
  })

  it('is a scale rank, smallest first, where every population is unknown', () => {
    const dataset = points({ name: NAMES, scalerank: [0, 2, 3], pop: [0, 0, 0] })
    expect(layerOf(dataset).rank).toEqual({ field: 'scalerank', smallestFirst: true })
  })

  it('ranks larger values higher when it is chosen, and smaller ones after a minus sign', () => {
    const dataset = points({ name: NAMES, grade: [1, 2, 3] })
    expect(layerOf(dataset, { priority: 'GRADE' }).rank).toEqual({ field: 'grade', smallestFirst: false })
    expect(layerOf(dataset, { priority: '-grade' }).rank).toEqual({ field: 'grade', smallestFirst: true })
  })
})

describe('choices', () => {
  const datasets = [table('towns', 'point', { name: NAMES, pop: [1, 2, 3] }), table('rivers', 'line', { river: NAMES })]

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
    const dataset = towns(400)
    dataset.fields[1].values[399] = 0
    const sizes = sizesOf(dataset)
    expect(sizes).toEqual(sizes.toSorted((a, b) => b - a))
    expect(new Set(sizes).size).toBe(5)
    expect(sizes.at(-1)).toBeGreaterThanOrEqual(6)
  })

  it('is fitted to what is in the frame', () => {
    const choices: SheetChoices = { bbox: [9, 44, 21, 47.1] }
    const withGiants = towns(400)
    withGiants.fields[1].values.fill(1e8, 300)
    expect(sizesOf(withGiants, choices).slice(0, 100)).toEqual(sizesOf(towns(400), choices).slice(0, 100))
  })

  it('is larger on an empty sheet than on a crowded one', () => {
    expect(sizesOf(towns(20)).at(-1)).toBeGreaterThan(sizesOf(towns(1500)).at(-1)!)
  })

  it('is larger for an intricate script', () => {
    const sizeOf = (name: string[]) => layerOf(points({ name })).labels[0].style.size as number
    expect(sizeOf(['東京', '新橋', '品川'])).toBeGreaterThan(sizeOf(NAMES))
  })
})

describe('what a layer shows', () => {
  const rivers = table('lines', 'line', { name: NAMES, featurecla: ['River', 'River', 'Canal'] })
  const countries = table('admin_0_countries', 'polygon', { name: NAMES })
  const lakes = table('BigLakes', 'polygon', { name: NAMES })
  const styleOf = (dataset: Dataset) => layerOf(dataset).labels[0].style

  it('makes water blue italic, and countries spaced capitals', () => {
    for (const water of [rivers, lakes]) expect(styleOf(water)).toMatchObject({ italic: true, colour: '#2a6a9b' })
    expect(styleOf(countries)).toMatchObject({ capitals: true, tracking: 0.12 })
    expect(styleOf(table('drivers', 'line', { name: NAMES })).italic).toBe(false)
  })

  it('stacks land, water and places in that order, on a sea', () => {
    const { project } = styled([towns(3), lakes, rivers, countries])
    expect(project.layers.map(({ name }) => name)).toEqual(['admin_0_countries', 'lines', 'BigLakes', 'towns'])
    expect(frameById(project).background).toBe('#d8eaf5')
    expect(frameById(styled([lakes, rivers]).project).background).toBeNull()
  })

  it('does not take land use for land', () => {
    expect(layerOf(table('land_use', 'polygon', { name: NAMES })).ground).toBeNull()
    expect(layerOf(table('land', 'polygon', { name: NAMES })).ground).toBe('land')
  })
})

describe('classes', () => {
  it('give capitals a square, at the size of their population or larger', () => {
    const dataset = towns(400, 5e6, { adm0cap: each(400, (row) => Number(row === 0 || row === 399)) })
    const features = featuresOf(layerOf(dataset), dataset)
    const isSquare = features.map((feature) =>
      feature!.parts.some((part) => 'shape' in part && part.shape === 'square'),
    )
    expect([...isSquare.keys()].filter((row) => isSquare[row])).toEqual([0, 399])
    const sizes = sizesOf(dataset)
    expect(sizes[0]).toBe(sizes[1])
    expect(sizes[399]).toBeGreaterThan(sizes[398])
  })

  it('tint no two neighbouring countries alike', () => {
    const dataset = table('countries', 'polygon', { name: namesOf(60) })
    const fills = featuresOf(layerOf(dataset), dataset).map((feature) => feature!.parts[0])
    for (let row = 0; row < 60; row++) {
      if (row % 20 < 19) expect(fills[row]).not.toEqual(fills[row + 1])
      if (row < 40) expect(fills[row]).not.toEqual(fills[row + 20])
    }
  })
})
