import type { Box } from '../geo/geometry'

/**
 * What the engine solves, in points, y downward. Every label is a site; a site offers forms, best first; the engine
 * picks at most one form a site. Site s has the forms sites.firstForm[s] up to sites.firstForm[s + 1].
 */
export interface Problem {
  /** Labels stay inside it. */
  frame: Box
  sites: Sites
  forms: Forms
  obstacles: Obstacles
  /** The least room between two labels that are side by side, and between two that are one above the other. */
  gap: [across: number, down: number]
  /** The least room between a label and the edge of another site's symbol. */
  clearance: number
  /**
   * The prices of segments and of facing away from the favoured side are shares of at most this weight, so that a
   * capital does not evict a city only to keep off a river.
   */
  carefulWeight?: number
}

export interface Sites {
  count: number
  x: Float64Array
  y: Float64Array
  /** Of the symbol's disc; 0 for the name of a line or an area, which has no symbol. */
  radius: Float64Array
  /** What placing the label is worth. */
  weight: Float64Array
  /** 1: the symbol is drawn whatever happens. 0: it is drawn only with its label, and needs room of its own. */
  keepsSymbol: Uint8Array
  /** The side that the label had better take, in radians clockwise from the right; NaN to follow the preference. */
  favouredAngle: Float32Array
  firstForm: Uint32Array
}

/**
 * A form with no boxes slides: it is one width by height box, anywhere that its nearest point is `offset` from the site.
 * A form with boxes is fixed: it covers the boxes firstBox[f] up to firstBox[f + 1], as a curved name or a leader does.
 */
export interface Forms {
  width: Float64Array
  height: Float64Array
  offset: Float64Array
  /** The share of the site's weight that this form gives up, from 0 to below 1. */
  price: Float32Array
  firstBox: Uint32Array
  /** x0, y0, x1, y1 of each box. */
  boxes: Float64Array
}

export interface Obstacles {
  /** x0, y0, x1, y1 of each box that no label may cover. */
  boxes: Float64Array
  /** x0, y0, x1, y1 of each segment that should not run through a sliding label, or between it and its site. */
  segments: Float32Array
  /** The share of its weight that a label gives up to cross the segment. The dearest one crossed counts. */
  segmentPrice: Float32Array
}

/** A label that the search may not move. Its symbol is drawn, and other labels make way for both. */
export interface Pin {
  site: number
  /** x0, y0, x1, y1 of each box that it covers. None: the label is hidden, and its symbol follows `keepsSymbol`. */
  boxes: number[]
}

export const UNPLACED = -1

export interface Solution {
  /** For each site, the chosen form, counted from the site's first. UNPLACED for a site left out, and for a pin. */
  form: Int32Array
  /** The top left corner of a sliding form's box. */
  left: Float64Array
  top: Float64Array
}

/** A solution that places nothing. */
export function emptySolution(siteCount: number): Solution {
  return {
    form: new Int32Array(siteCount).fill(UNPLACED),
    left: new Float64Array(siteCount),
    top: new Float64Array(siteCount),
  }
}
