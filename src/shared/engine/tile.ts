import Flatbush from 'flatbush'
import type { Box } from '../geo/geometry'
import { coveredBoxes, emptyBox, enclose, encloseForm } from './forms'
import { emptySolution, UNPLACED, type Forms, type Pin, type Problem, type Sites, type Solution } from './problem'

/**
 * A part of a sheet, as a problem of its own. Its first `movable` sites are the ones to place. The rest stand by
 * within their reach: they have no forms, and their labels are pins.
 */
export interface Tile {
  problem: Problem
  pins: Pin[]
  movable: number
  start: Solution
  /** Round all that the movable sites can cover. */
  extent: Box
}

function pick<T extends Float64Array | Float32Array | Uint8Array>(source: T, indices: ArrayLike<number>): T {
  const picked = new (source.constructor as new (length: number) => T)(indices.length)
  for (let at = 0; at < indices.length; at++) picked[at] = source[indices[at]]
  return picked
}

function pickQuads<T extends Float64Array | Float32Array>(source: T, indices: number[]): T {
  const picked = new (source.constructor as new (length: number) => T)(4 * indices.length)
  for (let at = 0; at < picked.length; at++) picked[at] = source[4 * indices[at >> 2] + (at & 3)]
  return picked
}

/** Which of the boxes or segments in `quads` come within `box`. */
function quadsWithin(quads: Float64Array | Float32Array, box: Box): number[] {
  const [x0, y0, x1, y1] = box
  const within = []
  for (let at = 0; at < quads.length; at += 4) {
    if ((quads[at] < x0 && quads[at + 2] < x0) || (quads[at] > x1 && quads[at + 2] > x1)) continue
    if ((quads[at + 1] < y0 && quads[at + 3] < y0) || (quads[at + 1] > y1 && quads[at + 3] > y1)) continue
    within.push(at / 4)
  }
  return within
}

/** Cuts tiles out of a problem and its current solution, and puts their results back. */
export class TileCutter {
  readonly solution: Solution
  /** The sites that the search may place. */
  readonly movable: number[] = []
  /** x0, y0, x1, y1 round all that each site can cover, with half the room that it must leave. */
  readonly reach: Float64Array
  private readonly pinOf = new Map<number, Pin>()
  private readonly index: Flatbush | undefined

  constructor(
    readonly problem: Problem,
    pins: Pin[],
    start?: Solution,
  ) {
    const { sites, gap, clearance } = problem
    this.solution = emptySolution(sites.count)
    this.reach = new Float64Array(4 * sites.count)
    for (const pin of pins) this.pinOf.set(pin.site, pin)
    const room = Math.max(gap[0], gap[1], clearance) / 2 + 0.01
    this.index = sites.count ? new Flatbush(sites.count) : undefined
    for (let site = 0; site < sites.count; site++) {
      const radius = sites.radius[site]
      const box: Box = [sites.x[site] - radius, sites.y[site] - radius, sites.x[site] + radius, sites.y[site] + radius]
      const pin = this.pinOf.get(site)
      const formCount = sites.firstForm[site + 1] - sites.firstForm[site]
      if (pin) for (let at = 0; at < pin.boxes.length; at += 4) enclose(box, pin.boxes, at)
      else for (let form = 0; form < formCount; form++) encloseForm(box, problem, site, sites.firstForm[site] + form)
      if (!Number.isFinite(box[0] + box[1] + box[2] + box[3])) throw new Error(`Site ${site} reaches to ${box}.`)
      for (let side = 0; side < 4; side++) this.reach[4 * site + side] = box[side] += side < 2 ? -room : room
      this.index?.add(box[0], box[1], box[2], box[3])
      if (pin || !formCount) continue
      this.movable.push(site)
      if (!start || start.form[site] >= formCount) continue
      this.solution.form[site] = start.form[site]
      this.solution.left[site] = start.left[site]
      this.solution.top[site] = start.top[site]
    }
    this.index?.finish()
  }

