import { deflateSync } from 'node:zlib'
import { PbfWriter } from 'pbf'
import type { Box } from '../../src/shared/geo/geometry'

export type TestTags = Record<string, string>
interface Element {
  id: number
  tags?: TestTags
  isDeleted?: boolean
}
export interface TestNode extends Element {
  x: number
  y: number
}
export interface TestWay extends Element {
  nodes: number[]
  /** The positions of its nodes, for a file that has them on its ways. */
  xy?: number[]
}
export interface TestRelation extends Element {
  members: [way: number, role: string][]
}
export type TestElement = TestNode | TestWay | TestRelation

/** Elements for a test, made from positions. Ways that have a position in common share its node. */
export class TestMap {
  nodes: TestNode[] = []
  ways: TestWay[] = []
  relations: TestRelation[] = []
  private readonly shared = new Map<string, number>()
  private lastId = 0

  constructor(readonly bounds?: Box) {}

  get elements(): TestElement[] {
    return [...this.nodes, ...this.ways, ...this.relations]
  }

  node(x: number, y: number, tags?: TestTags): number {
    this.nodes.push({ id: ++this.lastId, x, y, tags })
    return this.lastId
  }

  way(xy: number[], tags?: TestTags): number {
    const nodes = Array.from({ length: xy.length / 2 }, (_, i) => {
      const key = `${xy[2 * i]} ${xy[2 * i + 1]}`
      if (!this.shared.has(key)) this.shared.set(key, this.node(xy[2 * i], xy[2 * i + 1]))
      return this.shared.get(key)!
    })
    this.ways.push({ id: ++this.lastId, nodes, tags })
    return this.lastId
  }

  /** A member without a role is `outer`. */
  relation(tags: TestTags, ...members: (number | [number, string])[]): number {
    const withRoles = members.map((member): [number, string] => (Array.isArray(member) ? member : [member, 'outer']))
    this.relations.push({ id: ++this.lastId, tags, members: withRoles })
    return this.lastId
  }

  removeNodes(isRemoved: (node: TestNode) => boolean): void {
    this.nodes = this.nodes.filter((node) => !isRemoved(node))
  }
}

/** Anticlockwise, and closed. */
export const ringOf = (x0: number, y0: number, x1: number, y1: number): number[] => [
  ...[x0, y0, x1, y0, x1, y1],
  ...[x0, y1, x0, y0],
]

