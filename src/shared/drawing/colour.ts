import type { Colour } from '../project/schema/colour'

/** Each from 0 to 1. */
export type Rgb = [red: number, green: number, blue: number]

export function rgbOf(colour: Colour): Rgb {
  const channel = (at: number): number => parseInt(colour.slice(at, at + 2), 16) / 255
  return [channel(1), channel(3), channel(5)]
}

/** How a colour looks on a screen, as `#rrggbb`. */
export function cssColour(colour: Colour): string {
  return colour.toLowerCase()
}
