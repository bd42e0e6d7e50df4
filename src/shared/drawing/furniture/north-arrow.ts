import type { Point } from '../../geo/geometry'
import { frameBoxOf } from '../../geo/page'
import { pageTransform, type FrameView } from '../../geo/page-transform'
import { pathOfLines } from '../paths'
import { HALF_CAPITAL, type Artwork, type Draughtsman } from './draughtsman'

/** In em. It is square, so that it has room to turn. */
const SIDE = 5.4
/** In degrees: a step along the meridian that is short on any map. */
const STEP = 1e-4

/** Points to true north where it stands, or at the middle of the frame when it stands off the map. */
export function northArrow(sheet: FrameView, hand: Draughtsman): Artwork | null {
  if (sheet.crs === null) return null
  const { em } = hand
  const [left, top, right, bottom] = frameBoxOf(sheet)
  return {
    width: SIDE * em,
    height: SIDE * em,
    draw([x0, y0, x1, y1]) {
      const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2]
      const isOnMap = x > left && x < right && y > top && y < bottom
      const [ux, uy] = (isOnMap && northAt(sheet, [x, y])) ||
        northAt(sheet, [(left + right) / 2, (top + bottom) / 2]) || [0, -1]
      const at = (along: number, across: number): Point => [
        x + (along * ux - across * uy) * em,
        y + (along * uy + across * ux) * em,
      ]
      const half = (side: number): number[] => [...at(1.35, 0), ...at(-2.5, 0.62 * side), ...at(-1.75, 0)]
      const type = hand.type(1.2, { weight: 600, halo: null })
      const { colour, panelColour } = hand.style
      return [
        pathOfLines([half(1)], { fill: panelColour, stroke: hand.rule() }, true),
        pathOfLines([half(-1)], { fill: colour, stroke: hand.rule() }, true),
        hand.text('N', type, at(2.15 - 1.2 * HALF_CAPITAL, 0), { align: 0.5, angle: Math.atan2(ux, -uy) }),
      ]
    },
  }
}

/** A direction on the page, of length 1. */
function northAt(sheet: FrameView, position: Point): Point | null {
  const { toLonLat, toPage } = pageTransform(sheet)
  const lonLat = toLonLat(position)
  if (!lonLat) return null
  const [from, to] = [-STEP, STEP].map((step) => toPage([lonLat[0], Math.max(-90, Math.min(90, lonLat[1] + step))]))
  if (!from || !to) return null
  const length = Math.hypot(to[0] - from[0], to[1] - from[1])
  return length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : null
}
