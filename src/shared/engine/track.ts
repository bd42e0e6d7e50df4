/**
 * The centre of a sliding label runs round its site on a rectangle with rounded corners: its track. In each quadrant
 * a place on the track is one number, its step: how far the centre is across from the site, less how far it is above or
 * below. The step grows from the top or bottom of the track to its side, and needs no trigonometry.
 *
 * Quadrants are 0 upper right, 1 lower right, 2 upper left and 3 lower left.
 */
export const QUADRANTS = 4

export const signAcross = (quadrant: number): number => 1 - (quadrant & 2)
export const signDown = (quadrant: number): number => 2 * (quadrant & 1) - 1

/** How far across the centre is at `step`. It is that less `step` above or below. */
export function acrossAt(step: number, halfWidth: number, halfHeight: number, offset: number): number {
  const pastCorner = step - halfWidth + halfHeight
  if (pastCorner <= -offset) return step + halfHeight + offset
  if (pastCorner >= offset) return halfWidth + offset
  return halfWidth + (pastCorner + Math.sqrt(2 * offset * offset - pastCorner * pastCorner)) / 2
}

/** The first step at which the centre is `across`. With width and height swapped, it is minus the last step at a height. */
export function stepAt(across: number, halfWidth: number, halfHeight: number, offset: number): number {
  const beyond = across - halfWidth
  if (beyond <= 0) return across - halfHeight - offset
  return across - halfHeight - (beyond < offset ? Math.sqrt(offset * offset - beyond * beyond) : 0)
}
