/**
 * A problem with no geometry: every site takes one of its candidates. Site s has the candidates firstCandidate[s] up to
 * firstCandidate[s + 1], and candidate c overlaps rivals[firstRival[c]] up to rivals[firstRival[c + 1]].
 * Overlaps go both ways, and only between different sites.
 */
export interface ConflictGraph {
  firstCandidate: Int32Array
  siteOf: Int32Array
  firstRival: Int32Array
  rivals: Int32Array
}

function offsets(lengths: number[]): Int32Array {
  const first = new Int32Array(lengths.length + 1)
  lengths.forEach((length, at) => (first[at + 1] = first[at] + length))
  return first
}

function pack(candidateCounts: number[], rivalLists: number[][]): ConflictGraph {
  const firstCandidate = offsets(candidateCounts)
  const firstRival = offsets(rivalLists.map((list) => list.length))
  const siteOf = new Int32Array(rivalLists.length)
  const rivals = new Int32Array(firstRival[rivalLists.length])
  candidateCounts.forEach((_, site) => siteOf.fill(site, firstCandidate[site], firstCandidate[site + 1]))
  rivalLists.forEach((list, candidate) => rivals.set(list, firstRival[candidate]))
  return { firstCandidate, siteOf, firstRival, rivals }
}

/** From each candidate's neighbours, where each site has `each` candidates. An overlap may be listed one way or twice. */
export function graphOf(neighbours: ArrayLike<number>[], each: number): ConflictGraph {
  const lists = neighbours.map((): number[] => [])
  neighbours.forEach((list, candidate) => {
    for (let at = 0; at < list.length; at++) {
      if (Math.floor(list[at] / each) === Math.floor(candidate / each)) continue
      lists[candidate].push(list[at])
      lists[list[at]].push(candidate)
    }
  })
  const listedBy = new Int32Array(lists.length).fill(-1)
  const distinct = lists.map((list, candidate) =>
    list.filter((rival) => listedBy[rival] !== candidate && (listedBy[rival] = candidate) >= 0),
  )
  return pack(Array(lists.length / each).fill(each), distinct)
}

/**
 * Drops each candidate that overlaps all that another of its site does, which never costs the best solution anything.
 * `original` gives each remaining candidate's number in `graph`.
 */
export function withoutDominated(graph: ConflictGraph): { graph: ConflictGraph; original: number[] } {
  const { firstCandidate, siteOf, firstRival, rivals } = graph
  const siteCount = firstCandidate.length - 1
  const dropped = new Uint8Array(siteOf.length)
  const markedBy = new Int32Array(siteOf.length).fill(-1)
  const queue = Array.from({ length: siteCount }, (_, site) => site)
  const queued = new Uint8Array(siteCount).fill(1)
  for (const site of queue) {
    queued[site] = 0
    // The later of two equals goes, as the earlier is the more wanted.
    for (let worse = firstCandidate[site + 1] - 1; worse >= firstCandidate[site]; worse--) {
      if (dropped[worse]) continue
      for (let at = firstRival[worse]; at < firstRival[worse + 1]; at++) markedBy[rivals[at]] = worse
      for (let better = firstCandidate[site]; better < firstCandidate[site + 1] && !dropped[worse]; better++) {
        if (better === worse || dropped[better]) continue
        let at = firstRival[better]
        while (at < firstRival[better + 1] && (dropped[rivals[at]] || markedBy[rivals[at]] === worse)) at++
        if (at === firstRival[better + 1]) dropped[worse] = 1
      }
      for (let at = firstRival[worse]; dropped[worse] && at < firstRival[worse + 1]; at++) {
        const other = siteOf[rivals[at]]
        if (!queued[other]) queue.push(other)
        queued[other] = 1
      }
    }
  }
  const original: number[] = []
  const renumbered = new Int32Array(siteOf.length)
  const counts = Array<number>(siteCount).fill(0)
  siteOf.forEach((site, candidate) => {
    if (dropped[candidate]) return
    renumbered[candidate] = original.push(candidate) - 1
    counts[site]++
  })
  const lists = original.map((candidate) => {
    const list = []
    for (let at = firstRival[candidate]; at < firstRival[candidate + 1]; at++)
      if (!dropped[rivals[at]]) list.push(renumbered[rivals[at]])
    return list
  })
  return { graph: pack(counts, lists), original }
}

/** The sites that have a choice, in groups that do not affect each other. Neighbours are near each other in a group. */
export function componentsOf({ firstCandidate, siteOf, firstRival, rivals }: ConflictGraph): number[][] {
  const seen = new Uint8Array(firstCandidate.length - 1)
  const components = []
  for (let first = 0; first < seen.length; first++) {
    if (seen[first]) continue
    seen[first] = 1
    const members = [first]
    for (const site of members) {
      for (let at = firstRival[firstCandidate[site]]; at < firstRival[firstCandidate[site + 1]]; at++) {
        const other = siteOf[rivals[at]]
        if (!seen[other]) members.push(other)
        seen[other] = 1
      }
    }
    const choosing = members.filter((site) => firstCandidate[site + 1] - firstCandidate[site] > 1)
    if (choosing.length) components.push(choosing)
  }
  return components
}
