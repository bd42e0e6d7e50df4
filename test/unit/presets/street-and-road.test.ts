import { describe, expect, it } from 'vitest'
import { newProject } from '../../../src/main/workspace/files/new-project'
import { bundledPreset } from '../../../src/main/workspace/files/preset-file'
import { dataOfLayers } from '../../../src/main/workspace/files/read-data'
import type { Dataset, Value } from '../../../src/shared/data/dataset'
import { checkFilter, compileNumber } from '../../../src/shared/data/filter/filter'
import { indexCsv } from '../../../src/shared/drawing/furniture/index-of-names'
import { withCopyOf } from '../../../src/shared/document/layers'
import { frameById, pieceOf, viewOf } from '../../../src/shared/document/page'
import type { Project } from '../../../src/shared/document/schema/project'
import { overlap } from '../../../src/shared/geo/boxes'
import { scaleOf } from '../../../src/shared/geo/change-view'
import { frameBoxOf } from '../../../src/shared/geo/page'
import { pageTransform } from '../../../src/shared/geo/page-transform'
import { reportOf } from '../../../src/shared/pipeline/report'
import { pictogramsOf, startProject, withPreset, type SheetChoices } from '../../../src/shared/presets/apply-preset'
import { BUNDLED_IDS, BUNDLED_PRESETS } from '../../../src/shared/presets/bundled'
import { parseCentre } from '../../../src/shared/presets/choose-view'
import { checkPresetLayer } from '../../../src/shared/presets/make-layer'
import { presetOf } from '../../../src/shared/presets/preset'
import { lookOfProject } from '../../../src/shared/presets/save-look'
import { testWorkspace } from '../../support/test-workspace'
import { datasetsOf, each, featuresOf, namesOf, newLayers, styled, table, towns } from './tables'

/** A table as Geofabrik has it, with each column's values repeated down its rows. */
function osm(
  name: string,
  kind: Dataset['geometry']['kind'],
  columns: Record<string, Value[]>,
  count = 400,
  step = 0.001,
) {
  const all = { osm_id: each(count, String), name: namesOf(count), ...columns }
  const repeated = Object.entries(all).map(([field, values]) => [
    field,
    each(count, (row) => values[row % values.length]),
  ])
  return table(`gis_osm_${name}_free_1`, kind, Object.fromEntries(repeated), step)
}
const GEOFABRIK = { ref: ['A 1'], oneway: ['B'], layer: [0], bridge: ['F'], tunnel: ['F'] }
const roads = (columns = {}, step = 0.001) =>
  osm('roads', 'line', { fclass: ['primary', 'residential'], ...GEOFABRIK, ...columns }, 400, step)
const layerNamed = (project: Project, name: string) => project.layers.find((layer) => layer.name === name)!
const scaleIn = (project: Project) => Math.round(scaleOf(viewOf(project))!)
const middleOf = (project: Project) => {
  const view = viewOf(project)
  return pageTransform(view).toLonLat([view.width / 2, (view.margins.top + view.height - view.margins.bottom) / 2])!
}

describe.each(BUNDLED_IDS)('the %s preset', (id) => {
  const preset = bundledPreset(id)
  const datasets = [roads({ code: namesOf(400, 'Code'), grade: [1, 2, 3] }), towns(30)]
  const rulesOf = (project: Project) =>
    project.layers.flatMap((layer, at) =>
      featuresOf(layer, datasetsOf(project, datasets)(project.layers[at])!).flatMap((feature) => feature?.rule ?? []),
    )

  it('is sound, and has the name that the menu gives it', () => {
    for (const layer of preset.layers) checkPresetLayer(layer, preset)
    expect(preset.name).toBe(BUNDLED_PRESETS[id])
  })

  it('heeds the chosen font, size, field and rank', () => {
    const { project } = styled(datasets, id, {
      font: 'Gill',
      fontSize: 7.25,
      field: 'CODE',
      priority: '-grade',
      scale: 20_000,
    })
    expect(
      new Set(
        rulesOf(project).map(({ style, placing }) => `${style.font} ${style.size as number} ${placing.keepsSize}`),
      ),
    ).toEqual(new Set(['Gill 7.25 true']))
    const [ways] = project.layers
    expect([ways.labels[0].text, ways.rank]).toEqual(['{code}', { field: 'grade', smallestFirst: true }])
  })

  it('draws a background, whatever it holds, and does not letter it', () => {
    const behind = newLayers(osm('traffic', 'point', { fclass: ['stop'] }), roads()).map((layer) => ({
      ...layer,
      background: true,
    }))
    const { project } = startProject([...behind, ...newLayers(towns(30))], preset, { scale: 20_000 })
    expect(project.layers.map(({ visible }) => visible)).toEqual([true, true, true])
    expect(
      project.layers.filter(({ labels }) => labels.some(({ enabled }) => enabled)).map(({ source }) => source),
    ).toEqual(['towns'])
  })
})

