import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { openProject } from '../../../src/main/workspace/answers/open-files'
import { readNewLayers } from '../../../src/main/workspace/files/read-data'
import { parseProject } from '../../../src/shared/document/project-text'
import { holdsPoint } from '../../../src/shared/geo/boxes'
import { growBox, type Point } from '../../../src/shared/geo/geometry'
import { reportOf, type Report } from '../../../src/shared/pipeline/report'
import { format1Folder, readJson } from '../../support/format-1'
import { pdfBoxes, pdfRaster, run } from '../../support/pdf-raster'
import { testWorkspace } from '../../support/test-workspace'

const ORPHANS = { 'every-feature': ['Atlantis'], sample: [], world: [], site: [], plan: ['Folly'] }
/** Of 255, in any one of red, green and blue. */
const VISIBLE_DIFFERENCE = 24
/** In square points. A graticule now passes beneath the symbols of towns, where it used to cross them. */
const GRATICULE_ON_SYMBOLS = { 'every-feature': 10, sample: 40 }
const SYMBOL_RADIUS = 5
/** These keep their place and their words. The legend has new swatches and examples, and small credits are larger. */
const REDRAWN_PIECES = ['Legend', 'Credits']

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => [file, statSync(join(folder, file)).mtimeMs])

async function opened(name: string, folder = format1Folder()) {
  const filesBefore = filesIn(folder)
  const bench = await testWorkspace()
  await openProject(bench.workspace, join(folder, `${name}.shallot`))
  return {
    ...bench,
    folder,
    filesBefore,
    report: () => JSON.parse(JSON.stringify(reportOf(bench.workspace.requireSheet()))),
  }
}

function expectLabels({ labels }: Report, released: Partial<Report['labels'][number]>[]): void {
  // To one decimal, `closeTo` allows 0.05.
  const near = (lengths: number[]) => lengths.map((length) => expect.closeTo(length, 1))
  expect(labels).toMatchObject(
    released.map(({ box, anchor, reason, ...label }) => ({
      ...label,
      ...(box && { box: near(box) }),
      ...(anchor && { anchor: near(anchor) }),
      ...(reason && { reason: expect.any(String) }),
    })),
  )
}

/** The middle of each pixel of the first page that looks different, at two pixels to the point. */
function differences(pdf: string, other: string): Point[] {
  const [these, those] = [pdf, other].map((path) => pdfRaster(path, 2).pixels)
  expect(these.length).toBe(those.length)
  const width = Math.ceil(2 * pdfBoxes(pdf).Media[2])
  const found: Point[] = []
  for (let pixel = 0; pixel < these.length / 3; pixel++) {
    const differs = (channel: number) =>
      Math.abs(these[3 * pixel + channel] - those[3 * pixel + channel]) > VISIBLE_DIFFERENCE
    if (differs(0) || differs(1) || differs(2))
      found.push([((pixel % width) + 0.5) / 2, (Math.floor(pixel / width) + 0.5) / 2])
  }
  return found
}

/** How today's export differs from the release's, outside the redrawn pieces. */
async function compared({ ask, folder, workspace, report }: Awaited<ReturnType<typeof opened>>, name: string) {
  const [released, now] = [join(folder, `${name}.pdf`), join(folder, 'now.pdf')]
  await ask('edit', { edit: { kind: 'changePress', change: { pdfx: false, profile: null } } })
  await ask('export', { path: now })
  const [trim] = pdfBoxes(now).Trim
  const redrawn = workspace.requireSheet().furniture.pieces.filter(({ name }) => REDRAWN_PIECES.includes(name))
  const { labels }: Report = report()
  const pixels = differences(now, released).filter(
    ([x, y]) => !redrawn.some(({ box }) => holdsPoint(growBox(box, 2), x - trim, y - trim)),
  )
  const elsewhere = pixels.filter(([x, y]) =>
    labels.every(({ anchor }) => Math.hypot(anchor[0] - x, anchor[1] - y) > SYMBOL_RADIUS),
  )
  return { released, now, labels, onSymbols: (pixels.length - elsewhere.length) / 4, elsewhere: elsewhere.length / 4 }
}

/** A saved project of format 2 as format 1 would hold it. It shares no code with the migration. */
function asFormat1({ sources, layers, pages: [page], furniture, index, ...rest }) {
  const [frame, ...pieces] = page.items
  const { crs, centre, unitsPerPoint, background, neatLine, graticule, grid, edits, placement } = frame
  const styleOf = (layer, own = { symbol: {}, labels: { name: {} as Record<string, object> } }) => {
    const [fill, stroke, marker] = layer.symbol.map((part) => ({ ...part, ...own.symbol[part.id] }))
    const [rule, change] = [layer.labels[0], own.labels.name]
    const symbol = { ...marker, fill: fill.shown ? fill.colour : null, stroke: stroke.shown ? stroke : null }
    expect([marker.fill, marker.outline]).toEqual([symbol.fill, symbol.stroke?.colour ?? null])
    if (stroke.shown) expect([marker.outlineWidth, marker.dash]).toEqual([stroke.width, stroke.dash])
    return { symbol, text: { ...rule.style, ...change?.style }, priority: change?.priority ?? rule.priority }
  }
  return {
    ...rest,
    version: 1,
    sheet: { ...page, crs, centre, unitsPerPoint, background },
    layers: layers.map((layer) => ({
      ...layer,
      source: { ...sources.find(({ id }) => id === layer.source), member: layer.member },
      text: layer.labels[0].text,
      style: styleOf(layer),
      classes: layer.classes.map((own) => ({ ...own, style: styleOf(layer, own) })),
      lettering: { ...layer, ...layer.labels[0].placing, enabled: layer.labels[0].enabled },
    })),
    furniture: {
      ...furniture,
      ...Object.fromEntries(pieces.map((piece) => [piece.kind, piece])),
      neatLine,
      graticule,
      index: { ...index, ...grid, grid: grid.shown },
    },
    edits,
    placement,
  }
}

