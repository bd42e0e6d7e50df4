import type { Box } from '../geo/geometry'

export type FindingKind =
  | 'overlap'
  | 'left-out'
  | 'unsafe'
  | 'missing-font'
  | 'missing-glyph'
  | 'no-embedding'
  | 'small-type'
  | 'thin-line'
  | 'too-much-ink'
  | 'spot-clash'

/** One thing that preflight thinks should be seen to before the sheet is printed. */
export interface Finding {
  kind: FindingKind
  /** One sentence with the fault and its remedy. */
  message: string
  /** Where it is, the worst first. A long list is cut short; `count` is the whole. */
  places: FindingPlace[]
  count: number
}

export interface FindingPlace {
  /** A label's text or a layer's name. */
  name: string
  /** On the page, in points. */
  box: Box
  labelKey?: string
}
