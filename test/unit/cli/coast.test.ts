import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import type { Box, Point } from '../../../src/shared/geo/geometry'
import type { Report } from '../../../src/shared/pipeline/report'
import { pdfRaster } from '../../support/pdf-raster'
import { runShallot } from '../../support/run-shallot'
import { ringOf, TestMap, writePbf, writeXml } from '../../support/write-osm'

const folder = mkdtempSync(join(tmpdir(), 'shallot-coast-'))
afterAll(() => rmSync(folder, { recursive: true, force: true }))

const [SEA, LAND] = ['#bcdcee', '#f4f0e6']
const CENTRE = [10.1, 54.3]
const METRES_PER_DEGREE = [65_110, 111_310]

/** From metres east and north of the centre. */
const degrees = (...xy: number[]): number[] =>
  xy.map((metres, at) => CENTRE[at % 2] + metres / METRES_PER_DEGREE[at % 2])

/** Streets 100 m apart, in a square of 600 m round the centre. */
function town(bounds?: Box): TestMap {
  const map = new TestMap(bounds)
  for (let line = -300; line <= 300; line += 100)
    for (let from = -300; from < 300; from += 100) {
      map.way(degrees(from, line, from + 100, line), { highway: 'residential', name: `Hafenstraße ${line / 100 + 4}` })
      map.way(degrees(line, from, line, from + 100), { highway: 'residential', oneway: 'yes' })
    }
  return map
}

/** `colourAt` takes metres east and north of the middle of the frame. */
function plan(file: string, content: string | Buffer, ...flags: string[]) {
  writeFileSync(join(folder, file), content)
  const { status, stderr } = runShallot(folder, 'label', file, ...flags, '-o', 'plan.pdf', '--report', 'plan.json')
  expect(status, stderr).toBe(0)
  const report: Report = JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8'))
  const { box, scale } = report.frames[0]
  const raster = pdfRaster(join(folder, 'plan.pdf'), 2)
  const points = (metres: number): number => (metres * 72) / 0.0254 / scale!
  const colourAt = ([x, y]: Point): string =>
    raster.at((box[0] + box[2]) / 2 + points(x), (box[1] + box[3]) / 2 - points(y))
  return { report, colourAt }
}

function port(): TestMap {
  const map = town(degrees(-600, -600, 600, 600) as Box)
  // The coast runs east with the sea on its right, round a harbour basin, and is cut at both ends.
  map.way(degrees(-620, -400, 350, -400, 350, 100), { natural: 'coastline' })
  map.way(degrees(350, 100, 500, 100, 500, -400, 620, -400), { natural: 'coastline' })
  map.way(degrees(...ringOf(-250, -540, -120, -460)), { natural: 'coastline' })
  const [x, y] = degrees(100, -480)
  map.node(x, y, { natural: 'bay', name: 'Kieler Förde', 'name:fr': 'Fjord de Kiel' })
  return map
}

test.each(['port.osm.pbf', 'port.osm'])('%s has its sea, harbour and islet, in any order of elements', (file) => {
  const { elements, bounds } = port()
  const content = file.endsWith('pbf') ? writePbf(elements, { bounds }) : writeXml(elements.toReversed(), bounds)
  const { report, colourAt } = plan(
    file,
    content,
    `--centre=${CENTRE}`,
    '--scale',
    '6500',
    '--page',
    'A4',
    '--language',
    'fr',
  )
  const wet: Point[] = [
    [430, 30],
    [-450, -520],
    [-820, -520],
    [820, -520],
  ]
  const dry: Point[] = [
    [-190, -500],
    [-450, -350],
    [560, -350],
    [-820, 450],
    [430, 170],
  ]
  expect(wet.map(colourAt)).toEqual(wet.map(() => SEA))
  expect(dry.map(colourAt)).toEqual(dry.map(() => LAND))
  expect(report.labels.find(({ text }) => text === 'Fjord de Kiel')?.status).toBe('placed')
  expect(report.warnings.join()).toContain('outside the extract its shape is a guess')
})

test('a sheet inside the extract does not warn of the shore beyond it', () => {
  const { elements, bounds } = port()
  const { report } = plan(
    'port.osm.pbf',
    writePbf(elements, { bounds }),
    `--centre=${CENTRE}`,
    '--scale',
    '2500',
    '--page',
    'A4',
  )
  expect(report.warnings).toEqual([])
  expect(runShallot(folder, 'inspect', 'port.osm.pbf').stderr).toContain('is a guess')
})

test('a sheet warns of a wood that the extract cuts, and not of a region', () => {
  const map = town()
  const edge = map.way(degrees(-200, 50, 200, 50, 200, 900))
  map.relation({ type: 'multipolygon', landuse: 'forest', name: 'Stadtwald' }, edge, 9999)
  map.relation({ type: 'multipolygon', place: 'region', name: 'Holstein' }, edge, 9999)
  const warnings = plan('cut.osm', writeXml(map.elements)).report.warnings.join()
  expect(warnings).toContain('Stadtwald')
  expect(warnings).not.toContain('Holstein')
  expect(runShallot(folder, 'inspect', 'cut.osm').stderr).toContain('Holstein')
})

test('a small island is shown with the sea all round it', () => {
  const map = town()
  map.way(degrees(...ringOf(-600, -450, 600, 450)), { natural: 'coastline' })
  const { report, colourAt } = plan('island.osm', writeXml(map.elements))
  const round: Point[] = [
    [-630, 30],
    [630, 30],
    [30, 480],
    [30, -480],
  ]
  expect(round.map(colourAt)).toEqual(round.map(() => SEA))
  expect(colourAt([-550, 400])).toBe(LAND)
  expect(report.warnings).toEqual([])
})
