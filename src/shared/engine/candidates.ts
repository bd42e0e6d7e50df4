import type { Box } from '../geo/geometry'
import { SLACK, type Board } from './board'
import { Crossings } from './crossings'
import { emptyBox, enclose, encloseForm, slides } from './forms'
import { groundOf } from './ground'
import { UNPLACED } from './problem'
import { ALL, Sweep, type Arc } from './sweep'
import type { Tile } from './tile'
import { acrossAt, QUADRANTS, signAcross, signDown, stepAt } from './track'

/** In place of a quadrant: the candidate is a fixed form. */
export const FIXED = QUADRANTS

/** Points by which a label of the starting solution may be off its free arc, as saving rounds it. */
const START_TOLERANCE = 0.02
/** Neighbours that are tried before the rest. In a heap of symbols they leave little or nothing for the rest to cut. */
const FIRST_LOOK = 64

/** The share of its weight that a label gives up to face away from its favoured side. Below any form's usual price. */
const AWAY_PRICE = 0.04

/**
 * Where each label can go as far as the ground is concerned. A candidate is a fixed form, or a free arc of a sliding
 * form's track within one quadrant. Site s has the candidates first[s] up to first[s + 1], form by form.
 */
export interface Candidates {
  first: Uint32Array
  form: Int32Array
  quadrant: Uint8Array
  /** The first and last step of each arc. */
  arcs: Float64Array
  /** The site's weight, less what the candidate gives up. */
  value: Float64Array
  /** x0, y0, x1, y1 round the candidates of each form. */
  reach: Float64Array
  /** The candidate that each site's label has in the tile's starting solution; UNPLACED if it does not fit there. */
  start: Int32Array
}

class CandidateFinder {
  readonly form: number[] = []
  readonly quadrant: number[] = []
  readonly arcs: number[] = []
  readonly value: number[] = []
  readonly reach: Float64Array
  private readonly ground: Board
  private readonly sweep: Sweep
  private readonly crossings: Crossings
  /** The part of the frame that lies in the tile. */
  private readonly bounds: Box
  private readonly scratch = new Float64Array(4)

  constructor(
    private readonly tile: Tile,
    allowsOverlaps: boolean,
  ) {
    this.ground = groundOf(tile, allowsOverlaps)
    this.sweep = new Sweep(this.ground)
    this.crossings = new Crossings(tile)
    this.bounds = tile.problem.frame.map((edge, side) =>
      (side < 2 ? Math.max : Math.min)(edge, tile.extent[side]),
    ) as Box
    this.reach = new Float64Array(4 * tile.problem.forms.price.length)
  }

  symbolHasRoom(site: number): boolean {
    const { sites, clearance } = this.tile.problem
    if (sites.keepsSymbol[site] || !(sites.radius[site] > 0)) return true
    const radius = sites.radius[site] + clearance
    this.scratch.set([sites.x[site] - radius, sites.y[site] - radius, sites.x[site] + radius, sites.y[site] + radius])
    return this.ground.blockingSymbol(this.scratch, 0, clearance) === 0
  }

  addFixed(site: number, form: number, isStart: boolean): void {
    const { problem } = this.tile
    const { firstBox, boxes } = problem.forms
    const bounds = isStart ? problem.frame : this.bounds
    for (let box = firstBox[form]; box < firstBox[form + 1]; box++) if (!this.fits(site, boxes, 4 * box, bounds)) return
    const reach = emptyBox()
    encloseForm(reach, problem, site, form)
    this.reach.set(reach, 4 * form)
    this.add(site, form, { quadrant: FIXED, from: 0, to: 0, price: 0 })
  }

  addArcs(site: number, form: number): void {
    const { sweep, scratch } = this
    const { problem } = this.tile
    const whole = emptyBox()
    encloseForm(whole, problem, site, form)
    sweep.follow(problem, site, form)
    let arcs: Arc[] = []
    for (let quadrant = 0; quadrant < QUADRANTS; quadrant++) this.addArcInFrame(arcs, quadrant)
    for (const most of [FIRST_LOOK, ALL]) {
      scratch.set(whole)
      const gathered = sweep.gather(scratch, 0, site, most)
      const free: Arc[] = []
      for (const arc of arcs) this.addFreeParts(free, arc)
      arcs = free
      if (gathered < most || !arcs.length) break
    }
    const reach = emptyBox()
    for (const arc of this.crossings.price(site, sweep.track, arcs)) {
      this.add(site, form, arc)
      enclose(reach, this.boxAt(arc.quadrant, arc.from))
      enclose(reach, this.boxAt(arc.quadrant, arc.to))
    }
    this.reach.set(reach, 4 * form)
  }

  private addFreeParts(free: Arc[], { quadrant, from, to: last }: Arc): void {
    const { sweep, scratch } = this
    scratch[0] = from
    scratch[1] = last
    let spans = sweep.spans(quadrant, scratch, 0)
    while (from < last) {
      // Skip the spans that hold `from`, dropping each for good, until none does.
      let to = last
      const before = from
      for (let span = 0; span < spans;) {
        if (sweep.from[span] > from) to = Math.min(to, sweep.from[span++])
        else {
          from = Math.max(from, sweep.to[span])
          sweep.from[span] = sweep.from[--spans]
          sweep.to[span] = sweep.to[spans]
        }
      }
      if (from > before) continue
      free.push({ quadrant, from, to, price: 0 })
      from = to
    }
  }

