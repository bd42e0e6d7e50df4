import { differs, type Layout, type Packing } from './packing'
import { UNPLACED } from './problem'

/** The share by which one side's labels are overvalued, so that a tie goes to it. */
const TIE_BREAK = 1e-9

/**
 * The sites whose places a packing should take from `mate`, for the most worth that the labels of the two can give.
 * Neither has a conflict of its own, so the conflicts between them form a bipartite graph, and its best independent set
 * is the complement of a minimum cut. That is at least as good as taking the better parent in each patch.
 */
export function bestOfBoth(packing: Packing, worth: Float64Array, mate: Layout, tiesGoToMate: boolean): number[] {
  const count = worth.length
  const offered: number[] = []
  // An edge runs from a label of the mate to a label of the packing. Those of a site's offer are consecutive.
  const firstEdge = new Int32Array(count + 1)
  const tail: number[] = []
  const head: number[] = []
  const lastInto = new Int32Array(count).fill(-1)
  const earlierInto: number[] = []
  for (let site = 0; site < count; site++) {
    if (mate.candidate[site] !== UNPLACED && differs(packing, mate, site)) {
      offered.push(site)
      const blockers = packing.findBlockers(site, mate.candidate[site], mate.left[site], mate.top[site])
      for (let index = 0; index <= blockers; index++) {
        const rival = index < blockers ? packing.blockers[index] : site
        earlierInto.push(lastInto[rival])
        lastInto[rival] = tail.length
        tail.push(site)
        head.push(rival)
      }
    }
    firstEdge[site + 1] = tail.length
  }

  const flow = new Float64Array(tail.length)
  const room = worth.slice()
  const taken = new Uint8Array(count)
  const offerSeen = new Int32Array(count)
  const rivalSeen = new Int32Array(count)
  const edgeToOffer = new Int32Array(count)
  const edgeToRival = new Int32Array(count)
  const queue = new Int32Array(count)
  let search = 0
  for (const source of offered) {
    let supply = packing.candidates.value[mate.candidate[source]] * (tiesGoToMate ? 1 + TIE_BREAK : 1 - TIE_BREAK)
    while (supply > 0) {
      offerSeen[source] = ++search
      queue[0] = source
      let queued = 1
      let sink = -1
      for (let at = 0; at < queued && sink < 0; at++) {
        for (let edge = firstEdge[queue[at]]; edge < firstEdge[queue[at] + 1] && sink < 0; edge++) {
          const rival = head[edge]
          if (rivalSeen[rival] === search) continue
          rivalSeen[rival] = search
          edgeToRival[rival] = edge
          if (room[rival] > 0) sink = rival
          for (let back = lastInto[rival]; back >= 0; back = earlierInto[back]) {
            const offer = tail[back]
            if (flow[back] <= 0 || offerSeen[offer] === search || taken[offer]) continue
            offerSeen[offer] = search
            edgeToOffer[offer] = back
            queue[queued++] = offer
          }
        }
      }
      if (sink < 0) {
        // These offers outweigh all that they would evict, and no later flow can change that.
        while (queued) taken[queue[--queued]] = 1
        break
      }
      let amount = Math.min(supply, room[sink])
      for (let offer = tail[edgeToRival[sink]]; offer !== source; offer = tail[edgeToRival[head[edgeToOffer[offer]]]]) {
        amount = Math.min(amount, flow[edgeToOffer[offer]])
      }
      for (let edge = edgeToRival[sink]; ; edge = edgeToRival[head[edgeToOffer[tail[edge]]]]) {
        flow[edge] += amount
        if (tail[edge] === source) break
        flow[edgeToOffer[tail[edge]]] -= amount
      }
      room[sink] -= amount
      supply -= amount
    }
  }
  return offered.filter((site) => taken[site])
}

/** The sites at which `mate` differs from the packing, in groups that the mate's labels join by overlapping. */
export function patchesBetween(packing: Packing, mate: Layout): number[][] {
  const count = mate.candidate.length
  const parent = new Int32Array(count).map((_, site) => site)
  const root = (site: number): number => {
    while (parent[site] !== site) site = parent[site] = parent[parent[site]]
    return site
  }
  const differing = Array.from(parent).filter((site) => differs(packing, mate, site))
  for (const site of differing) {
    if (mate.candidate[site] === UNPLACED) continue
    for (const layout of [mate, packing]) {
      for (
        let index = packing.findBlockers(site, layout.candidate[site], layout.left[site], layout.top[site]);
        index--;
      ) {
        if (packing.blockers[index] < count) parent[root(packing.blockers[index])] = root(site)
      }
    }
  }
  const patches = new Map<number, number[]>()
  for (const site of differing) (patches.get(root(site)) ?? patches.set(root(site), []).get(root(site))!).push(site)
  return [...patches.values()]
}