describe('the preset that is chosen', () => {
  const chosen = (datasets: Dataset[], choices?: SheetChoices) => newProject(newLayers(...datasets), choices).preset

  it('follows the size of a network of roads', () => {
    expect([0.001, 0.02, 0.5].map((step) => chosen([roads({}, step)]))).toEqual(['street', 'road', 'atlas'])
  })

  it('follows a scale or an extent that is given', () => {
    expect([25_000, 25_001, 2e6].map((scale) => chosen([roads()], { scale }))).toEqual(['street', 'road', 'atlas'])
    expect(chosen([roads({}, 0.02)], { bbox: [10, 45, 10.02, 45.02] })).toBe('street')
  })

  it('is the atlas, which letters every feature, when a field is named and no scale', () => {
    expect(chosen([roads()], { field: 'name' })).toBe('atlas')
    expect(chosen([roads()], { field: 'name', scale: 10_000 })).toBe('street')
  })

  it('is the atlas for data without a network', () => {
    expect(chosen([towns(400)], { scale: 10_000 })).toBe('atlas')
    expect(chosen([table('roads', 'line', { name: namesOf(5) }, 0.001)])).toBe('atlas')
  })
})

describe('the view', () => {
  it.each([undefined, 'EPSG:3857', 'EPSG:32632'])(
    'has the centre and the true scale that were asked for, in %s',
    (crs) => {
      const { project } = styled([towns(50)], 'atlas', { centre: [10.2, 45.1], scale: 6500, crs })
      expect(scaleIn(project)).toBe(6500)
      expect(middleOf(project)).toEqual([expect.closeTo(10.2, 7), expect.closeTo(45.1, 7)])
    },
  )

  it('keeps the scale that it would have had for a centre alone, and the middle for a scale alone', () => {
    const [usual, centred, scaled] = [{}, { centre: [11, 46] as [number, number] }, { scale: 1e5 }].map(
      (choices) => styled([towns(400)], 'atlas', choices).project,
    )
    expect(scaleIn(centred)).toBe(scaleIn(usual))
    expect(middleOf(scaled)).toEqual(middleOf(usual).map((degrees) => expect.closeTo(degrees, 6)))
  })

  it('is at the middle of an extent that comes with a scale, and refuses an extent with a centre', () => {
    const { project } = styled([towns(400)], 'atlas', { bbox: [10, 45, 12, 46], scale: 5e4 })
    expect([scaleIn(project), ...middleOf(project)]).toEqual([5e4, expect.closeTo(11, 6), expect.closeTo(45.5, 6)])
    expect(() => styled([towns(4)], 'atlas', { bbox: [10, 45, 12, 46], centre: [11, 45] })).toThrow(
      /Both --bbox and --centre/,
    )
  })

  it('frames the dense part at a round scale, whatever strays outside', () => {
    const river = osm('waterways', 'line', { fclass: ['river'] }, 1, 3)
    const project = newProject(newLayers(roads(), river), { portrait: true })
    expect([project.preset, scaleIn(project)]).toEqual(['street', 5000])
    expect(middleOf(project)).toEqual([expect.closeTo(10.01, 3), expect.closeTo(45.01, 3)])
  })

  it('finds the town in a region for a large scale', () => {
    const town = roads({}, 0.0005)
    const country = { ...osm('roads', 'line', { fclass: ['primary'] }, 300, 0.02), name: 'other roads' }
    expect(middleOf(newProject(newLayers(town, country), { scale: 5000 }))).toEqual([
      expect.closeTo(10.005, 2),
      expect.closeTo(45.005, 2),
    ])
  })

  it('says when the centre is outside the data, and when its numbers look swapped', () => {
    const notesAt = (centre: [number, number]) => styled([roads()], 'street', { centre, scale: 5000 }).notes
    expect(notesAt([10.01, 45.01])).toEqual([])
    expect(notesAt([45.01, 10.01])).toEqual([expect.stringContaining('try 10.01,45.01')])
  })

  it('is refused for data of no known place, and for a centre that is none', () => {
    const nowhere = { ...towns(5), crs: { name: 'Unknown', code: null, definition: null } }
    expect(() => styled([nowhere], 'atlas', { scale: 5000 })).toThrow(/--source-crs/)
    for (const text of ['8', '8,', '8,91', 'a,b', '1,2,3'])
      expect(() => parseCentre(text)).toThrow(/longitude,latitude/)
  })
})

