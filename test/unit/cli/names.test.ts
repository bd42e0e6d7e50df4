import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Geometry } from 'geojson'
import { describe, expect, it } from 'vitest'
import type { Report } from '../../../src/shared/pipeline/report'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'

type Row = Record<string, unknown>

const point = (at: number): Geometry => ({ type: 'Point', coordinates: [26 + at, 38 + (at % 2)] })
const square = (west: number, south: number, side: number): Geometry => {
  const [east, north] = [west + side, south + side]
  return {
    type: 'Polygon',
    coordinates: [
      [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ],
    ],
  }
}
const country = (at: number): Geometry => square(24 + 3 * at, 37, 3)

function label(layer: string, rows: Row[], shapeOf: (at: number) => Geometry, ...flags: string[]) {
  const folder = scratchFolder()
  const features = rows.map((properties, at) => ({ type: 'Feature', properties, geometry: shapeOf(at) }))
  writeFileSync(join(folder, `${layer}.geojson`), JSON.stringify({ type: 'FeatureCollection', features }))
  const { status, stderr } = runShallot(
    folder,
    'label',
    `${layer}.geojson`,
    ...flags,
    '-o',
    'map.pdf',
    '--report',
    'map.json',
  )
  expect(status, stderr).toBe(0)
  const { labels, warnings } = JSON.parse(readFileSync(join(folder, 'map.json'), 'utf8')) as Report
  return {
    warnings: warnings.join('\n'),
    placed: labels.filter(({ status }) => status === 'placed').map(({ text }) => text),
    printed: execFileSync('pdftotext', ['-raw', join(folder, 'map.pdf'), '-'], { encoding: 'utf8' }).replace(/\s/g, ''),
  }
}
const named = (...names: unknown[]): Row[] => names.map((name) => ({ name }))

describe('the language of a sheet', () => {
  const provinces = named('Denizli', 'Eskişehir')

  it('is guessed from the names, and the guess is told', () => {
    const { printed, warnings } = label('countries', provinces, country, '--furniture', 'title', '--title', 'Denizli')
    expect(printed.match(/DENİZLİ/g)).toHaveLength(2)
    expect(warnings).toMatch(/countries look Turkish.*--language/)
    expect(label('countries', provinces, country, '--furniture', 'title', '--title', 'Districts').printed).toContain(
      'DISTRICTS',
    )
  })

  it('can be chosen', () => {
    const { printed, warnings } = label('countries', provinces, country, '--language', 'en')
    expect([printed.includes('DENIZLI'), warnings]).toEqual([true, ''])
  })

  it('chooses the names, and sorts the index', () => {
    const rows = [{ name: 'Isparta' }, { name: 'Smyrna', 'name:tr': 'İzmir' }, { name: 'Iğdır' }, { name: 'İnegöl' }]
    const { printed } = label(
      'towns',
      rows,
      point,
      '--language',
      'TR',
      '--furniture',
      'title,index',
      '--title',
      'İller',
    )
    expect(printed).toContain('İLLER')
    expect(printed.slice(printed.indexOf('Indexofnames'))).toMatch(/IIğdır.*Isparta.*İİnegöl.*İzmir/)
  })

  it('is refused when it is no code of a language', () => {
    for (const code of ['turkish', 'qq']) {
      const { status, stderr } = runShallot(scratchFolder(), 'label', '--sample', '--language', code, '-o', 'map.pdf')
      expect([status === 0, stderr]).toEqual([false, expect.stringContaining('such as de, tr')])
    }
  })
})

describe('the names of a layer', () => {
  it('are mended with a warning', () => {
    const { placed, warnings } = label('towns', named('Nan', 'NULL', 'Biel;Bienne'), point)
    expect(placed).toEqual(['Nan', 'Biel / Bienne'])
    expect(warnings).toMatch(/"NULL" in 1 row[^]*Biel;Bienne/)
  })

  it('may be in a field with braces', () => {
    expect(label('towns', [{ 'name{en}': 'Bern' }], point, '--field', 'name{en}').placed).toEqual(['Bern'])
  })

  it('are asked for when it holds only numbers', () => {
    expect(
      label(
        'spots',
        [
          { fid: 1, ELEV: 412 },
          { fid: 2, ELEV: 449 },
        ],
        point,
      ).warnings,
    ).toMatch(/not labelled.*--field ELEV/)
  })

  it.each([[['Kg', 'Qal', 'Tv']], [['Granite', 'Basalt', 'Shale']]])('%j stand on every area of a mosaic', (units) => {
    const rows = named(...Array.from({ length: 40 }, (_, at) => units[at % 3]))
    const tile = (at: number) => square(8 + (at % 8) / 64, 47 + Math.floor(at / 8) / 64, 1 / 64)
    expect(label('units', rows, tile, '--page', 'A5').placed).toHaveLength(40)
  })

  it('stand once on the islands of one place', () => {
    const island = (at: number) => square(8 + at / 50 + (at > 2 ? 1 : 0), 47, 1 / 64)
    expect(label('units', named('Alderney', 'Alderney', 'Alderney', 'Jethou'), island).placed).toEqual([
      'Alderney',
      'Jethou',
    ])
  })
})
