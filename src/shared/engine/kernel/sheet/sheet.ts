import { floats, Floats, ints, Ints } from '../arrays'
import { Box, BoxList } from '../box'
import { receive } from '../host'
import { Problem, Solution, UNPLACED } from '../problem'
import { SiteSet } from '../site-set'
import { BoxTree } from './box-tree'

const NO_PIN = -1

/** A whole problem with its best solution so far, and an index of where each site can reach. */
export class Sheet {
  readonly solution: Solution
  /** x0, y0, x1, y1 round all that each site can cover, with half the room that it must leave. */
  readonly reach: Floats
  /** Half the most room that two things must leave between them. */
  readonly room: f64
  placed: i32 = 0
  private readonly pinOf: Ints
  private readonly scratch: SiteSet
  private index: BoxTree | null = null

  /** `isMovable` is 1 for the sites that the search may place. Pins and sites with no form are struck from it. */
  constructor(
    readonly problem: Problem,
    readonly isMovable: Ints,
    start: Solution,
  ) {
    const sites = problem.sites
    this.solution = Solution.empty(sites.count)
    this.reach = floats(4 * sites.count)
    this.room = max(max(problem.gapAcross, problem.gapDown), problem.clearance) / 2 + 0.01
    this.pinOf = ints(sites.count, NO_PIN)
    this.scratch = new SiteSet(sites.count)
    for (let pin = 0; pin < problem.pins.site.length; pin++) this.pinOf[problem.pins.site[pin]] = pin
    const box = new Box()
    const taken = new BoxList()
    for (let site = 0; site < sites.count; site++) {
      const formCount = this.pinOf[site] === NO_PIN ? sites.firstForm[site + 1] - sites.firstForm[site] : 0
      if (!formCount) isMovable[site] = 0
      if (start.form[site] >= 0 && start.form[site] < formCount) this.set(site, start, site)
      box.around(sites.x[site], sites.y[site], sites.radius[site], sites.radius[site])
      for (let form = 0; form < formCount; form++) problem.encloseForm(box, site, sites.firstForm[site] + form)
      taken.count = 0
      this.listLabel(taken, site)
      for (let index = 0; index < taken.count; index++) box.encloseAt(taken.boxes, index)
      if (!isFinite(box.x0 + box.y0 + box.x1 + box.y1)) throw new Error(`Site ${site} has no finite reach.`)
      box.grow(this.room, this.room).write(this.reach, site)
    }
    this.index = new BoxTree(this.reach)
  }

  static receive(): Sheet {
    const problem = Problem.receive()
    return new Sheet(problem, receive<i32>(problem.sites.count), Solution.receive(problem.sites.count))
  }

  /** The sites whose reach meets a box. */
  within(box: Box): i32[] {
    return this.index!.search(box)
  }

  /** The sites whose reach comes within `room` of any of the boxes. */
  withinAny(list: BoxList, room: f64): i32[] {
    return this.index!.searchAll(list, room)
  }

  /** The sites that can come too near to any of these. */
  around(sites: i32[]): i32[] {
    const reaches = new BoxList()
    for (let at = 0; at < sites.length; at++) reaches.addRange(this.reach, sites[at], sites[at] + 1)
    return this.withinAny(reaches, 0)
  }

  /** The sites of `near` that are not among `sites`. */
  others(near: i32[], sites: i32[]): i32[] {
    return this.scratch.clear().addAll(sites).addAll(near).sites.slice(sites.length)
  }

  movableAmong(sites: i32[]): i32[] {
    const movable: i32[] = []
    for (let at = 0; at < sites.length; at++) if (this.isMovable[sites[at]]) movable.push(sites[at])
    return movable
  }

  extentOf(sites: i32[]): Box {
    const extent = new Box()
    for (let at = 0; at < sites.length; at++) extent.encloseAt(this.reach, sites[at])
    return extent
  }

  isPlaced(site: i32): bool {
    return this.solution.form[site] !== UNPLACED
  }

  /** Lists the boxes that a site's label or pin covers. */
  listLabel(list: BoxList, site: i32): void {
    const pins = this.problem.pins
    const pin = this.pinOf[site]
    if (this.isPlaced(site)) this.problem.listCovered(list, this.solution, site)
    else if (pin !== NO_PIN) list.addRange(pins.boxes, pins.firstBox[pin], pins.firstBox[pin + 1])
  }

  /** Lists the boxes of a site's label or pin, and of its symbol. */
  listTaken(list: BoxList, site: i32): void {
    const sites = this.problem.sites
    this.listLabel(list, site)
    list.add(new Box().around(sites.x[site], sites.y[site], sites.radius[site], sites.radius[site]))
  }

  /** Gives a site the place at `at` of another solution. */
  set(site: i32, source: Solution, at: i32): void {
    this.placed += i32(source.form[at] !== UNPLACED) - i32(this.isPlaced(site))
    this.solution.form[site] = source.form[at]
    this.solution.left[site] = source.left[at]
    this.solution.top[site] = source.top[at]
  }
}
