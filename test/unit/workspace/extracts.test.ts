import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { readForSheet } from '../../../src/main/workspace/files/read-extracts'
import { partRound } from '../../../src/shared/compose/read-parts'
import { boxHolds, wrapLongitude } from '../../../src/shared/geo/degrees'
import type { Box, Point } from '../../../src/shared/geo/geometry'
import { readNewLayers } from '../../../src/main/workspace/files/read-data'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'
import { EASTHAM, WESTBY, writeTwoTowns } from '../../support/test-city'
import { testWorkspace } from '../../support/test-workspace'
import { writeShapefile } from '../../support/write-shapefile'

const boxRound = ([lon, lat]: Point): Box => [lon - 0.01, lat - 0.008, lon + 0.01, lat + 0.008]
const framingAt = (centre: Point) => ({ centre, scale: 5000, page: 'A4', portrait: false })

/** A plan of Westby from a large extract. */
async function westby() {
  const folder = scratchFolder()
  const opened = await testWorkspace()
  await opened.ask('openFiles', { paths: [writeTwoTowns(folder, { isLarge: true })] })
  await opened.ask('frameExtract', framingAt(WESTBY))
  const settled = async (): Promise<void> => {
    // One task ends a moment before the next begins.
    do await opened.settled().then(() => new Promise(setImmediate))
    while (opened.workspace.tasks.current)
  }
  return {
    ...opened,
    folder,
    settled,
    moveTo: (centre: Point) => opened.ask('setExtent', { bbox: boxRound(centre).join() }),
    towns: () =>
      [
        ...new Set(
          opened
            .labels()
            .flatMap(({ text, status }) => (status === 'placed' && /^(\w+) \w+ Road/.exec(text)?.[1]) || []),
        ),
      ].sort(),
    tables: () => opened.project().layers.flatMap(({ member, visible }) => (visible ? member : [])),
  }
}

describe('an extract that is opened', () => {
  it('waits to be framed, with an overview', async () => {
    const { ask, state, label } = await testWorkspace()
    await ask('openFiles', { paths: [writeTwoTowns(scratchFolder())] })
    expect(state()).toMatchObject({ project: null, extract: expect.any(String) })
    const { places, shapes, extent, languages } = (await ask('describeExtract'))!
    expect(places.map(({ name }) => name).sort()).toEqual(['Eastham', 'Westby'])
    const counts = Object.fromEntries(shapes.map(({ theme, partStarts }) => [theme, partStarts.length - 1]))
    expect(counts).toMatchObject({ water: 1, railway: 1, mainRoad: 1, road: 8, street: 136 })
    expect(boxHolds(extent, [...WESTBY, ...EASTHAM])).toBe(true)

    expect(languages).toEqual(['cy'])

    await ask('frameExtract', { ...framingAt(EASTHAM), scale: 6000, language: 'cy' })
    expect(label('Tre Eastham').status).toBe('placed')
    expect(state()).toMatchObject({ extract: null, name: 'shire', maps: { main: { scale: expect.closeTo(6000) } } })
    expect(state().project).toMatchObject({
      preset: 'street',
      sources: [expect.not.objectContaining({ within: expect.anything() })],
    })
  })

  it('may be a zip or a folder in Geofabrik’s schema, but is not a lone shapefile', async () => {
    const folder = scratchFolder()
    const geometry = { type: 'LineString', coordinates: [WESTBY, [10.01, 50.01]] } as const
    const shapefile = writeShapefile(join(folder, 'free', 'renamed.shp'), [
      { geometry, properties: { osm_id: '1', fclass: 'primary', name: 'High Street' } },
    ])
    const parts = ['shp', 'shx', 'dbf', 'prj'].map((type) => [
      `renamed.${type}`,
      readFileSync(shapefile.replace(/shp$/, type)),
    ])
    writeFileSync(join(folder, 'free.zip'), zipSync(Object.fromEntries(parts)))
    for (const path of [join(folder, 'free'), join(folder, 'free.zip'), shapefile]) {
      const { ask, state } = await testWorkspace()
      await ask('openFiles', { paths: [path] })
      expect([state().extract === null, state().project === null]).toEqual([path === shapefile, path !== shapefile])
    }
  })

  it('is drawn once from a folder that also holds Geofabrik’s shapefiles of it', async () => {
    const folder = scratchFolder()
    writeTwoTowns(folder)
    const geometry = { type: 'LineString', coordinates: [WESTBY, [10.01, 50]] } as const
    writeShapefile(join(folder, 'roads.shp'), [{ geometry, properties: { osm_id: '1', fclass: 'primary' } }])
    writeShapefile(join(folder, 'tour.shp'), [{ geometry, properties: { name: 'Tour' } }])
    const tables = await readNewLayers([{ path: folder }])
    expect(tables.flatMap(({ source }) => (source.member!.endsWith('.shp') ? source.member : []))).toEqual(['tour.shp'])
    expect(tables[0].dataset.notices.at(-1)?.message).toMatch(/roads\.shp.*left out/)
  })

  it('still waits when its reading is cancelled, or finds nothing', async () => {
    const { ask, state } = await testWorkspace()
    await ask('openFiles', { paths: [writeTwoTowns(scratchFolder(), { isLarge: true })] })
    const framed = ask('frameExtract', framingAt(WESTBY))
    await ask('cancel')
    await expect(framed).rejects.toMatchObject({ name: 'AbortError' })
    await expect(ask('frameExtract', framingAt([20, 40]))).rejects.toThrow(/nothing in the area/)
    expect(state()).toMatchObject({ project: null, extract: expect.any(String) })
  })
})

