import { expect, type Page } from '@playwright/test'
import { frameIdOf } from '../../src/shared/document/label-key'
import type { SheetProbe } from '../../src/renderer/sheet/sheet-probe'
import type { SheetLabel } from '../../src/shared/protocol/sheet-updates'
import type { Box, Point } from '../../src/shared/geo/geometry'

declare const sheetProbe: SheetProbe

export function middleOf([x0, y0, x1, y1]: Box): Point {
  return [(x0 + x1) / 2, (y0 + y1) / 2]
}

export interface DragOptions {
  /** Held during the drag. Alt turns snapping off. */
  hold?: 'Alt' | 'Shift'
  /** Runs with the button still down. */
  beforeDrop?(): Promise<unknown>
}

/** The sheet in a real window. Places are in points on the page, as in the report and the PDF. */
export class SheetView {
  /** With a frame's id, a label is looked for by its text in that frame alone. */
  constructor(
    private readonly window: Page,
    private readonly frameId?: string,
  ) {}

  /**
   * Waits until the screen shows the latest drawing sharply and every edit made on the sheet is answered.
   * It does not wait for other work, such as placing: wait for that first.
   */
  async settled(): Promise<void> {
    // Polled by the test, since the window's content security policy forbids the eval in waitForFunction.
    const isSettled = () => this.window.evaluate(() => 'sheetProbe' in window && sheetProbe.isSettled())
    await expect.poll(isSettled, { message: 'the sheet settles', intervals: [20, 50], timeout: 30_000 }).toBe(true)
  }

  /** Waits for a sheet that has labels on it. */
  async lettered(): Promise<void> {
    const hasPlaced = () =>
      this.window.evaluate(
        () => 'sheetProbe' in window && sheetProbe.labels().some(({ status }) => status === 'placed'),
      )
    await expect.poll(hasPlaced, { message: 'labels are placed', intervals: [50, 100], timeout: 60_000 }).toBe(true)
    await this.settled()
  }

  /** In the order of their keys. */
  labels(): Promise<SheetLabel[]> {
    return this.window.evaluate(() => sheetProbe.labels().sort((a, b) => (a.key < b.key ? -1 : 1)))
  }

  async label(text: string): Promise<SheetLabel> {
    const all = await this.window.evaluate((text) => sheetProbe.labels().filter((label) => label.text === text), text)
    const found = all.filter(({ key }) => frameIdOf(key) === (this.frameId ?? frameIdOf(key)))
    if (found.length !== 1) throw new Error(`${found.length} labels read "${text}".`)
    return found[0]
  }

  labelWithKey(key: string): Promise<SheetLabel> {
    return this.window.evaluate((key) => sheetProbe.labels().find((label) => label.key === key)!, key)
  }

  /** The box of a piece of furniture, by its name; undefined when it is not shown. */
  pieceBox(name: string): Promise<Box | undefined> {
    return this.window.evaluate((name) => sheetProbe.pieces().find((piece) => piece.name === name)?.box, name)
  }

  /** The texts of the selected labels, sorted. */
  selection(): Promise<string[]> {
    return this.window.evaluate(() => {
      const keys = new Set(sheetProbe.selection())
      return sheetProbe
        .labels()
        .flatMap(({ key, text }) => (keys.has(key) ? [text] : []))
        .sort()
    })
  }

  /** The point x, y is at x * scale + left, y * scale + top in the window, in CSS pixels. */
  placing(): Promise<ReturnType<SheetProbe['placing']>> {
    return this.window.evaluate(() => sheetProbe.placing())
  }

  /** In CSS pixels, as the mouse takes them. Multiply by the device scale for the pixels of a screenshot. */
  async toScreen([x, y]: Point): Promise<Point> {
    const { scale, left, top } = await this.placing()
    return [x * scale + left, y * scale + top]
  }

  /** A zoom of 1 is the size of the print. */
  async lookAt(centre: Point, zoom: number): Promise<void> {
    await this.window.evaluate(({ centre, zoom }) => sheetProbe.lookAt(centre, zoom), { centre, zoom })
    await this.settled()
  }

  async click(point: Point, hold?: 'Shift'): Promise<void> {
    if (hold) await this.window.keyboard.down(hold)
    await this.window.mouse.click(...(await this.toScreen(point)))
    if (hold) await this.window.keyboard.up(hold)
    await this.settled()
  }

  async clickLabel(text: string, hold?: 'Shift'): Promise<void> {
    await this.click(middleOf((await this.label(text)).box), hold)
  }

  async drag(from: Point, to: Point, { hold, beforeDrop }: DragOptions = {}): Promise<void> {
    const { mouse, keyboard } = this.window
    const [start, end] = [await this.toScreen(from), await this.toScreen(to)]
    await mouse.move(...start)
    if (hold) await keyboard.down(hold)
    await mouse.down()
    await mouse.move(...end, { steps: 4 })
    await beforeDrop?.()
    await mouse.up()
    if (hold) await keyboard.up(hold)
    await this.settled()
  }

  /** Drags a label with the mouse, by dx, dy points. */
  async dragLabel(text: string, [dx, dy]: Point, options?: DragOptions): Promise<void> {
    const [x, y] = middleOf((await this.label(text)).box)
    await this.drag([x, y], [x + dx, y + dy], options)
  }

  /** The colours on the screen in a box of the page, from a real screenshot: red, green, blue and alpha of each pixel. */
  async pixels([x0, y0, x1, y1]: Box): Promise<{ width: number; height: number; data: Uint8Array }> {
    const { scale, left, top } = await this.placing()
    const png = (await this.window.screenshot()).toString('base64')
    const box = [x0 * scale + left, y0 * scale + top, x1 * scale + left, y1 * scale + top]
    const { width, height, data } = await this.window.evaluate(
      async ({ png, box }) => {
        const [left, top, right, bottom] = box.map((edge) => Math.round(edge * devicePixelRatio))
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]))
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!
        context.drawImage(image, 0, 0)
        const { width, height, data } = context.getImageData(left, top, right - left, bottom - top)
        return { width, height, data: btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join('')) }
      },
      { png, box },
    )
    return { width, height, data: Buffer.from(data, 'base64') }
  }

  /** How many pixels in a box of the page have just this `#rrggbb` colour. */
  async countOf(colour: string, box: Box): Promise<number> {
    const pixels =
      Buffer.from((await this.pixels(box)).data)
        .toString('hex')
        .match(/.{8}/g) ?? []
    return pixels.filter((pixel) => pixel.startsWith(colour.slice(1))).length
  }

  /** The box, in points, round the dark pixels that the screen shows inside `box`; null if there are none. */
  async inkIn(box: Box, darkerThan = 128): Promise<Box | null> {
    const { width, height, data } = await this.pixels(box)
    const ink: Box = [Infinity, Infinity, -Infinity, -Infinity]
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (Math.max(data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2]) >= darkerThan) continue
      const [x, y] = [pixel % width, Math.floor(pixel / width)]
      ink.splice(0, 4, Math.min(ink[0], x), Math.min(ink[1], y), Math.max(ink[2], x + 1), Math.max(ink[3], y + 1))
    }
    if (ink[0] === Infinity) return null
    const perPoint = (await this.placing()).scale * (await this.window.evaluate(() => devicePixelRatio))
    return ink.map((edge, i) => (Math.round(box[i % 2] * perPoint) + edge) / perPoint) as Box
  }
}
