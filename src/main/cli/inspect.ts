import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { Command } from 'commander'

interface InspectOptions {
  geojson?: boolean
  encoding?: string
  sourceCrs?: string
}

/** Characters to one write. */
const CHUNK_LENGTH = 1 << 16

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .description('show what a data file holds')
    .argument('<file>', 'a shapefile, GeoPackage, GeoJSON, CSV, OpenStreetMap extract, zip or folder')
    .option('--geojson', 'print all its features as WGS 84 GeoJSON instead')
    .option('--encoding <name>', 'read its text in this encoding, whatever it declares')
    .option('--source-crs <code>', 'read its coordinates in this system, whatever it declares')
    .action(inspect)
}

async function inspect(path: string, { geojson, encoding, sourceCrs }: InspectOptions): Promise<void> {
  const { readDatasets } = await import('../import/read-datasets')
  const { featureCollection, printable, summarise } = await import('../import/describe-datasets')
  const layers = await readDatasets({ path, encoding, crs: sourceCrs }, { keepShapeless: true })
  await print(geojson ? featureCollection(layers) : [layers.map(summarise).join('\n')])
  for (const { dataset } of layers)
    for (const { message } of dataset.notices) console.error(`Warning: ${printable(message)}`)
}

async function print(pieces: Iterable<string>): Promise<void> {
  try {
    await pipeline(Readable.from(inChunks(pieces)), process.stdout, { end: false })
  } catch (error) {
    // A reader such as `head` has seen enough.
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error
  }
}

function* inChunks(pieces: Iterable<string>): Iterable<string> {
  let chunk = ''
  for (const piece of pieces) {
    chunk += piece
    if (chunk.length < CHUNK_LENGTH) continue
    yield chunk
    chunk = ''
  }
  yield chunk
}
