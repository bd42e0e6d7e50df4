import { emptySolution, UNPLACED, type Pin, type Problem, type Solution } from '../../src/shared/engine/problem'
import { faultsOf } from './engine-problems'

/** The default order of positions, as directions from the site. */
// prettier-ignore
const DIRECTIONS = [[1, -1], [1, 1], [-1, -1], [-1, 1], [1, 0], [-1, 0], [0, -1], [0, 1]]
/** Points by which a place must clear everything to count as free. The engine keeps a margin of its own. */
const SPARE = 0.1

/** Each fixed form of a site, and each sliding form at each of the eight positions. */
function placesOf({ sites, forms }: Problem, site: number) {
  return Array.from({ length: sites.firstForm[site + 1] - sites.firstForm[site] }, (_, form) => {
    const at = sites.firstForm[site] + form
    const worth = sites.weight[site] * (1 - forms.price[at])
    if (!forms.width[at]) return [{ form, worth, left: 0, top: 0, rank: 0 }]
    return DIRECTIONS.map(([dx, dy], rank) => {
      const offset = forms.offset[at] / Math.hypot(dx, dy)
      const left = sites.x[site] + dx * offset + ((dx - 1) * forms.width[at]) / 2
      return { form, worth, left, top: sites.y[site] + dy * offset + ((dy - 1) * forms.height[at]) / 2, rank }
    })
  }).flat()
}

function put(solution: Solution, site: number, place: { form: number; left: number; top: number }): void {
  for (const key of ['form', 'left', 'top'] as const) solution[key][site] = place[key]
}

/** The most that any choice of those places is worth. */
export function bruteForce(problem: Problem, pins: Pin[]): number {
  const solution = emptySolution(problem.sites.count)
  const weightFrom = (site: number) => problem.sites.weight.subarray(site).reduce((sum, weight) => sum + weight, 0)
  let best = 0
  const choose = (site: number, worth: number) => {
    best = Math.max(best, worth)
    if (worth + weightFrom(site) <= best) return
    for (const place of pins.some((pin) => pin.site === site) ? [] : placesOf(problem, site)) {
      put(solution, site, place)
      const cramped = faultsOf(problem, pins, solution, site, 1e-6).some((fault) => fault !== 'leaves the frame')
      if (!cramped && !faultsOf(problem, pins, solution, site).length) choose(site + 1, worth + place.worth)
    }
    solution.form[site] = UNPLACED
    choose(site + 1, worth)
  }
  choose(0, 0)
  return best
}

/** The labels that have a free place in a cheaper form, or at the upper right, or that are left out with one free. */
export function betterPlaces(problem: Problem, pins: Pin[], solution: Solution): string[] {
  const trial = structuredClone(solution)
  return Array.from(solution.form).flatMap((form, site) => {
    if (pins.some((pin) => pin.site === site)) return []
    const places = placesOf(problem, site)
    const own = { form, left: solution.left[site], top: solution.top[site] }
    const worth = places.find((place) => place.form === form)?.worth ?? 0
    const better = places.filter((place) => {
      const isElsewhere = Math.hypot(place.left - own.left, place.top - own.top) > 0.5
      if (!(place.worth > worth || (place.form === form && place.rank === 0 && isElsewhere))) return false
      put(trial, site, place)
      return !faultsOf(problem, pins, trial, site, SPARE).length
    })
    put(trial, site, own)
    return better.map((place) => `${site} could take form ${place.form} at position ${place.rank}`)
  })
}
