import { rgbOf } from '../../shared/colour/colour'
import { sampleOf } from '../../shared/compose/resolve-styles'
import { passesWhenEmpty } from '../../shared/data/filter/filter'
import { idsOf } from '../../shared/document/layers'
import { unusedName } from '../../shared/document/page'
import { PART_KINDS, partSchema, type Part, type PartKind, type PartOf } from '../../shared/document/schema/symbol'
import type { GeometryKind } from '../../shared/geo/geometry'
import {
  casingsOf,
  symbolOf,
  withoutDifference,
  withSymbol,
  type Difference,
  type LayerStyle,
  type StyleTarget,
} from './restyle'

// What the symbol editor does to a stack of parts.

const DARK = '#4d4843'
const PAPER = '#ffffff'
/** In points, on each side of the line. */
const CASING_WIDTH = 0.35

const NEW_PARTS: Record<PartKind, object> = {
  fill: { colour: '#e4ddd2' },
  stroke: { colour: DARK, width: 0.5 },
  hatch: { colour: DARK, width: 0.25 },
  marker: { fill: DARK },
  'line-markers': { fill: DARK, radius: 1, spacing: 8 },
  pattern: { fill: DARK, radius: 0.5, spacing: 4 },
}

export function kindName(part: PartKind, kind: GeometryKind): string {
  const line = kind === 'polygon' ? 'Outline' : 'Line'
  const markers = `Markers along the ${line.toLowerCase()}`
  return { fill: 'Fill', stroke: line, hatch: 'Hatch', marker: 'Marker', 'line-markers': markers, pattern: 'Pattern' }[
    part
  ]
}

/** The parts that this kind of layer draws, from the bottom up, each with a name that no other has. */
export function namedParts(symbol: Part[], kind: GeometryKind): { part: Part; name: string }[] {
  const names: string[] = []
  return drawnParts(symbol, kind).map((part) => {
    // An id such as `bridge` or `centre-line` says more than the kind does.
    const words = part.id.replace(/-\d+$/, '')
    const isPlain = Object.hasOwn(NEW_PARTS, words) || words === 'casing'
    const own = words[0].toUpperCase() + words.slice(1).replaceAll('-', ' ')
    names.push(unusedName(!isPlain ? own : isCasing(part) ? 'Casing' : kindName(part.kind, kind), ' ', names))
    return { part, name: names.at(-1)! }
  })
}

/** The part that gives a symbol its colour: the marker, the line within its casings, or the area's fill. */
export function mainPartOf(symbol: Part[], kind: GeometryKind): Part | undefined {
  const parts = symbol.filter((part) => part.kind === PART_KINDS[kind][0] && !isCasing(part))
  return parts.find(({ shown, filter }) => shown && passesWhenEmpty(filter)) ?? parts[0]
}

/**
 * The symbol of an ordinary feature, with no filter left on the parts that it has. With `example`, it is the symbol of a
 * feature that has that part, such as a bridge.
 */
export function usualSymbol(symbol: Part[], kind: GeometryKind, example?: Part): Part[] {
  const main = mainPartOf(symbol, kind)
  const isSpecial = example !== undefined && !passesWhenEmpty(example.filter)
  const has = ({ filter }: Part): boolean =>
    filter === main?.filter || (isSpecial ? filter === example.filter : passesWhenEmpty(filter))
  return symbol.map((part) => (has(part) ? { ...part, filter: '' } : part))
}

/** A style with a part more, and that part's id. */
export interface Addition {
  style: LayerStyle
  id: string
}

/** The new part lies on top, but a fill goes to the bottom, and a hatch or a pattern beneath the outline. */
export function withNewPart(style: LayerStyle, target: StyleTarget, kind: PartKind): Addition {
  const symbol = symbolOf(style, target)
  const id = unusedName(kind, '-', idsOf(symbol))
  const outline = symbol.findIndex((part) => part.kind === 'stroke')
  const isInner = (kind === 'hatch' || kind === 'pattern') && outline >= 0
  const at = kind === 'fill' ? 0 : isInner ? outline : symbol.length
  const level = at < symbol.length ? symbol[at].level : Math.max(0, ...symbolsOf(style, target).flatMap(levelsOf))
  const part = partSchema.parse({ kind, id, level, ...NEW_PARTS[kind] })
  return { style: withSymbol(style, target, symbol.toSpliced(at, 0, part)), id }
}

export function withCopyOfPart(style: LayerStyle, target: StyleTarget, partId: string): Addition {
  const symbol = symbolOf(style, target)
  const at = idsOf(symbol).indexOf(partId)
  const id = unusedName(symbol[at].kind, '-', idsOf(symbol))
  return { style: withSymbol(style, target, symbol.toSpliced(at + 1, 0, { ...symbol[at], id })), id }
}

/**
 * Puts a casing round a line, and round the casings that it has. The casing's level is below that of every line that
 * it can meet, in any class and in the layers of `neighbours`, so that no casing crosses a junction.
 */
