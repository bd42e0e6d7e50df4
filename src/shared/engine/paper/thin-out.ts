import type { Individual } from './individual'

/**
 * The labels to print when none may overlap. The paper places every label, so this is a pass after it: the most
 * important come first, and each is kept if it and its symbol still have room.
 */
export function labelsWithRoom(individual: Individual): number[] {
  const { map } = individual
  const { sites, clearance } = map.problem
  const isKept = new Uint8Array(map.labelCount)
  const isDrawn = Uint8Array.from(sites.keepsSymbol)
  for (const pin of map.pins) if (pin.boxes.length > 0) isDrawn[pin.site] = 1

  const symbolsTouch = (a: number, b: number): boolean =>
    Math.hypot(sites.x[a] - sites.x[b], sites.y[a] - sites.y[b]) < sites.radius[a] + sites.radius[b] + clearance

  function hasRoom(label: number): boolean {
    const site = map.sites[label]
    const bringsSymbol = !isDrawn[site] && sites.radius[site] > 0
    const clashesWithLabel = (other: number): boolean =>
      isKept[other] === 1 &&
      (map.overlap(label, other, individual) || (bringsSymbol && map.coversSymbol(other, site, individual)))
    const clashesWithSymbol = (other: number): boolean =>
      isDrawn[other] === 1 &&
      (map.coversSymbol(label, other, individual) || (bringsSymbol && symbolsTouch(site, other)))
    if (map.isBlocked(label, individual) || (bringsSymbol && map.isSymbolBlocked(label))) return false
    return !map.neighbours[label].some(clashesWithLabel) && !map.sitesNear[label].some(clashesWithSymbol)
  }

  const weightOf = (label: number): number => sites.weight[map.sites[label]]
  const order = map.sites.map((_, label) => label)
  order.sort((a, b) => weightOf(b) - weightOf(a))
  return order.filter((label) => {
    if (!hasRoom(label)) return false
    isKept[label] = isDrawn[map.sites[label]] = 1
    return true
  })
}
