import { promisify } from 'node:util'
import { inflate } from 'node:zlib'
import { PbfReader } from 'pbf'
import type { Box } from '../../../shared/geo/geometry'
import { UserError } from '../../../shared/user-error'
import { type Bytes, type Extract, LatestVersions, type Visitor } from './extract'
import { type Kind, NodeColumns, PbfBlock } from './pbf-block'

/** The format's own limits. */
const MOST_HEADER_BYTES = 1 << 16
const MOST_BLOB_BYTES = 1 << 25
/** Blobs that are unpacked in other threads while one is decoded. More takes more memory, and is no faster. */
const BLOBS_AHEAD = 3

const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'HistoricalInformation', 'LocationsOnWays']
/** By their fields in a Blob. */
const OTHER_COMPRESSIONS: Record<number, string> = { 4: 'LZMA', 5: 'bzip2', 6: 'LZ4', 7: 'Zstandard' }
const REWRITE = 'rewrite it with "osmium cat", or download a standard extract'

const inflateInThread = promisify(inflate)

interface Blob {
  type: string
  start: number
  length: number
  /** What earlier scans found in it, so that later ones can skip it. */
  kinds?: Set<Kind>
  idRanges: Partial<Record<Kind, [lowest: number, highest: number]>>
}

/** An .osm.pbf file: a row of blobs, each with a header that gives its type and length. */
export class PbfExtract implements Extract {
  bounds: Box | null = null
  readonly faults = new Set<string>()
  private readonly blobs: Blob[] = []

  constructor(
    private readonly bytes: Bytes,
    private readonly label: string,
  ) {
    this.listBlobs()
    if (this.blobs[0]?.type !== 'OSMHeader')
      throw new UserError(
        `${label} is not an OpenStreetMap extract, or is cut off at its start; check that it is the right download.`,
      )
  }

  async scan(visitor: Visitor, onProgress: (fraction: number) => void): Promise<void> {
    const wanted = (['node', 'way', 'relation'] as const).filter((kind) => visitor[kind])
    const blobs = this.blobs.filter(({ kinds, idRanges }) =>
      wanted.some((kind) => {
        const range = idRanges[kind]
        return (kinds?.has(kind) ?? true) && (!range || (visitor.wantsIds?.(...range) ?? true))
      }),
    )
    const latest = new LatestVersions(visitor)
    const nodes = new NodeColumns()
    const unpacking = blobs.slice(0, BLOBS_AHEAD).map((blob) => this.unpack(blob))
    for (const [index, blob] of blobs.entries()) {
      if (index + BLOBS_AHEAD < blobs.length) unpacking.push(this.unpack(blobs[index + BLOBS_AHEAD]))
      const block = this.decode(blob, await unpacking.shift()!, wanted, nodes)
      blob.kinds = block?.kinds ?? new Set()
      if (block) {
        const { ids, xs, ys, tags, count } = nodes
        for (let i = 0; i < count; i++) latest.node(ids[i], xs[i], ys[i], tags[i])
        block.wayIds.forEach((id, i) => latest.way(id, block.wayAt(i)))
        for (const relation of block.relations) latest.relation(relation.id, relation.isDeleted ? null : relation)
        if (count > 0) blob.idRanges.node ??= rangeOf(ids.subarray(0, count))
        if (block.wayIds.length > 0) blob.idRanges.way ??= rangeOf(block.wayIds)
        // The tags of an element that is kept hold on to its block, which must not hold on to the others.
        block.relations.length = 0
      }
      onProgress((index + 1) / blobs.length)
    }
    latest.finish()
  }

  private listBlobs(): void {
    const { bytes, label } = this
    for (let at = 0; at < bytes.size;) {
      const blob = this.blobAt(at)
      if (typeof blob === 'string') {
        const share = `${Math.floor((100 * at) / bytes.size)}%`
        const fault = blob === 'cut' ? 'is cut off, and its end is missing' : `is damaged after its first ${share}`
        this.faults.add(`${label} ${fault}, so features may be missing anywhere; copy or download it again.`)
        return
      }
      if (blob.type === 'OSMHeader' || blob.type === 'OSMData') this.blobs.push(blob)
      at = blob.start + blob.length
    }
  }

