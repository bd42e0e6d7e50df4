import { listed } from '../../shared/text/phrases'
import { UserError } from '../../shared/user-error'
import { type FileLayer, MEMBER_SEPARATOR, type ReadOptions, stepOf } from './file-layer'
import { formatOf } from './file-types'
import { extensionOf, filesIn, type InputFile } from './input-file'
import { LIMITS } from './limits'
import { hasGeofabrikSchema } from './osm/credit'
import { findSidecars } from './shapefile/sidecars'
import { type Unzipped, zipEntries } from './zip/zip-entries'

/** What macOS adds to an archive. */
const LITTER = /(^|\/)(__MACOSX\/|\._)/

/** What to do about formats that are often tried. */
const ADVICE: [RegExp, string][] = [
  [/^(xlsx?|ods|numbers)$/, 'save the sheet as CSV'],
  [/^(qgz|qgs|mxd|aprx|lyrx?)$/, 'open the data files that it refers to'],
  [/^(7z|rar|gz|bz2|tgz|tar)$/, 'unpack it first'],
]

interface Archive {
  depth: number
  unzipped: Unzipped
}

/** The layers in a file of any format. A format's reader is loaded when first needed, which keeps start-up quick. */
export async function readLayers(
  file: InputFile,
  neighbours: InputFile[],
  options: ReadOptions,
  archive: Archive = { depth: 0, unzipped: { bytes: 0 } },
): Promise<FileLayer[]> {
  switch (formatOf(file.path)) {
    case 'shapefile': {
      const { readShapefile } = await import('./shapefile/read-shapefile')
      return [await readShapefile(file, findSidecars(file.path, neighbours), options)]
    }
    case 'geopackage': {
      const log = neighbours.find(({ path }) => path === `${file.path}-wal`)
      return (await import('./geopackage/read-geopackage')).readGeoPackage(file, log, options)
    }
    case 'geojson':
      return (await import('./geojson/read-geojson')).readGeoJson(file, options)
    case 'csv':
      return (await import('./csv/read-csv')).readCsv(file, findSidecars(file.path, neighbours).prj, options)
    case 'osm':
      return (await import('./osm/read-osm')).readOsm(file, options)
    case 'zip':
      return readZip(file, options, archive)
    case undefined: {
      const advice = ADVICE.find(([pattern]) => pattern.test(extensionOf(file)))?.[1] ?? 'export it as one of those'
      throw new UserError(
        `${file.label} is not a shapefile, GeoPackage, GeoJSON, CSV, OpenStreetMap extract or zip; ${advice}.`,
      )
    }
  }
}

/** The layers in all the data files of a folder, as if it were a zip. */
export function readFolder(folder: InputFile, options: ReadOptions): Promise<FileLayer[]> {
  return readMembers(folder, filesIn(folder.path), options, { depth: 0, unzipped: { bytes: 0 } })
}

async function readZip(zip: InputFile, options: ReadOptions, { depth, unzipped }: Archive): Promise<FileLayer[]> {
  if (depth === LIMITS.zipsInZips)
    throw new UserError(
      `${zip.label} is beyond the limit of ${LIMITS.zipsInZips} zips inside one another; unzip it first.`,
    )
  return readMembers(zip, zipEntries(zip, unzipped, options.member), options, { depth: depth + 1, unzipped })
}

/** A member that cannot be read is reported, and does not keep the others from opening. */
async function readMembers(
  whole: InputFile,
  contents: InputFile[],
  options: ReadOptions,
  archive: Archive,
): Promise<FileLayer[]> {
  const { member } = options
  const entries = contents.filter(({ path }) => !LITTER.test(path))
  const all = dataFiles(entries)
  if (all.length === 0)
    throw new UserError(
      `${whole.label} holds no shapefile, GeoPackage, GeoJSON, CSV or OpenStreetMap extract; check that it is the right download.`,
    )
  const files = all.filter(
    ({ path }) => member === undefined || (member + MEMBER_SEPARATOR).startsWith(path + MEMBER_SEPARATOR),
  )

  const layers: FileLayer[] = []
  const refusals: UserError[] = []
  for (const [i, file] of files.entries()) {
    const step = {
      ...stepOf(options, i / files.length, (i + 1) / files.length),
      member: member?.slice(file.path.length + 1) || undefined,
    }
    try {
      for (const layer of await readLayers(file, entries, step, archive))
        layers.push({ ...layer, member: layer.member ? file.path + MEMBER_SEPARATOR + layer.member : file.path })
    } catch (error) {
      if (!(error instanceof UserError) || archive.unzipped.bytes > LIMITS.unzippedBytes) throw error
      refusals.push(error)
    }
  }
  if (layers.length === 0 && refusals.length > 0) throw refusals[0]
  const kept = withoutSecondCopy(whole, layers)
  for (const { message } of refusals) kept[0].notices.push({ topic: 'content', message })
  return kept
}

/** Geofabrik offers an area both as an extract and as shapefiles. Together they would draw every street twice. */
function withoutSecondCopy(whole: InputFile, layers: FileLayer[]): FileLayer[] {
  const formatOfFile = ({ member }: FileLayer) => formatOf(member!.split(MEMBER_SEPARATOR)[0])
  const copies = layers.filter((layer) => formatOfFile(layer) === 'shapefile' && hasGeofabrikSchema(layer.fields))
  if (copies.length === 0 || !layers.some((layer) => formatOfFile(layer) === 'osm')) return layers
  const kept = layers.filter((layer) => !copies.includes(layer))
  const names = listed(
    copies.map(({ member }) => member!),
    2,
  )
  const message = `${whole.label} holds an extract, so its shapefiles from OpenStreetMap (${names}) were left out; add them by themselves if they show another area.`
  kept[0].notices.push({ topic: 'content', message })
  return kept
}

/** Notes, metadata and lone tables are tried only when there is nothing better. */
function dataFiles(entries: InputFile[]): InputFile[] {
  const known = entries.filter(({ path }) => formatOf(path))
  const sure = known.filter((file) =>
    formatOf(file.path) === 'shapefile' ? extensionOf(file) === 'shp' : !/^(txt|json)$/.test(extensionOf(file)),
  )
  return sure.length > 0 ? sure : known.filter((file) => /^(dbf|txt|json)$/.test(extensionOf(file)))
}
