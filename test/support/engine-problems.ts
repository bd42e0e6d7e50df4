import fc from 'fast-check'
import { UNPLACED, type Pin, type Problem, type Solution } from '../../src/shared/engine/problem'

type Box = [number, number, number, number]

export type FormSpec = { price?: number } & ({ w: number; h: number; offset?: number } | { boxes: Box[] })

export interface SiteSpec {
  x: number
  y: number
  radius?: number
  weight?: number
  keepsSymbol?: boolean
  favouredAngle?: number
  /** One sliding 30 by 10 form, if left out. */
  forms?: FormSpec[]
}

export interface SheetSpec {
  frame?: Box
  gap?: [number, number]
  clearance?: number
  keepOut?: Box[]
  /** x0, y0, x1, y1 and the price. */
  segments?: [...Box, number][]
}

export function makeProblem(sites: SiteSpec[], sheet: SheetSpec = {}): Problem {
  const formsBySite = sites.map((site): FormSpec[] => site.forms ?? [{ w: 30, h: 10 }])
  const forms = formsBySite.flat()
  const boxesByForm = forms.map((form) => ('boxes' in form ? form.boxes : []))
  const offsets = (lists: unknown[][]) => {
    let sum = 0
    return Uint32Array.from([0, ...lists.map((list) => (sum += list.length))])
  }
  return {
    frame: sheet.frame ?? [0, 0, 200, 200],
    gap: sheet.gap ?? [0, 0],
    clearance: sheet.clearance ?? 0,
    sites: {
      count: sites.length,
      x: Float64Array.from(sites, (site) => site.x),
      y: Float64Array.from(sites, (site) => site.y),
      radius: Float64Array.from(sites, (site) => site.radius ?? 1),
      weight: Float64Array.from(sites, (site) => site.weight ?? 1),
      keepsSymbol: Uint8Array.from(sites, (site) => +(site.keepsSymbol ?? true)),
      favouredAngle: Float32Array.from(sites, (site) => site.favouredAngle ?? NaN),
      firstForm: offsets(formsBySite),
    },
    forms: {
      width: Float64Array.from(forms, (form) => ('w' in form ? form.w : 0)),
      height: Float64Array.from(forms, (form) => ('w' in form ? form.h : 0)),
      offset: Float64Array.from(forms, (form) => ('w' in form ? (form.offset ?? 3) : 0)),
      price: Float32Array.from(forms, (form) => form.price ?? 0),
      firstBox: offsets(boxesByForm),
      boxes: Float64Array.from(boxesByForm.flat(2)),
    },
    obstacles: {
      boxes: Float64Array.from((sheet.keepOut ?? []).flat()),
      segments: Float32Array.from((sheet.segments ?? []).flatMap((segment) => segment.slice(0, 4))),
      segmentPrice: Float32Array.from(sheet.segments ?? [], (segment) => segment[4]),
    },
  }
}

const quads = (flat: ArrayLike<number>) =>
  Array.from({ length: flat.length / 4 }, (_, at) => [0, 1, 2, 3].map((side) => flat[4 * at + side]) as Box)

export function boxesOf({ sites, forms }: Problem, solution: Solution, site: number): Box[] {
  if (solution.form[site] === UNPLACED) return []
  const form = sites.firstForm[site] + solution.form[site]
  const fixed = quads(forms.boxes.subarray(4 * forms.firstBox[form], 4 * forms.firstBox[form + 1]))
  const [left, top] = [solution.left[site], solution.top[site]]
  return fixed.length ? fixed : [[left, top, left + forms.width[form], top + forms.height[form]]]
}

export const placedCount = (solution: Solution) => solution.form.filter((form) => form !== UNPLACED).length

/** The placed weight, less the forms' prices. */
export function valueOf({ sites, forms }: Problem, solution: Solution): number {
  const worth = (form: number, site: number) => sites.weight[site] * (1 - forms.price[sites.firstForm[site] + form])
  return Array.from(solution.form).reduce((sum, form, site) => sum + (form === UNPLACED ? 0 : worth(form, site)), 0)
}

/** Points across plus points down beyond which no two sliding labels of these tests can meet. */
const FAR_APART = 170

const distance = (box: Box, x: number, y: number) =>
  Math.hypot(Math.max(box[0] - x, 0, x - box[2]), Math.max(box[1] - y, 0, y - box[3]))

/**
 * The rules that a placed label breaks, worked out pair by pair with none of the engine's code.
 * With `spare` above 0, a label that keeps a rule by less than that breaks it.
 */