  /** The candidate of the site's starting label, which has this sliding form and whose arcs begin at `first`. */
  startingArc(site: number, form: number, first: number): number {
    const { start } = this.tile
    const [x, y, halfWidth, halfHeight] = this.sweep.track
    const [left, top] = [start.left[site], start.top[site]]
    const [dx, dy] = [left + halfWidth - x, top + halfHeight - y]
    const quadrant = (dx < 0 ? 2 : 0) + (dy > 0 ? 1 : 0)
    const step = Math.abs(dx) - Math.abs(dy)
    const onTrack = this.boxAt(quadrant, step)
    if (!(Math.abs(onTrack[0] - left) + Math.abs(onTrack[1] - top) < START_TOLERANCE)) return UNPLACED
    const box: Box = [left, top, left + 2 * halfWidth, top + 2 * halfHeight]
    this.scratch.set(box)
    if (!this.fits(site, this.scratch, 0, this.tile.problem.frame)) return UNPLACED
    const reach = Array.from(this.reach.subarray(4 * form, 4 * form + 4)) as Box
    enclose(reach, box)
    this.reach.set(reach, 4 * form)
    let best = UNPLACED
    for (let arc = first; arc < this.form.length; arc++) {
      const within = step > this.arcs[2 * arc] - SLACK && step < this.arcs[2 * arc + 1] + SLACK
      if (within && this.quadrant[arc] === quadrant && (best === UNPLACED || this.value[arc] > this.value[best]))
        best = arc
    }
    if (best !== UNPLACED) return best
    // Wedged between two neighbours, or beyond the tile's edge, it has an arc of no length.
    this.add(
      site,
      form,
      this.crossings.price(site, this.sweep.track, [{ quadrant, from: step, to: step, price: 0 }])[0],
    )
    return this.form.length - 1
  }

  private add(site: number, form: number, { quadrant, from, to, price }: Arc): void {
    const { sites, forms, carefulWeight = Infinity } = this.tile.problem
    const favoured = sites.favouredAngle[site]
    const facesAway =
      quadrant !== FIXED && signAcross(quadrant) * Math.cos(favoured) + signDown(quadrant) * Math.sin(favoured) < -0.01
    this.form.push(form)
    this.quadrant.push(quadrant)
    this.arcs.push(from, to)
    const weight = sites.weight[site]
    const givenUp = Math.min(weight, carefulWeight) * (1 - (1 - price) * (facesAway ? 1 - AWAY_PRICE : 1))
    this.value.push((weight - givenUp) * (1 - forms.price[form]))
  }

  private fits(site: number, boxes: Float64Array, at: number, frame: Box): boolean {
    const { ground } = this
    const inside = Math.min(
      boxes[at] - frame[0],
      boxes[at + 1] - frame[1],
      frame[2] - boxes[at + 2],
      frame[3] - boxes[at + 3],
    )
    if (inside < -1e-9) return false
    for (let index = ground.blockingLabel(boxes, at); index--;)
      if (ground.owner[ground.found[index]] !== site) return false
    return true
  }

  private boxAt(quadrant: number, step: number): Box {
    const { track } = this.sweep
    const across = acrossAt(step, track[2], track[3], track[4])
    const x = track[0] + signAcross(quadrant) * across
    const y = track[1] + signDown(quadrant) * (across - step)
    return [x - track[2], y - track[3], x + track[2], y + track[3]]
  }

  private addArcInFrame(arcs: Arc[], quadrant: number): void {
    const frame = this.bounds
    const { track } = this.sweep
    const x = track[0]
    const y = track[1]
    const halfWidth = track[2]
    const halfHeight = track[3]
    const offset = track[4]
    const leastAcross = halfWidth + (quadrant & 2 ? x - frame[2] : frame[0] - x)
    const mostAcross = (quadrant & 2 ? x - frame[0] : frame[2] - x) - halfWidth
    const leastDown = halfHeight + (quadrant & 1 ? frame[1] - y : y - frame[3])
    const mostDown = (quadrant & 1 ? frame[3] - y : y - frame[1]) - halfHeight
    if (leastAcross > halfWidth + offset || leastDown > halfHeight + offset) return
    let first = stepAt(Math.max(leastAcross, 0), halfWidth, halfHeight, offset)
    let last = -stepAt(Math.max(leastDown, 0), halfHeight, halfWidth, offset)
    if (mostAcross < halfWidth + offset) last = Math.min(last, stepAt(mostAcross, halfWidth, halfHeight, offset))
    if (mostDown < halfHeight + offset) first = Math.max(first, -stepAt(mostDown, halfHeight, halfWidth, offset))
    if (first < last) arcs.push({ quadrant, from: first, to: last, price: 0 })
  }
}

export function findCandidates(tile: Tile, allowsOverlaps: boolean): Candidates {
  const { sites, forms } = tile.problem
  const finder = new CandidateFinder(tile, allowsOverlaps)
  const first = new Uint32Array(tile.movable + 1)
  const start = new Int32Array(tile.movable).fill(UNPLACED)
  for (let site = 0; site < tile.movable; site++) {
    const end = finder.symbolHasRoom(site) ? sites.firstForm[site + 1] : 0
    for (let form = sites.firstForm[site]; form < end; form++) {
      const before = finder.form.length
      const isStart = form - sites.firstForm[site] === tile.start.form[site]
      if (slides(forms, form)) {
        finder.addArcs(site, form)
        if (isStart) start[site] = finder.startingArc(site, form, before)
      } else {
        finder.addFixed(site, form, isStart)
        if (isStart && finder.form.length > before) start[site] = before
      }
    }
    first[site + 1] = finder.form.length
  }
  return {
    first,
    form: Int32Array.from(finder.form),
    quadrant: Uint8Array.from(finder.quadrant),
    arcs: Float64Array.from(finder.arcs),
    value: Float64Array.from(finder.value),
    reach: finder.reach,
    start,
  }
}