describe('a large extract', () => {
  it('is read again for a frame that leaves its part, in the same step, with the layers that it then needs', async () => {
    const { ask, project, state, moveTo, settled, towns, tables, folder, label } = await westby()
    const first = project()
    expect([towns(), tables().includes('railways')]).toEqual([['Westby'], false])
    await ask('setScale', { denominator: 5500 })
    await settled()
    expect(project().sources).toBe(first.sources)

    const park = first.layers.find(({ member }) => member === 'landuse_a')!
    await ask('edit', { edit: { kind: 'removeLayer', layerId: park.id } })
    await ask('editLabels', { keys: [label('Westby').key], change: { text: 'Home' } })
    await moveTo(EASTHAM)
    await settled()
    expect(towns()).toEqual(['Eastham'])
    expect(tables()).toEqual(expect.arrayContaining(['railways', 'buildings_a', 'water_a']))
    expect(tables()).not.toContain('landuse_a')
    expect(state().orphans).toBe(0)

    // The lake's layer has nothing here, which is no fault when the project is opened again.
    await ask('save', { path: join(folder, 'plan.shallot') })
    const again = await testWorkspace()
    await again.ask('openFiles', { paths: [join(folder, 'plan.shallot')] })
    expect(Object.values(again.state().layers).flatMap(({ problem }) => problem ?? [])).toEqual([])
    expect(again.state().counts).toEqual(state().counts)
    await again.ask('reloadLayer', { layerId: first.layers.find(({ member }) => member === 'water_a')!.id })

    await moveTo(WESTBY)
    await settled()
    expect(label('Home').status).toBe('placed')
    await ask('undo')
    expect(towns()).toEqual(['Eastham'])
    await ask('undo')
    expect([towns(), project().sources[0].within]).toEqual([['Westby'], first.sources[0].within])
  })

  it('keeps a street’s pin when more of the street is read, and when less is', async () => {
    const { ask, project, settled, labels } = await westby()
    const show = async (west: number, east: number): Promise<void> => {
      const { sources } = project()
      await ask('setExtent', { bbox: [west, 49.9975, east, 49.999].join() })
      await settled()
      expect(project().sources).not.toBe(sources)
    }
    const pinned = () => labels().filter(({ status }) => status === 'pinned')
    await ask('setExtent', { bbox: '10.41,49.99,10.43,50.01' })
    await settled()
    await show(9.989, 9.995)
    const { key, text } = labels().find(({ text, key }) => text === 'Westby Elm Road' && !key.includes('#'))!
    await ask('moveLabels', { keys: [key], dx: 5, dy: 0 })
    await show(9.988, 10.012)
    expect(pinned().map((label) => [label.text, label.key === key])).toEqual([[text, false]])
    await ask('setExtent', { bbox: '10.41,49.99,10.43,50.01' })
    await settled()
    await show(9.989, 9.995)
    expect(pinned().map((label) => label.text)).toEqual([text])
  })

  it('is read for an inset too', async () => {
    const { ask, settled, towns } = await westby()
    await ask('addFrame', { bbox: boxRound(EASTHAM), box: [430, 290, 810, 560] })
    await settled()
    expect(towns()).toEqual(['Eastham', 'Westby'])
  })

  it('says what is missing after a cancelled reading, and is not exported until that is read', async () => {
    const { ask, state, moveTo, settled, towns, folder } = await westby()
    await moveTo(EASTHAM)
    await ask('cancel')
    await settled()
    expect(state().warnings[0]).toMatch(/beyond the part of shire\.osm/)
    await expect(ask('export', { path: join(folder, 'plan.svg') })).rejects.toThrow(/beyond the part/)
    await ask('place')
    expect(towns()).toEqual(['Eastham'])
    await ask('export', { path: join(folder, 'plan.svg') })
  })

  it('follows a frame that moves on during the reading', async () => {
    const { project, moveTo, settled, towns } = await westby()
    await moveTo([10.2, 50])
    await moveTo(EASTHAM)
    await settled()
    expect(towns()).toEqual(['Eastham'])
    expect(project().sources[0].within![0]).toBeGreaterThan(10.3)
  })

  it('is read in part for whichever choices say where the map is', async () => {
    const sources = [{ path: writeTwoTowns(scratchFolder(), { isLarge: true }) }]
    const withinFor = async (choices) => (await readForSheet(sources, choices)).layers[0].source.within
    expect(await withinFor({})).toBeUndefined()
    expect((await withinFor({ bbox: boxRound(WESTBY) }))![2]).toBeLessThan(10.1)
    expect(boxHolds((await withinFor({ centre: WESTBY }))!, boxRound(WESTBY))).toBe(true)
  })

  it('is read in part on the command line, with its insets', () => {
    const folder = scratchFolder()
    const label = (...flags: string[]) => {
      const extract = writeTwoTowns(folder, { isLarge: true })
      const run = runShallot(
        folder,
        'label',
        extract,
        `--centre=${WESTBY}`,
        '--scale',
        '5000',
        '-o',
        'plan.shallot',
        ...flags,
      )
      expect(run.status, run.stderr).toBe(0)
      return JSON.parse(readFileSync(join(folder, 'plan.shallot'), 'utf8')).sources[0].within
    }
    expect(label()[2]).toBeLessThan(10.1)
    expect(boxHolds(label('--inset', boxRound(EASTHAM).join()), [...WESTBY, ...EASTHAM])).toBe(true)
  })
})

it('a part holds every frame, across 180° too', () => {
  const degrees = (min: number, max: number) =>
    fc.integer({ min: 10 * min, max: 10 * max }).map((tenths) => tenths / 10)
  const ground = fc
    .tuple(degrees(-180, 180), degrees(-90, 60), degrees(1, 200), degrees(1, 30))
    .map(([west, south, across, up]): Box => [west, south, wrapLongitude(west + across), south + up])
  const property = fc.property(fc.array(ground, { minLength: 1, maxLength: 3 }), (grounds) =>
    grounds.every((box) => boxHolds(partRound(grounds), box)),
  )
  fc.assert(property, { seed: 1 })
  expect(partRound([[179, 0, -179, 1]]).map(Math.round)).toEqual([178, -0, -178, 1])
})
