import { solveTile } from './evolution'
import { emptyBox, encloseForm, slides } from './forms'
import { UNPLACED, type Solution } from './problem'
import { Sheet } from './sheet'
import type { RepairRequest } from './solver'
import { cutTile } from './tile'

/** Looks at a box for each label in conflict. More finds room a little more often, and lags behind the mouse. */
const WORK = 1500

/** Whether any box of one list comes within `room` of any box of the other. */
function meet(a: ArrayLike<number>, b: ArrayLike<number>, room: number): boolean {
  for (let i = 0; i < a.length; i += 4) {
    for (let j = 0; j < b.length; j += 4) {
      if (Math.max(a[i] - b[j + 2], b[j] - a[i + 2], a[i + 1] - b[j + 3], b[j + 1] - a[i + 3]) < room) return true
    }
  }
  return false
}

/** x0, y0, x1, y1 of boxes that hold all of a site's forms: far less than its reach, for a river. */
function wantedBy({ problem }: Sheet, site: number): number[] {
  const { sites, forms } = problem
  const boxes: number[] = []
  for (let form = sites.firstForm[site]; form < sites.firstForm[site + 1]; form++) {
    if (slides(forms, form)) {
      const box = emptyBox()
      encloseForm(box, problem, site, form)
      boxes.push(...box)
    } else boxes.push(...forms.boxes.subarray(4 * forms.firstBox[form], 4 * forms.firstBox[form + 1]))
  }
  return boxes
}

/**
 * Places again the labels that a change displaced and those that could use the room that it freed. The labels in their
 * way may move for them, and no others.
 */
export function repair(request: RepairRequest): Solution {
  const { changed, freed, search } = request
  const sheet = new Sheet(request)
  const { form } = sheet.solution
  const room = 2 * sheet.room
  const near = (boxes: number[]) => {
    const sites = new Set<number>()
    for (let at = 0; at < boxes.length; at += 4) {
      for (const site of sheet.within(boxes, at, sheet.room)) if (sheet.isMovable[site]) sites.add(site)
    }
    return [...sites]
  }
  const inTheWayOf = (boxes: number[]) =>
    near(boxes).filter((site) => form[site] !== UNPLACED && meet(sheet.takenBy(site), boxes, room))

  const taken = changed.flatMap((site) => sheet.takenBy(site))
  const displaced = [...changed.filter((site) => sheet.isMovable[site]), ...inTheWayOf(taken)]
  const vacated = [...freed, ...taken, ...displaced.flatMap((site) => sheet.takenBy(site))]
  const core = [
    ...new Set([...displaced, ...near(vacated).filter((site) => meet(wantedBy(sheet, site), vacated, room))]),
  ]
  if (!core.length) return sheet.solution

  const seekers = [...displaced, ...core.filter((site) => form[site] === UNPLACED)]
  const movable = [...new Set([...core, ...inTheWayOf(seekers.flatMap((site) => wantedBy(sheet, site)))])]
  const tile = cutTile(sheet, movable, core.length, sheet.around(movable), sheet.extentOf(movable))
  const result = solveTile({ kind: 'tile', tile, search, keys: [], work: WORK, keepsStill: true })
  movable.forEach((site, at) => sheet.set(site, result, at))
  return sheet.solution
}
