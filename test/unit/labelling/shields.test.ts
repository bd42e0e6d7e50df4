import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { bundledPreset } from '../../../src/main/workspace/files/preset-file'
import type { Dataset } from '../../../src/shared/data/dataset'
import { PLAIN_TEXT_STYLE } from '../../../src/shared/document/schema/label-rule'
import { layerSchema, type Layer } from '../../../src/shared/document/schema/layer'
import { SHIELD_SHAPES } from '../../../src/shared/document/schema/shield'
import { inkOf, itemsOfLabel } from '../../../src/shared/drawing/draw-labels'
import { outlineOfShield } from '../../../src/shared/drawing/draw-shields'
import { holdsPoint, overlap } from '../../../src/shared/geo/boxes'
import { countryAt } from '../../../src/shared/geo/countries'
import { WGS84 } from '../../../src/shared/geo/crs'
import { boundsOf, type Box, type Point } from '../../../src/shared/geo/geometry'
import { isPrinted, type LetteredLabel } from '../../../src/shared/labelling/placement/lettered-label'
import { pinAt } from '../../../src/shared/labelling/placement/placement'
import { stageLayer } from '../../../src/shared/pipeline/layer-stages'
import { StageCache } from '../../../src/shared/pipeline/stage-cache'
import { withShieldDesigns } from '../../../src/shared/presets/fit-shields'
import { datasetOf, labelsOf, pageOf, place, planOf, withEdits, type Feature } from './sheets'

const LIBRARY = bundledPreset('road').shields

function roadsLayer(country: string | null, repeat = 150): Layer {
  const shield = { nameField: 'name', networkField: 'network', country, designs: LIBRARY }
  return layerSchema.parse({
    id: 'roads',
    name: 'Roads',
    source: 'roads',
    symbol: [{ kind: 'stroke', id: 'stroke', colour: '#000000', width: 2 }],
    labels: [
      { id: 'name', text: '{name}' },
      { id: 'shield', text: '{ref}', style: { ...PLAIN_TEXT_STYLE, size: 6 }, placing: { repeat }, shield },
    ],
  })
}

/** From x, y pairs. */
function road(fields: Record<string, string>, ...xy: number[]): Feature {
  const points = xy.flatMap((x, at): Point[] => (at % 2 ? [] : [[x, xy[at + 1]]]))
  return { fclass: 'secondary', ref: '', name: '', network: '', ...fields, parts: [points] }
}

const roadsOf = (features: Feature[]): Dataset => datasetOf('roads', 'line', features)
const planFor = (features: Feature[], country = 'PT') => planOf([pageOf(roadsOf(features), roadsLayer(country))])
const shieldsIn = (labels: LetteredLabel[]) =>
  labels.filter(({ form, status }) => form === 'shield' && isPrinted(status))
const middleOf = ({ box }: LetteredLabel): Point => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]

/** Each route of one road as its name, its text and its design. */
function read(country: string, fields: Record<string, string>): string[] {
  const { routes } = pageOf(roadsOf([road(fields, 0, 9, 99, 9)]), roadsLayer(country)).inFrame.rules[1].named
  return (routes!.ofRow.get(0) ?? []).map(({ name, text, design }) => `${name}|${text}|${LIBRARY[design].name}`)
}