export function withCasing(style: LayerStyle, target: StyleTarget, lineId: string, neighbours: LayerStyle[]): Addition {
  const symbol = symbolOf(style, target)
  let inner = symbol.find(({ id }) => id === lineId) as PartOf<'stroke'>
  for (const casing of casingsOf(symbol, lineId)) if (casing.shown) inner = casing

  const meets = ({ filter }: Part): boolean => filter === inner.filter || [filter, inner.filter].every(passesWhenEmpty)
  const lines = [style, ...neighbours].flatMap(linesOf).filter(meets)
  const level = Math.max(-100, Math.min(inner.level, ...levelsOf(lines)) - 1)
  const [red, green, blue] = rgbOf(sampleOf(inner).colour)
  const colour = 0.3 * red + 0.6 * green + 0.1 * blue < 0.35 ? PAPER : DARK
  // A casing that only other classes show is taken up, so that the stack does not grow with each class.
  const unused = symbol.find((part) => part.kind === 'stroke' && part.casingOf === inner.id && !part.shown)
  const id = unused?.id ?? unusedName('casing', '-', idsOf(symbol))
  const { filter, join } = inner
  const casing = { kind: 'stroke', id, casingOf: inner.id, width: CASING_WIDTH, colour, level, filter, join }
  const at = symbol.indexOf(unused ?? inner)
  const cased = withSymbol(style, target, symbol.toSpliced(at, unused ? 1 : 0, partSchema.parse(casing)))
  if (target !== 'all') return { style: cased, id }

  // A class that hides the line or dashes it, as footpaths do, goes without.
  const classes = cased.classes.map((featureClass, index) => {
    const line = symbolOf(cased, index).find((part) => part.id === inner.id) as PartOf<'stroke'>
    const goesWithout = (inner.shown && !line.shown) || (inner.dash.length === 0 && line.dash.length > 0)
    return goesWithout ? { ...featureClass, symbol: { ...featureClass.symbol, [id]: { shown: false } } } : featureClass
  })
  return { style: { ...cased, classes }, id }
}

export function withPartChanged(symbol: Part[], partId: string, change: Partial<Part>): Part[] {
  return symbol.map((part) => (part.id === partId ? ({ ...part, ...change } as Part) : part))
}

/** Its casing, if it has one, closes round what it enclosed. */
export function withoutPart(symbol: Part[], partId: string): Part[] {
  const gone = symbol.find(({ id }) => id === partId)
  const casingOf = gone?.kind === 'stroke' ? gone.casingOf : null
  return symbol
    .filter((part) => part !== gone)
    .map((part) => (part.kind === 'stroke' && part.casingOf === partId ? { ...part, casingOf } : part))
}

/** The two change places, and levels too where those would keep the old order on the sheet. */
export function withPartsSwapped(symbol: Part[], lower: Part, upper: Part): Part[] {
  const [low, high] = [Math.min(lower.level, upper.level), Math.max(lower.level, upper.level)]
  return symbol.map((part) => {
    if (part.id === lower.id) return { ...upper, level: low }
    return part.id === upper.id ? { ...lower, level: high } : part
  })
}

/**
 * Puts a ready-made symbol in the place of the parts that are drawn. Its main part takes over the id of the old one,
 * so that classes keep their own sizes and colours. Its casings go beneath the lines of all classes.
 */
export function withStart(style: LayerStyle, target: StyleTarget, kind: GeometryKind, start: Part[]): LayerStyle {
  const symbol = symbolOf(style, target)
  const [oldMain, newMain] = [mainPartOf(symbol, kind), mainPartOf(start, kind)]
  const ids = new Map<string | null, string>()
  if (oldMain && newMain) ids.set(newMain.id, oldMain.id)
  for (const part of start.filter(({ id }) => !ids.has(id))) {
    const taken = [...ids.values(), ...idsOf(symbol.filter((other) => other.kind !== part.kind))]
    ids.set(part.id, unusedName(part.id, '-', taken))
  }
  const own = oldMain?.level ?? 0
  const mainLevels = levelsOf(
    symbolsOf(style, 'all')
      .flat()
      .filter(({ id }) => id === oldMain?.id),
  )
  const levelOf = ({ level }: Part): number =>
    level +
    (level < 0 ? Math.min(own, ...mainLevels) : level > 0 && target === 'all' ? Math.max(own, ...mainLevels) : own)
  const renamed = start.map((part) => ({
    ...part,
    id: ids.get(part.id)!,
    level: Math.max(-100, Math.min(100, levelOf(part))),
    ...(part.kind === 'stroke' && { casingOf: ids.get(part.casingOf) ?? null }),
  }))
  const kept = symbol.filter((part) => !PART_KINDS[kind].includes(part.kind))
  const started = withSymbol(style, target, [...renamed, ...kept])
  if (target !== 'all' || oldMain?.kind !== 'marker') return started

  // Classes of towns each have their own marker, and would show nothing of the new one. A fill that tells them apart stays.
  const fills = new Set(style.classes.flatMap(({ symbol }) => JSON.stringify(symbol[oldMain.id]?.fill) ?? []))
  const settings = ['shape', 'pictogram', 'outline', 'outlineWidth', ...(fills.size < 2 ? ['fill'] : [])]
  const form = settings.map((setting): Difference => ({ of: 'symbol', id: oldMain.id, setting }))
  return { ...started, classes: started.classes.map((featureClass) => form.reduce(withoutDifference, featureClass)) }
}

function isCasing(part: Part): boolean {
  return part.kind === 'stroke' && part.casingOf !== null
}

function drawnParts(symbol: Part[], kind: GeometryKind): Part[] {
  return symbol.filter((part) => PART_KINDS[kind].includes(part.kind))
}

/** Of each class that a change to the target reaches. */
function symbolsOf(style: LayerStyle, target: StyleTarget): Part[][] {
  const targets = target === 'all' ? [target, ...style.classes.keys()] : [target]
  return targets.map((each) => symbolOf(style, each as StyleTarget))
}

/** Of all classes, without their casings. */
function linesOf(style: LayerStyle): Part[] {
  return symbolsOf(style, 'all')
    .flat()
    .filter((part) => part.kind === 'stroke' && part.shown && !isCasing(part))
}

function levelsOf(parts: Part[]): number[] {
  return parts.map(({ level }) => level)
}
