import type { Box } from '../geo/geometry'
import type { Forms, Problem, Solution } from './problem'

export const slides = (forms: Forms, form: number): boolean => forms.firstBox[form] === forms.firstBox[form + 1]

export const emptyBox = (): Box => [Infinity, Infinity, -Infinity, -Infinity]

/** Grows `box` to hold the box that starts at `source[at]`. */
export function enclose(box: Box, source: ArrayLike<number>, at = 0): void {
  box[0] = Math.min(box[0], source[at])
  box[1] = Math.min(box[1], source[at + 1])
  box[2] = Math.max(box[2], source[at + 2])
  box[3] = Math.max(box[3], source[at + 3])
}

/** Grows `box` to hold all that a form can cover. */
export function encloseForm(box: Box, { sites, forms }: Problem, site: number, form: number): void {
  if (slides(forms, form)) {
    const across = forms.width[form] + forms.offset[form]
    const down = forms.height[form] + forms.offset[form]
    enclose(box, [sites.x[site] - across, sites.y[site] - down, sites.x[site] + across, sites.y[site] + down])
  }
  for (let at = forms.firstBox[form]; at < forms.firstBox[form + 1]; at++) enclose(box, forms.boxes, 4 * at)
}

/** x0, y0, x1, y1 of each box that a placed site's label covers. */
export function coveredBoxes({ sites, forms }: Problem, solution: Solution, site: number): number[] {
  const form = sites.firstForm[site] + solution.form[site]
  if (!slides(forms, form))
    return Array.from(forms.boxes.subarray(4 * forms.firstBox[form], 4 * forms.firstBox[form + 1]))
  const left = solution.left[site]
  const top = solution.top[site]
  return [left, top, left + forms.width[form], top + forms.height[form]]
}
