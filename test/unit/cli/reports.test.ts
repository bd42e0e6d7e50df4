import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'
import { hasSharedData, sharedPath, withoutSharedData } from '../../support/shared-data'

interface Answer {
  points?: [name: string, lon: number, lat: number][]
  flags?: string[]
  printed?: string[]
  notPrinted?: string[]
  count?: number
  says?: string
  neverSays?: string
  /** A message that is as good as the answer. */
  orSays?: string
}

const pathOf = (file: string) => sharedPath('data', 'reports', file)
const ANSWERS: Record<string, Answer> = hasSharedData ? JSON.parse(readFileSync(pathOf('expected.json'), 'utf8')) : {}

function expectPoints(geojson: string, points: NonNullable<Answer['points']>): void {
  const { features } = JSON.parse(geojson) as GeoJSON.FeatureCollection<GeoJSON.Point>
  expect(features.map(({ properties, geometry }) => [Object.values(properties!), ...geometry.coordinates])).toEqual(
    points.map(([name, lon, lat]) => [expect.arrayContaining([name]), expect.closeTo(lon, 5), expect.closeTo(lat, 5)]),
  )
}

function expectSheet(folder: string, { printed = [], notPrinted = [], count }: Answer): void {
  // Letter-spaced capitals come out of the PDF with spaces in them.
  const packed = (text: string) => text.replace(/\s/g, '').normalize()
  const text = packed(execFileSync('pdftotext', ['-raw', join(folder, 'map.pdf'), '-'], { encoding: 'utf8' }))
  for (const each of printed) expect(text).toContain(packed(each))
  for (const each of notPrinted) expect(text).not.toContain(packed(each))
  const { labels } = JSON.parse(readFileSync(join(folder, 'map.json'), 'utf8')) as { labels: { status: string }[] }
  if (count !== undefined) expect(labels.filter(({ status }) => status === 'placed')).toHaveLength(count)
}

describe.skipIf(withoutSharedData('the files that users of other tools reported'))('a reported file', () => {
  it.each(Object.entries(ANSWERS))('%s gives its answer', (file, answer) => {
    const folder = scratchFolder()
    const { status, stdout, stderr } = answer.points
      ? runShallot(folder, 'inspect', pathOf(file), '--geojson')
      : runShallot(folder, 'label', pathOf(file), ...(answer.flags ?? []), '-o', 'map.pdf', '--report', 'map.json')
    if (answer.says) expect(stderr).toMatch(new RegExp(answer.says))
    if (answer.neverSays) expect(stderr).not.toMatch(new RegExp(answer.neverSays))
    if (answer.orSays && new RegExp(answer.orSays).test(stderr)) return
    expect(status, stderr).toBe(0)
    if (answer.points) expectPoints(stdout, answer.points)
    else expectSheet(folder, answer)
  })
})
