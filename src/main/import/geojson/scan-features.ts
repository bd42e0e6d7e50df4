import { LIMITS, tooDeep } from '../limits'

const [QUOTE, BACKSLASH, OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY] = [...'"\\{}[]'].map((c) =>
  c.charCodeAt(0),
)

/** With the record separator of a sequence, and the Ctrl-Z that ends a DOS file. */
const BETWEEN_FEATURES = ', \t\r\n\x1e\x1a'

export interface Scan {
  /** The text of each collection, with its features taken out. */
  collections: string[]
  /** False when the text ends before its brackets close. */
  isWhole: boolean
  /** Whether something other than JSON stands between the features, which may be the remains of one. */
  hasDebris: boolean
}

/**
 * Finds the features in GeoJSON without parsing it: those of a collection, of a bare array, or one after another.
 * Parsing them one by one keeps memory low, and saves what is whole in a damaged file.
 */
export function scanFeatures(text: string, label: string, visit: (start: number, end: number) => void): Scan {
  const collections: string[] = []
  let depth = 0
  let rootStart = 0
  let featureStart = 0
  /** The depth inside the array of features, while in it. */
  let listDepth = -1
  let listStart = -1
  let listEnd = -1
  let keyStart = 0
  let geometries = 0
  let hasDebris = false
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === QUOTE) {
      hasDebris ||= depth === listDepth || depth === 0
      // Two features run together, by a loss between them, can still be sound JSON.
      if (depth === listDepth + 1 && text.startsWith('"geometry":', at)) hasDebris ||= ++geometries > 1
      keyStart = at
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++
    } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (depth === 0) [rootStart, listStart, listEnd] = [at, -1, -1]
      if (depth === listDepth) [featureStart, geometries] = [at, 0]
      else if (code === OPEN_ARRAY && (depth === 0 || (depth === 1 && text.startsWith('"features"', keyStart))))
        [listDepth, listStart] = [depth + 1, at + 1]
      if (++depth > LIMITS.nesting) throw tooDeep(label)
    } else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
      if (depth === 0) {
        hasDebris = true
        continue
      }
      if (depth === listDepth) [listDepth, listEnd] = [-1, at]
      if (--depth === listDepth) visit(featureStart, at + 1)
      else if (depth === 0 && listStart < 0) visit(rootStart, at + 1)
      else if (depth === 0) collections.push(text.slice(rootStart, listStart) + text.slice(listEnd, at + 1))
    } else if (depth === listDepth || depth === 0) hasDebris ||= !BETWEEN_FEATURES.includes(text[at])
  }
  if (depth > 0 && listStart >= 0)
    collections.push(text.slice(rootStart, listStart) + (text[rootStart] === '{' ? ']}' : ']'))
  return { collections, isWhole: depth === 0, hasDebris }
}