describe('a street plan', () => {
  const streetsOf = (dataset: Dataset, scale = 6500) =>
    layerNamed(styled([dataset], 'street', { scale }).project, 'Streets')
  const widthOf = (feature: ReturnType<typeof featuresOf>[number]) =>
    feature!.parts.flatMap((part) => (part.id === 'fill' && 'width' in part ? [part.width as number] : []))[0]

  it.each([2500, 6500, 12_000, 25_000])('draws and letters every named way at 1:%i', (scale) => {
    const fclass = ['motorway', 'service', 'footway', 'steps', 'path', 'track_grade3', 'cycleway', 'unknown', 'busway']
    const dataset = roads({ fclass, service: ['driveway'], access: ['private'], tunnel: ['T', 'F'] })
    expect(featuresOf(streetsOf(dataset, scale), dataset).every((feature) => feature?.rule.enabled)).toBe(true)
  })

  it('leaves out pavements and driveways that have no name', () => {
    const dataset = roads({
      name: [null],
      fclass: ['footway', 'footway', 'service', 'service'],
      footway: ['sidewalk', null, null, null],
      service: [null, null, 'driveway', null],
    })
    expect(featuresOf(streetsOf(dataset), dataset).slice(0, 4).map(Boolean)).toEqual([false, true, false, true])
  })

  it.each([2500, 5000, 6500, 12_000])(
    'has streets as wide as the capitals and descenders of their names at 1:%i',
    (scale) => {
      const dataset = roads()
      for (const feature of featuresOf(streetsOf(dataset, scale), dataset).slice(0, 2)) {
        expect(feature!.rule.style.size).toBeGreaterThanOrEqual(6)
        expect(widthOf(feature)).toBeGreaterThanOrEqual(0.8 * (feature!.rule.style.size as number))
      }
    },
  )

  it('puts bridges above the ground by their layer, and tunnels beneath it', () => {
    const dataset = roads({
      bridge: ['F', 'T', 'T', 'T', 'F'],
      tunnel: ['F', 'F', 'F', 'F', 'T'],
      layer: [1, 0, null, 3, -2],
    })
    expect(each(5, compileNumber(streetsOf(dataset).storey, dataset)!)).toEqual([0, 1, 1, 3, -1])
  })

  it('names no field that the data lacks, and says nothing of it', () => {
    const datasets = [
      roads(),
      osm('pois', 'point', { fclass: ['museum'] }),
      osm('railways', 'line', { fclass: ['rail'] }),
    ]
    const { project, notes } = styled(datasets, 'street')
    for (const layer of project.layers) {
      const filters = [...JSON.stringify(layer).matchAll(/"(?:filter|storey)":("(?:[^"\\]|\\.)*")/g)].map(
        ([, text]) => JSON.parse(text) as string,
      )
      const { fields } = datasetsOf(project, datasets)(layer)!
      expect(filters.flatMap((filter) => checkFilter(filter, fields) ?? [])).toEqual([])
      expect(Object.keys(project.pictograms)).toEqual(expect.arrayContaining(pictogramsOf(layer)))
    }
    expect(notes).toEqual([])
  })

  it('keeps only the most notable of many landmarks, and no shops', () => {
    const pois = osm('pois', 'point', {
      fclass: ['museum', 'museum', 'bakery'],
      notable: each(400, (row) => (row < 9 ? 4 : row % 2)),
    })
    const shown = featuresOf(
      layerNamed(styled([roads(), pois], 'street', { scale: 12_000 }).project, 'Landmarks'),
      pois,
    )
    expect([...shown.keys()].filter((row) => shown[row])).toEqual([0, 1, 3, 4, 6, 7])
  })

  it('lets a famous sight outrank a street, and no other', () => {
    const pois = osm('pois', 'point', { fclass: ['attraction'], notable: [5, 2] }, 2)
    const { project } = styled([roads(), pois], 'street', { scale: 6500 })
    const street = layerNamed(project, 'Streets').labels[0].priority
    expect(
      featuresOf(layerNamed(project, 'Landmarks'), pois).map((feature) => feature!.rule.priority > street),
    ).toEqual([true, false])
  })

  it('is saved as a look without the rank that its landmarks needed', () => {
    const datasets = [
      roads(),
      osm('pois', 'point', { fclass: ['museum'], notable: each(400, (row) => (row < 9 ? 4 : 1)) }),
    ]
    const { project } = styled(datasets, 'street', { scale: 12_000 })
    const base = bundledPreset('street')
    const look = presetOf(lookOfProject(project, datasetsOf(project, datasets), base, 'House'), 'house', base)
    expect(styled(datasets, look, { scale: 12_000 })).toEqual({ project, notes: [] })
    const unranked = osm('pois', 'point', { fclass: ['museum'] })
    const other = styled([roads(), unranked], look)
    expect([featuresOf(layerNamed(other.project, 'Landmarks'), unranked).every(Boolean), other.notes]).toEqual([
      true,
      [],
    ])
  })

  it('keeps a table that it has no use for, switched off, and prints the credit', () => {
    const { project } = styled(
      [{ ...roads(), credit: '© Them' }, osm('traffic', 'point', { fclass: ['stop'] })],
      'street',
    )
    expect(project.layers.map(({ visible, group }) => [visible, group])).toEqual([
      [false, 'not-shown'],
      [true, 'ways'],
    ])
    expect(pieceOf(project, 'credits')).toMatchObject({ shown: true, text: '© Them' })
  })

  it('draws the same roads once, from the table that says more', () => {
    const { project, notes } = styled([roads(), { ...roads({ service: [null] }), name: 'extract roads' }], 'street')
    expect(project.layers.filter(({ visible }) => visible).map(({ source }) => source)).toEqual(['extract-roads'])
    expect(notes).toEqual([expect.stringContaining('gis_osm_roads_free_1, which is switched off')])
  })

  it('takes roads whose class is in a field called highway', () => {
    const dataset = table('export', 'line', { name: namesOf(2), highway: ['primary', 'residential'] }, 0.001)
    expect(featuresOf(streetsOf(dataset), dataset).map((feature) => feature!.class)).toEqual(['Main road', 'Street'])
  })
})

