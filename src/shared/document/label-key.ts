/**
 * What a label is known by in the hand edits and the placement. A layer's id holds no slash, and a feature's id never
 * ends in `#` and digits. `repeat` counts a feature's further labels, as along a long river.
 */
export function labelKey(layerId: string, featureId: string, repeat = 0): string {
  return repeat === 0 ? `${layerId}/${featureId}` : `${layerId}/${featureId}#${repeat}`
}

export function layerIdOf(key: string): string {
  return key.slice(0, key.indexOf('/'))
}

export function featureIdOf(key: string): string {
  return key.slice(key.indexOf('/') + 1).replace(/#\d+$/, '')
}
