// Whether crowded data costs much more than scattered points: the built `shallot label`, from a file to an A3 PDF.
// `npm run bench -- crowds [WORD...]` runs only the cases whose names hold one of the words, beside the scattered points.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Geometry } from 'geojson'
import { Random } from '../../src/shared/engine/random'
import { figure, table, verdict } from './engine/runs'

const [FEW, MANY] = [5000, 50_000]
const RUNS = 3
/** The most that a case may take beside as many scattered points, and that ten times the features may take. */
const [MOST_RATIO, MOST_GROWTH] = [3, 12]
/** Seconds after which a run is given up. */
const PATIENCE = 120

/** In degrees. At this latitude it has about the shape of the page. */
const [WEST, SOUTH, WIDTH, HEIGHT] = [7, 46, 0.2, 0.1]
const SYLLABLES = 'al ber dor en fal gen heim ins kir lau mat nau ost rie see tal wil zell'.split(' ')

type Shape = (random: Random, index: number, count: number) => Geometry

/** Points within this share of the extent, round its middle. */
const points =
  (share: number): Shape =>
  (random) => ({
    type: 'Point',
    coordinates: [
      WEST + WIDTH * (0.5 + share * (random.next() - 0.5)),
      SOUTH + HEIGHT * (0.5 + share * (random.next() - 0.5)),
    ],
  })

const parcels: Shape = (_, index, count) => {
  const side = Math.ceil(Math.sqrt(count))
  const corner = (right: number, up: number) => [
    WEST + (WIDTH * ((index % side) + right)) / side,
    SOUTH + (HEIGHT * (Math.floor(index / side) + up)) / side,
  ]
  return { type: 'Polygon', coordinates: [[corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1), corner(0, 0)]] }
}

const piles = Object.entries({ 'One spot': points(0), 'Within 1 pt': points(0.001), 'Within 20 pt': points(0.02) })
const CASES: [name: string, shape: Shape, flags: string[]][] = [
  ['Scattered', points(1), []],
  ...piles.flatMap(([name, shape]) =>
    [[], ['--symbols', 'all'], ['--mode', 'label-all']].map((flags): [string, Shape, string[]] => [
      [name, ...flags].join(' '),
      shape,
      flags,
    ]),
  ),
  ['Parcels', parcels, []],
]

const folder = mkdtempSync(join(tmpdir(), 'shallot-bench-'))
process.on('exit', () => rmSync(folder, { recursive: true, force: true }))

function writeLayer(shape: Shape, count: number): string {
  const random = new Random(1)
  const features = Array.from({ length: count }, (_, index) => {
    // The names differ, since twins on one spot would count as one place.
    const word = [...index.toString(SYLLABLES.length)]
      .map((digit) => SYLLABLES[parseInt(digit, SYLLABLES.length)])
      .join('')
    const name = word[0].toUpperCase() + word.slice(1)
    return { type: 'Feature', properties: { name }, geometry: shape(random, index, count) }
  })
  const path = join(folder, 'layer.geojson')
  writeFileSync(path, JSON.stringify({ type: 'FeatureCollection', features }))
  return path
}

/** The median time of the whole process. */
function secondsFor(shape: Shape, count: number, flags: string[]): number {
  const sheet = [
    '--page',
    'A3',
    `--bbox=${[WEST, SOUTH, WEST + WIDTH, SOUTH + HEIGHT]}`,
    '-o',
    join(folder, 'sheet.pdf'),
  ]
  const command = ['bin/shallot.mjs', 'label', writeLayer(shape, count), ...sheet, ...flags]
  const times: number[] = []
  while (times.length < RUNS) {
    const began = performance.now()
    const { status, error, stderr } = spawnSync(process.execPath, command, {
      timeout: 1000 * PATIENCE,
      encoding: 'utf8',
    })
    if ((error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT') return Infinity
    if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`)
    times.push((performance.now() - began) / 1000)
  }
  return times.sort((a, b) => a - b)[RUNS >> 1]
}

const words = process.argv.slice(2).map((word) => word.toLowerCase())
const row = table(
  `From a file to an A3 PDF, medians of ${RUNS} runs`,
  'Case',
  `${figure(FEW)}, s`,
  'Times scattered',
  `${figure(MANY)}, s`,
  `Times ${figure(FEW)}`,
  'Target',
)
let scattered: number | undefined
for (const [name, shape, flags] of CASES) {
  if (scattered && words.length > 0 && !words.some((word) => name.toLowerCase().includes(word))) continue
  const [few, many] = [FEW, MANY].map((count) => secondsFor(shape, count, flags))
  scattered ??= few
  const met = few <= MOST_RATIO * scattered && many <= MOST_GROWTH * few
  row(name, figure(few, 2), figure(few / scattered, 1), figure(many, 2), figure(many / few, 1), verdict(met))
}
