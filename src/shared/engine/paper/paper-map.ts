import Flatbush from 'flatbush'
import type { Box } from '../../geo/geometry'
import { type Onion, onionPeels } from '../onion'
import type { Pin, Problem } from '../problem'
import { cornerAt, isPreferred } from './positions'

// In points. Labels that only touch do not conflict, whatever the rounding.
const TOUCH = 1e-7

type Search = (box: Box) => number[]

function indexOf(boxes: Box[]): Search {
  if (boxes.length === 0) return () => []
  const index = new Flatbush(boxes.length)
  for (const box of boxes) index.add(...box)
  index.finish()
  return (box) => index.search(...box)
}

function boxesIn(flat: ArrayLike<number>, first = 0, end = flat.length / 4): Box[] {
  return Array.from({ length: end - first }, (_, i) => [0, 1, 2, 3].map((side) => flat[4 * (first + i) + side]) as Box)
}

function grown([x0, y0, x1, y1]: Box, across: number, down = across): Box {
  return [x0 - across, y0 - down, x1 + across, y1 + down]
}

function boundsOf(boxes: Box[]): Box {
  return boxes.reduce((a, b) => [
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  ])
}

function meet(a: Box, b: Box): boolean {
  return a[0] < b[2] - TOUCH && b[0] < a[2] - TOUCH && a[1] < b[3] - TOUCH && b[1] < a[3] - TOUCH
}

/**
 * A problem as the paper sees it: one label of one size for each site that is free to move, and all symbols drawn.
 * A label slides round its site. The name of a line or an area, of which the paper says nothing, has its fixed forms as
 * its positions.
 */
export class PaperMap {
  /** For each label, its site. */
  readonly sites: number[] = []
  readonly onion: Onion
  /** For each label, the others that it could overlap. */
  readonly neighbours: Int32Array[]
  /** For each label, the boxes of each of its fixed forms; null for a label that slides. */
  readonly fixedForms: (Box[][] | null)[]
  /** For each label, the other sites whose symbols it could cover. */
  readonly sitesNear: Int32Array[]
  /** For each label, the pinned labels and keep-out boxes that it could cover. */
  private readonly blocksNear: Box[][]
  private readonly corner = new Float64Array(2)

  constructor(
    readonly problem: Problem,
    readonly pins: Pin[] = [],
  ) {
    const { sites, gap, clearance } = problem
    const pinned = new Set(pins.map((pin) => pin.site))
    for (let site = 0; site < sites.count; site++)
      if (!pinned.has(site) && sites.firstForm[site + 1] > sites.firstForm[site]) this.sites.push(site)
    this.onion = onionPeels(
      this.sites.map((site) => sites.x[site]),
      this.sites.map((site) => sites.y[site]),
    )
    this.fixedForms = this.sites.map((site) => this.fixedFormsOf(site))

    const reaches = this.sites.map((_, label) => this.reachOf(label))
    const labelsIn = indexOf(reaches)
    this.neighbours = reaches.map((reach, label) =>
      Int32Array.from(labelsIn(grown(reach, ...gap)).filter((other) => other !== label)),
    )

    const sitesIn = indexOf(
      Array.from(sites.x, (x, site) => grown([x, sites.y[site], x, sites.y[site]], sites.radius[site] + clearance)),
    )
    const unlabelled = new Set(pins.filter((pin) => pin.boxes.length === 0).map((pin) => pin.site))
    const hasSymbol = (site: number): boolean =>
      sites.radius[site] > 0 && (sites.keepsSymbol[site] === 1 || !unlabelled.has(site))
    this.sitesNear = reaches.map((reach, label) =>
      Int32Array.from(sitesIn(reach).filter((site) => site !== this.sites[label] && hasSymbol(site))),
    )

    const blocks = [
      ...boxesIn(problem.obstacles.boxes),
      ...pins.flatMap((pin) => boxesIn(pin.boxes).map((box) => grown(box, ...gap))),
    ]
    const blocksIn = indexOf(blocks)
    this.blocksNear = reaches.map((reach) => blocksIn(reach).map((block) => blocks[block]))
  }

  get labelCount(): number {
    return this.sites.length
  }

