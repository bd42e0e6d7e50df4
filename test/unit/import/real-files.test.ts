import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { featureCollection } from '../../../src/main/import/describe-datasets'
import { readDatasets } from '../../../src/main/import/read-datasets'
import { boundsOf } from '../../../src/shared/geo/geometry'
import { hasSharedData, sharedPath, withoutSharedData } from '../../support/shared-data'
import { refusal, warningsOf } from './reading'

/** What `shallot inspect --geojson` prints. */
async function inspect(path: string, crs?: string) {
  const layers = await readDatasets({ path: sharedPath('data', path), crs }, { keepShapeless: true })
  const { features } = JSON.parse([...featureCollection(layers)].join(''))
  return { features, drawn: features.filter(({ geometry }) => geometry), warnings: warningsOf(layers[0].dataset) }
}

const json = (path: string) => JSON.parse(readFileSync(sharedPath('data', path), 'utf8'))
const answers = (folder: string) => (hasSharedData ? Object.keys(json(`${folder}/expected.json`)) : [])
const near = (numbers: number[]) => numbers.map((number) => expect.closeTo(number, 4))

describe.skipIf(withoutSharedData('the files that others published'))('files that others published', () => {
  test.each(answers('awkward'))('%s', async (file) => {
    const { points, problem } = json('awkward/expected.json')[file]
    const { drawn, warnings } = await inspect(`awkward/${file}`)
    if (problem) return expect(warnings).toMatch(problem.replace('the .shp', 'it'))
    const found = drawn.map(({ properties, geometry }) => [Object.values(properties)[0], ...geometry.coordinates])
    expect(found).toEqual(points.map(([name, ...lonLat]) => [name, ...near(lonLat)]))
  })

  test.each(answers('wild'))('%s', async (file) => {
    const { features, field, someNames, firstBounds } = json('wild/expected.json')[file]
    const lacksCrs = file.startsWith('nl-municipalities')
    if (lacksCrs) expect(await refusal(inspect(`wild/${file}`))).toMatch('--source-crs')
    const { drawn, warnings } = await inspect(`wild/${file}`, lacksCrs ? 'EPSG:28992' : undefined)
    expect(drawn).toHaveLength(features)
    expect(drawn.map(({ properties }) => properties[field])).toEqual(expect.arrayContaining(someNames))
    if (firstBounds) expect(boundsOf(drawn[0].geometry.coordinates.flat(3))).toEqual(near(firstBounds))
    expect(warnings.includes('outside the area')).toBe(file.includes('wrong-prj'))
  })

  test.each(
    Object.entries({
      'cpg/big5': '國語',
      'cpg/latin2': 'čeština',
      'cpg/win874': 'ภาษาไทย',
      'cpg/win1251': 'РУССКИЙ',
      'cpg/koi8r': 'русский',
      'cpg/shiftjis': 'カタカナひらがな',
      'cpg/euckr': '한국말',
      latin1: 'Peçeña México',
      gbk: '简体国语',
      gb2312: '简体国语',
      big5: '繁體國語',
      shiftjis: 'ひたちなか市',
      eucjp: 'ひたちなか市',
      utf8: '国语國語',
    }),
  )("mapshaper's %s.dbf", async (file, name) => {
    const path = sharedPath('data', `format-tests/mapshaper/dbf/${file}.dbf`)
    const [{ dataset }] = await readDatasets({ path }, { keepShapeless: true })
    expect(dataset.fields.find(({ name }) => name === 'NAME')!.values[0]).toBe(name)
  })

  const folder = 'format-tests/mbostock-shapefile'
  const stems = hasSharedData
    ? readdirSync(sharedPath('data', folder)).flatMap((file) => /^(.*)\.shp$/.exec(file)?.[1] ?? [])
    : []
  test.each(stems.filter((stem) => existsSync(sharedPath('data', folder, `${stem}.json`))))(
    '%s.shp is its .json',
    async (stem) => {
      // They leave out empty cells, and give dates as the table stores them.
      const expected = JSON.stringify(json(`${folder}/${stem}.json`).features).replace(
        /"(\d{4})(\d\d)(\d\d)"/g,
        '"$1-$2-$3"',
      )
      expect((await inspect(`${folder}/${stem}.shp`)).features).toMatchObject(JSON.parse(expected))
    },
  )
})
