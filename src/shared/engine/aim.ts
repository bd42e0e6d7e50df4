/** The eight positions, clockwise from the right. */
export const POSITIONS = [
  'right',
  'lower-right',
  'below',
  'lower-left',
  'left',
  'upper-left',
  'above',
  'upper-right',
] as const
export type Position = (typeof POSITIONS)[number]

/** Right before left and above before below, as Imhof advises; corners first, where a name is not read as in line. */
export const DEFAULT_PREFERENCE: readonly Position[] = [
  'upper-right',
  'lower-right',
  'upper-left',
  'lower-left',
  'right',
  'left',
  'above',
  'below',
]

/** How little each of the eight positions is wanted, from 0 to 1. Those that the order leaves out come last. */
export function aimByPreference(order: readonly Position[]): Float64Array {
  const all = [...new Set([...order, ...DEFAULT_PREFERENCE])]
  return Float64Array.from(POSITIONS, (position) => all.indexOf(position) / (POSITIONS.length - 1))
}
