// `npm run bench -- osm [--quick] [MEGABYTES|FILE]`: the time and memory that an OpenStreetMap extract takes to read.
import { execFileSync, spawnSync } from 'node:child_process'
import { appendFileSync, existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { readSources } from '../../src/main/import/read-sources'
import type { Source } from '../../src/shared/document/schema/source'
import { denseExtent } from '../../src/shared/geo/dense-extent'
import { type Box, featureCount } from '../../src/shared/geo/geometry'
import { dataBlob, headerBlob, type TestElement, type TestNode, type TestWay } from '../support/write-osm'

interface Measure {
  features: number
  seconds: number
  cpuSeconds: number
  megabytes: number
  extent: Box
}

const args = process.argv.slice(2)
/** In degrees: a city block, and half the side of the box that is read, which is about an A3 street plan. */
const BLOCK = 0.002
const HALF_BOX = 0.015
const BLOCKS_PER_MEGABYTE = 1650
const HOUSES = 16
const NODES_PER_BLOCK = 6 * HOUSES + 10
const ELEMENTS_PER_BLOB = 8000
/** A larger city comes near the limit on features, where a whole read is refused. */
const LARGEST_WHOLE_BYTES = 2.5e8

async function measureHere(source: Source): Promise<Measure> {
  const [start, cpu] = [performance.now(), process.cpuUsage()]
  const datasets = (await readSources(source)).map(({ dataset }) => dataset)
  const seconds = (performance.now() - start) / 1000
  const { user, system } = process.cpuUsage(cpu)
  return {
    features: datasets.reduce((sum, { geometry }) => sum + featureCount(geometry), 0),
    seconds,
    cpuSeconds: (user + system) / 1e6,
    megabytes: process.resourceUsage().maxRSS / 1024,
    extent: denseExtent(datasets)!,
  }
}

function measure(source: Source): Measure {
  const command = [...process.execArgv, __filename, '--measure', JSON.stringify(source)]
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' }))
}

/**
 * A square city of blocks, each with houses, a shop, a lawn and two streets. As in real data, neighbouring blocks have
 * ids far apart, so no part of the file can be skipped for where it lies.
 */
function writeCity(path: string, megabytes: number): void {
  const side = Math.round(Math.sqrt(megabytes * BLOCKS_PER_MEGABYTE))
  let seed = 1
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647
  const order = Array.from({ length: side * side }, (_, cell) => ({ cell, key: random() }))
    .sort((a, b) => a.key - b.key)
    .map(({ cell }) => cell)
  const firstNodes = new Float64Array(order.length)
  order.forEach((cell, i) => (firstNodes[cell] = 1 + i * NODES_PER_BLOCK))

  const nodesOf = (cell: number): TestNode[] =>
    Array.from({ length: NODES_PER_BLOCK }, (_, i) => {
      const house = Math.floor((i - 10) / 6)
      const [across, up] =
        i === 0
          ? [0, 0]
          : i < 10
            ? [random(), random()]
            : [(house % 4) + random(), (house >> 2) + random()].map((at) => at / 4)
      const tags = i === 1 ? { shop: 'bakery', name: `Bakery ${cell}` } : undefined
      return {
        id: firstNodes[cell] + i,
        x: 10 + BLOCK * ((cell % side) + across),
        y: 45 + BLOCK * (Math.floor(cell / side) + up),
        tags,
      }
    })
  let wayId = 0
  const waysOf = (cell: number): TestWay[] => {
    const first = firstNodes[cell]
    const ring = (from: number): number[] => [0, 1, 2, 3, 4, 5, 0].map((i) => first + from + i)
    const street = (line: number, via: number, next: number): Omit<TestWay, 'id'> => ({
      nodes: next < order.length ? [first, first + via, firstNodes[next]] : [first, first + via],
      tags: { highway: line % 20 === 0 ? 'primary' : 'residential', name: `Street ${line} of ${cell >> 6}` },
    })
    const houses = Array.from({ length: HOUSES }, (_, i) => ({
      nodes: ring(10 + 6 * i),
      tags: { building: i % 4 ? 'yes' : 'house', 'addr:housenumber': String(Math.floor(200 * random())) },
    }))
    return [
      street(Math.floor(cell / side), 2, (cell + 1) % side ? cell + 1 : Infinity),
      street(cell % side, 3, cell + side),
      { nodes: ring(4), tags: { landuse: 'grass' } },
      ...houses,
    ].map((way) => ({ ...way, id: ++wayId }))
  }

  writeFileSync(path, headerBlob({ bounds: [10, 45, 10 + side * BLOCK, 45 + side * BLOCK] }))
  for (const elementsOf of [nodesOf, waysOf]) {
    const batch: TestElement[] = []
    for (const cell of order)
      if (batch.push(...elementsOf(cell)) >= ELEMENTS_PER_BLOB || cell === order.at(-1))
        appendFileSync(path, dataBlob(batch.splice(0)))
  }
}

function main(): void {
  const given = args.find((arg) => !arg.startsWith('--')) ?? (args.includes('--quick') ? '5' : '50')
  const folder = mkdtempSync(join(tmpdir(), 'shallot-bench-'))
  try {
    const path = existsSync(given) ? given : join(folder, 'city.osm.pbf')
    if (path !== given) writeCity(path, Number(given))
    console.log(`${(statSync(path).size / 1e6).toFixed(0)} MB, on ${cpus().length} cores of ${cpus()[0].model}\n`)
    console.log('| Read | Features | Time | CPU time | Peak memory |\n| --- | --: | --: | --: | --: |')
    const report = (name: string, source: Source): Box => {
      const { features, seconds, cpuSeconds, megabytes, extent } = measure(source)
      console.log(
        `| ${name} | ${features.toLocaleString('en')} | ${seconds.toFixed(1)} s | ${cpuSeconds.toFixed(1)} s | ${megabytes.toFixed(0)} MB |`,
      )
      return extent
    }
    const [west, south, east, north] = report('Overview', { path, overview: true })
    const [x, y] = [(west + east) / 2, (south + north) / 2]
    const within: Box = [x - HALF_BOX, y - HALF_BOX, x + HALF_BOX, y + HALF_BOX]
    report('A box', { path, within })
    const start = performance.now()
    const { status } = spawnSync('osmium', ['extract', `--bbox=${within}`, '-o', join(folder, 'box.osm.pbf'), path])
    if (status === 0)
      console.log(`| The box by \`osmium extract\` | | ${((performance.now() - start) / 1000).toFixed(1)} s | | |`)
    if (statSync(path).size <= LARGEST_WHOLE_BYTES) report('Whole', { path })
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}

if (args[0] === '--measure') void measureHere(JSON.parse(args[1])).then((found) => console.log(JSON.stringify(found)))
else main()
