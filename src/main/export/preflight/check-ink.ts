import { parseColour } from '../../../shared/colour/colour'
import type { Item, PathItem } from '../../../shared/drawing/drawing'
import type { Finding } from '../../../shared/protocol/finding'
import { ringContains } from '../../../shared/geo/geometry'
import type { Colour } from '../../../shared/colour/schema'
import type { Inks } from '../inks'
import { pointOnRun } from '../text-lines'
import { findingOf, placeOfItem, type Printed } from './tally'

/** In points. A finer line breaks up on a plate. */
const FINEST_LINE = 0.2
/** In per cent: a colour converted to the very limit may pass it by rounding. */
const ROUNDING = 0.5

export function checkLines(printed: Printed[]): Finding[] {
  return findingOf(
    'thin-line',
    printed.filter(({ item }) => item.kind !== 'text' && item.stroke && item.stroke.width < FINEST_LINE),
    placeOfItem,
    (names) => `Lines under ${FINEST_LINE} pt may not print: ${names}; make them wider.`,
  )
}

export function checkInk(printed: Printed[], inks: Inks, limit: number): Finding[] {
  if (!inks.isCmyk) return []
  const totalOf = (...colours: Colour[]): number => {
    const plates = [0, 0, 0, 0, 0]
    for (const parts of colours.map((colour) => inks.of(colour))) {
      if (parts.kind === 'spot') plates[4] = parts.tint
      if (parts.kind === 'cmyk') parts.cmyk.forEach((ink, plate) => (plates[plate] = ink || plates[plate]))
    }
    return 100 * plates.reduce((sum, ink) => sum + ink)
  }
  const isTooMuch = (...colours: Colour[]): boolean => totalOf(...colours) > limit + ROUNDING
  const colours = [...new Set(printed.flatMap(({ item }) => coloursOf(item)))]
  const heavy = new Set(colours.filter((colour) => isTooMuch(colour)))
  const heavyUnderBlack = new Set(colours.filter((colour) => isTooMuch(colour, 'cmyk(0 0 0 100)')))
  const darkAreas = printed.flatMap(({ item }) => (item.kind === 'path' && heavyUnderBlack.has(item.fill!) ? item : []))

  const addsTooMuch = (item: Item): boolean => {
    if (item.kind !== 'text' || item.halo || item.runs.length === 0 || !inks.overprints(item.colour)) return false
    const [x, y] = pointOnRun(item.runs[0], item.runs[0].offsets[0])
    return darkAreas.some((area) => isTooMuch(area.fill!, item.colour) && contains(area, x, y))
  }
  return [
    ...findingOf(
      'too-much-ink',
      printed.filter(({ item }) => coloursOf(item).some((colour) => heavy.has(colour)) || addsTooMuch(item)),
      placeOfItem,
      (names) => `More than ${limit}% of ink is laid at ${names}; lighten the colour there, or raise the ink limit.`,
    ),
    ...clashingSpots(printed, colours),
  ]
}

function clashingSpots(printed: Printed[], colours: Colour[]): Finding[] {
  const spots = colours.flatMap((colour) => {
    const parts = parseColour(colour)
    return parts.kind === 'spot' ? [{ colour, name: parts.name, look: `${parts.name} ${parts.cmyk}` }] : []
  })
  const inkOf = (name: string): string => name.toLowerCase().replace(/\s/g, '')
  return [...new Set(spots.map(({ name }) => inkOf(name)))].flatMap((ink) => {
    const [first, ...others] = spots.filter(({ name }) => inkOf(name) === ink)
    const odd = others.filter(({ look }) => look !== first.look).map(({ colour }) => colour)
    return findingOf(
      'spot-clash',
      printed.filter(({ item }) => odd.length > 0 && coloursOf(item).some((colour) => odd.includes(colour))),
      placeOfItem,
      (names) => `The spot ink ${first.name} has a second spelling or look at ${names}; use one everywhere.`,
    )
  })
}

function coloursOf(item: Item): Colour[] {
  const colours = item.kind === 'text' ? [item.colour, item.halo?.colour] : [item.fill, item.stroke?.colour]
  return colours.filter((colour) => colour != null)
}

function contains({ coordinates, partStarts }: PathItem, x: number, y: number): boolean {
  let inside = false
  for (let part = 0; part < partStarts.length - 1; part++) {
    if (ringContains(coordinates.subarray(2 * partStarts[part], 2 * partStarts[part + 1]), x, y)) inside = !inside
  }
  return inside
}
