import { blendColours } from '../colour/colour'
import type { Dataset } from '../data/dataset'
import { findField, textOf } from '../data/fields'
import { compileFilter, compileNumber } from '../data/filter/filter'
import { numbersOf } from '../data/numbers-in-text'
import type { FixedPart, Part, Pictogram } from '../document/schema/symbol'
import { PART_KINDS } from '../document/schema/symbol'
import { isFollowing, type Constant, type Following } from '../document/schema/varying'
import type { GeometryKind } from '../geo/geometry'

// Turns styles, whose values may follow fields, into what each feature has. Features that look alike share one object.

/** Feature f has values[indexOf[f]], or nothing where the index is negative. */
export interface ByFeature<Value> {
  values: Value[]
  indexOf: Int32Array
}

/** A part that is ready to draw. A marker with a pictogram has it in `picture`. */
export type LookPart = FixedPart & { picture?: Pictogram }
/** The parts that one feature is drawn with, from the bottom up. */
export type Look = LookPart[]

/** The features that a stage works on. */
export interface Features {
  dataset: Dataset
  rows: Uint32Array
  classOf: Int16Array
}

type Scalar = string | number
/** Of a ramp's sizes. Finer steps could not be seen, and would give every feature a style of its own. */
const SIZE_STEPS_PER_POINT = 100

export function valueOf<Value>({ values, indexOf }: ByFeature<Value>, row: number): Value | undefined {
  return values[indexOf[row]]
}

/** `byClass` has each class's settings and then the layer's own. A class with null gets nothing. */
export function resolveSettings<Settings extends object>(
  { dataset, rows, classOf }: Features,
  byClass: (Settings | null)[],
  filter = '',
): ByFeature<Constant<Settings>> {
  const passes = compileFilter(filter, dataset)
  const resolvers = byClass.map((settings) => settings && resolverOf(settings, dataset))
  return shared(
    classOf,
    passes ? rows.filter(passes) : rows,
    (row) => resolvers[classOf[row]]?.keyOf(row),
    (row) => resolvers[classOf[row]]!.resolve(row),
  )
}

/** `byClass` has each class's symbol and then the layer's own. */
export function resolveLooks(
  { dataset, rows, classOf }: Features,
  byClass: Part[][],
  pictograms: Record<string, Pictogram>,
): ByFeature<Look> {
  const classes = byClass.map((symbol) =>
    symbol.map((part) => ({ ...resolverOf(part, dataset), passes: compileFilter(part.filter, dataset) })),
  )
  const varied = classes.map((parts) => parts.filter(({ varies, passes }) => varies || passes))
  return shared(
    classOf,
    rows,
    (row) => {
      let key = ''
      for (const { passes, keyOf } of varied[classOf[row]]) key += `${passes?.(row)} ${keyOf(row)};`
      return key
    },
    (row) => {
      const parts = classes[classOf[row]].map(({ resolve, passes }) => {
        const part = resolve(row) as FixedPart
        return passes && !passes(row) ? { ...part, shown: false } : part
      })
      return lookOf(parts, dataset.geometry.kind, pictograms)
    },
  )
}

/** A symbol as a swatch shows it: with a middling value for all that follows a field, and no part that has a filter. */
export function sampleLook(symbol: Part[], kind: GeometryKind, pictograms: Record<string, Pictogram>): Look {
  const parts = symbol.map((part) => ({ ...sampleOf(part), shown: part.shown && part.filter === '' }) as FixedPart)
  return lookOf(parts, kind, pictograms)
}

export function sampleOf<Settings extends object>(settings: Settings): Constant<Settings> {
  const middling = (following: Following<Scalar>): Scalar => {
    const values = valuesOf(following)
    return values[values.length >> 1] ?? following.otherwise
  }
  const entries = Object.entries(settings).map(([name, value]) => [name, isFollowing(value) ? middling(value) : value])
  return Object.fromEntries(entries) as Constant<Settings>
}

function valuesOf(following: Following<Scalar>): Scalar[] {
  if (following.by === 'breaks') return following.values
  return (following.by === 'ramp' ? following.stops : following.cases).map(([, value]) => value)
}

/** Null where no feature has a storey of its own. */
export function resolveStoreys({ dataset, rows, classOf }: Features, expression: string): Float32Array | null {
  const storeyOf = compileNumber(expression, dataset)
  if (!storeyOf) return null
  const storeys = new Float32Array(classOf.length)
  for (const row of rows) storeys[row] = storeyOf(row) || 0
  return storeys
}

/** In points, how far each feature's symbol reaches from its point or its line. This is all that labels know of it. */
export function reachesOf(kind: GeometryKind, rows: Uint32Array, { values, indexOf }: ByFeature<Look>): Float64Array {
  const reaches = new Float64Array(kind === 'polygon' ? 0 : indexOf.length)
  const ofLook = values.map(reachOf)
  if (kind !== 'polygon') for (const row of rows) reaches[row] = ofLook[indexOf[row]]
  return reaches
}

