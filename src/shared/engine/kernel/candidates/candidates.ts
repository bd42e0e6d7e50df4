import { floats, Floats, ints, Ints } from '../arrays'
import { Box } from '../box'
import { UNPLACED } from '../problem'
import { Tile } from '../sheet/tile'
import { Board, MARGIN, SLACK } from './board'
import { Crossings } from './crossings'
import { groundOf, NOBODY } from './ground'
import { Heap } from './heap'
import { ALL, Arc, Sweep } from './sweep'
import { QUADRANTS, signAcross, signDown, stepAt, Track } from './track'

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
export class Candidates {
  readonly first: Ints
  readonly form: i32[] = []
  readonly quadrant: i32[] = []
  /** The first and last step of each arc. */
  readonly arcs: f64[] = []
  /** The site's weight, less what the candidate gives up. */
  readonly value: f64[] = []
  /** x0, y0, x1, y1 round the candidates of each sliding form. */
  readonly reach: Floats
  /** The candidate that each site's label has in the tile's starting solution; UNPLACED if it does not fit there. */
  readonly start: Ints

  constructor(tile: Tile) {
    this.first = ints(tile.movable + 1)
    this.reach = floats(4 * tile.problem.forms.price.length)
    this.start = ints(tile.movable, UNPLACED)
  }

  existFor(site: i32): bool {
    return this.first[site] < this.first[site + 1]
  }
}

class CandidateFinder {
  private readonly track: Track
  private readonly ground: Board
  /** The symbols for which the ground had no room. */
  private readonly heap: Heap | null
  private readonly sweep: Sweep
  private readonly crossings: Crossings
  /** The part of the frame that lies in the tile. */
  private readonly bounds: Box
  private readonly box: Box = new Box()
  private readonly reach: Box = new Box()

  constructor(
    private readonly tile: Tile,
    private readonly found: Candidates,
    allowsOverlaps: bool,
  ) {
    const frame = tile.problem.frame
    const extent = tile.extent
    const track = new Track()
    const heaped: i32[] = []
    const ground = groundOf(tile, allowsOverlaps, heaped)
    this.track = track
    this.ground = ground
    this.heap = heaped.length ? new Heap(tile.problem, heaped, track) : null
    this.sweep = new Sweep(ground, track, true)
    this.crossings = new Crossings(tile, track)
    this.bounds = new Box().set(
      max(frame.x0, extent.x0),
      max(frame.y0, extent.y0),
      min(frame.x1, extent.x1),
      min(frame.y1, extent.y1),
    )
  }

  symbolHasRoom(site: i32): bool {
    const sites = this.tile.problem.sites
    const clearance = this.tile.problem.clearance
    if (!sites.bringsSymbol(site)) return true
    const heap = this.heap
    const middle = this.box.around(sites.x[site], sites.y[site], 0, 0)
    if (heap && heap.touches(middle, sites.radius[site] + MARGIN - SLACK, NOBODY)) return false
    const radius = sites.radius[site] + clearance
    return this.ground.blockingSymbol(this.box.around(sites.x[site], sites.y[site], radius, radius), clearance) === 0
  }

  addFixed(site: i32, form: i32, isStart: bool): void {
    const forms = this.tile.problem.forms
    const bounds = isStart ? this.tile.problem.frame : this.bounds
    for (let index = forms.firstBox[form]; index < forms.firstBox[form + 1]; index++) {
      if (!this.fits(site, this.box.read(forms.boxes, index), bounds)) return
    }
    const candidate = this.add(site, form, new Arc(FIXED, 0, 0))
    if (isStart) this.found.start[site] = candidate
  }

  addArcs(site: i32, form: i32, isStart: bool): void {
    const track = this.track.follow(this.tile.problem, site, form)
    const first = this.found.form.length
    const reach = this.tile.problem.encloseForm(this.reach.clear(), site, form)
    let arcs: Arc[] = []
    for (let quadrant = 0; quadrant < QUADRANTS; quadrant++) this.addArcInFrame(arcs, quadrant)
    const gathered = this.sweep.gather(reach, site, FIRST_LOOK)
    arcs = this.sweep.freeParts(arcs)
    if (gathered === FIRST_LOOK && arcs.length) {
      this.sweep.gather(reach, site, ALL)
      arcs = this.sweep.freeParts(arcs)
    }
    const heap = this.heap
    if (heap) arcs = heap.freeParts(arcs, site)
    arcs = this.crossings.price(site, arcs)
    reach.clear()
    for (let at = 0; at < arcs.length; at++) {
      const arc = arcs[at]
      this.add(site, form, arc)
      reach.encloseBox(track.place(this.box, arc.quadrant, arc.from))
      reach.encloseBox(track.place(this.box, arc.quadrant, arc.to))
    }
    if (isStart) this.found.start[site] = this.startingArc(site, form, first)
    reach.write(this.found.reach, form)
  }