describe('route numbers', () => {
  test.each<[string, Record<string, string>, string[]]>([
    ['PT', { ref: 'A 1;E 1' }, ['A1|A1|Autoestrada', 'E1|E1|European route']],
    ['PT', { ref: 'IP1 / A20' }, ['IP1|IP1|Itinerário principal', 'A20|A20|Autoestrada']],
    ['PT', { ref: 'EN 14;N14; n 14' }, ['N14|N14|Estrada nacional']],
    ['PT', { ref: 'EN 1-14;EN 114' }, ['N1-14|N1-14|Estrada nacional', 'N114|N114|Estrada nacional']],
    ['PT', { ref: 'A 3 - Braga, Famalic' }, ['A3|A3|Autoestrada']],
    ['PT', { ref: 'VRI', fclass: 'motorway' }, ['VRI|VRI|Motorway']],
    ['PT', { ref: 'Acesso Autoestrada;EM;FIXME;Saída 12' }, []],
    ['PT', { name: 'Rua 19' }, []],
    ['ES', { ref: 'N-II;N 145' }, ['N-II|N-II|Carretera nacional', 'N-145|N-145|Carretera nacional']],
    ['AD', { ref: 'CG3;CS 240' }, ['CG-3|CG-3|Carretera general', 'CS-240|CS-240|Carretera secundària']],
    ['RU', { ref: 'М-10;M10;E 105' }, ['М-10|М-10|Federal motorway', 'E105|E105|European route']],
    ['RU', { ref: '46К-1091' }, ['46К-1091|46К-1091|Other route']],
    ['DE', { ref: 'A 7;B 27' }, ['A 7|7|Autobahn', 'B 27|27|Bundesstraße']],
    ['GB', { ref: 'A1(M)', fclass: 'motorway' }, ['A1(M)|A1(M)|Motorway']],
    ['GB', { ref: 'A40', fclass: 'trunk' }, ['A40|A40|Primary route']],
    ['US', { name: 'I- 15' }, ['I-15|15|Interstate']],
    ['US', { name: 'I- 15 Bus' }, ['I-15 Bus|I-15 Bus|Business Interstate']],
    ['US', { name: 'US Hwy 20' }, ['US 20|20|US route']],
    ['US', { name: 'State Hwy 33' }, ['SR 33|33|State route']],
    [
      'US',
      { ref: 'I 15;20;33', network: ';US:US;US:ID' },
      ['I-15|15|Interstate', 'US 20|20|US route', 'SR 33|33|State route'],
    ],
    ['US', { name: 'E 1500' }, []],
    ['US', { name: 'Main Rd To Hwy 26' }, []],
    ['CA', { ref: '401;TCH' }, ['Hwy 401|401|Provincial highway', 'TCH|TCH|Trans-Canada Highway']],
    ['KE', { ref: 'B-8' }, ['B 8|B 8|Other route']],
  ])('in %s, %j', (country, fields, routes) => {
    expect(read(country, fields)).toEqual(routes)
  })

  test('tidying a tidy number changes nothing', () => {
    const parts = fc.tuple(
      fc.constantFrom('PT', 'ES', 'FR', 'DE', 'US', 'RU', 'KE'),
      fc.constantFrom('A', 'N', 'EN', 'D', 'E', 'I', 'US', 'М', 'CG', ''),
      fc.constantFrom('', ' ', '-', '- ', '.'),
      fc.stringMatching(/^[1-9]\d{0,2}(a|-[1-9])?$/),
    )
    fc.assert(
      fc.property(parts, ([country, prefix, between, number]) => {
        const routes = read(country, { ref: `${prefix}${prefix && between}${number}` })
        expect(routes).toHaveLength(1)
        expect(read(country, { ref: routes[0].split('|')[0] })).toEqual(routes)
      }),
      { seed: 1, numRuns: 60 },
    )
  })

  test('a name that is a route number is not lettered as a street', () => {
    const { labels } = planFor(
      [road({ name: 'US Hwy 20' }, 20, 99, 160, 99), road({ name: 'E 1500 N' }, 20, 9, 160, 9)],
      'US',
    )
    expect(labels.map(({ ruleId, text }) => `${ruleId}: ${text}`)).toEqual(['name: E 1500 N', 'shield: US 20'])
  })
})

