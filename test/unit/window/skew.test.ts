import { expect, it } from 'vitest'
import { looksAskew } from '../../../src/renderer/page/skew'
import { chooseSheet } from '../../../src/shared/geo/choose-sheet'
import type { Box } from '../../../src/shared/geo/geometry'
import { pageTransform } from '../../../src/shared/geo/page-transform'

const COLORADO: Box = [-109, 37, -102, 41]
const FIJI: Box = [176, -20, -176, -15]

it.each<[string, Box, string | undefined, boolean]>([
  ['Colorado in its own projection', COLORADO, undefined, false],
  [
    'Colorado on a cone for the Pacific coast',
    COLORADO,
    '+proj=aea +lat_1=30 +lat_2=60 +lon_0=-127 +datum=WGS84',
    true,
  ],
  ['Ghana in a projection for the world', [-3, 5, 1, 11], 'ESRI:54042', true],
  ['Fiji, across 180°', FIJI, undefined, false],
  ['the Arctic', [-180, 60, 180, 90], undefined, false],
])('judges %s', (_name, bbox, crs, isAskew) => {
  const sheet = chooseSheet([], { bbox, crs })
  const at = (dx: number, dy: number) => pageTransform(sheet).toLonLat([sheet.width / 2 + dx, sheet.height / 2 + dy])!
  expect(looksAskew(at(0, 0), at(0, -1), at(1, 0))).toBe(isAskew)
})