export function reachOf(look: Look): number {
  let reach = 0
  for (const part of look) {
    if (part.kind === 'stroke') reach = Math.max(reach, Math.abs(part.offset) + part.width / 2)
    if (part.kind === 'marker') reach = Math.max(reach, part.radius + (part.outline ? part.outlineWidth / 2 : 0))
  }
  return reach
}

function lookOf(parts: FixedPart[], kind: GeometryKind, pictograms: Record<string, Pictogram>): Look {
  // A casing goes where its stroke goes, and ends as it does.
  const strokeOf = (part: FixedPart & { kind: 'stroke' }, depth: number): typeof part => {
    const cased = parts.find(({ id }) => id === part.casingOf)
    if (!cased || depth > parts.length) return part
    const inner = cased.kind === 'stroke' ? strokeOf(cased, depth + 1) : { width: 0, offset: 0, cap: null }
    return {
      ...part,
      width: inner.width + 2 * part.width,
      offset: inner.offset + part.offset,
      cap: part.cap ?? inner.cap,
    }
  }
  return parts.flatMap((part): LookPart[] => {
    if (!part.shown || part.opacity === 0 || !PART_KINDS[kind].includes(part.kind)) return []
    if (part.kind === 'fill') return [part]
    if (part.kind === 'hatch') return part.width > 0 ? [part] : []
    if (part.kind === 'stroke') return part.width > 0 ? [strokeOf(part, 0)] : []
    const picture = part.pictogram !== null && Object.hasOwn(pictograms, part.pictogram) && pictograms[part.pictogram]
    if (part.radius === 0 || !(picture || part.fill || part.outline)) return []
    return [picture ? { ...part, picture } : part]
  })
}

function shared<Value>(
  classOf: Int16Array,
  rows: Uint32Array,
  keyOf: (row: number) => string | undefined,
  make: (row: number) => Value,
): ByFeature<Value> {
  const values: Value[] = []
  const indexOf = new Int32Array(classOf.length).fill(-1)
  const known: Map<string, number>[] = []
  for (const row of rows) {
    const key = keyOf(row)
    if (key === undefined) continue
    const ofClass = (known[classOf[row]] ??= new Map())
    let index = ofClass.get(key)
    if (index === undefined) ofClass.set(key, (index = values.push(make(row)) - 1))
    indexOf[row] = index
  }
  return { values, indexOf }
}

interface Resolver<Settings> {
  varies: boolean
  /** Equal for two features that have the same settings. */
  keyOf(row: number): string
  resolve(row: number): Constant<Settings>
}

function resolverOf<Settings extends object>(settings: Settings, dataset: Dataset): Resolver<Settings> {
  const readers = Object.entries(settings).flatMap(([name, value]) =>
    isFollowing(value) ? [{ name, read: readerOf(value, dataset) }] : [],
  )
  return {
    varies: readers.length > 0,
    keyOf: readers.length === 0 ? () => '' : (row) => readers.map(({ read }) => read(row)).join(),
    resolve: (row) =>
      ({
        ...settings,
        ...Object.fromEntries(readers.map(({ name, read }) => [name, read(row)])),
      }) as Constant<Settings>,
  }
}

function readerOf(following: Following<Scalar>, dataset: Dataset): (row: number) => Scalar {
  const { otherwise } = following
  const field = findField(dataset, following.field)
  if (field && following.by === 'category') {
    const cases = new Map(following.cases)
    return (row) => cases.get(textOf(field.values[row])) ?? otherwise
  }
  const numbers = field && numbersOf(field)
  if (!numbers || following.by === 'category') return () => otherwise
  return (row) => (Number.isNaN(numbers[row]) ? otherwise : valueAt(following, numbers[row]))
}

/** What a number gives, by breaks or along a ramp. Beyond its ends a ramp stays as it is there. */
export function valueAt(following: Exclude<Following<Scalar>, { by: 'category' }>, number: number): Scalar {
  if (following.by === 'breaks') return following.values[following.breaks.findLastIndex((at) => at <= number) + 1]
  const { stops, byArea } = following
  const above = stops.findIndex(([at]) => at > number)
  if (above <= 0) return stops[above === 0 ? 0 : stops.length - 1][1]
  const [[from, low], [to, high]] = [stops[above - 1], stops[above]]
  const share = (number - from) / (to - from)
  if (typeof low === 'string' || typeof high === 'string') return blendColours(String(low), String(high), share)
  const size = byArea ? Math.sqrt(low ** 2 + share * (high ** 2 - low ** 2)) : low + share * (high - low)
  return Math.round(size * SIZE_STEPS_PER_POINT) / SIZE_STEPS_PER_POINT
}
