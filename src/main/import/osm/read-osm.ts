import type { Notice } from '../../../shared/data/dataset'
import type { Box } from '../../../shared/geo/geometry'
import { counted } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import type { FileLayer, ReadOptions } from '../file-layer'
import type { InputFile } from '../input-file'
import { checkBytes, LIMITS } from '../limits'
import { OSM_CREDIT } from './credit'
import { type Extract, openBytes } from './extract'
import { Features } from './features'
import { Gatherer } from './gather'
import { PbfExtract } from './pbf-extract'
import { Survey } from './survey'
import { TABLES } from './tables'
import { isXml, XmlExtract } from './xml-extract'

/** A layer for each table that has features. The format is told by the content, whatever the file is called. */
export async function readOsm(file: InputFile, options: ReadOptions): Promise<FileLayer[]> {
  const bytes = openBytes(file)
  try {
    checkBytes(file.label, bytes.size, LIMITS.osmBytes)
    const extract = isXml(bytes) ? new XmlExtract(bytes, file.label) : new PbfExtract(bytes, file.label)
    return await readTables(extract, file.label, options)
  } finally {
    bytes.close()
  }
}

async function readTables(extract: Extract, label: string, options: ReadOptions): Promise<FileLayer[]> {
  const { within, member } = options
  const features = new Features(label, within ? boxesOf(within, label) : null, member)
  const survey = new Survey()
  await new Gatherer(extract, features, survey, label, options).run()
  const remarks = features.finish(survey.ground(extract.bounds))

  const tables = TABLES.filter((table) => features.builders.has(table))
  if (tables.length === 0) {
    const [fault] = extract.faults
    if (fault) throw new UserError(fault)
    if (member !== undefined) return []
    const covered = survey.ground(extract.bounds).area.map((degrees) => Number(degrees.toFixed(4)))
    throw new UserError(
      within && covered.every(Number.isFinite)
        ? `${label} has nothing in the area asked for; it covers about ${covered.join(',')} (west, south, east, north).`
        : `${label} has no roads, buildings, waters or places to draw; check that it is the right download.`,
    )
  }
  const layers = tables.map((table): FileLayer => {
    const { name } = table
    const { geometry, fields, languagesLeftOut } = features.builders.get(table)!.finish(survey.country)
    const message = `${label} has too many ${name} to keep their names in its ${counted(languagesLeftOut, 'rarest language')}; read a smaller area if you need those.`
    const notices: Notice[] = languagesLeftOut > 0 ? [{ topic: 'content', message }] : []
    return { name, member: name, label, geometry, fields, declaredCrs: 'EPSG:4326', credit: OSM_CREDIT, notices }
  })
  // What is said of the whole file is said once, with a layer that any map keeps.
  const main = layers.find(({ name }) => name === 'roads') ?? layers[0]
  main.notices.unshift(...Array.from(extract.faults, (message): Notice => ({ topic: 'damage', message })), ...remarks)
  return layers
}

/** A box across 180° becomes two. */
function boxesOf([west, south, east, north]: Box, label: string): Box[] {
  if (!(south <= north) || !Number.isFinite(west + east))
    throw new UserError(
      `The area to read from ${label} is no box; give its west, south, east and north, in that order.`,
    )
  const end = east < west ? east + 360 : east
  const boxes = [-360, 0, 360].map((turn): Box => [west + turn, south, end + turn, north])
  return boxes.filter((box, index) => index === 1 || (box[0] < 180 && box[2] > -180))
}