describe('the legend and the scale bar', () => {
  async function sheetOf(choices: SheetChoices) {
    const museums = (name: string, kind: 'point' | 'polygon') => osm(name, kind, { fclass: ['museum'] }, 60)
    const layers = newLayers(
      roads({ fclass: ['primary', 'living_street'] }),
      museums('pois', 'point'),
      museums('pois_a', 'polygon'),
    )
    const { workspace } = await testWorkspace()
    workspace.start(
      newProject(layers, { scale: 12_000, ...choices }),
      dataOfLayers(layers.map((layer) => ({ ...layer, stamp: '' }))),
      null,
    )
    const { furniture, project } = workspace.requireSheet()
    const words = furniture.groups
      .find(({ id }) => id === 'furniture:legend')!
      .items.flatMap((item) => (item.kind === 'text' ? item.text : []))
    return { words, boxes: furniture.pieces.map(({ box }) => box), frame: frameBoxOf(viewOf(project)) }
  }

  it.each([
    ['A4', true],
    ['A3', false],
    ['A1', false],
  ])('stand beneath the frame on %s, and say each meaning once in a reader’s words', async (page, portrait) => {
    const { words, boxes, frame } = await sheetOf({ page, portrait })
    expect(words).toEqual(['Museum', 'Main road', 'Street'])
    expect(boxes.map((box) => overlap(box, frame))).toEqual([false, false])
  })

  it('stand on the map when a margin is given, which then is as given', async () => {
    const { boxes, frame } = await sheetOf({ page: '400x300pt', margin: 20 })
    expect(frame).toEqual([20, 20, 380, 280])
    expect(boxes.map((box) => overlap(box, frame))).toEqual([true, true])
  })
})

describe('a road map', () => {
  it('names roads at a small scale only when a field is asked for', () => {
    const textsOf = (field?: string) =>
      styled([roads()], 'road', { scale: 2e5, field })
        .project.layers[0].labels.filter(({ id }) => id === 'name')
        .map(({ text }) => text)
    expect([textsOf(), textsOf('name')]).toEqual([[], ['{name}']])
  })

  it('shows fewer classes as the scale shrinks', () => {
    const dataset = roads({ fclass: ['motorway', 'secondary', 'tertiary', 'residential', 'footway'] })
    const shownAt = (scale: number) =>
      featuresOf(styled([dataset], 'road', { scale }).project.layers[0], dataset)
        .slice(0, 5)
        .filter(Boolean).length
    expect([5e4, 2e5, 5e5, 1e6].map(shownAt)).toEqual([4, 3, 2, 1])
  })
})

