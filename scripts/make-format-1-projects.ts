// Makes the projects and references in test/fixtures/format-1 with the release that wrote format 1:
// `npx tsx scripts/make-format-1-projects.ts CHECKOUT`, where CHECKOUT is commit 8c68c15, built. It needs GDAL.
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { zipSync } from 'fflate'

const RELEASE = resolve(process.argv[2])
const SCRATCH = mkdtempSync(join(tmpdir(), 'shallot-'))
const CMYK_PROFILE = '/usr/share/color/icc/ghostscript/default_cmyk.icc'
process.chdir('test/fixtures/format-1')

const shallot = (line: string): string =>
  execFileSync(process.execPath, [join(RELEASE, 'bin/shallot.mjs'), ...line.split(' ')], { encoding: 'utf8' })

const traced = (count: number, pointAt: (share: number) => number[]): string =>
  Array.from({ length: count + 1 }, (_, step) =>
    pointAt(step / count)
      .map((number) => number.toFixed(3))
      .join(' '),
  ).join()

function ring(x: number, y: number, across: number, down: number): string {
  const angleAt = (share: number): number => 2 * Math.PI * (share % 1)
  return `(${traced(36, (share) => {
    const [angle, swell] = [angleAt(share), 1 + 0.12 * Math.sin(5 * angleAt(share))]
    return [x + across * swell * Math.cos(angle), y + down * swell * Math.sin(angle)]
  })})`
}

const river = (x0: number, y0: number, x1: number, y1: number): string =>
  `(${traced(60, (share) => [x0 + share * (x1 - x0), y0 + share * (y1 - y0) + 0.03 * (x1 - x0) * Math.sin(9 * share)])})`

/** Each table has a heading, and rows whose first cell is well-known text. */
function writeGeoPackage(path: string, crs: string | null, tables: Record<string, (string | number)[][]>): void {
  const folder = mkdtempSync(join(SCRATCH, 'tables-'))
  for (const [name, rows] of Object.entries(tables)) {
    const lines = rows.map((row) => row.map((cell) => JSON.stringify(cell)).join())
    writeFileSync(join(folder, `${name}.csv`), lines.join('\n'))
  }
  rmSync(path, { force: true })
  const options = '-oo AUTODETECT_TYPE=YES -oo KEEP_GEOM_COLUMNS=NO -lco SPATIAL_INDEX=NO'.split(' ')
  execFileSync('ogr2ogr', [...options, '-a_srs', crs ?? 'LOCAL_CS["Undefined Cartesian SRS"]', path, `CSV:${folder}`])
}