  /** Writes the box round a label at a position into `bounds`, at 4 × `label`. */
  locate(label: number, position: number, bounds: Float64Array): void {
    const fixed = this.fixedForms[label]
    if (fixed) return bounds.set(boundsOf(fixed[position]), 4 * label)
    const { sites, forms } = this.problem
    const site = this.sites[label]
    const form = sites.firstForm[site]
    cornerAt(position, forms.width[form], forms.height[form], forms.offset[form], this.corner)
    bounds[4 * label + 2] = (bounds[4 * label] = sites.x[site] + this.corner[0]) + forms.width[form]
    bounds[4 * label + 3] = (bounds[4 * label + 1] = sites.y[site] + this.corner[1]) + forms.height[form]
  }

  isPreferred(label: number, position: number): boolean {
    return this.fixedForms[label] ? position === 0 : isPreferred(position)
  }

  overlap(a: number, b: number, at: Located): boolean {
    const { bounds } = at
    const across = this.problem.gap[0] - TOUCH
    const down = this.problem.gap[1] - TOUCH
    if (bounds[4 * a + 1] - bounds[4 * b + 3] >= down || bounds[4 * b + 1] - bounds[4 * a + 3] >= down) return false
    if (bounds[4 * a] - bounds[4 * b + 2] >= across || bounds[4 * b] - bounds[4 * a + 2] >= across) return false
    if (!this.fixedForms[a] && !this.fixedForms[b]) return true
    const theirs = this.boxesOf(b, at)
    return this.boxesOf(a, at).some((box) => theirs.some((their) => meet(grown(box, ...this.problem.gap), their)))
  }

  coversSymbol(label: number, site: number, at: Located): boolean {
    if (!this.reachesSymbol(at.bounds, 4 * label, site)) return false
    return !this.fixedForms[label] || this.boxesOf(label, at).some((box) => this.reachesSymbol(box, 0, site))
  }

  /** Whether a label leaves the frame, or covers a pinned label or a keep-out box. */
  isBlocked(label: number, at: Located): boolean {
    const { frame } = this.problem
    const { bounds } = at
    if (bounds[4 * label] < frame[0] || bounds[4 * label + 1] < frame[1]) return true
    if (bounds[4 * label + 2] > frame[2] || bounds[4 * label + 3] > frame[3]) return true
    const blocks = this.blocksNear[label]
    return blocks.length > 0 && this.boxesOf(label, at).some((box) => blocks.some((block) => meet(box, block)))
  }

  /** Whether a label's own symbol lies under a pinned label or in a keep-out box. */
  isSymbolBlocked(label: number): boolean {
    return this.blocksNear[label].some((block) => this.reachesSymbol(block, 0, this.sites[label]))
  }

  private reachesSymbol(box: ArrayLike<number>, start: number, site: number): boolean {
    const { x, y, radius } = this.problem.sites
    const across = Math.max(box[start] - x[site], 0, x[site] - box[start + 2])
    const down = Math.max(box[start + 1] - y[site], 0, y[site] - box[start + 3])
    return across * across + down * down < (radius[site] + this.problem.clearance - TOUCH) ** 2
  }

  private boxesOf(label: number, { positions, bounds }: Located): Box[] {
    return this.fixedForms[label]?.[positions[label]] ?? boxesIn(bounds, label, label + 1)
  }

  /** A site's first form decides whether it slides. Its other sliding forms, which alter the text, are not the paper's. */
  private fixedFormsOf(site: number): Box[][] | null {
    const { sites, forms } = this.problem
    const fixed: Box[][] = []
    for (
      let form = sites.firstForm[site];
      form < sites.firstForm[site + 1] && forms.firstBox[form + 1] > forms.firstBox[form];
      form++
    )
      fixed.push(boxesIn(forms.boxes, forms.firstBox[form], forms.firstBox[form + 1]))
    return fixed.length ? fixed : null
  }

  /** Round all that a label and its symbol could ever cover. */
  private reachOf(label: number): Box {
    const { sites, forms, clearance } = this.problem
    const site = this.sites[label]
    const form = sites.firstForm[site]
    const point: Box = [sites.x[site], sites.y[site], sites.x[site], sites.y[site]]
    const boxes = this.fixedForms[label]?.flat() ?? [
      grown(point, forms.width[form] + forms.offset[form], forms.height[form] + forms.offset[form]),
    ]
    return boundsOf([...boxes, grown(point, sites.radius[site] + clearance)])
  }
}

/** Where every label stands. */
export interface Located {
  positions: Float64Array
  /** x0, y0, x1, y1 round each label. */
  bounds: Float64Array
}
