import { appendFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { LARGE_EXTRACT_BYTES } from '../../src/main/workspace/files/read-extracts'
import type { Point } from '../../src/shared/geo/geometry'
import { ringOf, TestMap, writeXml } from './write-osm'

/** Two towns 30 km apart. Only Westby has a lake, and only Eastham a railway. */
export const WESTBY: Point = [10, 50]
export const EASTHAM: Point = [10.42, 50]

/** Degrees between two streets: about 200 m. */
const BLOCK = [0.0028, 0.0018]
const TREES = ['Ash', 'Beech', 'Cedar', 'Elm', 'Fir', 'Hazel', 'Larch', 'Oak', 'Pine']

/** Each town has a grid of streets, such as "Westby Fir Road" through its middle from west to east. */
function twoTowns(): TestMap {
  const map = new TestMap([9.95, 49.97, 10.47, 50.03])
  for (const [town, [lon, lat]] of Object.entries({ Westby: WESTBY, Eastham: EASTHAM })) {
    const at = (column: number, row: number): number[] => [lon + (column - 4) * BLOCK[0], lat + (row - 4) * BLOCK[1]]
    map.node(lon + BLOCK[0] / 2, lat + 1.5 * BLOCK[1], { place: 'town', name: town, 'name:cy': `Tre ${town}` })
    for (const [line, tree] of TREES.entries()) {
      // Ways end at every second crossing, as they do in the real data.
      for (let from = 0; from < 8; from += 2) {
        const steps = [from, from + 1, from + 2]
        map.way(
          steps.flatMap((step) => at(step, line)),
          { highway: line === 4 ? 'secondary' : 'residential', name: `${town} ${tree} Road` },
        )
        map.way(
          steps.flatMap((step) => at(line, step)),
          { highway: 'residential', name: `${town} ${tree} Lane` },
        )
      }
    }
    const [[x0, y0], [x1, y1]] = [at(1.2, 2.2), at(1.8, 2.8)]
    map.way(ringOf(x0, y0, x1, y1), town === 'Westby' ? { natural: 'water' } : { building: 'yes' })
    map.way(ringOf(x0 + BLOCK[0], y0, x1 + BLOCK[0], y1), { leisure: 'park' })
    if (town === 'Eastham') map.way([...at(0, 0.5), ...at(8, 0.5)], { railway: 'rail' })
    else map.way([...at(8, 4), EASTHAM[0] - 4 * BLOCK[0], lat], { highway: 'primary' })
  }
  return map
}

/** With `isLarge`, blank space makes the file so large that it is read in part. */
export function writeTwoTowns(folder: string, { isLarge = false } = {}): string {
  const [path, map] = [join(folder, 'shire.osm'), twoTowns()]
  writeFileSync(path, writeXml(map.elements, map.bounds))
  if (isLarge) appendFileSync(path, '\n'.repeat(LARGE_EXTRACT_BYTES))
  return path
}
