import { PbfReader } from 'pbf'
import { isOnEarth, type ReadTags, type Relation, UNITS_PER_DEGREE, type Way } from './extract'
import { IdList } from './id-indexes'

// The numbers in this file's switches are the fields of OpenStreetMap's osmformat.proto.

export type Kind = 'node' | 'way' | 'relation'

/** The kind of element in each field of a PrimitiveGroup. */
const KIND_OF_FIELD: (Kind | undefined)[] = [undefined, 'node', 'node', 'way', 'relation']
const NANODEGREES_PER_UNIT = 100
const WAY_MEMBER = 1

/** The nodes of a block, as columns. One serves all blocks in turn. A deleted node has NaN for its position. */
export class NodeColumns {
  count = 0
  ids = new Float64Array(0)
  xs = new Float64Array(0)
  ys = new Float64Array(0)
  tags: (ReadTags | null)[] = []
  /** The nodes of all the block's ways, end to end. */
  readonly wayNodes = new IdList()

  makeRoom(more: number): void {
    if (this.count + more <= this.ids.length) return
    for (const column of ['ids', 'xs', 'ys'] as const) {
      const larger = new Float64Array(2 * (this.count + more))
      larger.set(this[column])
      this[column] = larger
    }
  }
}

/** One PrimitiveBlock. The constructor decodes the kinds that are wanted, and throws if the bytes make no sense. */
export class PbfBlock {
  /** All that it holds, wanted or not. */
  readonly kinds = new Set<Kind>()
  readonly wayIds: number[] = []
  readonly relations: (Relation & { isDeleted: boolean })[] = []

  private pbf: PbfReader
  /** The start and the end of each string, and the strings that have been decoded. */
  private readonly spans: number[] = []
  private readonly strings: (string | undefined)[] = []
  /** For each way and one more: where its nodes start, and where its tags do. */
  private readonly wayStarts = [0, 0]
  private readonly wayKeys: number[] = []
  private readonly wayValues: number[] = []
  /** These two go by the way's index. */
  private readonly deletedWays = new Set<number>()
  private readonly wayPositions = new Map<number, number[]>()
  private granularity = 100
  private xOffset = 0
  private yOffset = 0

  constructor(
    private readonly bytes: Buffer,
    wanted: Kind[],
    private readonly columns: NodeColumns,
  ) {
    const pbf = (this.pbf = new PbfReader(bytes))
    columns.count = columns.wayNodes.length = 0
    const groups: [start: number, end: number][] = []
    for (let field; (field = pbf.nextField());) {
      if (field === 1) this.readStringTable(this.endOfValue())
      else if (field === 2) {
        const end = this.endOfValue()
        groups.push([pbf.pos, end])
        pbf.pos = end
      } else if (field === 17) this.granularity = pbf.readVarint()
      else if (field === 19) this.yOffset = pbf.readVarint(true)
      else if (field === 20) this.xOffset = pbf.readVarint(true)
    }
    if (pbf.pos !== bytes.length) throw new RangeError('The block does not end with a field')
    for (const [start, end] of groups) {
      this.pbf = new PbfReader(bytes)
      this.pbf.pos = start
      this.readGroup(end, wanted)
    }
  }

  /** Null for a deleted one. Ways are made one at a time, so that most are collected young, which is cheap. */
  wayAt(index: number): Way | null {
    if (this.deletedWays.has(index)) return null
    const { wayStarts } = this
    const { ids } = this.columns.wayNodes
    const first = wayStarts[2 * index]
    const nodes = new Array<number>(wayStarts[2 * index + 2] - first)
    for (let i = 0; i < nodes.length; i++) nodes[i] = ids[first + i]
    const readTags = this.tagsOf(this.wayKeys, this.wayValues, wayStarts[2 * index + 1], wayStarts[2 * index + 3])
    return { id: this.wayIds[index], nodes, xy: this.wayPositions.get(index) ?? null, readTags }
  }

