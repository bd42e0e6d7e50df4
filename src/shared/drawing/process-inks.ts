/** Each from 0 to 1. */
export type Rgb = [red: number, green: number, blue: number]
export type Cmyk = [cyan: number, magenta: number, yellow: number, black: number]

/**
 * How each overprint of solid inks looks on coated paper, in sRGB. Bit 0 of the index is cyan, and bit 3 is black.
 * A tint is a mosaic of these sixteen, and looks like their mean by area (Neugebauer's model).
 */
const SOLIDS = [
  ...[0xffffff, 0x00aeef, 0xec008c, 0x2e3092, 0xfff200, 0x00a650, 0xed1c24, 0x363639],
  ...[0x231f20, 0x000e23, 0x230000, 0x000001, 0x1b1a00, 0x001200, 0x220000, 0x000000],
].map((hex) => [hex >> 16, (hex >> 8) & 255, hex & 255].map((channel) => channel / 255))

/** How much more than half its solid a 50% tint of each ink seems to cover. */
const GAIN = [0.08, -0.09, -0.09, -0.02]

/** Out of 1. Channels as close as this make a grey: it takes in the near-blacks that drawing programs give for black ink. */
const GREY_TOLERANCE = 5 / 255
/** The lightness of solid black ink. Any darker grey prints solid, where a 90% screen would make type ragged. */
const SOLID_BLACK = 0x23 / 255
/** The darkness at which black joins the other inks. Lower would dirty pale tints, and higher would waste ink. */
const BLACK_START = 0.3
/** Enough for the inks to settle within a tenth of a per cent. */
const ROUNDS = 60

export function rgbOfInks(inks: Cmyk): Rgb {
  return mix(inks.map((tint, ink) => tint + 4 * GAIN[ink] * tint * (1 - tint)))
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
  return areas.map((area, ink) => tintOfArea(area, 4 * GAIN[ink])) as Cmyk
}

function tintOfArea(area: number, gain: number): number {
  return clamp((1 + gain - Math.sqrt((1 + gain) ** 2 - 4 * gain * area)) / (2 * gain))
}

/** Takes cyan, magenta and yellow down together until the total is within `limit`, where 1 is one solid ink. */
export function limitInks([cyan, magenta, yellow, black]: Cmyk, limit: number): Cmyk {
  const share = Math.min(1, (limit - black) / (cyan + magenta + yellow))
  return [cyan * share, magenta * share, yellow * share, black]
}

function clamp(value: number): number {
  return Math.max(0, Math.min(1, value))
}
