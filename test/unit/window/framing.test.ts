import { expect, it } from 'vitest'
import { framingOf, mercatorBox, outlineOf, withCornerAt } from '../../../src/renderer/extract/framing'
import { bundledPreset } from '../../../src/main/workspace/files/preset-file'
import type { Point } from '../../../src/shared/geo/geometry'
import { frameBoxOf } from '../../../src/shared/geo/page'
import { pageTransform } from '../../../src/shared/geo/page-transform'
import { chooseView } from '../../../src/shared/presets/choose-view'

it.each<[Point, number]>([
  [[-8.611, 41.144], 6500],
  [[18.96, 69.65], 12_000],
  [[151.2, -33.87], 250_000],
])('the outline at %s and 1:%d is what the sheet then shows', (centre, scale) => {
  const framing = { centre, scale, page: 'A3', portrait: false }
  const view = chooseView([], bundledPreset('street'), framing)
  const [left, top, right, bottom] = frameBoxOf(view)
  const { toLonLat } = pageTransform(view)
  const shown = mercatorBox([...toLonLat([left, bottom])!, ...toLonLat([right, top])!])
  const outline = outlineOf(framing)
  for (const side of [0, 1, 2, 3])
    expect(Math.abs(shown[side] - outline[side]) / (outline[2] - outline[0])).toBeLessThan(0.01)
})

it('a corner changes the scale to two figures, and leaves the opposite one', () => {
  const framing = framingOf([10, 50, 10.02, 50.03], 'A4')
  expect(framing).toMatchObject({ portrait: true, scale: 13_000 })
  const [x0, y0, x1, y1] = outlineOf(framing)
  const pulled = withCornerAt(framing, [1, 1], [x0 + 0.52 * (x1 - x0), y0 + 0.1 * (y1 - y0)])
  expect(pulled.scale).toBe(6800)
  expect(outlineOf(pulled).slice(0, 2)).toEqual([expect.closeTo(x0, -0.5), expect.closeTo(y0, -0.5)])
  expect(withCornerAt(framing, [1, 1], [x0 - 100, y0 - 100]).scale).toBe(500)
})
