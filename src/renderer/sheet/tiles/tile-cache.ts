import type { SheetUpdate } from '../../../shared/protocol/sheet-updates'
import { showFailure } from '../../messages'
import { boxesMeet, grownBox } from '../paint/boxes'
import {
  type Emphasis,
  type FromPainter,
  type GhostChange,
  type TileAddress,
  tileBox,
  type ToPainter,
} from './tile-messages'

/** Tiles kept beyond those wanted now, at 0.6 MB each. More make going back to a view instant. */
const SPARE_TILES = 80

/** Tiles asked for at once. Two keep the painter busy; more would be painted after the view had moved on. */
const TILES_IN_FLIGHT = 2

export interface Tile {
  address: TileAddress
  bitmap: ImageBitmap
  /** The drawing has changed here since it was painted. It is still shown, until its successor comes. */
  stale: boolean
}

const keyOf = ({ scale, column, row }: TileAddress): string => `${scale}/${column}/${row}`

/** Owns the painter's thread, and keeps the tiles that it has painted. */
export class TileCache {
  private readonly painter = new Worker(new URL('./painter.worker.ts', import.meta.url), { type: 'module' })
  /** The least recently wanted first. */
  private readonly tiles = new Map<string, Tile>()
  private readonly inFlight = new Set<string>()
  private wanted: TileAddress[] = []
  private unansweredChanges = 0

  /** `onChange` is given the tile that has come, or null when what is stale may have changed. */
  constructor(private readonly onChange: (address: TileAddress | null) => void) {
    this.painter.onmessage = ({ data }: MessageEvent<FromPainter>) => this.receive(data)
    this.painter.onerror = ({ message }) =>
      showFailure({ ok: false, cause: 'bug', message: `the sheet could not be painted (${message})` })
  }

  update(update: SheetUpdate): void {
    this.change({ kind: 'update', update })
  }

  emphasise(emphasis: Emphasis): void {
    this.change({ kind: 'emphasis', emphasis })
  }

  changeGhosts(ghosts: GhostChange): void {
    this.change({ kind: 'ghosts', ghosts })
  }

  /** Has these painted, the first first, in place of whatever was wanted before. */
  want(addresses: TileAddress[]): void {
    this.wanted = addresses
    for (const address of addresses) {
      const key = keyOf(address)
      const tile = this.tiles.get(key)
      if (tile && this.tiles.delete(key)) this.tiles.set(key, tile)
    }
    for (const [key, tile] of this.tiles) {
      if (this.tiles.size <= addresses.length + SPARE_TILES) break
      this.drop(key, tile)
    }
    this.askForTiles()
  }

  get(address: TileAddress): Tile | undefined {
    return this.tiles.get(keyOf(address))
  }

  /** Whether these tiles show the drawing as it was last sent. */
  areCurrent(addresses: TileAddress[]): boolean {
    return this.unansweredChanges === 0 && addresses.every((address) => this.get(address)?.stale === false)
  }

  private change(message: ToPainter): void {
    this.unansweredChanges++
    this.painter.postMessage(message)
  }

  private receive(message: FromPainter): void {
    if (message.kind === 'tile') {
      const key = keyOf(message.address)
      this.inFlight.delete(key)
      this.tiles.get(key)?.bitmap.close()
      this.tiles.set(key, { address: message.address, bitmap: message.bitmap, stale: false })
      this.onChange(message.address)
    } else {
      this.unansweredChanges--
      const wanted = new Set(this.wanted.map(keyOf))
      for (const [key, tile] of this.tiles) {
        const box = grownBox(tileBox(tile.address), 1 / tile.address.scale)
        if (message.boxes !== 'everything' && !message.boxes.some((changed) => boxesMeet(changed, box))) continue
        if (wanted.has(key)) tile.stale = true
        else this.drop(key, tile)
      }
      if (this.unansweredChanges === 0) this.onChange(null)
    }
    this.askForTiles()
  }

  private drop(key: string, tile: Tile): void {
    tile.bitmap.close()
    this.tiles.delete(key)
  }

  private askForTiles(): void {
    if (this.unansweredChanges > 0) return
    for (const address of this.wanted) {
      if (this.inFlight.size >= TILES_IN_FLIGHT) return
      const key = keyOf(address)
      if (this.inFlight.has(key) || this.tiles.get(key)?.stale === false) continue
      this.inFlight.add(key)
      this.painter.postMessage({ kind: 'paint', address } satisfies ToPainter)
    }
  }
}
