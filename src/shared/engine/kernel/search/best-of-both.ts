import { copyInto, floats, Floats, ints, Ints } from '../arrays'
import { Layout } from './layout'
import { Packing } from './packing'

/** The share by which one side's labels are overvalued, so that a tie goes to it. */
const TIE_BREAK = 1e-9
const NONE = -1

/**
 * Finds the sites whose places a packing should take from a mate, for the most worth that the labels of the two can give.
 * Neither has a conflict of its own, so the conflicts between them form a bipartite graph, and its best independent set
 * is the complement of a minimum cut. That is at least as good as taking the better parent in each patch.
 */
export class BestOfBoth {
  /** An edge runs from an offer, a label of the mate, to a rival in the packing. Those of an offer are consecutive. */
  private readonly firstEdge: Ints
  private readonly tail: i32[] = []
  private readonly head: i32[] = []
  private readonly flow: f64[] = []
  /** The edges into each rival, as a linked list. */
  private readonly lastInto: Ints
  private readonly earlierInto: i32[] = []
  /** The flow that each rival can still take. */
  private readonly room: Floats
  private readonly isTaken: Ints

  /** For each offer and rival, the last search that reached it, and the edge by which it did. */
  private readonly offerSeen: Ints
  private readonly rivalSeen: Ints
  private readonly edgeToOffer: Ints
  private readonly edgeToRival: Ints
  private readonly queue: Ints
  private searches: i32 = 0

  constructor(private readonly packing: Packing) {
    const count = packing.tile.movable
    this.firstEdge = ints(count + 1)
    this.lastInto = ints(count)
    this.room = floats(count)
    this.isTaken = ints(count)
    this.offerSeen = ints(count)
    this.rivalSeen = ints(count)
    this.edgeToOffer = ints(count)
    this.edgeToRival = ints(count)
    this.queue = ints(count)
  }

  /** `worth` is that of each of the packing's labels. */
  choose(worth: Floats, mate: Layout, tiesGoToMate: bool): i32[] {
    const offers = this.connect(mate)
    copyInto(this.room, worth)
    this.isTaken.fill(0)
    for (let at = 0; at < offers.length; at++) {
      const value = this.packing.candidates.value[mate.candidate[offers[at]]]
      for (let supply = value * (tiesGoToMate ? 1 + TIE_BREAK : 1 - TIE_BREAK); supply > 0;) {
        const sink = this.findRoom(offers[at])
        if (sink === NONE) break
        supply -= this.augment(offers[at], sink, supply)
      }
    }
    const taken: i32[] = []
    for (let at = 0; at < offers.length; at++) if (this.isTaken[offers[at]]) taken.push(offers[at])
    return taken
  }

  /** Builds the graph, and returns the offers. */
  private connect(mate: Layout): i32[] {
    const packing = this.packing
    const offers: i32[] = []
    this.tail.length = this.head.length = this.flow.length = this.earlierInto.length = 0
    this.lastInto.fill(NONE)
    for (let site = 0; site < packing.tile.movable; site++) {
      if (mate.isPlaced(site) && packing.layout.differs(mate, site)) {
        offers.push(site)
        for (let index = 0, blockers = packing.findBlockersIn(mate, site); index <= blockers; index++) {
          const rival = index < blockers ? packing.blockers[index] : site
          this.earlierInto.push(this.lastInto[rival])
          this.lastInto[rival] = this.tail.push(site) - 1
          this.head.push(rival)
          this.flow.push(0)
        }
      }
      this.firstEdge[site + 1] = this.tail.length
    }
    return offers
  }

  /** A rival with room that flow from `source` can reach. If there is none, takes all the offers that it can reach. */
  private findRoom(source: i32): i32 {
    const queue = this.queue
    const search = ++this.searches
    this.offerSeen[source] = search
    queue[0] = source
    let queued = 1
    for (let at = 0; at < queued; at++) {
      for (let edge = this.firstEdge[queue[at]]; edge < this.firstEdge[queue[at] + 1]; edge++) {
        const rival = this.head[edge]
        if (this.rivalSeen[rival] === search) continue
        this.rivalSeen[rival] = search
        this.edgeToRival[rival] = edge
        if (this.room[rival] > 0) return rival
        for (let back = this.lastInto[rival]; back !== NONE; back = this.earlierInto[back]) {
          const offer = this.tail[back]
          if (this.flow[back] <= 0 || this.offerSeen[offer] === search || this.isTaken[offer]) continue
          this.offerSeen[offer] = search
          this.edgeToOffer[offer] = back
          queue[queued++] = offer
        }
      }
    }
    // These offers outweigh all that they would evict, and no later flow can change that.
    while (queued) this.isTaken[queue[--queued]] = 1
    return NONE
  }

  /** Sends up to `supply` along the path that `findRoom` found, and returns how much. */
  private augment(source: i32, sink: i32, supply: f64): f64 {
    const tail = this.tail
    let amount = min(supply, this.room[sink])
    for (let edge = this.edgeToRival[sink]; tail[edge] !== source; edge = this.edgeBefore(edge)) {
      amount = min(amount, this.flow[this.edgeToOffer[tail[edge]]])
    }
    for (let edge = this.edgeToRival[sink]; ; edge = this.edgeBefore(edge)) {
      this.flow[edge] += amount
      if (tail[edge] === source) break
      this.flow[this.edgeToOffer[tail[edge]]] -= amount
    }
    this.room[sink] -= amount
    return amount
  }

  private edgeBefore(edge: i32): i32 {
    return this.edgeToRival[this.head[this.edgeToOffer[this.tail[edge]]]]
  }
}