function writeData(): void {
  writeGeoPackage('data/world.gpkg', 'EPSG:4326', {
    countries: [
      ['WKT', 'name', 'realm'],
      [`POLYGON(${ring(-80, 20, 45, 38)},${ring(-92, 36, 8, 6)})`, 'Großland', 'west'],
      [`MULTIPOLYGON((${ring(50, 15, 55, 36)}),(${ring(135, -35, 14, 9)}))`, 'Iberia Minor', 'east'],
      [`POLYGON(${ring(-20, -48, 50, 7)})`, 'Южная земля', 'south'],
      [`POLYGON(${ring(-18, 55, 1.5, 1)})`, 'Saint Brendan Island', 'west'],
    ],
    rivers: [
      ['WKT', 'name', 'scalerank'],
      [`LINESTRING${river(2, 5, 100, 25)}`, 'Long River', 1],
      [`LINESTRING${river(-115, 5, -80, 10)}`, 'Rio Frio', 5],
      [`LINESTRING${river(-80, 10, -45, 2)}`, 'Rio Frio', 5],
      [`LINESTRING${river(30, -12, 75, -5)}`, 'Wadi', 9],
    ],
    ports: [
      ['WKT', 'name', 'population', 'depth'],
      ['POINT(-60 40)', 'Springfield', 900_000, 12.5],
      ['POINT(-58.5 40.5)', 'Springfield', 4000, 3],
      ['POINT(80 38)', 'Springfield', 60_000, 7.25],
      ['POINT(-62 39)', '', 20, 1],
      ['POINT(20 30)', 'Nan', 20_000, 0.1],
      ['POINT(40 40)', 'Closed; see notice', 700, 2],
      ['POINT(60 -16)', 'Istanbul Liman', 3_000_000, 19],
      ['POINT(140 -33)', 'Ερμούπολη', 11_000, 8],
      ['POINT(-100 -8)', 'Fort Saint John', 150_000, 4],
      ['MULTIPOINT(-150 0,-140 -20,-160 25)', 'Three Wells', 300, 5],
    ],
  })
  const site = {
    lawns: [
      ['WKT', 'name'],
      [`POLYGON(${ring(20, 30, 9, 6)})`, 'Great Lawn'],
    ],
    trees: [
      ['WKT', 'name'],
      ['POINT(14 27)', 'Oak'],
      ['POINT(26 33)', 'Copper Beech'],
    ],
  }
  writeGeoPackage('data/site.gpkg', null, site)
  const paths = [
    ['WKT', 'name'],
    [`LINESTRING${river(10, 24, 30, 27)}`, 'Broad Walk'],
  ]
  writeGeoPackage(join(SCRATCH, 'paths.gpkg'), null, { paths })
  writeFileSync('data/paths.zip', zipSync({ 'survey/paths.gpkg': readFileSync(join(SCRATCH, 'paths.gpkg')) }))
  writeFileSync('data/plan.csv', 'name,x,y\nGate,1000,2000\nWell,1400,2250\nKeep,1250,2100\n')
  const sites = [20, 30, 60].map((x) => ({ x, y: 50, w: 20, h: 8, weight: x }))
  writeFileSync('data/scene.json', JSON.stringify({ frame: [99, 99], radius: 1, offset: 2, sites }))
}

/** Opens a project in the release's workspace, and asks it what the window would. */
async function open(path: string) {
  const load = (file: string) => import(join(RELEASE, 'src/main', `${file}.ts`))
  const { Workspace } = await load('workspace/workspace')
  const { answer } = await load('workspace/answers')
  const { createLocalSolver } = await load('solver/local-solver')
  const { loadTypesetter } = await load('fonts/load-typesetter')
  const workspace = new Workspace({ solver: createLocalSolver(), typesetter: await loadTypesetter() })
  async function ask(name: string, input?: object): Promise<void> {
    await answer(workspace, name, input)
    while (workspace.tasks.current) await new Promise((later) => setTimeout(later, 10))
  }
  const keyOf = (text: string, nth = 0): string =>
    workspace.sheet.labels.filter((label) => label.text === text)[nth].key
  const layer = (layerId: string) => workspace.sheet.project.layers.find(({ id }) => id === layerId)
  await (await load('workspace/open-files')).openProject(workspace, resolve(path))
  return {
    ask,
    layer,
    keyOf,
    move: (text: string, dx: number, dy: number, nth = 0) => ask('moveLabels', { keys: [keyOf(text, nth)], dx, dy }),
    change: (text: string, change: object, nth = 0) => ask('editLabels', { keys: [keyOf(text, nth)], change }),
    changeLayer: (layerId: string, change: object) => ask('edit', { edit: { kind: 'changeLayer', layerId, change } }),
    /** The layer's own style with other settings. */
    styled(layerId: string, symbol: object, text: object = {}) {
      const { style } = layer(layerId)
      return { ...style, symbol: { ...style.symbol, ...symbol }, text: { ...style.text, ...text } }
    },
    async save() {
      await ask('save', { path: resolve(path) })
      workspace.solver.dispose()
    },
  }
}