describe('another preset on a project', () => {
  const datasets = [
    roads(),
    osm('pois', 'point', { fclass: ['museum', 'bakery'] }),
    osm('buildings', 'polygon', { fclass: ['building'] }),
  ]
  const apply = (project: Project, id: string) => withPreset(project, datasetsOf(project, datasets), bundledPreset(id))

  it('gives the same layers after a round trip', () => {
    const { project } = styled(datasets, 'street')
    const back = ['road', 'atlas', 'plain', 'street'].reduce((last, id) => apply(last, id).project, project)
    expect(back.layers).toEqual(project.layers)
    expect(back.groups).toEqual(expect.arrayContaining(project.groups))
  })

  it('keeps ids, hand edits, and the user’s own filter and text', () => {
    const { project } = styled(datasets, 'atlas', { scale: 5000 })
    const ways = project.layers.find(({ id }) => id.includes('roads'))!
    Object.assign(ways, { filter: "fclass <> 'primary'", labels: [{ ...ways.labels[0], text: '{name} ({ref})' }] })
    const edits = Object.assign(frameById(project).edits, { [`${ways.id}/x-1`]: { text: 'Mine' } })
    const street = apply(project, 'street').project
    const streets = layerNamed(street, 'Streets')
    expect([streets.id, streets.labels[0].text, frameById(street).edits]).toEqual([ways.id, '{name} ({ref})', edits])
    expect(featuresOf(streets, datasets[0]).slice(0, 2).map(Boolean)).toEqual([false, true])
    expect(apply(street, 'atlas').project.layers.find(({ id }) => id === ways.id)!.filter).toBe(ways.filter)
  })

  it('leaves a layer with hand edits as it is where it has nothing like it, and says so', () => {
    const { project } = styled(datasets, 'street')
    frameById(project).edits['landmarks/x-1'] = { text: 'Mine' }
    const { project: road, notes } = apply(project, 'road')
    expect([layerNamed(road, 'Landmarks').visible, layerNamed(road, 'Buildings').visible]).toEqual([true, false])
    expect(notes).toEqual([expect.stringMatching(/^Landmarks keeps its look/)])
  })
})

it('tells scripts of a layer by the name of its file, until the user renames it', async () => {
  const layers = newLayers(roads())
  const { workspace, ask, project, labels } = await testWorkspace()
  workspace.start(startProject(layers, bundledPreset('street'), { scale: 1000 }).project, dataOfLayers(layers), null)
  const reported = () => {
    const { labels, legend } = reportOf(workspace.requireSheet())
    return [...new Set([...labels, ...legend].map(({ layer }) => layer))]
  }
  expect(reported()).toEqual(['gis_osm_roads_free_1'])
  expect(indexCsv(project(), labels())).toContain(',gis_osm_roads_free_1')

  const layerId = layerNamed(project(), 'Streets').id
  await ask('edit', { edit: { kind: 'changeLayer', layerId, change: { name: 'Ruas' } } })
  expect(reported()).toContain('Ruas')
})

it('warns once of a file whose layers all miss the frame', async () => {
  const layers = newLayers(roads())
  const { workspace } = await testWorkspace()
  const { project } = startProject(layers, bundledPreset('street'), { centre: [100, 0], scale: 5000 })
  workspace.start(withCopyOf(project, project.layers[0]), dataOfLayers(layers), null)
  expect(workspace.requireSheet().warnings.filter((warning) => warning.includes('lies in the frame'))).toEqual([
    expect.stringMatching(/^Nothing of the layers Streets and Streets copy/),
  ])
})

it('turns the page upright for a tall extract, but not for a lone shapefile', () => {
  const tall = roads()
  tall.geometry.coordinates.forEach((value, at, all) => (all[at] = at % 2 ? value : value / 10))
  const [lone] = newLayers(tall)
  const isUpright = (layer: typeof lone): boolean => {
    const { width, height } = viewOf(startProject([layer], bundledPreset('street')).project)
    return height > width
  }
  expect([lone, { ...lone, source: { ...lone.source, member: 'roads' } }].map(isUpright)).toEqual([false, true])
})

it('trims the frame of a road map to roads that were clipped to a rectangle', () => {
  const clipped = [roads({}, 0.02)]
  const view = viewOf(styled(clipped, 'road').project)
  const [left, top, right, bottom] = frameBoxOf(view)
  const { toLonLat } = pageTransform(view)
  const corners = [...toLonLat([left, top])!, ...toLonLat([right, bottom])!]
  corners.forEach((degrees, at) => expect(Math.abs(degrees - [10, 45.4, 10.4, 45][at])).toBeLessThan(0.008))
  expect(viewOf(styled(clipped, 'road', { margin: 20 }).project).margins).toMatchObject({ top: 20, left: 20 })
})
