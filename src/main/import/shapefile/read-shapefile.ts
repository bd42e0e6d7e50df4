import type { Field, Notice } from '../../../shared/data/dataset'
import { GeometryBuilder } from '../../../shared/geo/geometry'
import { counted, grouped } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { decodeNote } from '../encoding/decode'
import { type FileLayer, type ReadOptions, stepOf } from '../file-layer'
import { type InputFile, stemOf } from '../input-file'
import { checkTable } from '../limits'
import { flatShapeType, locateRecords } from './locate-records'
import { countStrays, readShapes } from './read-shapes'
import { readTable, type Table } from './read-table'
import type { Sidecars } from './sidecars'

/** The share of the time that the table takes, for the progress bar. */
const TABLE_SHARE = 0.4

/** A table without a .shp gives features that have no shapes. */
export async function readShapefile(opened: InputFile, sidecars: Sidecars, options: ReadOptions): Promise<FileLayer> {
  const { shp, dbf, prj, cpg } = sidecars
  const main = shp ?? dbf
  if (!main) throw new UserError(missingShapes(opened.label))
  const bytes = shp?.read()
  const type = bytes && flatShapeType(bytes, main.label)
  const table = dbf && readTable(dbf, cpg && decodeNote(cpg.read()), stepOf(options, 0, TABLE_SHARE))
  const layer = {
    name: stemOf(main),
    label: main.label,
    encoding: table?.encoding,
    declaredCrs: (prj && decodeNote(prj.read())) || null,
    notices: table?.notices ?? [],
  }
  if (!bytes || type === undefined) {
    const builder = new GeometryBuilder('point')
    table?.liveRows.forEach(() => builder.endFeature())
    const fields = table?.fields(table.liveRows.length, table.liveRows.length) ?? []
    return { ...layer, fields, geometry: builder.finish(), withoutShapes: missingShapes(opened.label) }
  }

  const { offsets, cut } = locateRecords(bytes, sidecars.shx?.read())
  checkTable(main.label, offsets.length, table?.columnCount ?? 0)
  const { kept, fields } = table ? matchRows(offsets, table) : { kept: offsets, fields: [] }
  const { geometry, unreadable } = await readShapes(bytes, type, kept, stepOf(options, TABLE_SHARE, 1))
  const faults: string[] = []
  if (cut) {
    const where = cut === 'inside a record' ? 'ends in the middle of a record' : 'is shorter than its header says'
    const whole = table && table.rowCount > offsets.length ? ` of ${counted(table.rowCount, 'shape')}` : ' shapes'
    faults.push(
      `${main.label} is cut off: it ${where}, and only ${grouped(offsets.length)}${whole} could be read; copy or download it again.`,
    )
  } else if (table && table.rowCount !== offsets.length)
    faults.push(
      `${main.label} has ${counted(offsets.length, 'shape')} but ${dbf.label} has ${counted(table.rowCount, 'row')}, so only the first ${grouped(Math.min(offsets.length, table.rowCount))} were paired, perhaps wrongly; export the layer again.`,
    )
  if (unreadable > 0)
    faults.push(
      `${main.label} is damaged: ${grouped(unreadable)} of its ${counted(kept.length, 'shape')} could not be read; export the layer again.`,
    )
  const strays = countStrays(bytes, geometry)
  if (strays > 0)
    faults.push(
      `${main.label} may be damaged: it has ${counted(strays, 'shape')} far outside the extent in its own header; check for stray features, or export the layer again.`,
    )
  const notices = [...faults.map((message): Notice => ({ topic: 'damage', message })), ...layer.notices]
  if (!table)
    notices.push({
      topic: 'content',
      message: `${main.label} has no table, so its features have no names; put ${layer.name}.dbf beside it.`,
    })
  return { ...layer, fields, geometry, notices, withoutShapes: faults[0] }
}

function missingShapes(label: string): string {
  return `${label} is only a part of a shapefile, and the .shp with its shapes is missing; put that beside it.`
}

/** The records of the rows that are not deleted, and their fields. Shapes beyond the table get empty rows. */
function matchRows(offsets: number[], table: Table): { kept: number[]; fields: Field[] } {
  const paired = table.liveRows.filter((row) => row < offsets.length).map((row) => offsets[row])
  const kept = paired.concat(offsets.slice(table.rowCount))
  return { kept, fields: table.fields(paired.length, kept.length) }
}
