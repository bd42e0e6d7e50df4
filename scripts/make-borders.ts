// Remakes src/shared/geo/borders.json from country-coder: `npx tsx scripts/make-borders.ts`.
// The library itself indexes the whole world as it loads, which would add a tenth of a second to every start.
import { writeFileSync } from 'node:fs'
import { borders } from '@rapideditor/country-coder'
import type { MultiPolygon } from 'geojson'

const STEPS_PER_DEGREE = 1000

const rings: Record<string, string[]> = {}
for (const { geometry, properties } of borders.features) {
  const code = geometry && (properties.country ?? properties.iso1A2)
  if (!code) continue
  for (const ring of (geometry as MultiPolygon).coordinates.flat()) {
    const steps = ring.flat().map((degrees) => Math.round(degrees * STEPS_PER_DEGREE))
    ;(rings[code] ??= []).push(steps.map((step, at) => step - (steps[at - 2] ?? 0)).join())
  }
}
const countries = Object.fromEntries(Object.entries(rings).map(([code, own]) => [code, own.join(' ')]))
writeFileSync(
  'src/shared/geo/borders.json',
  `${JSON.stringify({ stepsPerDegree: STEPS_PER_DEGREE, countries }, null, 2)}\n`,
)
