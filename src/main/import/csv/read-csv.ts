import type { Notice } from '../../../shared/data/dataset'
import { counted, grouped, listed } from '../../../shared/text/phrases'
import { decodeNote } from '../encoding/decode'
import { decodeTextFile } from '../encoding/decode-text-file'
import { uniqueNames } from '../field-names'
import { type FileLayer, type ReadOptions, stepOf } from '../file-layer'
import { type InputFile, stemOf } from '../input-file'
import { LayerCollector } from '../layer-collector'
import { findHeader } from './find-header'
import { readPositions } from './read-positions'
import { cellsOf, readRows, type Rows } from './read-rows'
import { typeColumn } from './type-columns'

export function readCsv(file: InputFile, prj: InputFile | undefined, options: ReadOptions): FileLayer[] {
  const { label } = file
  const decoded = decodeTextFile(file, options.encoding)
  const text = decoded.text.replace(/\r+\n?/g, '\n')
  const header = findHeader(text, label)
  const { coordinates, delimiter, headings } = header
  const rows = readRows(text, header, label, stepOf(options, 0, 0.7))

  const collector = new LayerCollector()
  const lost: number[] = []
  const positions = readPositions(
    rows,
    coordinates,
    { label, prj: prj ? decodeNote(prj.read()) : null },
    (found, row) => {
      const shape = rows.overlong.has(row) ? null : found
      if (!shape) lost.push(row)
      collector.addFeature(shape)
    },
  )
  const damage = [rows.fault, describeLost(lost, rows, positions.columns)].flatMap((fault): Notice[] =>
    fault ? [{ topic: 'damage', message: `${label} ${fault}.` }] : [],
  )

  const names = uniqueNames(headings)
  const mark = positions.mark ?? (delimiter === ';' ? ',' : '.')
  const fields = rows.columns.flatMap((cells, column) => {
    options.onProgress(0.7 + (0.3 * column) / names.length)
    const isShapes = coordinates.kind === 'shape' && column === coordinates.column
    if (isShapes || (!headings[column] && !cells.gathered.some(Boolean))) return []
    return cells.toField(collector.count, (values) => typeColumn(names[column], values, mark))
  })
  return collector.finish({
    name: stemOf(file),
    label,
    fields,
    encoding: decoded.encoding,
    declaredCrs: positions.declaredCrs,
    notices: [...damage, ...positions.notices, ...decoded.notices],
    withoutShapes: damage.at(-1)?.message,
  })
}

function describeLost(lost: number[], rows: Rows, columns: number[]): string | undefined {
  if (lost.length === 0) return undefined
  const [first] = lost
  const cells = columns.map((column) => `"${cellsOf(rows, column)[first].slice(0, 30)}"`)
  const cause = rows.overlong.has(first)
    ? 'which has more cells than the header; put quotation marks round values that hold the delimiter'
    : `with ${listed(cells)}; mend or remove such rows`
  return `has no usable position in ${grouped(lost.length)} of its ${counted(rows.numbers.length, 'row')}, first in row ${rows.numbers[first]}, ${cause}`
}
