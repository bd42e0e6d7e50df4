import Layer from 'ol/layer/Layer'
import type { FrameState } from 'ol/Map'
import type { Point } from '../../../shared/geo/geometry'
import { drawInPoints, type Surface } from '../paint/surface'
import { PALETTE } from '../paint/palette'
import { useSheetStore } from '../state/sheet-store'
import { type Destination, TiledSheet } from '../tiles/tiled-sheet'

/** Milliseconds for which a scale must hold before tiles are painted for it. Less wastes work during a pinch. */
const SCALE_REST = 80

/** How far the page's shadow spreads, in CSS pixels, for each of its washes. */
const SHADOW_SPREADS = [1, 2, 4]

/** Draws over the sheet at every repaint. The context is set to points; `pixel` is one CSS pixel in points. */
export type Overlay = (surface: Surface, pixel: number) => void

/** The one OpenLayers layer: the desk, the page from its tiles, and the overlays, on one opaque canvas. */
export class SheetLayer extends Layer {
  readonly tiles = new TiledSheet(() => this.changed())
  readonly canvas = document.createElement('canvas')
  readonly overlays = new Set<Overlay>()
  /** Where the page lay at the last repaint. */
  surface: Surface | null = null
  repaints = 0
  deskColour = 'grey'
  private readonly context = this.canvas.getContext('2d', { alpha: false })!
  private exactAtRevision = -1
  private scaleRest: ReturnType<typeof setTimeout> | undefined

  constructor() {
    super({ render: (state) => this.draw(state) })
    this.canvas.className = 'sheet-canvas'
  }

  /** Whether the last repaint showed the latest drawing, all of it painted for that very scale. */
  get isExact(): boolean {
    return this.exactAtRevision === this.getRevision()
  }

  private draw(state: FrameState): HTMLElement {
    const { context, canvas } = this
    // OpenLayers keeps the ratio that it started with, though the window may move to another screen.
    const ratio = window.devicePixelRatio
    this.resize(Math.ceil(state.size[0] * ratio), Math.ceil(state.size[1] * ratio), ratio)
    const surface = this.surfaceFor(state.viewState.center, state.viewState.resolution, state.size, ratio)
    const destination = this.destinationOf(state, surface, ratio)
    this.surface = surface
    this.repaints++

    context.resetTransform()
    context.fillStyle = this.deskColour
    context.fillRect(0, 0, canvas.width, canvas.height)
    const page = useSheetStore.getState().drawing?.page
    const exact = !page || this.drawPage(surface, page, destination, ratio)
    this.exactAtRevision = exact ? this.getRevision() : -1

    for (const overlay of page ? this.overlays : []) {
      context.save()
      drawInPoints(surface)
      overlay(surface, ratio / surface.scale)
      context.restore()
    }
    return canvas
  }

  private resize(width: number, height: number, ratio: number): void {
    const { canvas } = this
    if (canvas.width !== width) canvas.width = width
    if (canvas.height !== height) canvas.height = height
    canvas.style.width = `${width / ratio}px`
    canvas.style.height = `${height / ratio}px`
  }

  /** The page's corner falls on a whole pixel, so that a pan copies tiles and never resamples them. */
  private surfaceFor([x, y]: number[], resolution: number, [width, height]: number[], ratio: number): Surface {
    const scale = ratio / resolution
    const left = Math.round((width * ratio) / 2 - x * scale)
    const top = Math.round((height * ratio) / 2 + y * scale)
    const right = (this.canvas.width - left) / scale
    const bottom = (this.canvas.height - top) / scale
    return { context: this.context, scale, left, top, visible: [-left / scale, -top / scale, right, bottom] }
  }

  private destinationOf({ viewState, size }: FrameState, surface: Surface, ratio: number): Destination | null {
    const { center, resolution, nextCenter, nextResolution } = viewState
    if (nextResolution || nextCenter)
      return this.surfaceFor(nextCenter ?? center, nextResolution || resolution, size, ratio)
    if (this.surface && this.surface.scale !== surface.scale) {
      clearTimeout(this.scaleRest)
      this.scaleRest = setTimeout(() => {
        this.scaleRest = undefined
        this.changed()
      }, SCALE_REST)
    }
    return this.scaleRest === undefined ? surface : null
  }

  private drawPage(surface: Surface, page: Point, destination: Destination | null, ratio: number): boolean {
    const { context } = this
    const { left, top } = surface
    const [width, height] = page.map((length) => Math.round(length * surface.scale))
    context.save()
    context.strokeStyle = PALETTE.shadow
    for (const spread of SHADOW_SPREADS) {
      context.lineWidth = 2 * spread * ratio
      context.strokeRect(left, top + (spread * ratio) / 2, width, height)
    }
    context.beginPath()
    context.rect(left, top, width, height)
    context.clip()
    const exact = this.tiles.draw(surface, page, destination)
    context.restore()
    return exact
  }
}
