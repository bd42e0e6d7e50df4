/** Each from 0 to 1. */
export type Rgb = [red: number, green: number, blue: number]
export type Cmyk = [cyan: number, magenta: number, yellow: number, black: number]

/**
 * How each overprint of solid inks looks on coated paper, in sRGB. Bit 0 of the index is cyan, and bit 3 is black.
 * A tint is a mosaic of these sixteen, and looks like their mean by area (Neugebauer's model).
 * They are a least-squares fit to a SWOP press. Some lie outside sRGB, as cyan does.
 */
// prettier-ignore
const SOLIDS = [
  [255, 255, 255], [-65, 162, 231], [233, 23, 132], [48, 50, 143],
  [258, 236, 17], [-15, 163, 82], [236, 34, 39], [55, 55, 57],
  [35, 31, 32], [-36, 15, 35], [34, -10, 3], [-8, -20, 4],
  [27, 25, -4], [-33, 19, -7], [34, -10, -20], [-14, -14, -15],
].map((solid) => solid.map((channel) => channel / 255))

/** From the same fit: a tint t seems to cover t + BOW t (1 - t) of the paper. */
const BOW = -0.16

/** Out of 1. Channels as close as this make a grey: it takes in the near-blacks that drawing programs give for black ink. */
const GREY_TOLERANCE = 5 / 255
/** The lightness of solid black ink. Any darker grey prints solid, where a 90% screen would make type ragged. */
const SOLID_BLACK = 0x23 / 255
/** The darkness at which black joins the other inks. Lower would dirty pale tints, and higher would waste ink. */
const BLACK_START = 0.3
/** Enough for the inks to settle within a tenth of a per cent. */
const ROUNDS = 60

export function rgbOfInks(inks: Cmyk): Rgb {
  return mix(inks.map((tint) => tint + BOW * tint * (1 - tint))).map(clamp) as Rgb
}

function mix(areas: number[]): Rgb {
  const rgb: Rgb = [0, 0, 0]
  SOLIDS.forEach((solid, index) => {
    const share = areas.reduce((product, area, ink) => product * (index & (1 << ink) ? area : 1 - area), 1)
    for (let channel = 0; channel < 3; channel++) rgb[channel] += share * solid[channel]
  })
  return rgb
}

/** Black ink alone for a grey; null for any other colour. */
export function inksOfGrey(rgb: Rgb): Cmyk | null {
  const lightest = Math.max(...rgb)
  if (lightest - Math.min(...rgb) > GREY_TOLERANCE + 1e-9) return null
  return [0, 0, 0, Math.min(1, (1 - lightest) / (1 - SOLID_BLACK))]
}

/** The inks that look most like a colour. Black follows from its darkness, and the others by least squares. */
export function inksOfRgb(rgb: Rgb): Cmyk {
  const grey = inksOfGrey(rgb)
  if (grey) return grey
  const darkness = 1 - Math.max(...rgb)
  const areas = [0, 0, 0, clamp((darkness - BLACK_START) / (1 - SOLID_BLACK - BLACK_START)) ** 2 * 0.9]
  for (let round = 0; round < ROUNDS; round++) {
    for (let ink = 0; ink < 3; ink++) {
      // The look is linear in the area of any one ink, so the best area is a projection on to a line.
      const [without, solid] = [0, 1].map((end) => mix(areas.map((area, other) => (other === ink ? end : area))))
      const along = (to: Rgb): number => to.reduce((sum, at, i) => sum + (at - without[i]) * (solid[i] - without[i]), 0)
      areas[ink] = clamp(along(rgb) / along(solid))
    }
  }
  return areas.map(tintOfArea) as Cmyk
}

function tintOfArea(area: number): number {
  return clamp((1 + BOW - Math.sqrt((1 + BOW) ** 2 - 4 * BOW * area)) / (2 * BOW))
}

/** Takes cyan, magenta and yellow down together until the total is within `limit`, where 1 is one solid ink. */
export function limitInks([cyan, magenta, yellow, black]: Cmyk, limit: number): Cmyk {
  const share = Math.min(1, (limit - black) / (cyan + magenta + yellow))
  return [cyan * share, magenta * share, yellow * share, black]
}

function clamp(value: number): number {
  return Math.max(0, Math.min(1, value))
}
