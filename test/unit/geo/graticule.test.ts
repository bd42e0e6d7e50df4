import { expect, it } from 'vitest'
import { chooseSheet } from '../../../src/shared/geo/choose-sheet'
import { formatDegrees, graticule } from '../../../src/shared/geo/graticule'
import { pageTransform } from '../../../src/shared/geo/page-transform'
import { partsOf } from './shapes'

it('numbers each line where it meets the frame, at its true position', () => {
  const sheet = chooseSheet([], { crs: 'EPSG:3035', bbox: [-10, 35, 40, 65] })
  const { ends } = graticule(sheet)!
  for (const { kind, degrees, at } of ends) {
    expect(pageTransform(sheet).toLonLat(at)![kind === 'meridian' ? 0 : 1]).toBeCloseTo(degrees, 2)
  }
  const along = (side: string, kind: string) => ends.filter((end) => end.side === side && end.kind === kind)
  expect(along('bottom', 'meridian').map(({ text }) => text)).toEqual(expect.arrayContaining(['10°W', '0°', '20°E']))
  expect(along('left', 'parallel').map(({ text }) => text)).toContain('50°N')
})

it('runs each parallel of a Pacific world from rim to rim in one piece', () => {
  const { lines, geometry, ends } = graticule(chooseSheet([], { crs: 'EPSG:8859' }), 30)!
  const equator = lines.findIndex(({ kind, degrees }) => kind === 'parallel' && degrees === 0)
  expect(partsOf(geometry, equator)).toHaveLength(1)
  expect(ends.filter(({ kind, degrees }) => kind === 'parallel' && degrees === 0).map(({ side }) => side)).toEqual([
    'rim',
    'rim',
  ])
  expect(lines.filter(({ kind }) => kind === 'meridian')).toHaveLength(12)
})

it('suits a city with minutes, and never draws thousands of lines', () => {
  expect(graticule(chooseSheet([], { bbox: [7.3, 46.9, 7.5, 47] }))!.lines.map(({ text }) => text)).toContain('7°24′E')
  expect(graticule(chooseSheet([]), 0.001)!.lines.length).toBeLessThan(1500)
})

it('writes degrees as a map does', () => {
  const texts = [-0.5, 180, 10.2575].map((degrees) => formatDegrees(degrees, 'meridian'))
  expect(texts).toEqual(['0°30′W', '180°', '10°15′27″E'])
})
