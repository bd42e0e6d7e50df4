import { execFileSync, spawnSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { chooseSheet } from '../../../src/shared/geo/choose-sheet'
import { georeference } from '../../../src/shared/geo/georeference'
import type { Box } from '../../../src/shared/geo/geometry'
import { pageTransform } from '../../../src/shared/geo/page-transform'

const hasGdal = !spawnSync('gdaltransform', ['--version']).error
const ALPS: Box = [6, 46, 12, 48]

it.skipIf(!hasGdal).each<[string | undefined, Box | undefined]>([
  [undefined, ALPS],
  [undefined, undefined],
  ['EPSG:2056', ALPS],
  ['EPSG:32632', ALPS],
  ['EPSG:3857', ALPS],
  ['EPSG:3395', ALPS],
  ['EPSG:3035', ALPS],
  ['EPSG:27572', [0, 44, 6, 48]],
  ['EPSG:5514', [13, 48, 18, 51]],
  ['EPSG:2263', [-74, 40.5, -73, 41]],
  ['EPSG:2053', [28, -27, 30, -25]],
  ['EPSG:3375', [100, 2, 104, 6]],
  ['EPSG:3031', undefined],
  ['EPSG:8859', undefined],
  ['+proj=ortho +lat_0=40 +lon_0=10 +datum=WGS84', undefined],
])('GDAL projects the corners of a sheet in %s to where the sheet has them', (crs, bbox) => {
  const sheet = chooseSheet([], { crs, bbox })
  const { wkt, corners } = georeference(sheet)!
  const geographic = /GEOGCS.*?0\.0174532925199433\]\]/.exec(wkt)![0]
  const input = corners.map(({ lonLat }) => lonLat.join(' ')).join('\n')
  const output = execFileSync('gdaltransform', ['-s_srs', geographic, '-t_srs', wkt, '-output_xy'], { input })
  const lines = output.toString().trim().split('\n')
  corners.forEach(({ page }, index) => {
    const found = lines[index].split(' ').map(Number) as [number, number]
    pageTransform(sheet).mapToPage(found)
    expect(Math.hypot(found[0] - page[0], found[1] - page[1])).toBeLessThan(0.05)
  })
})
