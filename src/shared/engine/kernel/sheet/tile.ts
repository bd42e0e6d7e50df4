import { floats, Floats, greater, ints, Ints, lesser, pick } from '../arrays'
import { Box, BoxList } from '../box'
import { receive, send } from '../host'
import { Forms, Obstacles, Pins, Problem, Sites, Solution } from '../problem'
import { Sheet } from './sheet'

/**
 * A part of a sheet, as a problem of its own. Its first `core` sites are the ones to place. Up to `movable` follow its
 * fringe: placed labels that may give way to them. The rest stand by: they have no forms, and their labels are pins.
 */
export class Tile {
  /** Labels move only within `extent`, as the tile knows nothing of what lies beyond. */
  constructor(
    readonly problem: Problem,
    readonly extent: Box,
    readonly core: i32,
    readonly movable: i32,
    readonly start: Solution,
  ) {}

  static receive(): Tile {
    const problem = Problem.receive()
    const extent = new Box().read(receive<f64>(4), 0)
    const counts = receive<i32>(2)
    return new Tile(problem, extent, counts[0], counts[1], Solution.receive(counts[1]))
  }

  send(): void {
    const extent = floats(4)
    this.extent.write(extent, 0)
    this.problem.send()
    send(extent)
    send(StaticArray.fromArray([this.core, this.movable]))
    this.start.send()
  }
}

/** Which of the boxes or segments in `quads` come within `box`. */
function quadsWithin(quads: Floats, box: Box): i32[] {
  const within: i32[] = []
  for (let at = 0; at < quads.length; at += 4) {
    if (greater(quads[at], quads[at + 2]) < box.x0 || lesser(quads[at], quads[at + 2]) > box.x1) continue
    if (greater(quads[at + 1], quads[at + 3]) < box.y0 || lesser(quads[at + 1], quads[at + 3]) > box.y1) continue
    within.push(at / 4)
  }
  return within
}

function obstaclesWithin(all: Obstacles, extent: Box): Obstacles {
  const segments = quadsWithin(all.segments, extent)
  const boxes = pick(all.boxes, quadsWithin(all.boxes, extent), 4)
  return new Obstacles(boxes, pick(all.segmentPrice, segments), pick(all.segments, segments, 4))
}

/** The forms of the movable sites. Fills `firstForm` to match. */
function formsOf(problem: Problem, movable: i32[], firstForm: Ints): Forms {
  const forms = problem.forms
  const picked: i32[] = []
  const boxes: i32[] = []
  const firstBox = [0]
  for (let at = 0; at < movable.length; at++) {
    for (let form = problem.sites.firstForm[movable[at]]; form < problem.sites.firstForm[movable[at] + 1]; form++) {
      picked.push(form)
      for (let box = forms.firstBox[form]; box < forms.firstBox[form + 1]; box++) boxes.push(box)
      firstBox.push(boxes.length)
    }
    firstForm[at + 1] = picked.length
  }
  firstForm.fill(picked.length, movable.length)
  return new Forms(
    pick(forms.width, picked),
    pick(forms.height, picked),
    pick(forms.offset, picked),
    pick(forms.price, picked),
    StaticArray.fromArray(firstBox),
    pick(forms.boxes, boxes, 4),
  )
}

/** Adds to `members` the bystanders that take any room, and returns their labels as pins. */
function addBystanders(members: i32[], sheet: Sheet, bystanders: i32[]): Pins {
  const sites = sheet.problem.sites
  const pinned: i32[] = []
  const firstBox = [0]
  const boxes = new BoxList()
  for (let at = 0; at < bystanders.length; at++) {
    const site = bystanders[at]
    sheet.listLabel(boxes, site)
    const hasLabel = boxes.count > firstBox[pinned.length]
    if (hasLabel) {
      pinned.push(members.length)
      firstBox.push(boxes.count)
    }
    if (hasLabel || (sites.keepsSymbol[site] && sites.radius[site] > 0)) members.push(site)
  }
  return new Pins(StaticArray.fromArray(pinned), StaticArray.fromArray(firstBox), boxes.toArray())
}

/** `movable` starts with the core. `near` holds every site that reaches into `extent`. */
export function cutTile(sheet: Sheet, movable: i32[], core: i32, near: i32[], extent: Box): Tile {
  const problem = sheet.problem
  const all = problem.sites
  const members = movable.slice()
  const pins = addBystanders(members, sheet, sheet.others(near, movable))
  const firstForm = ints(members.length + 1)
  const forms = formsOf(problem, movable, firstForm)
  const sites = new Sites(
    pick(all.x, members),
    pick(all.y, members),
    pick(all.radius, members),
    pick(all.weight, members),
    pick(all.favouredAngle, members),
    pick(all.keepsSymbol, members),
    firstForm,
  )
  const part = new Problem(problem.rules, sites, forms, obstaclesWithin(problem.obstacles, extent), pins)
  const whole = sheet.solution
  const start = new Solution(pick(whole.form, movable), pick(whole.left, movable), pick(whole.top, movable))
  return new Tile(part, extent, core, movable.length, start)
}