export function writeXml(elements: TestElement[], bounds?: Box): string {
  const escape = (text: string): string => text.replace(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`)
  const lines = elements.map((element) => {
    const id = `id="${element.id}"${element.isDeleted ? ' visible="false"' : ''}`
    const tags = Object.entries(element.tags ?? {})
      .map(([key, value]) => `<tag k="${escape(key)}" v="${escape(value)}"/>`)
      .join('')
    if ('x' in element) return `<node ${id} lat="${element.y}" lon="${element.x}">${tags}</node>`
    if ('members' in element) {
      const members = element.members.map(([ref, role]) => `<member type="way" ref="${ref}" role="${role}"/>`)
      return `<relation ${id}>${members.join('')}${tags}</relation>`
    }
    const { nodes, xy } = element
    const position = (i: number): string => (xy ? ` lon="${xy[2 * i]}" lat="${xy[2 * i + 1]}"` : '')
    return `<way ${id}>${nodes.map((ref, i) => `<nd ref="${ref}"${position(i)}/>`).join('')}${tags}</way>`
  })
  const box = bounds
    ? `<bounds minlon="${bounds[0]}" minlat="${bounds[1]}" maxlon="${bounds[2]}" maxlat="${bounds[3]}"/>`
    : ''
  return `<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">${box}\n${lines.join('\n')}\n</osm>\n`
}

export interface PbfLayout {
  bounds?: Box
  features?: string[]
  /** The field of a Blob that holds the data: 1 is raw, 3 is zlib, and 7 claims to be Zstandard. */
  blobField?: number
  hasPlainNodes?: boolean
  perBlock?: number
  /** In nanodegrees. */
  granularity?: number
  offset?: number
}

export function writePbf(elements: TestElement[], layout: PbfLayout = {}): Buffer {
  const { perBlock = 8000 } = layout
  const blocks = Array.from({ length: Math.ceil(elements.length / perBlock) }, (_, i) =>
    dataBlob(elements.slice(i * perBlock, (i + 1) * perBlock), layout),
  )
  return Buffer.concat([headerBlob(layout), ...blocks])
}

export function headerBlob({ bounds, features = [], blobField }: PbfLayout): Buffer {
  const header = message((pbf) => {
    if (bounds) {
      const sides = [0, 2, 3, 1].map((side) => Math.round(bounds[side] * 1e9))
      nested(pbf, 1, () => sides.forEach((value, i) => pbf.writeSVarintField(i + 1, value)))
    }
    for (const feature of ['OsmSchema-V0.6', 'DenseNodes', ...features]) pbf.writeStringField(4, feature)
  })
  return blob('OSMHeader', header, blobField)
}

/** One block, with a group for each run of elements of one kind. */
export function dataBlob(elements: TestElement[], layout: PbfLayout = {}): Buffer {
  const { granularity = 100, offset = 0 } = layout
  const strings = new Map([['', 0]])
  const indexOf = (text: string): number => strings.get(text) ?? strings.set(text, strings.size).size - 1
  const units = (degrees: number): number => Math.round((degrees * 1e9 - offset) / granularity)
  const deltas = (values: number[]): number[] => values.map((value, i) => value - (i > 0 ? values[i - 1] : 0))

  const writeDense = (pbf: PbfWriter, nodes: TestNode[]): void => {
    pbf.writePackedSVarint(1, deltas(nodes.map(({ id }) => id)))
    const isVisible = nodes.map(({ isDeleted }) => !isDeleted)
    if (isVisible.includes(false)) nested(pbf, 5, () => pbf.writePackedBoolean(6, isVisible))
    pbf.writePackedSVarint(8, deltas(nodes.map(({ y }) => units(y))))
    pbf.writePackedSVarint(9, deltas(nodes.map(({ x }) => units(x))))
    const pairs = nodes.flatMap(({ tags }) => (tags ? [...Object.entries(tags).flat().map(indexOf), 0] : 0))
    if (pairs.some(Boolean)) pbf.writePackedVarint(10, pairs)
  }
  const writeOne = (pbf: PbfWriter, element: TestElement): void => {
    if ('x' in element) pbf.writeSVarintField(1, element.id)
    else pbf.writeVarintField(1, element.id)
    pbf.writePackedVarint(2, Object.keys(element.tags ?? {}).map(indexOf))
    pbf.writePackedVarint(3, Object.values(element.tags ?? {}).map(indexOf))
    if (element.isDeleted) nested(pbf, 4, () => pbf.writeBooleanField(6, false))
    if ('x' in element) {
      pbf.writeSVarintField(8, units(element.y))
      pbf.writeSVarintField(9, units(element.x))
    } else if ('nodes' in element) {
      const { nodes, xy } = element
      pbf.writePackedSVarint(8, deltas(nodes))
      if (xy)
        for (const axis of [1, 0])
          pbf.writePackedSVarint(10 - axis, deltas(nodes.map((_, i) => units(xy[2 * i + axis]))))
    } else {
      const { members } = element
      const [roles, types] = [members.map(([, role]) => indexOf(role)), members.map(() => 1)]
      pbf.writePackedVarint(8, roles)
      pbf.writePackedSVarint(9, deltas(members.map(([id]) => id)))
      pbf.writePackedVarint(10, types)
    }
  }
  const fieldOf = (element: TestElement): number => ('x' in element ? 1 : 'nodes' in element ? 3 : 4)
  const runs: TestElement[][] = []
  for (const [i, element] of elements.entries())
    if (i > 0 && fieldOf(element) === fieldOf(elements[i - 1])) runs.at(-1)!.push(element)
    else runs.push([element])
  const groups = runs.map((run) =>
    message((pbf) => {
      if (fieldOf(run[0]) === 1 && !layout.hasPlainNodes) nested(pbf, 2, () => writeDense(pbf, run as TestNode[]))
      else for (const element of run) nested(pbf, fieldOf(element), () => writeOne(pbf, element))
    }),
  )
  const block = message((pbf) => {
    nested(pbf, 1, () => strings.forEach((_, text) => pbf.writeStringField(1, text)))
    for (const group of groups) pbf.writeBytesField(2, group)
    pbf.writeVarintField(17, granularity)
    for (const field of [19, 20]) pbf.writeVarintField(field, offset)
  })
  return blob('OSMData', block, layout.blobField)
}

function blob(type: string, content: Uint8Array, field = 3): Buffer {
  const body = message((pbf) => {
    pbf.writeVarintField(2, content.length)
    pbf.writeBytesField(field, field === 1 ? content : deflateSync(content))
  })
  const header = message((pbf) => {
    pbf.writeStringField(1, type)
    pbf.writeVarintField(3, body.length)
  })
  const length = Buffer.alloc(4)
  length.writeUInt32BE(header.length)
  return Buffer.concat([length, header, body])
}

function message(write: (pbf: PbfWriter) => void): Uint8Array {
  const pbf = new PbfWriter()
  write(pbf)
  return pbf.finish()
}

const nested = (pbf: PbfWriter, field: number, write: () => void): void => pbf.writeMessage(field, write, null)
