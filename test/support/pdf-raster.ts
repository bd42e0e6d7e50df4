import { execFileSync } from 'node:child_process'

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
