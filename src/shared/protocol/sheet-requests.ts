import { z } from 'zod'
import { frameSchema } from '../document/schema/frame'
import { pageSizeSchema } from '../document/schema/project'
import type { Point } from '../geo/geometry'
import type { CrsChoice } from '../geo/search-crs'
import { request } from './request'

const { width, height, margins } = pageSizeSchema.shape
const { centre, unitsPerPoint } = frameSchema.shape
/** The main frame when it is left out. */
const frameId = z.string().optional()
const box = z.tuple([z.number(), z.number(), z.number(), z.number()])

/** The page and the maps on it. Each change is one step to undo, and keeps in view what it can. */
export const sheetRequests = {
  setPage: request(z.object({ width, height, margins, gesture: z.string() }).partial()),
  setCrs: request(z.object({ frameId, crs: z.string().max(2000) })),
  /** The 500,000 of 1:500,000. */
  setScale: request(z.object({ frameId, denominator: z.number().positive() })),
  /** `bbox` is west, south, east and north in degrees, as typed. */
  setExtent: request(z.object({ frameId, bbox: z.string().max(200) })),
  /** With `roundsScale`, the true scale at the new middle is rounded to three figures. */
  moveMap: request(z.object({ frameId, centre, unitsPerPoint, roundsScale: z.boolean() })),
  /** Adds an inset in this box of the page, showing this extent in degrees. Replies with its id. */
  addFrame: request(z.object({ box: box.optional(), bbox: box.optional() })).replies<string>(),
  /** To one layer, or to all that are visible. */
  fitMap: request(z.object({ frameId, layerId: z.string().optional() })),
  /** For the sheet, or for a layer's file: then the systems that its numbers fit come first. */
  searchCrs: request(z.object({ frameId, query: z.string().max(2000), layerId: z.string().optional() })).replies<
    CrsChoice[]
  >(),
  /** Where a point of the page is on the earth, and in the system of this frame or the topmost there. Null in the empty window. */
  locate: request(z.object({ frameId, point: z.tuple([z.number(), z.number()]) })).replies<{
    lonLat: Point | null
    map: Point
  } | null>(),
}
