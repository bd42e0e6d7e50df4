import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { MARKER_SHAPES } from '../../src/shared/document/schema/symbol'
import { test } from '../support/electron-app'
import { EVERY_PART, PICTOGRAMS } from '../support/every-part'
import { expectScreenToMatch } from '../support/screen-and-pdf'
import { SheetView } from '../support/sheet-view'

const shallot = (...args: string[]) => execFileSync(process.execPath, ['bin/shallot.mjs', ...args], { stdio: 'pipe' })

/** The sample, with the dashes, markers, halos and furniture that it would not show by itself. */
function writeVariedProject(path: string): void {
  const furniture = [
    '--title',
    'Europe',
    '--credits',
    'Natural Earth',
    '--furniture',
    'title,legend,scale-bar,north-arrow',
  ]
  shallot('label', '--sample', ...furniture, '-o', path)
  const project = JSON.parse(readFileSync(path, 'utf8'))
  const dashes = [[4, 1.5, 0.5, 1.5], [0, 2], []]
  let count = 0
  for (const layer of project.layers) {
    const isFilled = layer.symbol.some(({ kind }) => kind === 'fill')
    for (const part of layer.symbol) {
      if (part.kind === 'stroke' && !isFilled)
        Object.assign(part, { width: 0.7, dash: dashes[count++ % dashes.length] })
      if (part.kind === 'marker')
        for (const { symbol } of layer.classes)
          symbol[part.id] = { ...symbol[part.id], shape: MARKER_SHAPES[++count % MARKER_SHAPES.length] }
    }
    for (const { style } of layer.labels) if (++count % 2) style.halo = { colour: '#ffe680', width: 1.2 }
  }
  writeFileSync(path, JSON.stringify(project))
}

/** Every kind of part, with opacity and multiply. A point on the page is a hundredth of a degree. */
function writeProjectOfEveryPart(path: string): void {
  const TYPES = { point: 'MultiPoint', line: 'MultiLineString', polygon: 'Polygon' }
  for (const { id, shape, features } of EVERY_PART) {
    const written = features.map(({ parts, ...properties }) => {
      const lines = parts.map((part) => part.flatMap((x, at) => (at % 2 ? [] : [[x / 100, -part[at + 1] / 100]])))
      return {
        type: 'Feature',
        properties,
        geometry: { type: TYPES[shape], coordinates: shape === 'point' ? lines.flat() : lines },
      }
    })
    writeFileSync(
      join(dirname(path), `${id}.geojson`),
      JSON.stringify({ type: 'FeatureCollection', features: written }),
    )
  }
  const frame = { kind: 'frame', id: 'main', crs: null, centre: [1.5, -1], unitsPerPoint: 0.01 }
  const project = {
    format: 'shallot',
    version: 2,
    sources: EVERY_PART.map(({ id }) => ({ id, path: `${id}.geojson` })),
    layers: EVERY_PART.map((layer) => ({
      ...layer,
      name: layer.id,
      source: layer.id,
      shape: undefined,
      features: undefined,
    })),
    pictograms: PICTOGRAMS,
    pages: [
      { id: '1', width: 300, height: 200, margins: { top: 10, right: 10, bottom: 10, left: 10 }, items: [frame] },
    ],
  }
  writeFileSync(path, JSON.stringify(project))
  shallot('label', path, '-o', path)
}

// Each view is x and y as shares of the page, and a zoom. It takes in the corners of several tiles.
const SHEETS = [
  {
    name: 'the sample',
    write: writeVariedProject,
    views: [
      [0.5, 0.5, 1.5],
      [0.42, 0.47, 4.5],
      [0.1, 0.9, 1.5],
    ],
  },
  {
    name: 'every kind of symbol',
    write: writeProjectOfEveryPart,
    views: [
      [0.5, 0.5, 1.5],
      [0.3, 0.4, 4.5],
      [0.7, 0.6, 4.5],
    ],
  },
]

for (const { name, write, views } of SHEETS)
  test(`a screenshot of ${name} agrees with a raster of its PDF`, async ({ launch, folder }) => {
    const [project, pdf] = [join(folder, 'varied.shallot'), join(folder, 'varied.pdf')]
    write(project)
    shallot('export', project, '-o', pdf)
    const { window, clickMenu } = await launch({ files: [project] })
    const sheet = new SheetView(window)
    await sheet.lettered()
    await clickMenu('show-marks')
    const { page } = await sheet.placing()

    for (const [x, y, zoom] of views) {
      await sheet.lookAt([x * page[0], y * page[1]], zoom)
      await expectScreenToMatch(sheet, pdf, `At ${100 * zoom}%`)
    }
  })
