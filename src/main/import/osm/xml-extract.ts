import { TextDecoder } from 'node:util'
import { SaxesParser } from 'saxes'
import type { Box } from '../../../shared/geo/geometry'
import { grouped } from '../../../shared/text/phrases'
import { UserError } from '../../../shared/user-error'
import { LIMITS, tooDeep } from '../limits'
import { type Bytes, type Extract, isOnEarth, LatestVersions, UNITS_PER_DEGREE, type Visitor } from './extract'

const CHUNK_BYTES = 1 << 18

type Attributes = Record<string, string | undefined>

/** What has been read inside a node, way or relation. */
interface Content {
  attributes: Attributes
  tags: [string, string][]
  nodes: number[]
  xy: number[]
  members: { id: number; isInner: boolean; xy: number[] }[]
}

class MalformedXml extends Error {}

/** Whether a file starts as XML does, in UTF-8 or UTF-16. */
export const isXml = (bytes: Bytes): boolean =>
  /^(\xff\xfe|\xfe\xff|(\xef\xbb\xbf)?\s*<)/.test(bytes.read(0, 256).toString('latin1'))

/** An .osm file, as the OpenStreetMap website, Overpass and editors write it. */
export class XmlExtract implements Extract {
  bounds: Box | null = null
  readonly faults = new Set<string>()

  constructor(
    private readonly bytes: Bytes,
    private readonly label: string,
  ) {}

  async scan(visitor: Visitor, onProgress: (fraction: number) => void): Promise<void> {
    const { bytes, label } = this
    const latest = new LatestVersions(visitor)
    const parser = this.parserFor(latest)
    const decoder = this.chooseDecoder()
    let at = 0
    try {
      for (; at < bytes.size; at += CHUNK_BYTES) {
        parser.write(decoder.decode(bytes.read(at, CHUNK_BYTES), { stream: true }))
        onProgress(Math.min(1, (at + CHUNK_BYTES) / bytes.size))
      }
      parser.close()
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_ENCODING_INVALID_ENCODED_DATA')
        throw new UserError(`${label} has text that is not ${decoder.encoding}, as it should be; export it again.`)
      if (!(error instanceof MalformedXml)) throw error
      const fault =
        at >= bytes.size
          ? 'is cut off, and its end is missing'
          : `is damaged at line ${grouped(parser.line)}, and was read only that far`
      this.faults.add(`${label} ${fault}, so features may be missing anywhere; copy or download it again.`)
    }
    latest.finish()
  }

  private chooseDecoder(): TextDecoder {
    const start = this.bytes.read(0, 256).toString('latin1')
    const marked = start.startsWith('\xff\xfe') ? 'utf-16le' : start.startsWith('\xfe\xff') ? 'utf-16be' : null
    const name = marked ?? /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1] ?? 'utf-8'
    try {
      return new TextDecoder(name, { fatal: true })
    } catch {
      throw new UserError(`${this.label} is in the unknown encoding ${name}; save it as UTF-8.`)
    }
  }

  private parserFor(latest: LatestVersions): SaxesParser {
    const { label } = this
    const parser = new SaxesParser()
    let depth = 0
    let content: Content | null = null
    parser.on('error', ({ message }) => {
      throw new MalformedXml(message)
    })
    parser.on('doctype', () => {
      throw new UserError(
        `${label} has a DOCTYPE, which no OpenStreetMap file has, and its entities are not expanded; export it again.`,
      )
    })
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > LIMITS.nesting) throw tooDeep(label)
      if (content) addContent(content, name, attributes)
      else if (depth === 1 && name !== 'osm') {
        const what = name === 'osmChange' ? 'holds changes to a map, not a map' : 'is XML, but not OpenStreetMap data'
        throw new UserError(`${label} ${what}; check that it is the right download.`)
      } else if (depth !== 2) return
      else if (name === 'node' || name === 'way' || name === 'relation')
        content = { attributes, tags: [], nodes: [], xy: [], members: [] }
      else if (name === 'bounds') this.addBounds(attributes)
      // Overpass ends with a remark when it runs out of time or memory.
      else if (name === 'remark')
        this.faults.add(`${label} has a remark from its server, and may be incomplete; download a smaller area.`)
    })
    parser.on('closetag', ({ name }) => {
      if (depth-- !== 2 || !content) return
      this.passOn(name, content, latest)
      content = null
    })
    return parser
  }

  private addBounds({ minlon, minlat, maxlon, maxlat }: Attributes): void {
    const [west, south, east, north] = [minlon, minlat, maxlon, maxlat].map(toNumber)
    const [x0, y0, x1, y1] = this.bounds ?? [west, south, east, north]
    this.bounds = [Math.min(x0, west), Math.min(y0, south), Math.max(x1, east), Math.max(y1, north)]
  }

  private passOn(kind: string, { attributes, tags, nodes, xy, members }: Content, latest: LatestVersions): void {
    const id = toNumber(attributes.id)
    const isDeleted = attributes.visible === 'false' || attributes.action === 'delete'
    const [x, y] = [toUnits(attributes.lon), toUnits(attributes.lat)]
    if (!Number.isSafeInteger(id) || (kind === 'node' && !isDeleted && !isOnEarth(x, y))) {
      this.faults.add(`${this.label} has elements with no valid id or position, which were left out; export it again.`)
      return
    }
    // The parser's strings are slices that would keep the whole file in memory.
    const readTags = () => new Map(tags.map(([key, value]) => [key, Buffer.from(value).toString()]))
    if (kind === 'node') latest.node(id, isDeleted ? NaN : x, y, tags.length > 0 ? readTags : null)
    else if (kind === 'way')
      latest.way(id, isDeleted ? null : { id, nodes, xy: xy.some(Number.isFinite) ? xy : null, readTags })
    else {
      // Overpass can give the members' positions inside the relation, in place of the ways themselves.
      latest.way(NaN, null)
      for (const { id, xy } of members)
        if (xy.length > 0) latest.way(id, { id, nodes: [], xy, readTags: () => new Map() })
      const [ways, isInner] = [members.map(({ id }) => id), members.map(({ isInner }) => isInner)]
      latest.relation(id, isDeleted ? null : { id, ways, isInner, readTags })
    }
  }
}

function addContent(content: Content, name: string, attributes: Attributes): void {
  const { k, v, ref, type, role, lon, lat } = attributes
  if (name === 'tag' && k !== undefined && v !== undefined) content.tags.push([k, v])
  else if (name === 'member' && type === 'way' && Number.isSafeInteger(toNumber(ref)))
    content.members.push({ id: toNumber(ref), isInner: role === 'inner', xy: [] })
  else if (name === 'nd') {
    const [x, y] = [toUnits(lon), toUnits(lat)]
    const { xy } = content.members.at(-1) ?? content
    if (isOnEarth(x, y)) xy.push(x / UNITS_PER_DEGREE, y / UNITS_PER_DEGREE)
    else xy.push(NaN, NaN)
    // No node has a fraction for its id, so this one counts as missing.
    content.nodes.push(Number.isSafeInteger(toNumber(ref)) ? toNumber(ref) : 0.5)
  }
}

const toNumber = (text: string | undefined): number => (text?.trim() ? Number(text) : NaN)
const toUnits = (degrees: string | undefined): number => Math.round(toNumber(degrees) * UNITS_PER_DEGREE)
