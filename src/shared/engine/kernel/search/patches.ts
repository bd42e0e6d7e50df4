import { counting, ints, Ints } from '../arrays'
import { Layout } from './layout'
import { Packing } from './packing'

function rootOf(parent: Ints, site: i32): i32 {
  while (parent[site] !== site) site = parent[site] = parent[parent[site]]
  return site
}

/** The sites at which `mate` differs from the packing, in groups that the labels of either join by overlapping. */
export function patchesBetween(packing: Packing, mate: Layout): i32[][] {
  const count = mate.candidate.length
  const own = packing.layout
  const parent = counting(count)
  for (let site = 0; site < count; site++) {
    if (!mate.isPlaced(site) || !own.differs(mate, site)) continue
    for (let side = 0; side < 1 + i32(own.isPlaced(site)); side++) {
      for (let index = packing.findBlockersIn(side ? own : mate, site); index--;) {
        if (packing.blockers[index] < count) parent[rootOf(parent, packing.blockers[index])] = rootOf(parent, site)
      }
    }
  }
  const patches: i32[][] = []
  const patchOf = ints(count, -1)
  for (let site = 0; site < count; site++) {
    if (!own.differs(mate, site)) continue
    const root = rootOf(parent, site)
    if (patchOf[root] < 0) patchOf[root] = patches.push([]) - 1
    patches[patchOf[root]].push(site)
  }
  return patches
}
