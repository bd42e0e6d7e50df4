import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { indexOfNames } from '../../../../src/shared/drawing/furniture/index-of-names'
import { indexPages } from '../../../../src/shared/drawing/furniture/index-pages'
import { columnLetter } from '../../../../src/shared/compose/reference-grid'
import { run } from '../../../support/pdf-raster'
import { pdfWords } from '../../../support/pdf-text'
import { runShallot } from '../../../support/run-shallot'
import { scratchFolder } from '../../../support/scratch-folder'
import { SWISS_TOWNS } from '../../../support/test-workspace'
import { type TestPlace, writePlaces } from '../../../support/write-shapefile'
import { furnished, textsOf } from './furnished'

const inARow = (names: string[]) => names.map((name, i): TestPlace => [name, 6 + i / 2, 46 + (i % 3) / 2])

function label(places: TestPlace[], ...outputs: string[]) {
  const folder = scratchFolder()
  writePlaces(join(folder, 'towns.shp'), places)
  const flags = ['--furniture', 'index', '--report', 'report.json', ...outputs.flatMap((output) => ['-o', output])]
  expect(runShallot(folder, 'label', 'towns.shp', ...flags).status).toBe(0)
  const read = (name: string) => readFileSync(join(folder, name), 'utf8')
  return {
    pdf: join(folder, 'map.pdf'),
    read,
    rows: () => Papa.parse<string[]>(read('index.csv'), { skipEmptyLines: true }).data,
  }
}

test('a reader who follows the letters and numbers on the frame finds each town', () => {
  const { pdf, read, rows } = label(SWISS_TOWNS, 'map.pdf', 'index.csv')
  const marks = pdfWords(pdf)
  const nearest = (pattern: RegExp, axis: number, at: number) => {
    const distance = ({ box }) => Math.abs((box[axis] + box[axis + 2]) / 2 - at)
    return marks.filter(({ text }) => pattern.test(text)).sort((a, b) => distance(a) - distance(b))[0].text
  }
  const expected = JSON.parse(read('report.json'))
    .labels.map(({ text, anchor }) => `${text} ${nearest(/^[A-Z]$/, 0, anchor[0])}${nearest(/^\d$/, 1, anchor[1])}`)
    .sort(new Intl.Collator('en').compare)
  expect(new Set(expected).size).toBe(SWISS_TOWNS.length)
  expect(run('pdftotext', '-raw', '-f', '2', pdf, '-').match(/^\S+ [A-Z]\d$/gm)).toEqual(expected)
  expect(rows()).toEqual([['name', 'reference', 'layer'], ...expected.map((line) => [...line.split(' '), 'towns'])])
})

test('names stay text in the PDF, the SVG and the CSV', () => {
  const names = ['<b>Bold</b>', ') Tj (\\', '=1+1', '@home, "sweet"', 'Bell\x07s']
  const { pdf, read, rows } = label(inARow(names), 'map.pdf', 'map.svg', 'index.csv')
  for (const page of ['1', '2'])
    for (const name of names.slice(0, 4)) expect(run('pdftotext', '-f', page, '-l', page, pdf, '-')).toContain(name)
  expect(read('map.svg')).toContain('&lt;b&gt;Bold')
  for (const raw of ['<b>', '\x07']) expect(read('map.svg')).not.toContain(raw)
  expect(rows().map(([name]) => name)).toEqual([
    'name',
    "'=1+1",
    '<b>Bold</b>',
    expect.stringMatching(/^Bell ?s$/),
    `'@home, "sweet"`,
    ') Tj (\\',
  ])
})

test.each([
  ['de', 'A|Åre|Arosa|L|Łódź|Lyon|O|Örebro|R|Route 9|Route 10|S|’s-Hertogenbosch|Z|Zug'],
  ['sv', 'A|Arosa|L|Łódź|Lyon|R|Route 9|Route 10|S|’s-Hertogenbosch|Z|Zug|Å|Åre|Ö|Örebro'],
])('names are filed under the initials of the alphabet of %s', async (language, expected) => {
  const names = ['Zug', 'Route 10', 'Örebro', 'Lyon', '’s-Hertogenbosch', 'Åre', 'Łódź', 'Route 9', 'Arosa']
  const { project, labels, typesetter } = await furnished({ index: { pages: true, language } }, inARow(names))
  const [page] = indexPages(project(), labels(), typesetter)
  expect(
    textsOf(page.groups)
      .slice(1)
      .filter((text) => !/^[A-Z]\d$/.test(text))
      .join('|'),
  ).toBe(expected)
})

test('only printed names are listed, and a name on a line once, with all its squares', async () => {
  const { project, labels } = await furnished({ grid: { shown: true, columns: 2, rows: 1 } })
  const at = (x: number, change: object) => ({
    ...labels()[0],
    box: [x, 99, x, 99] as [number, number, number, number],
    ...change,
  })
  const river = { kind: 'line', text: 'Upper\nRhine' }
  const given = [
    at(1000, river),
    at(50, river),
    at(60, river),
    at(0, { status: 'hidden' }),
    at(0, { status: 'unplaced' }),
  ]
  expect(indexOfNames(project(), given)).toMatchObject([{ name: 'Upper Rhine', references: ['A1', 'B1'] }])
})

test('a long index runs over pages, loses no name, and stays within their margins', async () => {
  const { project, labels, typesetter } = await furnished({ index: { pages: true } })
  const names = Array.from({ length: 2000 }, (_, i) => `Town${i}${i % 100 ? '' : ' upon the Marsh beside the Sea'}`)
  const pages = indexPages(
    project(),
    names.map((text) => ({ ...labels()[0], text })),
    typesetter,
  )
  expect(pages.length).toBeGreaterThan(1)
  expect(
    pages
      .flatMap(({ groups }) => textsOf(groups))
      .join(' ')
      .match(/Town\d+/g),
  ).toEqual(names.map((name) => name.split(' ')[0]))
  for (const { frame, groups } of pages) {
    const runs = groups[0].items.flatMap((item) => (item.kind === 'text' ? item.runs : []))
    expect(runs.filter(({ x, y, offsets }) => y > frame[3] || x + offsets.at(-2)! > frame[2])).toEqual([])
  }
})

test('columns beyond Z have two letters', () => {
  expect([0, 25, 26, 51].map(columnLetter)).toEqual(['A', 'Z', 'AA', 'AZ'])
})
