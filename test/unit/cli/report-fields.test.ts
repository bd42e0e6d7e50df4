import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import type { Report } from '../../../src/shared/pipeline/report'
import { readJson } from '../../support/format-1'
import { pdfRaster, run } from '../../support/pdf-raster'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'
import { SWISS_TOWNS } from '../../support/test-workspace'
import { writePlaces, writeShapefile } from '../../support/write-shapefile'

// The report is held against PROJ's positions and poppler's reading of the PDF.

const RIVER = Array.from({ length: 80 }, (_, step) => [9.3 - step / 30, 46.4 + 0.06 * Math.sin(step / 6)])

function projected(crs: string, points: number[][]): number[][] {
  const input = points.map((point) => point.join(' ')).join('\n')
  const output = execFileSync('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', crs], { input, encoding: 'utf8' })
  return output
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number))
}

function onPage({ box, extent, crs }: Report['frames'][number], points: number[][]): number[][] {
  return projected(crs!, points).map(([x, y]) => [
    box[0] + ((x - extent[0]) / (extent[2] - extent[0])) * (box[2] - box[0]),
    box[3] - ((y - extent[1]) / (extent[3] - extent[1])) * (box[3] - box[1]),
  ])
}

it('reports frames, the legend, and each label’s frame, kind, size, path and leader as the PDF has them', () => {
  const folder = scratchFolder()
  writePlaces(join(folder, 'towns.shp'), SWISS_TOWNS)
  writeShapefile(join(folder, 'rivers.shp'), [
    { geometry: { type: 'LineString', coordinates: RIVER }, properties: { NAME: 'Rotten' } },
  ])
  const flags = '--crs EPSG:2056 --centre 8,46.8 --scale 1:1500000 --page A4 --bleed 3 --marks --inset 7,46.7,8.5,47.2'
  expect(runShallot(folder, 'label', 'towns.shp', 'rivers.shp', ...flags.split(' '), '-o', 'map.shallot').status).toBe(
    0,
  )
  const saved = readJson(folder, 'map.shallot')
  const [main] = saved.pages[0].items
  main.edits[Object.keys(main.placement).find((key) => key.includes('Chur'))!] = { pin: { dx: 0, dy: -40, scale: 1.5 } }
  writeFileSync(join(folder, 'map.shallot'), JSON.stringify(saved))
  expect(runShallot(folder, 'export', 'map.shallot', '-o', 'map.pdf', '--report', 'map.json').status).toBe(0)
  const { frames, legend, labels }: Report = readJson(folder, 'map.json')
  const pdf = join(folder, 'map.pdf')
  const raster = pdfRaster(pdf, 6)

  expect(frames).toMatchObject([
    { name: 'Map', page: 1, rotation: 0, crs: 'EPSG:2056', scale: 1_500_000 },
    { name: 'Inset', page: 1, rotation: 0 },
  ])
  for (const [index, frame] of frames.entries()) {
    const { box, extent, scale } = frame
    expect((extent[2] - extent[0]) / (((box[2] - box[0]) * 0.0254) / 72) / scale!).toBeCloseTo(1, 3)
    const towns = onPage(
      frame,
      SWISS_TOWNS.map(([, lon, lat]) => [lon, lat]),
    )
    const anchors = labels.filter((label) => label.frame === index && label.layer === 'towns')
    expect(anchors.length).toBeGreaterThan(1)
    for (const { text, anchor } of anchors) {
      const misses = towns.flatMap(([x, y], row) =>
        SWISS_TOWNS[row][0] === text ? Math.hypot(x - anchor[0], y - anchor[1]) : [],
      )
      expect(Math.min(...misses)).toBeLessThan(0.05)
    }
    expect(raster.at(box[0], box[1] + 7) < '#8', 'the neat line').toBe(true)
  }
  expect(new Set(labels.map(({ kind }) => kind))).toEqual(new Set(['name']))

  // At its greatest zoom, poppler gives each size in thirds of a point.
  const xml = run('pdftohtml', '-xml', '-stdout', '-zoom', '3', '-noroundcoord', '-nomerge', pdf)
  const sizes = Object.fromEntries(
    [...xml.matchAll(/<fontspec id="(\d+)" size="([\d.]+)"/g)].map(([, id, size]) => [id, +size / 3]),
  )
  for (const { text, size } of labels.filter(({ layer, frame }) => layer === 'towns' && frame === 0)) {
    const [, font] = new RegExp(`font="(\\d+)">(?:<b>)?${text}<`).exec(xml)!
    expect(Math.abs(size - sizes[font]), text).toBeLessThan(0.2)
  }

  const [chur, ...others] = labels.filter(({ leader }) => leader)
  expect([chur.text, others]).toEqual(['Chur', []])
  expect(raster.at(chur.anchor[0], chur.anchor[1] - 18) < '#c').toBe(true)

  const course = onPage(frames[0], RIVER)
  const withPaths = labels.filter(({ path }) => path)
  expect(new Set(withPaths.map(({ text }) => text))).toEqual(new Set(['Rotten']))
  for (const { path, box, size } of withPaths) {
    expect(Math.abs(path!.length - 'Rotten'.length)).toBeLessThanOrEqual(1)
    expect(path!.map(([x]) => x)).toEqual(path!.map(([x]) => x).sort((a, b) => a - b))
    expect(path!.at(-1)![0] - path![0][0]).toBeGreaterThan(0.7 * (box[2] - box[0]))
    for (const [x, y] of path!) {
      expect(Math.min(...course.map((vertex) => Math.hypot(vertex[0] - x, vertex[1] - y)))).toBeLessThan(size)
      const nearby = [-1, -0.5, 0, 0.5, 1].flatMap((dx) => [-2, -1, 0, 1, 2].map((dy) => raster.at(x + dx, y + dy)))
      expect(
        nearby.some((colour) => colour < '#8'),
        'a letter',
      ).toBe(true)
    }
  }

  const rows = (layer: string) => legend.filter((row) => row.layer === layer)
  expect(rows('rivers')).toMatchObject([{ label: 'Rivers', count: 1, colour: raster.at(course[3][0], course[3][1]) }])
  const classOf = (population: number) =>
    saved.layers
      .at(-1)
      .classes.find(({ match }) => population >= (match.from ?? 0) && population < (match.to ?? Infinity))?.name
  const counts = new Map<string | undefined, number>()
  for (const [, , , population] of SWISS_TOWNS)
    counts.set(classOf(population!), (counts.get(classOf(population!)) ?? 0) + 1)
  expect(counts.size).toBeGreaterThan(1)
  expect(rows('towns')).toMatchObject(
    [...counts].map(([label = expect.stringMatching(/^Under/), count]) => ({ label, count })),
  )
})

it('keeps an inset within a main frame that a panel has narrowed', () => {
  const folder = scratchFolder()
  writePlaces(join(folder, 'towns.shp'), SWISS_TOWNS)
  const flags = '--furniture index-panel --inset 7,46.7,8.5,47.2 -o map.csv --report map.json'
  expect(runShallot(folder, 'label', 'towns.shp', ...flags.split(' ')).status).toBe(0)
  const [main, inset] = (readJson(folder, 'map.json') as Report).frames
  expect(inset.box[2]).toBeLessThan(main.box[2])
})
