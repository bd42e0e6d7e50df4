import type { Group } from '../../../shared/drawing/drawing'
import { paintItems } from '../paint/paint-items'
import { clipTo, type Surface } from '../paint/surface'
import { Scene } from './scene'
import { type FromPainter, TILE_SIZE, type TileAddress, tileBox, type ToPainter } from './tile-messages'

const scene = new Scene()
const canvas = new OffscreenCanvas(TILE_SIZE, TILE_SIZE)
// Asking to read pixels keeps the canvas off the GPU: the work stays in this thread, and looks the same everywhere.
const context = canvas.getContext('2d', { alpha: false, willReadFrequently: true })!
/** A group with an opacity or a blend mode is painted here by itself, and is then laid on the tile. */
const groupContext = new OffscreenCanvas(TILE_SIZE, TILE_SIZE).getContext('2d', { willReadFrequently: true })!

self.onmessage = ({ data }: MessageEvent<ToPainter>) => {
  if (data.kind === 'paint') {
    const bitmap = paintTile(data.address)
    answer({ kind: 'tile', address: data.address, bitmap }, [bitmap])
  } else if (data.kind === 'update') {
    answer({ kind: 'changed', boxes: scene.update(data.update) })
  } else if (data.kind === 'emphasis') {
    answer({ kind: 'changed', boxes: scene.emphasise(data.emphasis) })
  } else {
    answer({ kind: 'changed', boxes: scene.changeGhosts(data.ghosts) })
  }
}

function answer(message: FromPainter, transfer: Transferable[] = []): void {
  self.postMessage(message, { transfer })
}

function paintTile(address: TileAddress): ImageBitmap {
  const { scale, column, row } = address
  const surface: Surface = {
    context,
    scale,
    left: -column * TILE_SIZE,
    top: -row * TILE_SIZE,
    visible: tileBox(address),
    smallestLetters: scene.smallestLetters,
    partBoundsOf: scene.partBoundsOf,
  }
  context.fillStyle = 'white'
  context.fillRect(0, 0, TILE_SIZE, TILE_SIZE)
  for (const group of scene.drawing?.groups ?? []) paintGroup(surface, group)
  paintItems(surface, scene.itemsIn(scene.ghosts, surface.visible, scale), scene.glyphs)
  return canvas.transferToImageBitmap()
}

function paintGroup(surface: Surface, group: Group): void {
  const { clip, opacity = 1, blend = 'normal' } = group
  const items = scene.itemsIn(group, surface.visible, surface.scale)
  if (items.length === 0) return
  context.save()
  if (clip) clipTo(surface, clip)
  if (opacity === 1 && blend === 'normal') {
    paintItems(surface, items, scene.glyphs, scene.tintOf)
  } else {
    groupContext.clearRect(0, 0, TILE_SIZE, TILE_SIZE)
    paintItems({ ...surface, context: groupContext }, items, scene.glyphs, scene.tintOf)
    context.resetTransform()
    context.globalAlpha = opacity
    context.globalCompositeOperation = blend === 'normal' ? 'source-over' : blend
    context.drawImage(groupContext.canvas, 0, 0)
  }
  context.restore()
}
