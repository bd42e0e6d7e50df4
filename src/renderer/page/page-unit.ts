import { POINTS_PER_MM } from '../../shared/geo/geometry'
import { useRemembered } from '../remembered'

export const PAGE_UNITS = {
  mm: { points: POINTS_PER_MM, step: 1, decimals: 1 },
  in: { points: 72, step: 0.125, decimals: 3 },
}
export type PageUnit = keyof typeof PAGE_UNITS

/** What the user measures the page in. */
export function usePageUnit(): [PageUnit, (unit: PageUnit) => void] {
  return useRemembered<PageUnit>('page unit', 'mm')
}
