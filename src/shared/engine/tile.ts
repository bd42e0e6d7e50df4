import type { Box } from '../geo/geometry'
import { coveredBoxes } from './forms'
import { emptySolution, UNPLACED, type Forms, type Pin, type Problem, type Solution } from './problem'
import type { Sheet } from './sheet'

/**
 * A part of a sheet, as a problem of its own. Its first `core` sites are the ones to place. Up to `movable` follow its
 * fringe: placed labels that may give way to them. The rest stand by: they have no forms, and their labels are pins.
 */
export interface Tile {
  problem: Problem
  pins: Pin[]
  core: number
  movable: number
  start: Solution
  /** Labels move only within it, as the tile knows nothing of what lies beyond. */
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

function formsOf(
  { sites, forms }: Problem,
  movable: number[],
  siteCount: number,
): { forms: Forms; firstForm: Uint32Array } {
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

/** `movable` starts with the core. `near` holds every site that reaches into `extent`. */
export function cutTile(sheet: Sheet, movable: number[], core: number, near: ArrayLike<number>, extent: Box): Tile {
  const { problem, solution } = sheet
  const { sites, obstacles } = problem
  const members = [...movable]
  const isMovable = new Set(movable)
  const pins: Pin[] = []
  for (let at = 0; at < near.length; at++) {
    const site = near[at]
    if (isMovable.has(site)) continue
    const boxes =
      solution.form[site] === UNPLACED ? sheet.pinOf.get(site)?.boxes : coveredBoxes(problem, solution, site)
    if (boxes?.length) pins.push({ site: members.length, boxes })
    if (boxes?.length || (sites.keepsSymbol[site] && sites.radius[site] > 0)) members.push(site)
  }
  const start = emptySolution(movable.length)
  movable.forEach((site, at) => {
    start.form[at] = solution.form[site]
    start.left[at] = solution.left[site]
    start.top[at] = solution.top[site]
  })
  const { forms, firstForm } = formsOf(problem, movable, members.length)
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
  return { problem: part, pins, core, movable: movable.length, start, extent }
}