async function makeSample(): Promise<void> {
  const furniture = '--furniture title,legend,scale-bar,north-arrow,graticule --title Alps --credits GeoNames'
  shallot(`label --sample --page A4 --bbox=5,44,14,49 --effort draft ${furniture} -o sample.shallot`)
  const { ask, move, change, keyOf, save } = await open('sample.shallot')
  await move('Munich', 6, 14)
  await move('Bern', -40, 30)
  await move('Rhine', 12, -3)
  await move('Po', 0, 45)
  await move('Austria', 10, -8)
  await ask('turnLabels', { keys: [keyOf('Switzerland'), keyOf('Milan')], by: -15 })
  await ask('stepLabel', { key: keyOf('Turin'), step: 1 })
  await change('Lyon', { visibility: 'hidden' })
  await change('Danube', { text: 'Donau', style: { colour: '#003366' } })
  await change('Italy', { text: 'Repubblica\nItaliana' })
  await change('Stuttgart', { style: { size: 13, italic: true, halo: { colour: '#ffffff', width: 1 } } })
  await ask('moveFurniture', { id: 'furniture:northArrow', dx: -30, dy: 20 })
  await save()
}

async function makeWorld(): Promise<void> {
  const press = '--margin 0 --bleed 3 --marks --safe-margin 5'
  shallot(`label data/world.gpkg --page A4 --bbox=-180,-90,180,90 --furniture legend,index ${press} -o world.shallot`)
  const { ask, layer, styled, move, change, changeLayer, save } = await open('world.shallot')
  const stroke = (colour: string, width: number, ...dash: number[]) => ({ colour, width, dash })
  const among = (field: string, value: string) => ({ name: value, field, match: { kind: 'values', values: [value] } })
  const from = (field: string, from: number) => ({
    name: `From ${from}`,
    field,
    match: { kind: 'range', from, to: null },
  })
  const passing = (name: string, filter: string) => ({ name, field: '', match: { kind: 'filter', filter } })
  await changeLayer('countries', {
    style: styled('countries', { fill: null, stroke: stroke('#884422', 1.2, 4, 2) }),
    classes: [
      { ...among('realm', 'west'), style: styled('countries', { fill: '#f0d8a0', stroke: null }) },
      { ...passing('East', "realm = 'east'"), style: styled('countries', { fill: '#d0e8b0' }, { italic: true }) },
    ],
  })
  await changeLayer('rivers', {
    style: styled('rivers', { fill: '#ff0000', stroke: stroke('#2060c0', 2.5) }),
    classes: [
      { ...from('scalerank', 9), style: styled('rivers', { stroke: null }) },
      {
        ...from('scalerank', 5),
        style: styled('rivers', { stroke: stroke('#2060c0', 1.5, 0, 3) }, { capitals: true }),
      },
    ],
    lettering: { ...layer('rivers').lettering, repeat: 90, repeatGap: 10 },
  })
  const dashed = { shape: 'square', radius: 5, fill: null, stroke: stroke('#aa0000', 1, 2, 1) }
  await changeLayer('ports', {
    style: styled('ports', { radius: 2, fill: '#ffffff', stroke: stroke('#000000', 0.8) }),
    classes: [
      { ...from('population', 1e6), style: styled('ports', dashed, { size: 11, capitals: true }) },
      { ...from('population', 5e5), style: styled('ports', { shape: 'ringed-dot', radius: 4, stroke: null }) },
      { ...among('name', 'Nan'), style: styled('ports', { fill: null, stroke: null }) },
    ],
  })
  for (const layerId of ['ports', 'rivers']) await ask('edit', { edit: { kind: 'duplicateLayer', layerId } })
  await changeLayer('ports-2', {
    text: '{depth} m',
    filter: 'depth > 7',
    classes: [],
    style: styled('ports', { radius: 0 }),
  })
  // The release listed a layer without symbols in the legend, beside an empty swatch.
  await ask('edit', {
    edit: { kind: 'changeFurniture', change: { legend: { shown: true, omittedLayers: ['ports-2'] } } },
  })
  await move('Istanbul Liman', 4, -6)
  await move('Wadi', 3, 3, 1)
  await changeLayer('rivers-2', { visible: false })
  await move('Long River', 8, 0, 1)
  await move('Three Wells', 4, -12, 2)
  await move('Saint Brendan Island', 20, -14)
  await move('19 m', -6, 22)
  await change('Springfield', { visibility: 'forced' }, 1)
  await change('Fort Saint John', { style: { capitals: true, tracking: 0.1 } })
  await save()
}

