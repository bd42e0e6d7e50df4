import { execFileSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export function run(program: string, ...args: string[]): string {
  return execFileSync(program, args, { encoding: 'utf8', maxBuffer: 1 << 28, stdio: 'pipe' })
}

/** The first page as poppler paints it. Positions are in points from the top left of the media box. */
export function pdfRaster(path: string, pixelsPerPoint = 4) {
  const ppm = execFileSync('pdftoppm', ['-r', `${72 * pixelsPerPoint}`, '-l', '1', path], { maxBuffer: 1 << 28 })
  const [header, width, height] = /^P6\s(\d+)\s(\d+)\s255\s/.exec(ppm.toString('latin1', 0, 40))!
  const pixels = ppm.subarray(header.length)
  const colourOf = (pixel: number) => `#${pixels.toString('hex', 3 * pixel, 3 * pixel + 3)}`
  return {
    pixels,
    at: (x: number, y: number) => colourOf(Math.floor(y * pixelsPerPoint) * +width + Math.floor(x * pixelsPerPoint)),
    /** Around all that has exactly this colour. */
    boxOf(colour: string) {
      const wanted = parseInt(colour.slice(1), 16)
      let box = [Infinity, Infinity, -Infinity, -Infinity]
      for (let pixel = 0; pixel < +width * +height; pixel++) {
        if (pixels.readUIntBE(3 * pixel, 3) !== wanted) continue
        const [x, y] = [pixel % +width, Math.floor(pixel / +width)]
        box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1)]
      }
      return box.map((edge) => edge / pixelsPerPoint)
    },
  }
}

/** The first page's plates by ink, as Ghostscript separates them. A plate gives its ink in per cent. */
export function pdfPlates(path: string, pixelsPerPoint = 4) {
  const folder = mkdtempSync(join(dirname(path), 'plates-'))
  const device = ['-sDEVICE=tiffsep', '-sCompression=none', '-dMaxStripSize=0', `-r${72 * pixelsPerPoint}`]
  run('gs', '-q', '-dNOPAUSE', '-dBATCH', '-dLastPage=1', ...device, '-o', join(folder, 'page.tif'), path)
  const plates = readdirSync(folder).flatMap((file) => {
    const ink = /\((.*)\)/.exec(file)?.[1]
    if (!ink) return []
    const tiff = readFileSync(join(folder, file))
    const directory = tiff.readUInt32LE(4)
    const entries = Array.from({ length: tiff.readUInt16LE(directory) }, (_, i) => directory + 2 + 12 * i)
    const tag = (id: number) => tiff.readUInt32LE(entries.find((at) => tiff.readUInt16LE(at) === id)! + 8)
    const [width, height, start] = [tag(256), tag(257), tag(273)]
    const inkAt = (column: number, row: number) => Math.round(100 - tiff[start + row * width + column] / 2.55)
    const plate = {
      at: (x: number, y: number) => inkAt(Math.floor(x * pixelsPerPoint), Math.floor(y * pixelsPerPoint)),
      /** The different amounts of ink within a box, from the least. */
      within(box: number[]) {
        const [x0, y0, x1, y1] = box.map((edge) => Math.round(edge * pixelsPerPoint))
        const amounts = new Set<number>()
        for (let row = y0; row < Math.min(y1, height); row++) {
          for (let column = x0; column < Math.min(x1, width); column++) amounts.add(inkAt(column, row))
        }
        return [...amounts].sort((a, b) => a - b)
      },
    }
    return [[ink, plate] as const]
  })
  return Object.fromEntries(plates)
}

/** The file's objects and streams as plain text, by qpdf. */
export function pdfSource(path: string): string {
  return execFileSync('qpdf', ['--qdf', '--object-streams=disable', path, '-'], { maxBuffer: 1 << 28 }).toString(
    'latin1',
  )
}

/** As poppler reports them, in points from the bottom left. */
export function pdfBoxes(path: string): Record<string, number[]> {
  const lines = [...run('pdfinfo', '-box', path).matchAll(/^(\w+)Box: +(.*)$/gm)]
  return Object.fromEntries(lines.map(([, name, edges]) => [name, edges.trim().split(/ +/).map(Number)]))
}
