import { z } from 'zod'
import type { Box, Point } from '../geo/geometry'
import { LANGUAGE_TAG } from '../text/language'
import { request } from './request'

export type OverviewTheme = 'water' | 'river' | 'street' | 'railway' | 'boundary' | 'road' | 'mainRoad' | 'motorway'

/** The lines of one theme, or the rings of its areas, with holes running the other way round. */
export interface OverviewShapes {
  theme: OverviewTheme
  /** Longitude and latitude of each vertex. Part p has the vertices partStarts[p] up to partStarts[p + 1]. */
  coordinates: Float32Array
  partStarts: Uint32Array
}

export interface OverviewPlace {
  name: string
  /** Such as "town". */
  kind: string
  isTown: boolean
  lonLat: Point
}

/** Enough of an OpenStreetMap extract to find one's way about it. */
export interface Overview {
  /** Of its file. */
  name: string
  /** In degrees, where it is dense. */
  extent: Box
  shapes: OverviewShapes[]
  /** The most important first. */
  places: OverviewPlace[]
  /** Those that it has names in, such as `de`, the commonest first. */
  languages: string[]
}

/** Which part of an extract becomes the sheet. */
export const framingSchema = z.object({
  /** Longitude and latitude. */
  centre: z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]),
  /** The 5,000 of 1:5,000. */
  scale: z.number().positive(),
  /** Such as A3. */
  page: z.string().max(40),
  portrait: z.boolean(),
  /** Whose names are preferred. Left out, they are the local ones. */
  language: z.string().regex(LANGUAGE_TAG).optional(),
})
export type Framing = z.infer<typeof framingSchema>

/** An extract that is opened waits, as `extract` in the state, until it is framed, added or dismissed. */
export const extractRequests = {
  describeExtract: request(z.void()).replies<Overview | null>(),
  /** Its layers join the open project, whose frames stay as they are. */
  addExtract: request(z.void()),
  dismissExtract: request(z.void()),
}