  /** The candidate of the site's starting label, which has this sliding form and whose arcs begin at `first`. */
  private startingArc(site: i32, form: i32, first: i32): i32 {
    const track = this.track
    const found = this.found
    const left = this.tile.start.left[site]
    const top = this.tile.start.top[site]
    const quadrant = (left + track.halfWidth < track.x ? 2 : 0) + (top + track.halfHeight > track.y ? 1 : 0)
    const step = track.stepOf(left, top)
    const box = track.place(this.box, quadrant, step)
    if (!(abs(box.x0 - left) + abs(box.y0 - top) < START_TOLERANCE)) return UNPLACED
    box.set(left, top, left + 2 * track.halfWidth, top + 2 * track.halfHeight)
    if (!this.fits(site, box, this.tile.problem.frame)) return UNPLACED
    this.reach.encloseBox(box)
    let best = UNPLACED
    for (let arc = first; arc < found.form.length; arc++) {
      const within = step > found.arcs[2 * arc] - SLACK && step < found.arcs[2 * arc + 1] + SLACK
      if (within && found.quadrant[arc] === quadrant && (best === UNPLACED || found.value[arc] > found.value[best]))
        best = arc
    }
    if (best !== UNPLACED) return best
    // Wedged between two neighbours, or beyond the tile's edge, it has an arc of no length.
    return this.add(site, form, this.crossings.price(site, [new Arc(quadrant, step, step)])[0])
  }

  /** Returns the new candidate. */
  private add(site: i32, form: i32, arc: Arc): i32 {
    const problem = this.tile.problem
    const found = this.found
    const favoured = problem.sites.favouredAngle[site]
    const facesAway =
      arc.quadrant !== FIXED &&
      signAcross(arc.quadrant) * Math.cos(favoured) + signDown(arc.quadrant) * Math.sin(favoured) < -0.01
    const weight = problem.sites.weight[site]
    const givenUp = min(weight, problem.carefulWeight) * (1 - (1 - arc.price) * (facesAway ? 1 - AWAY_PRICE : 1))
    found.quadrant.push(arc.quadrant)
    found.arcs.push(arc.from)
    found.arcs.push(arc.to)
    found.value.push((weight - givenUp) * (1 - problem.forms.price[form]))
    return found.form.push(form) - 1
  }

  private fits(site: i32, box: Box, frame: Box): bool {
    const ground = this.ground
    if (min(min(box.x0 - frame.x0, box.y0 - frame.y0), min(frame.x1 - box.x1, frame.y1 - box.y1)) < -1e-9) return false
    for (let index = ground.blockingLabel(box); index--;) if (ground.owner[ground.found[index]] !== site) return false
    const heap = this.heap
    return !heap || !heap.touches(box, -SLACK, site)
  }

  private addArcInFrame(arcs: Arc[], quadrant: i32): void {
    const frame = this.bounds
    const x = this.track.x
    const y = this.track.y
    const halfWidth = this.track.halfWidth
    const halfHeight = this.track.halfHeight
    const offset = this.track.offset
    const leastAcross = halfWidth + (quadrant & 2 ? x - frame.x1 : frame.x0 - x)
    const mostAcross = (quadrant & 2 ? x - frame.x0 : frame.x1 - x) - halfWidth
    const leastDown = halfHeight + (quadrant & 1 ? frame.y0 - y : y - frame.y1)
    const mostDown = (quadrant & 1 ? frame.y1 - y : y - frame.y0) - halfHeight
    if (leastAcross > halfWidth + offset || leastDown > halfHeight + offset) return
    let first = stepAt(max(leastAcross, 0), halfWidth, halfHeight, offset)
    let last = -stepAt(max(leastDown, 0), halfHeight, halfWidth, offset)
    if (mostAcross < halfWidth + offset) last = min(last, stepAt(mostAcross, halfWidth, halfHeight, offset))
    if (mostDown < halfHeight + offset) first = max(first, -stepAt(mostDown, halfHeight, halfWidth, offset))
    if (first < last) arcs.push(new Arc(quadrant, first, last))
  }
}

export function findCandidates(tile: Tile, allowsOverlaps: bool): Candidates {
  const firstForm = tile.problem.sites.firstForm
  const found = new Candidates(tile)
  const finder = new CandidateFinder(tile, found, allowsOverlaps)
  for (let site = 0; site < tile.movable; site++) {
    const end = finder.symbolHasRoom(site) ? firstForm[site + 1] : 0
    for (let form = firstForm[site]; form < end; form++) {
      const isStart = form - firstForm[site] === tile.start.form[site]
      if (tile.problem.forms.slides(form)) finder.addArcs(site, form, isStart)
      else finder.addFixed(site, form, isStart)
    }
    found.first[site + 1] = found.form.length
  }
  return found
}