  cut(movable: number[]): Tile {
    const { problem, solution } = this
    const { sites, obstacles } = problem
    const extent = emptyBox()
    for (const site of movable) enclose(extent, this.reach, 4 * site)
    const members = [...movable]
    const isMovable = new Set(movable)
    const pins: Pin[] = []
    for (const site of this.index?.search(...extent) ?? []) {
      if (isMovable.has(site)) continue
      const boxes =
        solution.form[site] === UNPLACED ? this.pinOf.get(site)?.boxes : coveredBoxes(problem, solution, site)
      if (boxes?.length) pins.push({ site: members.length, boxes })
      if (boxes?.length || (sites.keepsSymbol[site] && sites.radius[site] > 0)) members.push(site)
    }
    const start = emptySolution(movable.length)
    movable.forEach((site, at) => {
      start.form[at] = solution.form[site]
      start.left[at] = solution.left[site]
      start.top[at] = solution.top[site]
    })
    const { forms, firstForm } = this.formsOf(movable, members.length)
    const segments = quadsWithin(obstacles.segments, extent)
    const part: Problem = {
      ...problem,
      sites: {
        count: members.length,
        x: pick(sites.x, members),
        y: pick(sites.y, members),
        radius: pick(sites.radius, members),
        weight: pick(sites.weight, members),
        keepsSymbol: pick(sites.keepsSymbol, members),
        favouredAngle: pick(sites.favouredAngle, members),
        firstForm,
      },
      forms,
      obstacles: {
        boxes: pickQuads(obstacles.boxes, quadsWithin(obstacles.boxes, extent)),
        segments: pickQuads(obstacles.segments, segments),
        segmentPrice: pick(obstacles.segmentPrice, segments),
      },
    }
    return { problem: part, pins, movable: movable.length, start, extent }
  }

  paste(movable: number[], result: Solution): void {
    movable.forEach((site, at) => {
      this.solution.form[site] = result.form[at]
      this.solution.left[site] = result.left[at]
      this.solution.top[site] = result.top[at]
    })
  }

  private formsOf(movable: number[], siteCount: number): { forms: Forms; firstForm: Uint32Array } {
    const { sites, forms } = this.problem
    const picked: number[] = []
    const boxes: number[] = []
    const firstBox = [0]
    const firstForm = new Uint32Array(siteCount + 1)
    movable.forEach((site, at) => {
      for (let form = sites.firstForm[site]; form < sites.firstForm[site + 1]; form++) {
        picked.push(form)
        for (let box = forms.firstBox[form]; box < forms.firstBox[form + 1]; box++) boxes.push(box)
        firstBox.push(boxes.length)
      }
      firstForm[at + 1] = picked.length
    })
    firstForm.fill(picked.length, movable.length)
    return {
      firstForm,
      forms: {
        width: pick(forms.width, picked),
        height: pick(forms.height, picked),
        offset: pick(forms.offset, picked),
        price: pick(forms.price, picked),
        firstBox: Uint32Array.from(firstBox),
        boxes: pickQuads(forms.boxes, boxes),
      },
    }
  }
}

/** Splits sites into tiles of at most `size`. `shift`, from 0 to 1, moves the cuts, so that a seam is not kept. */
export function splitIntoTiles(sites: Sites, members: number[], size: number, shift: number): number[][] {
  if (members.length <= size) return members.length ? [members] : []
  const spread = (axis: Float64Array) => {
    const mean = members.reduce((sum, site) => sum + axis[site], 0) / members.length
    return members.reduce((sum, site) => sum + Math.abs(axis[site] - mean), 0)
  }
  // Labels are wider than they are tall, so an upright seam passes more of them than a level one.
  const axis = spread(sites.x) > 2 * spread(sites.y) ? sites.x : sites.y
  const sorted = [...members].sort((a, b) => axis[a] - axis[b] || a - b)
  const cut = Math.round(sorted.length * (0.35 + 0.3 * shift))
  return [sorted.slice(0, cut), sorted.slice(cut)].flatMap((half) => splitIntoTiles(sites, half, size, shift))
}