async function makeSite(): Promise<void> {
  shallot('label data/site.gpkg data/paths.zip --page A6 --furniture scale-bar -o site.shallot')
  const { move, save } = await open('site.shallot')
  await move('Oak', -20, 9)
  await move('Great Lawn', 5, -10)
  await save()
}

/** Its data loses a pinned place after the save. */
async function makePlan(): Promise<void> {
  const kept = readFileSync('data/plan.csv', 'utf8')
  writeFileSync('data/plan.csv', `${kept}Folly,1100,2200\n`)
  shallot('label data/plan.csv --page A6 --neat-line none --outlines -o plan.shallot')
  const { move, save } = await open('plan.shallot')
  await move('Folly', 5, 5)
  await move('Keep', 30, 30)
  await save()
  writeFileSync('data/plan.csv', kept)
}

/** Between them they use every flag. Each line's OUT is kept as its result. */
const COMMANDS = [
  'label data/world.gpkg --background data/land.zip --field realm --priority=-population --crs EPSG:3035 --bbox=0,20,50,55 --page 200x150mm --portrait --margin 7 --font house.ttf --font-size 9 --symbols all --mode label-all --seed 4 --effort draft --algorithm ga --init random --a1 2 --a2 3 --a3 0.5 --space eight --mutate any --pdfx press.icc --ink-limit 250 --no-overprint --bleed 2 --marks --safe-margin 4 --outlines --title Swiss --author Me --furniture title,legend,scale-bar,north-arrow,graticule,grid,index --subtitle Towns --credits Ours --neat-line double --scale-units both --quiet --output OUT.shallot',
  'label data/towns.csv --encoding windows-1252 --source-crs EPSG:2056 --page A6 --time 0.1 --color cmyk --profile press.icc -q -o OUT.shallot',
  'label --sample --bbox=7,46,8,47 --page A6 --furniture none --effort draft -o OUT.shallot',
  'export every-feature.shallot --no-profile --no-pdfx --overprint --no-marks --no-outlines --color rgb -o OUT.shallot --report report.json',
  'solve data/scene.json --threads 1 --seed 2 -o OUT.json',
  'inspect data/land.zip',
  'inspect data/towns.csv --geojson --encoding windows-1252 --source-crs EPSG:2056',
]

function recordCommands(): void {
  const results = COMMANDS.map((line) => {
    const printed = shallot(line)
    const [file] = /OUT\.\w+/.exec(line) ?? []
    const result = file ? JSON.parse(readFileSync(file, 'utf8')) : printed
    if (file) rmSync(file)
    return { line, result: result.placement ? { ...result, placement: {} } : result }
  })
  const commands = ['label', 'export', 'inspect', 'solve', 'open']
  const help = Object.fromEntries(commands.map((command) => [command, shallot(`${command} --help`)]))
  writeFileSync('commands.json', JSON.stringify({ help, results }))
}

async function main(): Promise<void> {
  writeData()
  copyFileSync(join(RELEASE, 'resources/fonts/SourceSans3-Bold.ttf'), 'house.ttf')
  copyFileSync(CMYK_PROFILE, 'press.icc')
  for (const [name, make] of Object.entries({ sample: makeSample, world: makeWorld, site: makeSite, plan: makePlan })) {
    rmSync(`${name}.shallot`, { force: true })
    await make()
    shallot(`export ${name}.shallot -o ${name}.pdf --report ${name}.json`)
  }
  // The profile would be most of the file.
  shallot('export every-feature.shallot --no-pdfx --no-profile -o every-feature.pdf --report every-feature.json')
  recordCommands()
  for (const path of ['house.ttf', 'press.icc', 'report.json', SCRATCH]) rmSync(path, { recursive: true })
}

void main()
