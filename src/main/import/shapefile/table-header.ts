import { UserError } from '../../../shared/user-error'

const DESCRIPTOR_BYTES = 32
const END_OF_DESCRIPTORS = 0x0d
/** dBASE 7 has a longer header and longer descriptors. */
const DBASE_7 = { version: 4, start: 68, bytes: 48, nameBytes: 32 }
const DBASE_3 = { start: 32, bytes: DESCRIPTOR_BYTES, nameBytes: 11 }

export interface Column {
  /** Not yet decoded. */
  name: Buffer
  /** dBASE's letter, such as C for text and N for a number. */
  type: string
  /** From the start of a row, in bytes. */
  offset: number
  width: number
}

export interface TableHeader {
  /** As the header claims. */
  rowCount: number
  firstRow: number
  rowLength: number
  languageByte: number
  /** Its binary numbers differ from FoxPro's, although they share a letter. */
  isDbase7: boolean
  columns: Column[]
}

export function readTableHeader(dbf: Buffer, label: string): TableHeader {
  const damaged = (fault: string): UserError =>
    new UserError(`${label} ${fault}; copy it again from its source, or remove it to open the shapes without names.`)
  if (dbf.length < DESCRIPTOR_BYTES) throw damaged('is cut off in its header')
  const firstRow = dbf.readUInt16LE(8)
  const rowLength = dbf.readUInt16LE(10)
  const isDbase7 = (dbf[0] & 7) === DBASE_7.version
  const layout = isDbase7 ? DBASE_7 : DBASE_3
  if (firstRow < layout.start || rowLength === 0 || dbf[2] > 12) throw damaged('is not a dBASE table')
  if (firstRow > dbf.length) throw damaged('is cut off in its header')

  const descriptors: Buffer[] = []
  for (let at = layout.start; at + layout.bytes <= firstRow; at += layout.bytes) {
    if (dbf[at] === END_OF_DESCRIPTORS || dbf[at + layout.nameBytes] === 0) break
    descriptors.push(dbf.subarray(at, at + layout.bytes))
  }
  const widthAt = isDbase7 ? 33 : 16
  // Clipper and FoxPro keep the high byte of a long text's width where numbers keep their decimals.
  for (const longText of [true, false]) {
    let offset = 1
    const columns = descriptors.map((descriptor): Column => {
      const type = String.fromCharCode(descriptor[layout.nameBytes]).toUpperCase()
      const width = longText && type === 'C' ? descriptor.readUInt16LE(widthAt) : descriptor[widthAt]
      const name = descriptor.subarray(0, layout.nameBytes)
      offset += width
      return { name: name.includes(0) ? name.subarray(0, name.indexOf(0)) : name, type, offset: offset - width, width }
    })
    if (longText ? offset === rowLength : offset <= rowLength)
      return { rowCount: dbf.readUInt32LE(4), firstRow, rowLength, languageByte: dbf[29], isDbase7, columns }
  }
  throw damaged('has a damaged header, with fields wider than its rows')
}