describe('countries', () => {
  test.each<[string, Point]>([
    ['PT', [-8.61, 41.15]],
    ['AD', [1.52, 42.51]],
    ['ES', [1.46, 42.36]],
    ['US', [-113.3, 43.6]],
    ['RU', [37.6, 55.75]],
    ['GB', [-0.1, 51.5]],
    ['LS', [27.9, -29.5]],
  ])('%s', (code, position) => expect(countryAt(position)).toBe(code))

  test('each side of a border has its own designs, and the project gets only those', () => {
    const dataset = {
      ...roadsOf([road({ ref: 'A 1' }, 5, 52.2, 5.1, 52.2), road({ ref: 'A 1' }, 8, 52.4, 8.1, 52.4)]),
      crs: WGS84,
    }
    const layer = roadsLayer(null)
    const bare = layer.labels.map((rule) => ({ ...rule, shield: rule.shield && { ...rule.shield, designs: [] } }))
    const labels = withShieldDesigns(bare, dataset, LIBRARY)
    const { designs } = labels[1].shield!
    expect(new Set(designs.flatMap(({ countries }) => countries))).toEqual(new Set(['NL', 'DE']))
    const { ofRow } = pageOf(dataset, { ...layer, labels }).inFrame.rules[1].named.routes!
    expect([0, 1].map((row) => designs[ofRow.get(row)![0].design].name)).toEqual(['Autosnelweg', 'Autobahn'])
    expect(withShieldDesigns(bare, roadsOf([road({ name: 'High Street' }, 0, 0, 9, 9)]), LIBRARY)).toHaveLength(1)
  })
})

