import type { Group } from '../../shared/drawing/drawing'

/** For each group, the layer of the file that it goes in. Pieces of furniture with one name share a layer. */
export function layerNames(groups: Group[]): string[] {
  const names = new Map<string, string>()
  const taken = new Set<string>()
  return groups.map(({ id, fileLayer = id, name, role }) => {
    const key = role === 'furniture' ? `furniture ${name}` : fileLayer
    if (!names.has(key)) {
      const wanted = name.trim() || 'Layer'
      let free = wanted
      for (let copy = 2; taken.has(free); copy++) free = `${wanted} ${copy}`
      taken.add(free)
      names.set(key, free)
    }
    return names.get(key)!
  })
}
