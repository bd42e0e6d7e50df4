import type { Box, Point } from '../../../shared/geo/geometry'
import { centreOf, grownBox } from '../paint/boxes'
import type { Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { TileCache } from './tile-cache'
import { TILE_SIZE, type TileAddress, tileBox } from './tile-messages'

/** Pixels along the page's longer side in the picture that stands in wherever no tile has been painted yet. */
const OVERVIEW_SIZE = 3 * TILE_SIZE

/** Where the view will come to rest. */
export interface Destination {
  scale: number
  visible: Box
}

/** Shows the sheet from tiles. Until those of the view's own scale have come, others are stretched to fit. */
export class TiledSheet {
  readonly cache: TileCache
  /** The last scale at which the whole view was painted. */
  private paintedScale = 0
  /** Whether the last frame lacked tiles. If not, one that comes is out of sight. */
  private waiting = false

  constructor(redraw: () => void) {
    this.cache = new TileCache((address) => {
      if (!address || this.waiting) redraw()
    })
  }

  /** With no destination the scale is still changing, and nothing is painted for it. Returns whether all is exact. */
  draw(surface: Surface, page: Point, destination: Destination | null): boolean {
    const wanted = tilesOver([0, 0, ...page], overviewScaleOf(page), page)
    if (destination) {
      const { scale, visible } = destination
      const inView = tilesOver(visible, scale, page)
      const nearby = tilesOver(grownBox(visible, TILE_SIZE / 2 / scale), scale, page)
      wanted.unshift(...inView)
      wanted.push(...nearby.filter((a) => !inView.some((b) => a.column === b.column && a.row === b.row)))
    }
    this.cache.want(wanted)

    const exact = this.cache.areCurrent(this.drawWhatIsPainted(surface, page, destination?.scale))
    if (exact) this.paintedScale = surface.scale
    this.waiting = !exact
    return exact
  }

  /** Draws the best tiles at hand, and asks for none. Returns those that the surface would need to be exact. */
  drawWhatIsPainted(surface: Surface, page: Point, comingScale = 0): TileAddress[] {
    const overviewScale = overviewScaleOf(page)
    // Only as many levels are drawn as it takes to cover the view.
    const levels: TileAddress[][] = []
    for (const scale of new Set([surface.scale, comingScale, this.paintedScale, overviewScale])) {
      // Much finer tiles would be many, and would cover little.
      if (scale === 0 || (scale > 4 * surface.scale && scale !== overviewScale)) continue
      levels.unshift(tilesOver(surface.visible, scale, page))
      if (levels[0].every((address) => this.cache.get(address))) break
    }
    if (!levels[0].every((address) => this.cache.get(address))) {
      surface.context.fillStyle = PALETTE.page
      surface.context.fillRect(0, 0, surface.context.canvas.width, surface.context.canvas.height)
    }
    for (const address of levels.flat()) this.drawTile(surface, address)
    return levels[levels.length - 1]
  }

  private drawTile({ context, scale, left, top }: Surface, address: TileAddress): void {
    const tile = this.cache.get(address)
    if (!tile) return
    // Whole pixels leave no seam between stretched tiles, and let those of the view's own scale be plain copies.
    const [x0, y0, x1, y1] = tileBox(address).map((length) => Math.round(length * scale))
    context.drawImage(tile.bitmap, left + x0, top + y0, x1 - x0, y1 - y0)
  }
}

function overviewScaleOf(page: Point): number {
  return OVERVIEW_SIZE / Math.max(...page)
}

/** The tiles of the page that a box touches, from its middle outward. */
function tilesOver(box: Box, scale: number, [width, height]: Point): TileAddress[] {
  const side = TILE_SIZE / scale
  const addresses: TileAddress[] = []
  for (let row = Math.max(0, Math.floor(box[1] / side)); row * side < Math.min(box[3], height); row++) {
    for (let column = Math.max(0, Math.floor(box[0] / side)); column * side < Math.min(box[2], width); column++) {
      addresses.push({ scale, column, row })
    }
  }
  const [x, y] = centreOf(box)
  const distance = ({ column, row }: TileAddress): number =>
    Math.hypot((column + 0.5) * side - x, (row + 0.5) * side - y)
  return addresses.sort((a, b) => distance(a) - distance(b))
}