  private readStringTable(end: number): void {
    while (this.pbf.nextField(end)) {
      const stringEnd = this.endOfValue()
      this.spans.push(this.pbf.pos, stringEnd)
      this.strings.push(undefined)
      this.pbf.pos = stringEnd
    }
  }

  private readGroup(end: number, wanted: Kind[]): void {
    for (let field; (field = this.pbf.nextField(end));) {
      const kind = KIND_OF_FIELD[field]
      if (!kind) continue
      this.kinds.add(kind)
      if (!wanted.includes(kind)) continue
      const elementEnd = this.endOfValue()
      if (field === 1) this.readNode(elementEnd)
      else if (field === 2) this.readDenseNodes(elementEnd)
      else if (field === 3) this.readWay(elementEnd)
      else this.readRelation(elementEnd)
    }
  }

  private readNode(end: number): void {
    const { pbf, columns: nodes } = this
    const [keys, values]: number[][] = [[], []]
    let [id, x, y, isDeleted] = [NaN, NaN, NaN, false]
    for (let field; (field = pbf.nextField(end));) {
      if (field === 1) id = pbf.readSVarint()
      else if (field === 2) pbf.readPackedVarint(keys)
      else if (field === 3) pbf.readPackedVarint(values)
      else if (field === 4) isDeleted = this.readIsDeleted()
      else if (field === 8) y = this.toUnits(pbf.readSVarint(), this.yOffset)
      else if (field === 9) x = this.toUnits(pbf.readSVarint(), this.xOffset)
    }
    nodes.makeRoom(1)
    const at = nodes.count++
    nodes.ids[at] = id
    nodes.xs[at] = isDeleted ? NaN : x
    nodes.ys[at] = y
    nodes.tags[at] = keys.length > 0 ? this.tagsOf(keys, values) : null
  }

  private readDenseNodes(end: number): void {
    const { pbf, columns: nodes } = this
    const first = nodes.count
    const pairs: number[] = []
    const isVisible: boolean[] = []
    let [idEnd, xEnd, yEnd] = [first, first, first]
    for (let field; (field = pbf.nextField(end));) {
      if (field === 1) idEnd = this.readDeltaColumn('ids', idEnd)
      else if (field === 8) yEnd = this.readDeltaColumn('ys', yEnd)
      else if (field === 9) xEnd = this.readDeltaColumn('xs', xEnd)
      else if (field === 10) pbf.readPackedVarint(pairs)
      else if (field === 5)
        for (let part, infoEnd = this.endOfValue(); (part = pbf.nextField(infoEnd));)
          if (part === 6) pbf.readPackedBoolean(isVisible)
    }
    if (xEnd !== idEnd || yEnd !== idEnd) throw new RangeError('The nodes have columns of different lengths')
    const { xs, ys, tags } = nodes
    // Each node's keys and values alternate, and end with a zero.
    for (let at = first, pair = 0; at < idEnd; at++, pair++) {
      xs[at] = isVisible.length > 0 && !isVisible[at - first] ? NaN : this.toUnits(xs[at], this.xOffset)
      ys[at] = this.toUnits(ys[at], this.yOffset)
      const start = pair
      while (pair < pairs.length && pairs[pair] !== 0) pair += 2
      tags[at] = pair > start ? this.denseTagsOf(pairs, start, pair) : null
    }
    nodes.count = idEnd
  }

  /** Gives the index after the last value. */
  private readDeltaColumn(name: 'ids' | 'xs' | 'ys', start: number): number {
    const { pbf, columns: nodes } = this
    const end = this.endOfValue()
    nodes.makeRoom(start - nodes.count + end - pbf.pos)
    const column = nodes[name]
    let at = start
    for (let value = at > nodes.count ? column[at - 1] : 0; pbf.pos < end;) column[at++] = value += pbf.readSVarint()
    return at
  }

