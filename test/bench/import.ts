// `npm run bench -- import [--quick] [FORMAT...|wide]`: how long files take to load, as the window loads them.
import { execFileSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { readSources } from '../../src/main/import/read-sources'
import { featureCount } from '../../src/shared/geo/geometry'
import { UserError } from '../../src/shared/user-error'
import { hasSharedData, sharedPath } from '../support/shared-data'

interface Measure {
  features: number
  seconds: number
  cpuSeconds: number
  megabytes: number
  isRefused: boolean
}

const args = process.argv.slice(2)
const isQuick = args.includes('--quick')
const MILLION = isQuick ? 1e5 : 1e6
const REPEATS = isQuick ? 1 : 3
const WIDE_FIELDS = 9000
/** Of each format, one file is over the limit on cells and one is just under it. */
const WIDE_FILES = [
  ['csv', 30_000],
  ['csv', 22_000],
  ['geojson', 100_000],
  ['geojson', 22_000],
] as const
const FORMATS = ['shp', 'csv', 'geojson', 'gpkg']

/** From asking to having the dataset in hand: the reader's thread starts, reads, and hands the data over. */
async function measureHere(path: string): Promise<Measure> {
  const [start, cpu] = [performance.now(), process.cpuUsage()]
  const layers = await readSources({ path }, { signal: new AbortController().signal }).catch((error: unknown) => {
    if (error instanceof UserError) return null
    throw error
  })
  const seconds = (performance.now() - start) / 1000
  const { user, system } = process.cpuUsage(cpu)
  return {
    features: layers ? featureCount(layers[0].dataset.geometry) : 0,
    isRefused: !layers,
    seconds,
    cpuSeconds: (user + system) / 1e6,
    megabytes: process.resourceUsage().maxRSS / 1024,
  }
}

/** The median of some runs, each in a new process. */
function measure(path: string): Measure {
  const run = () =>
    execFileSync(process.execPath, [...process.execArgv, __filename, '--measure', path], { encoding: 'utf8' })
  const runs = Array.from({ length: REPEATS }, (): Measure => JSON.parse(run()))
  return {
    ...runs.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1],
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
  }
}

/** Places with a name, a population and a region. A third of the names have an accent. */
function writePoints(folder: string, count: number, formats: string[]): string {
  const stem = join(folder, `points-${count}`)
  let seed = 1
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  writeFileSync(`${stem}.csv`, 'name,population,region,lon,lat\n')
  for (let done = 0; done < count; done += 1e4) {
    const rows = Array.from({ length: 1e4 }, (_, i) => {
      const name = `${['Ober', 'Unter', 'Mühl'][i % 3]}${(done + i).toString(36)}dorf`
      return `${name},${Math.floor(1 / random() ** 1.1)},Region ${i % 50},${(360 * random() - 180).toFixed(6)},${(160 * random() - 80).toFixed(6)}\n`
    })
    appendFileSync(`${stem}.csv`, rows.join(''))
  }
  const open = ['X_POSSIBLE_NAMES=lon', 'Y_POSSIBLE_NAMES=lat', 'KEEP_GEOM_COLUMNS=NO', 'AUTODETECT_TYPE=YES'].flatMap(
    (option) => ['-oo', option],
  )
  const options = {
    shp: ['-lco', 'ENCODING=UTF-8'],
    gpkg: ['-lco', 'SPATIAL_INDEX=NO'],
    geojson: ['-lco', 'COORDINATE_PRECISION=6'],
  }
  for (const format of formats)
    if (format !== 'csv')
      execFileSync('ogr2ogr', [...open, '-a_srs', 'EPSG:4326', ...options[format], `${stem}.${format}`, `${stem}.csv`])
  return stem
}

/** Small files of many fields, nearly all of whose cells are empty. */
function writeWide(folder: string, format: 'csv' | 'geojson', count: number): string {
  const path = join(folder, `wide-${count}.${format}`)
  const xy = (row: number) => [(row % 300) / 10, Math.floor(row / 300) / 10]
  const rows = Array.from({ length: count }, (_, row) => row)
  const headings = ['lon', 'lat', ...Array.from({ length: WIDE_FIELDS - 2 }, (_, i) => `field${i}`)]
  const featureOf = (row: number) => ({
    type: 'Feature',
    properties: { [`key${row % WIDE_FIELDS}`]: `Place ${row}` },
    geometry: { type: 'Point', coordinates: xy(row) },
  })
  writeFileSync(
    path,
    format === 'csv'
      ? `${[headings, ...rows.map(xy)].join('\n')}\n`
      : JSON.stringify({ type: 'FeatureCollection', features: rows.map(featureOf) }),
  )
  return path
}

function main(): void {
  const failures: string[] = []
  const check = (holds: boolean, what: string) => holds || failures.push(what)
  const report = (name: string, path: string, { features, seconds, cpuSeconds, megabytes }: Measure, note = '') =>
    console.log(
      `| ${name} | ${features.toLocaleString('en')} | ${(statSync(path).size / 1e6).toFixed(0)} MB | ${seconds.toFixed(2)} s | ${cpuSeconds.toFixed(2)} s | ${megabytes.toFixed(0)} MB | ${note} |`,
    )
  console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}, median of ${REPEATS}\n`)
  console.log(
    '| File | Features | Size | Time | CPU | Peak memory | Against a tenth as many |\n|---|---|---|---|---|---|---|',
  )

  if (hasSharedData) {
    const zip = sharedPath('data', 'natural-earth', 'ne_10m_populated_places.zip')
    const result = measure(zip)
    report('Zip with a 43 MB table', zip, result)
    check(!result.isRefused && result.seconds < 2, 'the zip took 2 s or more')
  } else console.error('Skipping the zip: there is no ../shared beside the project.')

  const asked = FORMATS.filter((format) => args.includes(format))
  const isAll = asked.length === 0 && !args.includes('wide')
  const formats = isAll ? FORMATS : asked
  const folder = mkdtempSync(join(tmpdir(), 'shallot-bench-'))
  try {
    for (const [format, features] of isAll || args.includes('wide') ? WIDE_FILES : []) {
      const path = writeWide(folder, format, features)
      const result = measure(path)
      report(`9,000 fields, .${format}, ${result.isRefused ? 'refused' : 'read'}`, path, { ...result, features })
      check(result.seconds < 5 && result.megabytes < 600, `a wide .${format} took 5 s or 600 MB or more`)
    }
    const [few, many] =
      formats.length > 0 ? [MILLION / 10, MILLION].map((count) => writePoints(folder, count, formats)) : []
    for (const format of formats) {
      const [small, large] = [few, many].map((stem) => measure(`${stem}.${format}`))
      const ratio = large.seconds / small.seconds
      report(`Points, .${format}`, `${many}.${format}`, large, `${ratio.toFixed(1)} times`)
      check(large.features === MILLION, `the .${format} lost features`)
      check(large.seconds < 10 && large.megabytes < 1500, `the .${format} took 10 s or 1.5 GB or more`)
      check(ratio <= 12, `ten times the .${format} cost over twelve times the time`)
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
  if (failures.length > 0) console.error(`\nMissed: ${failures.join('; ')}.`)
  process.exitCode = failures.length > 0 ? 1 : 0
}

if (args[0] === '--measure') void measureHere(args[1]).then((result) => console.log(JSON.stringify(result)))
else main()
