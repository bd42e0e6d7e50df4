// Onion peeling on ever more sites: `npm run bench -- peels`.
import { onionPeels } from '../../src/shared/engine/onion'
import { Random } from '../../src/shared/engine/random'

const random = new Random(1)
const LAYOUTS: Record<string, (site: number, count: number) => number[]> = {
  uniform: () => [random.next(), random.next()],
  grid: (site, count) => [site % Math.ceil(Math.sqrt(count)), Math.floor(site / Math.ceil(Math.sqrt(count)))],
  'one circle': (site) => [Math.cos(site), Math.sin(site)],
  'nested triangles': (site) => [site * Math.cos((site * 2 * Math.PI) / 3), site * Math.sin((site * 2 * Math.PI) / 3)],
  'one line': (site) => [site, 2 * site],
}

console.table(
  Object.entries(LAYOUTS).flatMap(([layout, place]) =>
    [20_000, 200_000].map((sites) => {
      const points = Array.from({ length: sites }, (_, site) => place(site, sites))
      const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]))
      const began = performance.now()
      const peels = onionPeels(x, y).peelCount
      return { layout, sites, peels, ms: Math.round(performance.now() - began) }
    }),
  ),
)
