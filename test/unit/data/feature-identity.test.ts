import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { featureIdsOf } from '../../../src/shared/data/feature-identity'
import { featureIdOf, labelKey, layerIdOf } from '../../../src/shared/document/label-key'
import { releasedFeatureIds } from '../../support/released-feature-ids'
import { tableDataset } from '../../support/table-dataset'
import { shapes } from '../geo/shapes'

type Town = [name: string, x: number, y: number, population?: number]

const datasetOf = (towns: Town[]) =>
  tableDataset(
    { NAME: towns.map(([name]) => name), POP: towns.map((town) => town[3] ?? null) },
    towns.flatMap(([, x, y]) => [x, y]),
  )

function identifyFeatures(...[dataset, field, known]: Parameters<typeof featureIdsOf>): string[] {
  const ids = featureIdsOf(dataset, field, known)
  return dataset.fields[0].values.map((_, row) => ids.of(row))
}

const idsOf = (towns: Town[], known: string[] = []) => identifyFeatures(datasetOf(towns), 'NAME', known)

const TOWNS: Town[] = [
  ['Springfield', -89.65, 39.8],
  ['Springfield', -93.29, 37.21],
  ['Chicago', -87.63, 41.88],
  ['Tulsa', -95.99, 36.15],
]
const KNOWN = idsOf(TOWNS)

describe('feature identity', () => {
  it('is unique, and the same in any order of rows, even for twins on one spot', () => {
    const town = fc.tuple(fc.constantFrom('A', 'B@1,1', 'C#2', ''), fc.nat(2), fc.nat(2), fc.nat(1e6))
    const towns = fc.uniqueArray(town, { selector: (each) => each[3], maxLength: 30 })
    const shuffles = towns.chain((all) =>
      fc.tuple(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length })),
    )
    fc.assert(
      fc.property(shuffles, ([all, shuffled]) => {
        const ids = idsOf(all)
        expect(new Set(ids).size).toBe(all.length)
        expect(idsOf(shuffled, ids)).toEqual(shuffled.map((each) => ids[all.indexOf(each)]))
        for (const id of ids) {
          for (const key of [
            labelKey({ frameId: 'main', layerId: 'towns', ruleId: 'name' }, id),
            labelKey({ frameId: 'main', layerId: 'towns', ruleId: 'name' }, id, 3),
          ]) {
            expect([layerIdOf(key), featureIdOf(key)]).toEqual(['towns', id])
          }
        }
      }),
      { seed: 1 },
    )
  })

  it('is not taken over by a new town of the same name', () => {
    const ids = idsOf([['Chicago', -87.64, 41.87], ...TOWNS], KNOWN)
    expect(ids.slice(1)).toEqual(KNOWN)
    expect(KNOWN).not.toContain(ids[0])
  })

  it('follows a town that was moved a little, or respelt', () => {
    expect(idsOf(TOWNS.with(0, ['Springfield', -89.64, 39.78]).with(3, ['Tallasi', -95.99, 36.15]), KNOWN)).toEqual(
      KNOWN,
    )
  })

  it('does not pass from a deleted town to a distant namesake', () => {
    const ids = idsOf(TOWNS.slice(1), [KNOWN[0], KNOWN[2]])
    expect(ids).toEqual(KNOWN.slice(1))
    expect(idsOf(TOWNS.slice(1), [KNOWN[0]])).toEqual(KNOWN.slice(1))
  })

  it('follows unique names into another coordinate system, and guesses at no others', () => {
    const ids = idsOf(
      TOWNS.map(([name, x, y]) => [name, x * 1e5, y * 1e5]),
      KNOWN,
    )
    expect(ids.map((id) => KNOWN.indexOf(id))).toEqual([-1, -1, 2, 3])
  })
})

describe('ids that are made when asked for', () => {
  const name = fc.constantFrom<string | number | null>(
    'A',
    ' A ',
    'B@1,1',
    'C~2',
    'D',
    'NULL',
    'E;F',
    0.1 + 0.2,
    '',
    null,
  )
  const coordinate = fc.constantFrom(0, -1e-9, 1, 1.001, 1.000001, 50, -3e7, NaN)
  const vertices = fc.array(fc.tuple(coordinate, coordinate), { maxLength: 2 })
  const feature = fc.record({ name, vertices, other: fc.nat(2) })
  type Feature = typeof feature extends fc.Arbitrary<infer Value> ? Value : never
  const dataOf = (features: Feature[]) => ({
    ...tableDataset({ NAME: features.map(({ name }) => name), OTHER: features.map(({ other }) => other) }),
    geometry: shapes(
      'line',
      features.map(({ vertices }) => (vertices.length > 0 ? [vertices.flat()] : [])),
    ).geometry,
  })

  it('are those of the first release, however the data has changed', () => {
    const some = fc.array(feature, { maxLength: 12 })
    fc.assert(
      fc.property(some, some, some, fc.constantFrom('NAME', undefined), (kept, removed, added, field) => {
        const known = releasedFeatureIds(dataOf([...kept, ...removed]), field, [])
        const data = dataOf([...added, ...kept])
        const expected = releasedFeatureIds(data, field, known)
        const ids = featureIdsOf(data, field, known)
        for (const id of [...known, ...releasedFeatureIds(data, field, []), 'A@1.0,1', 'nonsense']) {
          expect(ids.has(id), id).toBe(expected.includes(id))
        }
        const backwards = featureIdsOf(data, field, known)
        expect([...expected.keys()].reverse().map(backwards.of).reverse()).toEqual(expected)
      }),
      { seed: 1, numRuns: 1000 },
    )
  })

  it.each([199, 200, 201, 202, 400])('are the same among %i namesakes', (count) => {
    const data = datasetOf(Array.from({ length: count }, (_, row): Town => ['Mill', row, 0]))
    const known = ['Mill@0,0', 'Mill@7.01,0']
    expect(identifyFeatures(data, 'NAME', known)).toEqual(releasedFeatureIds(data, 'NAME', known))
  })

  it('read the names of no other rows', () => {
    const data = datasetOf(Array.from({ length: 1000 }, (_, row): Town => [`Town ${row}`, row, 0]))
    const read = new Set<string | symbol>()
    const values = new Proxy(data.fields[0].values, { get: (all, row) => read.add(row) && Reflect.get(all, row) })
    const ids = featureIdsOf({ ...data, fields: [{ ...data.fields[0], values }] }, 'NAME', ['Town 3@3,0'])
    expect(ids.of(7)).toBe('Town 7@7,0')
    expect([...read]).toEqual(['3', '7'])
  })
})
