import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { Report } from '../../../src/shared/pipeline/report'
import { pdfWords } from '../../support/pdf-text'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'
import { sharedPath, withoutSharedData } from '../../support/shared-data'
import { SWISS_TOWNS } from '../../support/test-workspace'
import { writePlaces } from '../../support/write-shapefile'

function folderWithTowns() {
  const folder = scratchFolder()
  writePlaces(join(folder, 'towns.shp'), SWISS_TOWNS)
  return {
    folder,
    shallot: (line: string, ...files: string[]) => runShallot(folder, ...line.split(' '), ...files),
    json: (file: string) => JSON.parse(readFileSync(join(folder, file), 'utf8')),
  }
}

/** Poppler finds each word of each printed label inside its box, and no other word. */
function expectPdfToMatch(pdf: string, { labels }: Report): void {
  const words = pdfWords(pdf)
  const printed = labels.filter(({ status }) => status === 'placed' || status === 'pinned')
  for (const { text, box } of printed) {
    const inside = words.filter((word) =>
      word.box.every((edge, side) => (side < 2 ? 1 : -1) * (edge - box[side]) > -0.01),
    )
    // Poppler may take the lines of a stacked name for parts of different columns.
    inside.sort((a, b) => (Math.abs(a.box[1] - b.box[1]) > 1 ? a.box[1] - b.box[1] : 0))
    expect(inside.map((word) => word.text).join('')).toBe(text.replace(/\s/g, ''))
  }
  const length = (all: { text: string }[]) => all.map(({ text }) => text.replace(/\s/g, '')).join('').length
  expect(length(words)).toBe(length(printed))
}

describe('shallot label', () => {
  it('writes a PDF, a project and a report that agree, and export gives them again', () => {
    const { folder, shallot, json } = folderWithTowns()
    writePlaces(join(folder, 'peaks.shp'), [['Eiger', 8.005, 46.577]])
    const run = shallot(
      'label towns.shp --background peaks.shp --field name --priority pop --page A4 --portrait --font-size 11 --seed 7 --symbols all -o a.pdf -o a.shallot --report a.json',
    )
    expect(run).toMatchObject({ status: 0, stdout: '', stderr: '10 labels: 10 placed. Wrote a.pdf, a.shallot.\n' })
    const report: Report = json('a.json')
    expect(report).toMatchObject({ page: [595.276, 841.89], warnings: [] })
    expect(Object.keys(report.labels[0])).toEqual(['layer', 'frame', 'kind', 'text', 'status', 'anchor', 'box', 'size'])
    expect(report.labels.map(({ layer }) => layer)).toEqual(Array(10).fill('towns'))
    expectPdfToMatch(join(folder, 'a.pdf'), report)
    expect(json('a.shallot')).toMatchObject({
      search: { seed: 7 },
      lettering: { symbols: 'all' },
      layers: [{ name: 'peaks' }, { rank: { field: 'POP' }, labels: [{ text: '{NAME}', style: { size: 11 } }] }],
    })

    expect(shallot('export a.shallot -o b.pdf --report b.json').status).toBe(0)
    expect(json('b.json')).toEqual(report)
    expect(pdfWords(join(folder, 'b.pdf'))).toEqual(pdfWords(join(folder, 'a.pdf')))
  })

  it('measures the report from the media box when there are bleed and marks', () => {
    const { folder, shallot, json } = folderWithTowns()
    expect(shallot('label towns.shp --page A5 --margin 0 --bleed 3 --marks -o a.pdf --report a.json').status).toBe(0)
    expect(json('a.json').page).toEqual([651.969, 476.22])
    expectPdfToMatch(join(folder, 'a.pdf'), json('a.json'))
  })

  it('gives the reason for each label left out, and leaves none out in label-all', () => {
    const { shallot, json } = folderWithTowns()
    const crowded = 'label towns.shp --page 70x50mm --font-size 22 -o a.shallot --report a.json'
    shallot(crowded)
    const unplaced = (json('a.json') as Report).labels.filter(({ status }) => status === 'unplaced')
    expect(unplaced.length).toBeGreaterThan(0)
    for (const { reason } of unplaced) expect(reason).toMatch(/\w+/)
    expect(shallot('label a.shallot --mode label-all -o b.shallot').stderr).toMatch(
      /10 labels: 10 placed, \d+ in conflict/,
    )
  })

  it.each([
    ['label none.shp -o old.pdf', /none\.shp/],
    ['label towns.shp -o old.pdf --field TITLE', /"TITLE".*NAME, POP/],
    ['label towns.shp -o old.pdf --font Nonesuch', /Nonesuch was not found/],
    ['label towns.shp -o old.pdf --font-size big', /--font-size.*'big'.*; give a number from 1 to 500\./],
    ['label towns.shp -o old.pdf --feild NAME', /--feild.*did you mean --field\?/],
    ['label towns.shp -o old.pdf -o nowhere/new.pdf', /nowhere.new\.pdf: its folder does not exist/],
    ['label towns.shp -o old.pdf -o new.png', /new\.png.*\.pdf/],
    ['label towns.shp -o old.pdf --report towns.dbf', /towns\.dbf is one of the files/],
    ['export towns.shp -o old.pdf', /towns\.shp is not a Shallot project/],
  ])('%s fails in one sentence and writes nothing', (line, sentence) => {
    const { folder, shallot } = folderWithTowns()
    writeFileSync(join(folder, 'old.pdf'), 'earlier')
    const files = readdirSync(folder)
    const { status, stdout, stderr } = shallot(line)
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
    expect(stderr).toMatch(sentence)
    expect(stderr).toMatch(/^[^\n]+[.?]\n$/)
    expect(readFileSync(join(folder, 'old.pdf'), 'utf8')).toBe('earlier')
    expect(readdirSync(folder)).toEqual(files)
  })

  it('exports nothing of a project whose data is gone', () => {
    const { folder, shallot } = folderWithTowns()
    shallot('label towns.shp -o a.shallot')
    rmSync(join(folder, 'towns.shp'))
    expect(shallot('export a.shallot -o a.pdf')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/towns\.shp/),
    })
    expect(existsSync(join(folder, 'a.pdf'))).toBe(false)
  })

  it.skipIf(withoutSharedData('the Colorado sheet'))('letters Colorado with Denver named and no overlap', () => {
    const { folder, shallot, json } = folderWithTowns()
    const flags = '--field NAME --priority POP --crs EPSG:5070 --bbox=-109,37,-102,41 --page A3'
    expect(shallot(`label ${flags} -o a.pdf --report a.json`, sharedPath('data/usgs/citiesx020.shp')).status).toBe(0)
    const report: Report = json('a.json')
    const placed = report.labels.filter(({ status }) => status === 'placed')
    expect(placed.map(({ text }) => text)).toContain('Denver')
    const overlapping = placed.filter(({ box: a }) =>
      placed.some(({ box: b }) => a !== b && a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]),
    )
    expect(overlapping).toEqual([])
    expectPdfToMatch(join(folder, 'a.pdf'), report)
  })
})
