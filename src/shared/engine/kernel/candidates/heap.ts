import { greater, ints, Ints } from '../arrays'
import { Box } from '../box'
import { partitionAt } from '../ordering'
import { Problem } from '../problem'
import { Board } from './board'
import { ALL, Arc, Sweep } from './sweep'
import { Track } from './track'

const NO_NODE = -1

/**
 * Symbols that lie too thickly for a grid, in a k-d tree. Each node holds one symbol, in slot 2n of the board. Slot
 * 2n + 1 is a disc round the node's whole branch: a label that clears that disc need not look inside it.
 */
export class Heap {
  private readonly board: Board
  /** The two children of each node. */
  private readonly children: Ints
  private readonly root: i32
  private readonly symbols: Sweep
  private readonly branches: Sweep
  /** For each node, the last level of any search at which it was listed. */
  private readonly listedAt: Ints
  private levels: i32 = 0

  constructor(problem: Problem, sites: i32[], track: Track) {
    // The tree finds the slots, so the board needs only one cell.
    const board = new Board(new Box().set(0, 0, 1, 1), 1, 1, 2 * sites.length)
    this.board = board
    this.children = ints(2 * sites.length)
    this.symbols = new Sweep(board, track, true)
    this.branches = new Sweep(board, track)
    this.listedAt = ints(sites.length)
    this.root = sites.length >> 1
    this.build(problem, StaticArray.fromArray(sites), 0, sites.length, new Box())
  }

  /** Whether the symbol of a site other than `site` comes within `room` of the box. */
  touches(box: Box, room: f64, site: i32): bool {
    return this.touchesBelow(this.root, box, room, site)
  }

  /** What the symbols leave of these arcs of the track. Each level of the tree cuts them, so that the next has less to try. */
  freeParts(arcs: Arc[], site: i32): Arc[] {
    const found = this.board.found
    const nodes = [this.root]
    while (nodes.length && arcs.length) {
      for (let at = 0; at < nodes.length; at++) found[at] = 2 * nodes[at]
      this.symbols.gatherFound(nodes.length, site, ALL)
      arcs = this.symbols.freeParts(arcs)

      let count = 0
      for (let at = 0; at < 2 * nodes.length; at++) {
        const child = this.children[2 * nodes[at >> 1] + (at & 1)]
        if (child !== NO_NODE) found[count++] = 2 * child + 1
      }
      this.branches.gatherFound(count, site, ALL)
      nodes.length = 0
      this.listBranchesAcross(arcs, nodes)
    }
    return arcs
  }

  private listBranchesAcross(arcs: Arc[], nodes: i32[]): void {
    const level = ++this.levels
    for (let at = 0; at < arcs.length; at++) {
      for (let span = this.branches.spans(arcs[at].quadrant, arcs[at].from, arcs[at].to); span--;) {
        const node = ~this.branches.blocker[span]
        if (this.listedAt[node] !== level) nodes.push(node)
        this.listedAt[node] = level
      }
    }
  }

  private touchesBelow(node: i32, box: Box, room: f64, site: i32): bool {
    if (node === NO_NODE || !this.isNear(2 * node + 1, box, room)) return false
    if (this.board.owner[2 * node] !== site && this.isNear(2 * node, box, room)) return true
    return (
      this.touchesBelow(this.children[2 * node], box, room, site) ||
      this.touchesBelow(this.children[2 * node + 1], box, room, site)
    )
  }

  private isNear(slot: i32, box: Box, room: f64): bool {
    const radius = this.board.rounding[slot]
    const x = this.board.boxes[4 * slot] + radius
    const y = this.board.boxes[4 * slot + 1] + radius
    const dx = greater(greater(box.x0 - x, 0), x - box.x1)
    const dy = greater(greater(box.y0 - y, 0), y - box.y1)
    return sqrt(dx * dx + dy * dy) < radius + room
  }

  /** Returns the node of `order` from `first` up to `end`, which is its middle. `box` is scratch. */
  private build(problem: Problem, order: Ints, first: i32, end: i32, box: Box): i32 {
    if (first === end) return NO_NODE
    const sites = problem.sites
    let largest = 0.0
    box.clear()
    for (let at = first; at < end; at++) {
      const x = sites.x[order[at]]
      const y = sites.y[order[at]]
      box.set(min(box.x0, x), min(box.y0, y), max(box.x1, x), max(box.y1, y))
      largest = max(largest, sites.radius[order[at]])
    }
    const width = box.x1 - box.x0
    const height = box.y1 - box.y0
    const node = (first + end) >> 1
    partitionAt(order, width > height ? sites.x : sites.y, first, node, end)
    // A branch's owner is the complement of its node, which is no site.
    box.around(box.x0 + width / 2, box.y0 + height / 2, 0, 0)
    this.board.addDisc(2 * node + 1, ~node, box, Math.hypot(width, height) / 2 + largest + problem.clearance)
    const site = order[node]
    box.around(sites.x[site], sites.y[site], 0, 0)
    this.board.addDisc(2 * node, site, box, sites.radius[site] + problem.clearance)
    this.children[2 * node] = this.build(problem, order, first, node, box)
    this.children[2 * node + 1] = this.build(problem, order, node + 1, end, box)
    return node
  }
}
