import { CMYK_COLOUR, type Colour, SPOT_COLOUR } from './schema'
import { type Cmyk, type Rgb, rgbOfInks } from './process-inks'

/** Every number is from 0 to 1. A spot's `cmyk` is how its solid looks. */
export type ColourParts =
  { kind: 'rgb'; rgb: Rgb } | { kind: 'cmyk'; cmyk: Cmyk } | { kind: 'spot'; name: string; tint: number; cmyk: Cmyk }

export function parseColour(colour: Colour): ColourParts {
  const inks = (percents: string[]) => percents.map((percent) => Number(percent) / 100) as Cmyk
  const spot = SPOT_COLOUR.exec(colour)
  if (spot) return { kind: 'spot', name: spot[1], tint: Number(spot[2]) / 100, cmyk: inks(spot.slice(3)) }
  const process = CMYK_COLOUR.exec(colour)
  if (process) return { kind: 'cmyk', cmyk: inks(process.slice(1)) }
  return { kind: 'rgb', rgb: [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255) as Rgb }
}

export function formatColour(parts: ColourParts): Colour {
  if (parts.kind === 'rgb') return hexOf(parts.rgb)
  const percent = (share: number): number => Number((100 * share).toFixed(2))
  const inks = `cmyk(${parts.cmyk.map(percent).join(' ')})`
  return parts.kind === 'cmyk' ? inks : `spot(${parts.name} ${percent(parts.tint)}% ${inks})`
}

/** How a colour looks on a screen. */
export function rgbOf(colour: Colour): Rgb {
  const parts = parseColour(colour)
  if (parts.kind === 'rgb') return parts.rgb
  return rgbOfInks(parts.kind === 'cmyk' ? parts.cmyk : (parts.cmyk.map((ink) => ink * parts.tint) as Cmyk))
}

const looks = new Map<Colour, string>()

/** How a colour looks on a screen, as `#rrggbb`. */
export function cssColour(colour: Colour): string {
  if (colour[0] === '#') return colour.toLowerCase()
  if (!looks.has(colour)) looks.set(colour, hexOf(rgbOf(colour)))
  return looks.get(colour)!
}

function hexOf(rgb: Rgb): string {
  const digits = (channel: number): string =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, '0')
  return `#${rgb.map(digits).join('')}`
}

/** The colour that lies this share of the way from one to the other. Two mixes of inks are blended as inks. */
export function blendColours(from: Colour, to: Colour, share: number): Colour {
  const blend = <Channels extends number[]>(a: Channels, b: Channels): Channels =>
    a.map((channel, at) => channel + share * (b[at] - channel)) as Channels
  const [a, b] = [parseColour(from), parseColour(to)]
  if (a.kind === 'cmyk' && b.kind === 'cmyk') return formatColour({ kind: 'cmyk', cmyk: blend(a.cmyk, b.cmyk) })
  if (a.kind === 'spot' && b.kind === 'spot' && a.name === b.name)
    return formatColour({ ...a, tint: blend([a.tint], [b.tint])[0] })
  return hexOf(blend(rgbOf(from), rgbOf(to)))
}
