import { counting, Floats, ints, Ints } from './arrays'

/** The indices by rising key, or by falling key where `sign` is -1. Equals keep their order. */
export function sortedBy(indices: Ints, keys: Floats, sign: f64 = 1): Ints {
  const count = indices.length
  let source = indices.slice<Ints>()
  let target = ints(count)
  for (let run = 1; run < count; run *= 2) {
    for (let first = 0; first < count; first += 2 * run) {
      const middle = min(first + run, count)
      const end = min(middle + run, count)
      for (let at = first, left = first, right = middle; at < end; at++) {
        const takesLeft = right === end || (left < middle && sign * keys[source[left]] <= sign * keys[source[right]])
        target[at] = takesLeft ? source[left++] : source[right++]
      }
    }
    const merged = target
    target = source
    source = merged
  }
  return source
}

/** Reorders the indices from `first` up to `end`, so that no key before `rank` is greater than any from there on. */
export function partitionAt(indices: Ints, keys: Floats, first: i32, rank: i32, end: i32): void {
  for (let last = end - 1; first < last;) {
    const pivot = keys[indices[rank]]
    let low = first
    let high = last
    while (low <= high) {
      while (keys[indices[low]] < pivot) low++
      while (keys[indices[high]] > pivot) high--
      if (low > high) break
      const index = indices[low]
      indices[low++] = indices[high]
      indices[high--] = index
    }
    if (high < rank) first = low
    if (rank < low) last = high
  }
}

/** Of at least one value. */
export function median(values: Floats): f64 {
  const indices = counting(values.length)
  partitionAt(indices, values, 0, values.length >> 1, values.length)
  return values[indices[values.length >> 1]]
}
