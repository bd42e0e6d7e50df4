import { paintItems } from '../paint/paint-items'
import { clipTo, type Surface } from '../paint/surface'
import { Scene } from './scene'
import { type FromPainter, TILE_SIZE, type TileAddress, tileBox, type ToPainter } from './tile-messages'

const scene = new Scene()
const canvas = new OffscreenCanvas(TILE_SIZE, TILE_SIZE)
// Asking to read pixels keeps the canvas off the GPU: the work stays in this thread, and looks the same everywhere.
const context = canvas.getContext('2d', { alpha: false, willReadFrequently: true })!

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
  }
  context.fillStyle = 'white'
  context.fillRect(0, 0, TILE_SIZE, TILE_SIZE)
  for (const group of scene.drawing?.groups ?? []) {
    context.save()
    if (group.clip) clipTo(surface, group.clip)
    paintItems(surface, scene.itemsIn(group, surface.visible, scale), scene.glyphs, scene.tintOf)
    context.restore()
  }
  paintItems(surface, scene.itemsIn(scene.ghosts, surface.visible, scale), scene.glyphs)
  return canvas.transferToImageBitmap()
}
