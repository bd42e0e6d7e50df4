import { parseColour } from '../../../shared/colour/colour'
import type { Drawing, Item, PathItem } from '../../../shared/drawing/drawing'
import type { Paint } from '../../../shared/drawing/paths'
import { markerParts } from '../../../shared/drawing/symbols/markers'
import type { Finding } from '../../../shared/protocol/finding'
import { type Point, ringContains } from '../../../shared/geo/geometry'
import type { Colour } from '../../../shared/colour/schema'
import type { Inks } from '../inks'
import { pointOnRun } from '../text-lines'
import { InkMap, type PlatesOf } from './ink-map'
import { findingOf, placeOfItem, type Printed } from './tally'

/** In points. A finer line breaks up on a plate. */
const FINEST_LINE = 0.2
/** In per cent: a colour converted to the very limit may pass it by rounding. */
const ROUNDING = 0.5

export function checkLines(printed: Printed[]): Finding[] {
  return findingOf(
    'thin-line',
    printed.filter(({ item }) => paintsOf(item).some(({ stroke }) => stroke && stroke.width < FINEST_LINE)),
    placeOfItem,
    (names) => `Lines under ${FINEST_LINE} pt may not print: ${names}; make them wider.`,
  )
}

export function checkInk(drawing: Drawing, printed: Printed[], inks: Inks, limit: number): Finding[] {
  if (!inks.isCmyk) return []
  const colours = [...new Set(printed.flatMap(({ item }) => coloursOf(item)))]
  const platesOf = separate(colours, inks)
  const most = (limit + ROUNDING) / 100
  const isTransparent = printed.some((each) => each.group.blend === 'multiply' || opacityOf(each) < 1)
  const added = (isTransparent ? heavyWhenBlended : heavyWhenOverprinted)(drawing, inks, platesOf, colours, most)
  const isHeavy = (each: Printed): boolean =>
    added.has(each.item) || coloursOf(each.item).some((colour) => opacityOf(each) * sum(platesOf(colour)) > most)
  return [
    ...findingOf(
      'too-much-ink',
      printed.filter(isHeavy),
      placeOfItem,
      (names) => `More than ${limit}% of ink is laid at ${names}; lighten the colour there, or raise the ink limit.`,
    ),
    ...clashingSpots(printed, colours),
  ]
}

function separate(colours: Colour[], inks: Inks): PlatesOf {
  const separated = colours.map((colour) => inks.of(colour))
  const spots = [...new Set(separated.flatMap((parts) => (parts.kind === 'spot' ? parts.name : [])))]
  const plates = separated.map((parts) => [
    ...(parts.kind === 'cmyk' ? parts.cmyk : [0, 0, 0, 0]),
    ...spots.map((name) => (parts.kind === 'spot' && parts.name === name ? parts.tint : 0)),
  ])
  const byColour = new Map(colours.map((colour, at) => [colour, plates[at]]))
  return (colour) => byColour.get(colour)!
}

/** The names that overprint too dark an area, on a sheet where all is opaque. */
function heavyWhenOverprinted(
  { groups }: Drawing,
  inks: Inks,
  platesOf: PlatesOf,
  colours: Colour[],
  most: number,
): Set<Item> {
  const items = groups.flatMap((group) => group.items)
  const dark = new Set(colours.filter((colour) => overprinted(platesOf(colour), [0, 0, 0, 1]) > most))
  const darkAreas = items.filter((item): item is PathItem => item.kind === 'path' && dark.has(item.fill!))
  const addsTooMuch = (item: Item): boolean =>
    isOverprinted(item, inks) &&
    darkAreas.some(
      (area) => overprinted(platesOf(area.fill!), platesOf(item.colour)) > most && contains(area, ...pointsOf(item)[0]),
    )
  return new Set(items.filter(addsTooMuch))
}

/** What multiplies or overprints the ink beneath it to too much. Plain opacity only mixes inks, and so never adds any. */
function heavyWhenBlended(
  drawing: Drawing,
  inks: Inks,
  platesOf: PlatesOf,
  colours: Colour[],
  most: number,
): Set<Item> {
  const heavy = new Set<Item>()
  if (colours.length === 0) return heavy
  const map = new InkMap(drawing.page, platesOf(colours[0]).length, platesOf)
  for (const group of drawing.groups) {
    // Lines and markers are too fine for the map, so they are tried against it at their vertices.
    for (const item of group.blend === 'multiply' ? group.items : []) {
      const share = opacityOf({ item, group })
      const own = (item.kind === 'path' ? (item.stroke ? [item.stroke.colour] : []) : coloursOf(item)).map(platesOf)
      const isHeavyAt = (point: Point): boolean =>
        own.some((plates) => sum(map.at(point).map((ink, plate) => ink + share * plates[plate] * (1 - ink))) > most)
      if (own.length > 0 && pointsOf(item).some(isHeavyAt)) heavy.add(item)
    }
    for (const item of map.lay(group, most)) heavy.add(item)
    for (const item of group.items)
      if (isOverprinted(item, inks) && overprinted(map.at(pointsOf(item)[0]), platesOf(item.colour)) > most)
        heavy.add(item)
  }
  return heavy
}

function isOverprinted(item: Item, inks: Inks): item is Item & { kind: 'text' } {
  return item.kind === 'text' && !item.halo && item.runs.length > 0 && inks.overprints(item.colour)
}

/** The total ink, where an overprint takes the place of what its own plates held. */
function overprinted(beneath: number[], above: number[]): number {
  return sum(beneath.map((ink, plate) => above[plate] || ink))
}

function pointsOf(item: Item): Point[] {
  if (item.kind === 'symbol') return [[item.x, item.y]]
  if (item.kind === 'text') return item.runs.map((run) => pointOnRun(run, run.offsets[0]))
  const { coordinates } = item
  return Array.from({ length: coordinates.length / 2 }, (_, i) => [coordinates[2 * i], coordinates[2 * i + 1]])
}

function opacityOf({ item, group }: Printed): number {
  return (group.opacity ?? 1) * (item.kind === 'text' ? 1 : (item.opacity ?? 1))
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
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

function paintsOf(item: Item): Paint[] {
  return item.kind === 'text' ? [] : item.kind === 'path' ? [item] : markerParts(item)
}

function coloursOf(item: Item): Colour[] {
  const colours =
    item.kind === 'text'
      ? [item.colour, item.halo?.colour]
      : paintsOf(item).flatMap(({ fill, stroke }) => [fill, stroke?.colour])
  return colours.filter((colour) => colour != null)
}

function contains({ coordinates, partStarts }: PathItem, x: number, y: number): boolean {
  let inside = false
  for (let part = 0; part < partStarts.length - 1; part++) {
    if (ringContains(coordinates.subarray(2 * partStarts[part], 2 * partStarts[part + 1]), x, y)) inside = !inside
  }
  return inside
}
