import Flatbush from 'flatbush'
import type { Box } from '../geo/geometry'
import { coveredBoxes, emptyBox, enclose, encloseForm } from './forms'
import { emptySolution, UNPLACED, type Pin, type Problem, type Solution } from './problem'
import type { SolveRequest } from './solver'

/** Where every label is placed, so is every symbol but a hidden label's. */
function withEverySymbol(problem: Problem, pins: Pin[]): Problem {
  const keepsSymbol = new Uint8Array(problem.sites.count).fill(1)
  for (const { site } of pins) keepsSymbol[site] = problem.sites.keepsSymbol[site]
  return { ...problem, sites: { ...problem.sites, keepsSymbol } }
}

/** A whole problem with its best solution so far, and an index of where each site can reach. */
export class Sheet {
  readonly problem: Problem
  readonly solution: Solution
  readonly pinOf = new Map<number, Pin>()
  /** 1 for the sites that the search may place. */
  readonly isMovable: Uint8Array
  /** x0, y0, x1, y1 round all that each site can cover, with half the room that it must leave. */
  readonly reach: Float64Array
  /** Half the most room that two things must leave between them. */
  readonly room: number
  placed = 0
  private readonly index: Flatbush | undefined

  constructor({ problem, pins, search, start, only }: SolveRequest) {
    const { sites, gap, clearance } = problem
    this.problem = search.mode === 'label-all' ? withEverySymbol(problem, pins) : problem
    this.solution = emptySolution(sites.count)
    this.isMovable = new Uint8Array(sites.count).fill(only ? 0 : 1)
    this.reach = new Float64Array(4 * sites.count)
    this.room = Math.max(gap[0], gap[1], clearance) / 2 + 0.01
    this.index = sites.count ? new Flatbush(sites.count) : undefined
    for (const site of only ?? []) this.isMovable[site] = 1
    for (const pin of pins) this.pinOf.set(pin.site, pin)
    const box = emptyBox()
    for (let site = 0; site < sites.count; site++) {
      const pin = this.pinOf.get(site)
      const formCount = pin ? 0 : sites.firstForm[site + 1] - sites.firstForm[site]
      if (!formCount) this.isMovable[site] = 0
      if (start && start.form[site] < formCount) this.set(site, start, site)
      this.putSymbol(box, site)
      for (let at = 0; pin && at < pin.boxes.length; at += 4) enclose(box, pin.boxes, at)
      for (let form = 0; form < formCount; form++) encloseForm(box, problem, site, sites.firstForm[site] + form)
      if (start && this.solution.form[site] !== UNPLACED) enclose(box, coveredBoxes(problem, start, site))
      if (!Number.isFinite(box[0] + box[1] + box[2] + box[3])) throw new Error(`Site ${site} reaches to ${box}.`)
      for (let side = 0; side < 4; side++) this.reach[4 * site + side] = box[side] += side < 2 ? -this.room : this.room
      this.index?.add(box[0], box[1], box[2], box[3])
    }
    this.index?.finish()
  }

  /** The sites that can come too near to a reach. */
  within(box: ArrayLike<number>, at = 0, room = 0): number[] {
    return this.index?.search(box[at] - room, box[at + 1] - room, box[at + 2] + room, box[at + 3] + room) ?? []
  }

  /** The sites that can come too near to any of these. */
  around(sites: number[]): number[] {
    const near = new Set<number>()
    for (const site of sites) for (const other of this.within(this.reach, 4 * site)) near.add(other)
    return [...near]
  }

  extentOf(sites: number[]): Box {
    const extent = emptyBox()
    for (const site of sites) enclose(extent, this.reach, 4 * site)
    return extent
  }

  /** x0, y0, x1, y1 of each box that a site's label or pin covers, and of its symbol. */
  takenBy(site: number): number[] {
    const { problem, solution } = this
    const symbol = emptyBox()
    this.putSymbol(symbol, site)
    const label = solution.form[site] === UNPLACED ? this.pinOf.get(site)?.boxes : coveredBoxes(problem, solution, site)
    return (label ?? []).concat(symbol)
  }

  /** Gives a site the place at `at` of another solution. */
  set(site: number, source: Solution, at: number): void {
    const { solution } = this
    this.placed += +(source.form[at] !== UNPLACED) - +(solution.form[site] !== UNPLACED)
    solution.form[site] = source.form[at]
    solution.left[site] = source.left[at]
    solution.top[site] = source.top[at]
  }

  private putSymbol(box: Box, site: number): void {
    const { x, y, radius } = this.problem.sites
    box[0] = x[site] - radius[site]
    box[1] = y[site] - radius[site]
    box[2] = x[site] + radius[site]
    box[3] = y[site] + radius[site]
  }
}