describe.each(Object.keys(ORPHANS))('the project %s, of format 1,', (name) => {
  test('opens whole, with each label where it was, and writes no file', async () => {
    const { report, state, ask, folder, filesBefore } = await opened(name)
    const released: Report = readJson(folder, `${name}.json`)
    expect(report().page).toEqual(released.page)
    expectLabels(report(), released.labels)
    expect(await ask('listOrphans')).toMatchObject(ORPHANS[name].map((name: string) => ({ name })))
    expect(Object.values(state().layers).flatMap(({ problem }) => problem ?? [])).toEqual([])
    expect(state()).toMatchObject({ dirty: false, task: null })
    expect(filesIn(folder)).toEqual(filesBefore)
  })

  test('keeps every value through a save, and opens again as it was', async () => {
    const { ask, folder, report } = await opened(name)
    await ask('save', { path: join(folder, 'again.shallot') })
    const saved = readJson(folder, 'again.shallot')
    expect(saved.version).toBe(2)
    expect(asFormat1(saved)).toMatchObject(readJson(folder, `${name}.shallot`))
    expect((await opened('again', folder)).report()).toEqual(report())
  })

  test('exports a PDF that looks as it did', async () => {
    const { released, now, labels, onSymbols, elsewhere } = await compared(await opened(name), name)
    expect(pdfBoxes(now)).toEqual(pdfBoxes(released))
    expect(elsewhere).toBe(0)
    expect(onSymbols).toBeLessThanOrEqual(GRATICULE_ON_SYMBOLS[name] ?? 0)
    // A legend no longer takes a name that is left off the map for an example.
    const leftOff = labels.flatMap(({ status, text }) =>
      ['hidden', 'unplaced'].includes(status) ? text.toLowerCase().split(' ') : [],
    )
    const wordsOf = (pdf: string) =>
      new Set(
        run('pdftotext', pdf, '-')
          .toLowerCase()
          .split(/\s+/)
          .filter((word) => !leftOff.includes(word)),
      )
    expect(wordsOf(now)).toEqual(wordsOf(released))
  })
})

test('the comparison of looks sees one name moved by a tenth of a point', async () => {
  const sample = await opened('sample')
  await sample.ask('edit', { edit: { kind: 'changeTouchUp', change: { makeWay: false } } })
  await sample.ask('moveLabels', { keys: [sample.label('Bern').key], dx: 0.1, dy: 0 })
  expect((await compared(sample, 'sample')).elsewhere).toBeGreaterThan(0)
})

test('a project of format 1 has its labels where they were when it was saved, and exports for the press', async () => {
  const { ask, folder, report } = await opened('every-feature')
  expectLabels(report(), readJson(folder, 'labels.json'))
  await ask('export', { path: join(folder, 'sheet.pdf') })
  expect(readFileSync(join(folder, 'sheet.pdf'), 'latin1')).toContain('PDF/X-4')
})

test('only a saved project takes a GeoPackage’s undefined grid for degrees', async () => {
  const { workspace, project, folder } = await opened('site')
  for (const layer of project().layers) expect(workspace.dataOf(layer).dataset!.crs.code).toBe('EPSG:4326')
  const [{ dataset }] = await readNewLayers([{ path: join(folder, 'data', 'site.gpkg') }])
  expect(dataset.crs.definition).toBeNull()
})

test('a layer of format 1 that prints NULL or A;B goes on doing so, and no other layer does', () => {
  const saved = JSON.parse(readFileSync(join(format1Folder(), 'sample.shallot'), 'utf8'))
  const { id, text } = saved.layers.at(-1)
  const templateWith = (change: object) =>
    parseProject(JSON.stringify({ ...saved, ...change }), 'sample').layers.at(-1)!.labels[0].text
  const raw = text.replace('}', ':raw}')
  expect(templateWith({})).toBe(text)
  expect(templateWith({ placement: { [`${id}/NULL@7,46`]: null } })).toBe(text)
  expect(templateWith({ placement: { [`${id}/Biel;Bienne@7,46`]: { dx: 1, dy: 1 } } })).toBe(raw)
  expect(templateWith({ edits: { [`${id}/NULL@7,46`]: { text: 'Thun' } } })).toBe(raw)
})