describe('shields', () => {
  test('repeat once along both carriageways, through every change of spelling and of partner', async () => {
    const refs = ['A 1', 'A1', 'A 1;E 1', 'E1;A1', 'A 1', 'A 1', 'A-1']
    const pieces = [200, 202].flatMap((y) => refs.map((ref, at) => road({ ref }, 20 + 80 * at, y, 100 + 80 * at, y)))
    const shields = shieldsIn((await place(planFor(pieces))).labels).sort((a, b) => a.box[0] - b.box[0])
    expect(shields.map(({ text }) => text)).toEqual(['A1', 'A1;E1', 'A1', 'A1'])
    for (const shield of shields) expect([200, 202]).toContain(Math.round(middleOf(shield)[1]))
    const [first, second] = shields[1].printed!.shields!
    expect(second.box[0]).toBeGreaterThan(first.box[2])
    expect(second.box[1]).toBe(first.box[1])
  })

  test('stand side by side where two features share their line', async () => {
    const features = [
      road({ name: 'US Hwy 26' }, 20, 100, 170, 100, 300, 200),
      road({ name: 'US Hwy 20' }, 300, 20, 170, 100, 20, 100),
      road({ name: 'Grand Ave' }, 20, 100, 170, 100),
    ]
    const { labels } = await place(planFor(features, 'US'))
    expect(
      shieldsIn(labels)
        .map(({ text }) => text)
        .sort(),
    ).toEqual(['US 20', 'US 20;US 26', 'US 26'])
  })

  test('never cover a junction or a crossing, wherever those are', async () => {
    const crossings = fc.uniqueArray(fc.integer({ min: 3, max: 57 }), { minLength: 4, maxLength: 14 })
    await fc.assert(
      fc.asyncProperty(crossings, async (steps) => {
        const xs = steps.map((step) => 10 * step).sort((a, b) => a - b)
        const main = road({ ref: 'N 14' }, ...[10, ...xs.filter((x) => x % 20), 590].flatMap((x) => [x, 200]))
        const sides = xs.map((x) => (x % 20 ? road({}, x, 200, x, 260) : road({ ref: `EM ${x}` }, x, 150, x, 260)))
        const shields = shieldsIn((await place(planFor([main, ...sides]))).labels)
        const own = shields.filter(({ text }) => text === 'N14')
        expect(own.length).toBeGreaterThanOrEqual(2)
        for (const { box } of shields) for (const x of xs) expect(holdsPoint(box, x, 200)).toBe(false)
        for (const a of shields) for (const b of shields) expect(a !== b && overlap(a.box, b.box)).toBe(false)
      }),
      { seed: 1, numRuns: 12 },
    )
  })

  test('number a motorway that has slip roads all along it, but not one that has crossroads', async () => {
    const xs = Array.from({ length: 17 }, (_, at) => 100 + 6 * at)
    const main = road({ ref: 'A 20' }, ...xs.flatMap((x) => [x, 200]))
    const textsWith = async (dx: number, dy: number) => {
      const sides = xs.map((x) => road({}, x, 200, x + dx, 200 + dy))
      return shieldsIn((await place(planFor([main, ...sides]))).labels).map(({ text }) => text)
    }
    expect(await textsWith(5, 1)).toEqual(['A20'])
    expect(await textsWith(0, 30)).toEqual([])
  })

  test('number a road whose other carriageway bears another number', async () => {
    const ways = [road({ ref: 'A 20' }, 100, 200, 250, 200), road({ ref: 'IP 1' }, 250, 200.5, 100, 200.5)]
    const shields = shieldsIn((await place(planFor(ways))).labels)
    expect(shields.map(({ text }) => text).sort()).toEqual(['A20', 'IP1'])
  })

  test('are left off a road that they would hide', async () => {
    const { labels } = await place(planFor([road({ ref: 'EM 615-2' }, 100, 100, 120, 100)]))
    expect(labels).toMatchObject([{ status: 'unplaced', reason: 'Too little of the route shows' }])
  })

  test('slide along their route, stay level, and take a leader when pulled off it', async () => {
    const plan = planFor([road({ ref: 'A 1' }, 100, 100, 200, 200)])
    const { placement, labels } = await place(plan)
    const [{ key }] = labels
    const dragged = (dx: number, dy: number, angle?: number): LetteredLabel =>
      labelsOf(withEdits(plan, { [key]: { pin: { ...pinAt(plan, placement, key, dx, dy), angle } } }), placement)[0]
    const slid = dragged(30, 20, 45)
    expect(middleOf(slid)[0]).toBeCloseTo(middleOf(labels[0])[0] + 25)
    expect(middleOf(slid)[1]).toBeCloseTo(middleOf(slid)[0])
    expect(slid).toMatchObject({ status: 'pinned', printed: { leader: null, runs: [{ angle: 0 }] } })
    expect(dragged(40, -40).printed!.leader).not.toBeNull()
    expect(labelsOf(withEdits(plan, { [key]: { visibility: 'hidden' } }), placement)[0].printed).toBeUndefined()
  })

  test('are sized to their text, the user’s own too, and drawn in their design', async () => {
    const page = pageOf(roadsOf([road({ ref: 'A 1' }, 100, 100, 200, 100)]), roadsLayer('PT'))
    const plan = planOf([page])
    const { placement, labels } = await place(plan)
    const [reworded] = labelsOf(withEdits(plan, { [labels[0].key]: { text: 'A1000' } }), placement)
    const widthOf = ({ box }: LetteredLabel): number => box[2] - box[0]
    expect(widthOf(reworded)).toBeGreaterThan(widthOf(labels[0]) + 8)
    expect(itemsOfLabel(reworded, inkOf(reworded, page.inFrame))).toMatchObject([
      { kind: 'path', owner: reworded.key, fill: LIBRARY.find(({ name }) => name === 'Autoestrada')!.fill },
      { kind: 'text', owner: reworded.key, text: 'A1000', colour: '#ffffff' },
    ])
  })

  test.each(SHIELD_SHAPES)('the shape %s fills its box and no more', (shape) => {
    const box: Box = [10, 20, 30, 32]
    boundsOf(outlineOfShield(shape, box).flat())!.forEach((edge, side) => expect(edge).toBeCloseTo(box[side], 0))
  })

  test('a new colour does not reach the labelling', () => {
    const [cache, dataset, layer] = [new StageCache(), roadsOf([road({ ref: 'A 1' }, 0, 9, 99, 9)]), roadsLayer('PT')]
    const input = {
      frameId: 'main',
      dataset,
      geometry: dataset.geometry,
      featureIds: { of: String, has: () => true },
      pictograms: {},
    }
    const before = stageLayer(cache, { ...input, layer }).inFrame.rules
    const [name, rule] = layer.labels
    const shield = { ...rule.shield!, designs: LIBRARY.map((design) => ({ ...design, fill: '#123456' as const })) }
    const after = stageLayer(cache, { ...input, layer: { ...layer, labels: [name, { ...rule, shield }] } }).inFrame
      .rules
    after.forEach(({ named }, at) => expect(named).toBe(before[at].named))
  })
})