export function faultsOf(problem: Problem, pins: Pin[], solution: Solution, site: number, spare = -1e-9): string[] {
  const { sites, forms, frame, gap, clearance } = problem
  const faults = []
  const own = boxesOf(problem, solution, site)
  const { x, y, radius } = sites
  const form = sites.firstForm[site] + solution.form[site]
  const meets = (a: Box, b: Box, [across, down]: number[]) =>
    Math.max(a[0] - b[2], b[0] - a[2]) < across + spare && Math.max(a[1] - b[3], b[1] - a[3]) < down + spare
  const covers = (box: Box, other: number) =>
    radius[other] > 0 && distance(box, x[other], y[other]) < radius[other] + clearance + spare
  const bringsSymbol = !sites.keepsSymbol[site] && radius[site] > 0

  if (own.some((box) => Math.min(box[0] - frame[0], box[1] - frame[1], frame[2] - box[2], frame[3] - box[3]) < spare))
    faults.push('leaves the frame')
  if (forms.width[form] && Math.abs(distance(own[0], x[site], y[site]) - forms.offset[form]) > 1e-6)
    faults.push('is off its track')
  for (const keepOut of quads(problem.obstacles.boxes)) {
    if (own.some((box) => meets(box, keepOut, [0, 0]))) faults.push('covers a keep-out box')
    if (bringsSymbol && covers(keepOut, site)) faults.push('has its symbol in a keep-out box')
  }
  for (let other = 0; other < sites.count; other++) {
    if (other === site) continue
    const pin = pins.length ? pins.find((each) => each.site === other) : undefined
    if (!pin && !forms.boxes.length && Math.abs(x[other] - x[site]) + Math.abs(y[other] - y[site]) > FAR_APART) continue
    const theirs = pin ? quads(pin.boxes) : boxesOf(problem, solution, other)
    if (own.some((box) => theirs.some((their) => meets(box, their, gap)))) faults.push(`overlaps label ${other}`)
    if (bringsSymbol && theirs.some((their) => covers(their, site))) faults.push(`has its symbol under label ${other}`)
    if (!sites.keepsSymbol[other] && !theirs.length) continue
    if (own.some((box) => covers(box, other))) faults.push(`overlaps symbol ${other}`)
    const apart = Math.hypot(x[site] - x[other], y[site] - y[other]) - radius[site] - radius[other]
    if (bringsSymbol && radius[other] > 0 && apart < clearance + spare) faults.push(`has its symbol on symbol ${other}`)
  }
  return faults
}

export function allFaults(problem: Problem, pins: Pin[], solution: Solution): string[] {
  return Array.from(solution.form).flatMap((form, site) =>
    form === UNPLACED ? [] : faultsOf(problem, pins, solution, site).map((fault) => `${site} ${fault}`),
  )
}

/** Sites scattered over a square by a fixed sequence. */
export function scatter(count: number, side: number, site: Partial<SiteSpec> = {}): Problem {
  let state = 7
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647
  const sites = Array.from({ length: count }, () => ({
    x: side * next(),
    y: side * next(),
    forms: [{ w: 15 + 25 * next(), h: 9 }],
    ...site,
  }))
  return makeProblem(sites, { frame: [0, 0, side, side] })
}

// Halves of a point, so that sites often coincide, line up, and leave exactly no room.
const halves = (min: number, max: number) => fc.integer({ min: 2 * min, max: 2 * max }).map((value) => value / 2)
const anyBox = fc
  .tuple(halves(-5, 110), halves(-5, 70), halves(1, 25), halves(1, 10))
  .map(([x, y, w, h]): Box => [x, y, x + w, y + h])
const anyPrice = fc.constantFrom(0, 0, 0.1, 0.4)
export const anyFixedForm = fc.record({ boxes: fc.array(anyBox, { minLength: 1, maxLength: 3 }), price: anyPrice })
const anySlidingForm = fc.record({ w: halves(2, 40), h: halves(4, 14), offset: halves(0, 5), price: anyPrice })

export const anySite = (form: fc.Arbitrary<FormSpec> = fc.oneof(anySlidingForm, anySlidingForm, anyFixedForm)) =>
  fc.record({
    x: fc.oneof(halves(-5, 125), fc.constant(60)),
    y: fc.oneof(halves(-5, 85), fc.constant(40)),
    radius: halves(0, 3),
    weight: fc.constantFrom(1, 1, 2, 5, 100),
    keepsSymbol: fc.boolean(),
    forms: fc.array(form, { maxLength: 3 }),
  })

/** A crowded little sheet with everything that a problem can hold. */
export const anySheet = (sites = fc.array(anySite(), { maxLength: 30, size: 'max' })) =>
  fc
    .record({
      sites,
      gap: fc.tuple(halves(0, 3), halves(0, 1)),
      clearance: halves(0, 1),
      keepOut: fc.array(anyBox, { maxLength: 2 }),
      pinned: fc.array(fc.array(anyBox, { maxLength: 2 }), { maxLength: 2 }),
    })
    .map(({ sites, pinned, ...sheet }) => ({
      problem: makeProblem(sites, { frame: [0, 0, 120, 80], ...sheet }),
      pins: pinned.slice(0, sites.length).map((boxes, site): Pin => ({ site, boxes: boxes.flat() })),
    }))