  private blobAt(at: number): Blob | 'cut' | 'damaged' {
    const { bytes } = this
    if (at + 4 > bytes.size) return 'cut'
    const headerLength = bytes.read(at, 4).readUInt32BE()
    if (headerLength > MOST_HEADER_BYTES) return 'damaged'
    const blob: Blob = { type: '', start: at + 4 + headerLength, length: NaN, idRanges: {} }
    if (blob.start > bytes.size) return 'cut'
    const pbf = new PbfReader(bytes.read(at + 4, headerLength))
    try {
      for (let field; (field = pbf.nextField());) {
        if (field === 1) blob.type = pbf.readBytes().toString()
        else if (field === 3) blob.length = pbf.readVarint()
      }
    } catch {
      return 'damaged'
    }
    if (!/^\w+$/.test(blob.type) || !(blob.length <= MOST_BLOB_BYTES)) return 'damaged'
    return blob.start + blob.length > bytes.size ? 'cut' : blob
  }

  /** A failure is given and not thrown, because nothing awaits a blob until its turn comes. */
  private async unpack({ start, length }: Blob): Promise<Buffer | Error> {
    try {
      const pbf = new PbfReader(this.bytes.read(start, length))
      let [size, packed]: [number, Uint8Array | null] = [0, null]
      for (let field; (field = pbf.nextField());) {
        if (field === 1) return pbf.readBytes() as Buffer
        if (field === 2) size = pbf.readVarint()
        else if (field === 3) packed = pbf.readBytes()
        else if (field in OTHER_COMPRESSIONS)
          return new UserError(
            `${this.label} is packed with ${OTHER_COMPRESSIONS[field]}, and only zlib can be read; ${REWRITE}.`,
          )
      }
      if (!packed) return new RangeError('The blob is empty')
      const chunkSize = Math.min(size || 1 << 20, MOST_BLOB_BYTES) + 64
      return await inflateInThread(packed, { chunkSize, maxOutputLength: MOST_BLOB_BYTES })
    } catch (error) {
      return error as Error
    }
  }

  /** Null for a header, and for a damaged block. */
  private decode(blob: Blob, unpacked: Buffer | Error, wanted: Kind[], nodes: NodeColumns): PbfBlock | null {
    try {
      if (!Buffer.isBuffer(unpacked)) throw unpacked
      if (blob.type === 'OSMData') return new PbfBlock(unpacked, wanted, nodes)
      this.readHeader(new PbfReader(unpacked))
    } catch (error) {
      if (error instanceof UserError) throw error
      if (blob === this.blobs[0]) throw new UserError(`${this.label} has a damaged header; copy or download it again.`)
      this.faults.add(
        `${this.label} is damaged: some of its blocks could not be read, so features may be missing anywhere; copy or download it again.`,
      )
    }
    return null
  }

  private readHeader(pbf: PbfReader): void {
    for (let field; (field = pbf.nextField());) {
      if (field === 1) {
        const sides: number[] = []
        pbf.readMessage((side) => (sides[side] = pbf.readSVarint() / 1e9), null)
        const [, west, east, north, south] = sides
        // Files that were joined end to end have a header each.
        const [x0, y0, x1, y1] = this.bounds ?? [west, south, east, north]
        this.bounds = [Math.min(x0, west), Math.min(y0, south), Math.max(x1, east), Math.max(y1, north)]
      } else if (field === 4) {
        const feature = pbf.readString()
        if (!KNOWN_FEATURES.includes(feature))
          throw new UserError(
            `${this.label} needs the feature "${feature.slice(0, 60)}", which cannot be read; ${REWRITE}.`,
          )
      }
    }
  }
}

function rangeOf(ids: ArrayLike<number>): [number, number] {
  let lowest = Infinity
  let highest = -Infinity
  for (let i = 0; i < ids.length; i++) {
    if (ids[i] < lowest) lowest = ids[i]
    if (ids[i] > highest) highest = ids[i]
  }
  return [lowest, highest]
}
