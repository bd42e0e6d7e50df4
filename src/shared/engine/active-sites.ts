import { emptySolution, type Solution } from './problem'
import type { SolveRequest } from './solver'

/** With fewer idle sites than this, the search is hardly slowed by them. */
const MANY_IDLE = 50_000

/**
 * A site with no form, no pin and no symbol that stays plays no part in the search, yet every tile would copy it.
 * Gives the request without such sites, and the way from its solutions back to those of the whole.
 */
export function withoutIdleSites(request: SolveRequest): {
  request: SolveRequest
  widen(solution: Solution): Solution
} {
  const { problem, pins, search, start, only } = request
  const { sites } = problem
  const pinned = new Set(pins.map(({ site }) => site))
  const active: number[] = []
  for (let site = 0; site < sites.count; site++) {
    if (sites.firstForm[site] < sites.firstForm[site + 1] || sites.keepsSymbol[site] || pinned.has(site))
      active.push(site)
  }
  // Where every label is placed, every symbol stays.
  if (sites.count - active.length < MANY_IDLE || search.mode === 'label-all')
    return { request, widen: (solution) => solution }

  const placeOf = new Map(active.map((site, place) => [site, place]))
  const picked = (values: ArrayLike<number>): number[] => active.map((site) => values[site])
  return {
    request: {
      search,
      problem: {
        ...problem,
        sites: {
          count: active.length,
          x: Float64Array.from(picked(sites.x)),
          y: Float64Array.from(picked(sites.y)),
          radius: Float64Array.from(picked(sites.radius)),
          weight: Float64Array.from(picked(sites.weight)),
          keepsSymbol: Uint8Array.from(picked(sites.keepsSymbol)),
          favouredAngle: Float32Array.from(picked(sites.favouredAngle)),
          firstForm: Uint32Array.from([...picked(sites.firstForm), sites.firstForm[sites.count]]),
        },
      },
      pins: pins.map((pin) => ({ ...pin, site: placeOf.get(pin.site)! })),
      start: start && {
        form: Int32Array.from(picked(start.form)),
        left: Float64Array.from(picked(start.left)),
        top: Float64Array.from(picked(start.top)),
      },
      only: only?.flatMap((site) => placeOf.get(site) ?? []),
    },
    widen({ form, left, top }) {
      const whole = emptySolution(sites.count)
      active.forEach((site, place) => {
        whole.form[site] = form[place]
        whole.left[site] = left[place]
        whole.top[site] = top[place]
      })
      return whole
    },
  }
}