  private readWay(end: number): void {
    const { pbf, wayKeys, wayValues } = this
    const { wayNodes } = this.columns
    let xs: number[] | undefined
    let ys: number[] | undefined
    let id = NaN
    let node = 0
    for (let field; (field = pbf.nextField(end));) {
      if (field === 1) id = pbf.readVarint(true)
      else if (field === 2) pbf.readPackedVarint(wayKeys)
      else if (field === 3) pbf.readPackedVarint(wayValues)
      else if (field === 4) {
        if (this.readIsDeleted()) this.deletedWays.add(this.wayIds.length)
      } else if (field === 8)
        for (const nodesEnd = pbf.readPackedEnd(); pbf.pos < nodesEnd;) wayNodes.push((node += pbf.readSVarint()))
      else if (field === 9) ys = this.readDeltas(ys)
      else if (field === 10) xs = this.readDeltas(xs)
    }
    if (wayKeys.length !== wayValues.length) throw new RangeError('A way has more keys than values, or fewer')
    if (xs && ys) this.wayPositions.set(this.wayIds.length, this.toDegrees(xs, ys))
    this.wayIds.push(id)
    this.wayStarts.push(wayNodes.length, wayKeys.length)
  }

  private readRelation(end: number): void {
    const { pbf } = this
    const [keys, values, roles, members, types]: number[][] = [[], [], [], [], []]
    let [id, isDeleted] = [NaN, false]
    for (let field; (field = pbf.nextField(end));) {
      if (field === 1) id = pbf.readVarint(true)
      else if (field === 2) pbf.readPackedVarint(keys)
      else if (field === 3) pbf.readPackedVarint(values)
      else if (field === 4) isDeleted = this.readIsDeleted()
      else if (field === 8) pbf.readPackedVarint(roles)
      else if (field === 9) this.readDeltas(members)
      else if (field === 10) pbf.readPackedVarint(types)
    }
    const ways = members.filter((_, i) => types[i] === WAY_MEMBER)
    const isInner = roles.filter((_, i) => types[i] === WAY_MEMBER).map((role) => this.stringAt(role) === 'inner')
    this.relations.push({ id, ways, isInner, readTags: this.tagsOf(keys, values), isDeleted })
  }

  private readDeltas(values: number[] = []): number[] {
    const { pbf } = this
    for (let end = pbf.readPackedEnd(), value = values.at(-1) ?? 0; pbf.pos < end;)
      values.push((value += pbf.readSVarint()))
    return values
  }

  private readIsDeleted(): boolean {
    let isDeleted = false
    for (let field, end = this.endOfValue(); (field = this.pbf.nextField(end));)
      if (field === 6) isDeleted = !this.pbf.readBoolean()
    return isDeleted
  }

  /** Reads the length of a value, and gives where it ends. */
  private endOfValue(): number {
    const end = this.pbf.readVarint() + this.pbf.pos
    if (end > this.bytes.length) throw new RangeError('A field runs past the end of the block')
    return end
  }

  private toUnits(value: number, offset: number): number {
    return Math.round((offset + this.granularity * value) / NANODEGREES_PER_UNIT)
  }

  private toDegrees(xs: number[], ys: number[]): number[] {
    const xy: number[] = []
    for (let i = 0; i < xs.length; i++) {
      const x = this.toUnits(xs[i], this.xOffset)
      const y = this.toUnits(ys[i], this.yOffset)
      if (isOnEarth(x, y)) xy.push(x / UNITS_PER_DEGREE, y / UNITS_PER_DEGREE)
      else xy.push(NaN, NaN)
    }
    return xy
  }

  private tagsOf(keys: number[], values: number[], start = 0, end = keys.length): ReadTags {
    return () => {
      const tags = new Map<string, string>()
      for (let i = start; i < end; i++) tags.set(this.stringAt(keys[i]), this.stringAt(values[i]))
      return tags
    }
  }

  private denseTagsOf(pairs: number[], start: number, end: number): ReadTags {
    return () => {
      const tags = new Map<string, string>()
      for (let i = start; i < end; i += 2) tags.set(this.stringAt(pairs[i]), this.stringAt(pairs[i + 1]))
      return tags
    }
  }

  private stringAt(index: number): string {
    if (!(index < this.strings.length)) return ''
    return (this.strings[index] ??= this.bytes.toString('utf8', this.spans[2 * index], this.spans[2 * index + 1]))
  }
}
