import { readSources } from '../../src/main/import/read-sources'
import { PaperMap } from '../../src/shared/engine/paper/paper-map'
import { Random } from '../../src/shared/engine/random'
import { problemOfScene } from '../../src/shared/engine/scene'

// Section 5 of the paper, in pixels. A Courier character is 0.6 em wide.
const SIDE = 650
const RADIUS = 3
const DELTA = 3
const TYPE_SIZE = 10
const CHARACTER_WIDTH = 0.6 * TYPE_SIZE
const [SHORTEST, LONGEST] = [6, 15]

interface Town {
  x: number
  y: number
  characters: number
}

function mapOf(towns: Town[]): PaperMap {
  const sites = towns.map(({ x, y, characters }) => ({
    x,
    y,
    w: characters * CHARACTER_WIDTH,
    h: TYPE_SIZE,
    weight: 1,
  }))
  const problem = problemOfScene({ frame: [SIDE, SIDE], radius: RADIUS, offset: DELTA, sites })
  // F has no term for leaving the map.
  return new PaperMap({ ...problem, frame: [-Infinity, -Infinity, Infinity, Infinity] })
}

export function syntheticMap(size: number, seed: number): PaperMap {
  const random = new Random(size, seed)
  const town = (): Town => ({
    x: SIDE * random.next(),
    y: SIDE * random.next(),
    characters: SHORTEST + random.below(LONGEST - SHORTEST + 1),
  })
  return mapOf(Array.from({ length: size }, town))
}

const EXTRACTS = [
  { name: 'Denver', lon: -104.99, lat: 39.65, size: 73 },
  { name: 'Northern New Jersey', lon: -74.17, lat: 40.8, size: 116 },
  { name: 'Chicago', lon: -87.85, lat: 41.85, size: 161 },
]

/** The towns in the smallest square round each centre that holds enough of them, scaled to the map, with their own names. */
export async function realMaps(path: string): Promise<{ name: string; map: PaperMap }[]> {
  const [{ dataset }] = await readSources({ path })
  const names = dataset.fields.find((field) => field.name === 'NAME')?.values
  if (!names || dataset.geometry.kind !== 'point')
    throw new Error(`${path} is not the USGS cities: it needs points with a NAME.`)
  const { coordinates, featureStarts, partStarts } = dataset.geometry
  return EXTRACTS.map(({ name, lon, lat, size }) => {
    const towns = names.map((text, feature) => {
      const vertex = partStarts[featureStarts[feature]]
      const x = (coordinates[2 * vertex] - lon) * Math.cos((lat * Math.PI) / 180)
      const y = lat - coordinates[2 * vertex + 1]
      return { x, y, characters: String(text).length, reach: Math.max(Math.abs(x), Math.abs(y)) }
    })
    const nearest = towns.sort((a, b) => a.reach - b.reach).slice(0, size)
    const onMap = (offset: number): number => (SIDE / 2) * (1 + offset / nearest[size - 1].reach)
    return {
      name: `${name} (${size})`,
      map: mapOf(nearest.map((town) => ({ ...town, x: onMap(town.x), y: onMap(town.y) }))),
    }
  })
}
