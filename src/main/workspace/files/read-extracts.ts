import { stat } from 'node:fs/promises'
import { groundOf, partRound } from '../../../shared/compose/read-parts'
import type { Source } from '../../../shared/document/schema/source'
import type { Box } from '../../../shared/geo/geometry'
import { middleOf, choosePreset, chooseView, type ViewChoices } from '../../../shared/presets/choose-view'
import type { Preset } from '../../../shared/presets/preset'
import type { Overview } from '../../../shared/protocol/extract-requests'
import { scaleOf } from '../../../shared/geo/change-view'
import { formatOf } from '../../import/file-types'
import { hasGeofabrikSchema } from '../../import/osm/credit'
import { automaticPresets } from './preset-file'
import { readNewLayers, type Reading, type ReadLayer } from './read-data'

/** A larger extract is read in part. One of this size takes about 2 s and 200 MB whole, and need never be read again. */
export const LARGE_EXTRACT_BYTES = 8e6

/** The files that were opened with an extract, until the user has said where the map is. */
export interface WaitingExtract {
  id: string
  overview: Overview
  /** Of the files that have been read whole. */
  layers: ReadLayer[]
  /** These are still to be read, round the frame. */
  large: Source[]
}

export async function sortBySize(sources: Source[]): Promise<{ large: Source[]; others: Source[] }> {
  const isLarge = async ({ path }: Source): Promise<boolean> =>
    formatOf(path) === 'osm' && ((await stat(path).catch(() => null))?.size ?? 0) > LARGE_EXTRACT_BYTES
  const answers = await Promise.all(sources.map(isLarge))
  return { large: sources.filter((_, at) => answers[at]), others: sources.filter((_, at) => !answers[at]) }
}

/** A table of an extract, or of a folder or a zip from Geofabrik. A shapefile that was opened by itself is not one. */
export function isOfExtract({ source, dataset }: ReadLayer): boolean {
  return source.member !== undefined && hasGeofabrikSchema(dataset.fields)
}

export function readOverviews(large: Source[], reading?: Reading): Promise<ReadLayer[]> {
  return readNewLayers(
    large.map((source) => ({ ...source, overview: true })),
    reading,
  )
}

/** The part of each extract round frames that show these lon/lat boxes. */
export async function readParts(large: Source[], grounds: Box[], reading?: Reading): Promise<ReadLayer[]> {
  const within = partRound(grounds)
  return readNewLayers(
    large.map((source) => ({ ...source, within })),
    reading,
  )
}

/**
 * The layers for a new sheet. Of a large extract, only the part round the frame is read. Where the choices leave the
 * frame open, its overview settles them, and they are given back whole.
 */
export async function readForSheet<Choices extends ViewChoices>(
  sources: Source[],
  choices: Choices,
  preset?: Preset,
  reading?: Reading,
): Promise<{ layers: ReadLayer[]; choices: Choices }> {
  const { large, others } = await sortBySize(sources)
  const { bbox, centre, scale } = choices
  if (large.length === 0 || (!bbox && !centre && scale === undefined)) {
    return { layers: await readNewLayers(sources, reading), choices }
  }
  const whole = await readNewLayers(others, reading)
  const isSettled = bbox !== undefined || (centre !== undefined && scale !== undefined)
  const known = isSettled ? whole : [...whole, ...(await readOverviews(large, reading))]
  const view = chooseView(known, preset ?? choosePreset(automaticPresets(), known, choices), choices)
  const settled = isSettled
    ? choices
    : { ...choices, centre: middleOf(view), scale: scaleOf(view), portrait: view.height > view.width }
  return { layers: [...(await readParts(large, [groundOf(view)], reading)), ...whole], choices: settled }
}
