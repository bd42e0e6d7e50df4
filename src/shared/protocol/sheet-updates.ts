import type { LetteredLabel } from '../labelling/placement/lettered-label'
import type { FontId, Typesetter } from '../text/typesetter'
import type { MarkerShape, Pictogram } from '../document/schema/symbol'
import type { Drawing, Group, Item, PathItem, SymbolItem, TextItem } from '../drawing/drawing'
import { packLabels, unpackLabels, type PackedLabels, type SheetLabel } from './packed-labels'

// A piece holds text and typed arrays, which cross threads as plain copies. Larger pieces cost fewer messages,
// smaller ones hold the window up for less; at these sizes one is read in a few milliseconds.
const ITEMS_A_PIECE = 500
const COORDINATES_A_PIECE = 500_000
const LABELS_A_PIECE = 1000

export type { SheetLabel }

/** Labels are sent in this order, so that sorting a sheet's labels by it takes the window a single pass. */
export function byImportance(a: SheetLabel, b: SheetLabel): number {
  return b.weight - a.weight || (a.key < b.key ? -1 : a.key > b.key ? 1 : 0)
}

export interface GlyphOutline {
  font: FontId
  glyph: number
  unitsPerEm: number
  /** SVG path data in font units, y upward. */
  path: string
}

/** One piece of the difference between two sheets. Nothing shows until the `commit` that ends it. */
export type SheetUpdate =
  | { kind: 'reset' }
  | { kind: 'glyphs'; outlines: GlyphOutline[] }
  | { kind: 'items'; firstId: number; json: string; coordinates: Float32Array; partStarts: Uint32Array }
  | ({ kind: 'labels' } & PackedLabels)
  | { kind: 'commit'; drawing: DrawingOfIds | null; droppedItems: Uint32Array; droppedLabels: string }

/** Roughly, and only of the pieces that a large sheet has many of. */
export function bytesOf(update: SheetUpdate): number {
  if (update.kind === 'items') return update.json.length + update.coordinates.byteLength
  return update.kind === 'labels' ? update.words.length + update.numbers.byteLength : 0
}

type DrawingOfIds = Omit<Drawing, 'groups'> & { groups: (Omit<Group, 'items'> & { items: Uint32Array })[] }

/** A path travels with the lengths of its two arrays in their place. */
type PackedItem =
  | TextItem
  | (Omit<SymbolItem, 'shape'> & { shape: MarkerShape | number })
  | (Omit<PathItem, 'coordinates' | 'partStarts'> & { coordinates: number; partStarts: number })

/** A pictogram is sent once for all the markers that show it, which give its index. */
type PackedItems = [items: PackedItem[], pictograms: Pictogram[]]

/** Remembers what one window has been sent. Make a new one when the window reloads. */
export class SheetSender {
  private drawing: Drawing | null = null
  private labels: readonly LetteredLabel[] = []
  /** With the last round of updates in which each was in the drawing. */
  private readonly items = new Map<Item, { id: number; round: number }>()
  private round = 0
  private nextId = 0
  private readonly glyphs = new Map<FontId, Set<number>>()

  constructor(private readonly typesetter: Pick<Typesetter, 'face'>) {}

  /** The pieces that bring the window up to date, to be sent in order, one message each. None if nothing changed. */
  updates(drawing: Drawing | null, labels: readonly LetteredLabel[]): SheetUpdate[] {
    const isFirst = this.round === 0
    const { changed, dropped } = labelChanges(this.labels, labels)
    this.labels = labels
    if (!isFirst && drawing === this.drawing && changed.length + dropped.length === 0) return []

    const round = ++this.round
    const firstId = this.nextId
    const newItems: Item[] = []
    const idOf = (item: Item): number => {
      let entry = this.items.get(item)
      if (!entry) {
        this.items.set(item, (entry = { id: this.nextId++, round }))
        newItems.push(item)
      }
      entry.round = round
      return entry.id
    }
    const groups = drawing?.groups.map((group) => ({ ...group, items: new Uint32Array(group.items.map(idOf)) })) ?? []
    const droppedItems: number[] = []
    this.items.forEach((entry, item) => {
      if (entry.round !== round && this.items.delete(item)) droppedItems.push(entry.id)
    })
    this.drawing = drawing

    const updates: SheetUpdate[] = isFirst ? [{ kind: 'reset' }] : []
    const outlines = unsentOutlines(newItems, this.typesetter, this.glyphs)
    if (outlines.length > 0) updates.push({ kind: 'glyphs', outlines })
    updates.push(...itemPieces(newItems, firstId), ...labelPieces(changed.sort(byImportance)), {
      kind: 'commit',
      drawing: drawing && { ...drawing, groups },
      droppedItems: Uint32Array.from(droppedItems),
      droppedLabels: JSON.stringify(dropped),
    })
    return updates
  }
}

/** After an edit nearly every label is the same object in the same place, so only the rest are looked up by key. */
function labelChanges(
  before: readonly LetteredLabel[],
  after: readonly LetteredLabel[],
): { changed: LetteredLabel[]; dropped: string[] } {
  const displaced = new Map(before.filter((label, i) => label !== after[i]).map((label) => [label.key, label]))
  const arrived = after.filter((label, i) => label !== before[i])
  const changed = arrived.filter((label) => displaced.get(label.key) !== label)
  for (const { key } of arrived) displaced.delete(key)
  return { changed, dropped: [...displaced.keys()] }
}

/** The outline of every glyph that the items use, for items that travel outside the drawing. */
export function outlinesOf(items: Item[], typesetter: Pick<Typesetter, 'face'>): GlyphOutline[] {
  return unsentOutlines(items, typesetter, new Map())
}

function unsentOutlines(
  items: Item[],
  typesetter: Pick<Typesetter, 'face'>,
  sent: Map<FontId, Set<number>>,
): GlyphOutline[] {
  const outlines: GlyphOutline[] = []
  for (const item of items) {
    if (item.kind !== 'text') continue
    for (const { font, glyphs } of item.runs) {
      const known = sent.get(font) ?? new Set()
      sent.set(font, known)
      for (const glyph of glyphs) {
        if (known.has(glyph)) continue
        const face = typesetter.face(font)
        outlines.push({ font, glyph, unitsPerEm: face.unitsPerEm, path: face.outline(glyph) })
        known.add(glyph)
      }
    }
  }
  return outlines
}

function* itemPieces(items: Item[], firstId: number): Generator<SheetUpdate> {
  let start = 0
  let coordinates = 0
  for (const [index, item] of items.entries()) {
    if (item.kind === 'path') coordinates += item.coordinates.length
    const end = index + 1
    if (end < items.length && end - start < ITEMS_A_PIECE && coordinates < COORDINATES_A_PIECE) continue
    yield packItems(items.slice(start, end), firstId + start)
    start = end
    coordinates = 0
  }
}

function packItems(items: Item[], firstId: number): SheetUpdate {
  const paths = items.filter((item) => item.kind === 'path')
  const coordinates = new Float32Array(paths.reduce((sum, path) => sum + path.coordinates.length, 0))
  const partStarts = new Uint32Array(paths.reduce((sum, path) => sum + path.partStarts.length, 0))
  let coordinate = 0
  let part = 0
  const pictograms: Pictogram[] = []
  const packed = items.map((item): PackedItem => {
    if (item.kind === 'text') return item
    if (item.kind === 'symbol') {
      const { shape } = item
      if (typeof shape === 'string') return { ...item, shape }
      if (!pictograms.includes(shape)) pictograms.push(shape)
      return { ...item, shape: pictograms.indexOf(shape) }
    }
    coordinates.set(item.coordinates, coordinate)
    partStarts.set(item.partStarts, part)
    coordinate += item.coordinates.length
    part += item.partStarts.length
    return { ...item, coordinates: item.coordinates.length, partStarts: item.partStarts.length }
  })
  return {
    kind: 'items',
    firstId,
    json: JSON.stringify([packed, pictograms] satisfies PackedItems),
    coordinates,
    partStarts,
  }
}

function* labelPieces(labels: LetteredLabel[]): Generator<SheetUpdate> {
  for (let start = 0; start < labels.length; start += LABELS_A_PIECE) {
    yield { kind: 'labels', ...packLabels(labels.slice(start, start + LABELS_A_PIECE)) }
  }
}

/** What a commit did. An item or a label that did not change is the same object as before. */
export interface SheetChange {
  drawing: Drawing | null
  /** By key. A new map whenever a label has changed. */
  labels: ReadonlyMap<string, SheetLabel>
  addedItems: Item[]
  droppedItems: Item[]
  /** New or different. */
  changedLabels: SheetLabel[]
  droppedLabels: string[]
}

/** Rebuilds the sheet from a sender's pieces. Glyph outlines are left to whoever paints. */
export class SheetReceiver {
  private readonly items = new Map<number, Item>()
  private labels: ReadonlyMap<string, SheetLabel> = new Map()
  /** The labels as the next commit will have them. It is filled piece by piece, so that no one step is long. */
  private coming: Map<string, SheetLabel> | null = null
  private change = emptyChange()

  apply(update: SheetUpdate): SheetChange | null {
    if (update.kind === 'reset') {
      this.change = { ...emptyChange(), droppedItems: [...this.items.values()], droppedLabels: [...this.labels.keys()] }
      this.items.clear()
      this.labels = this.coming = new Map()
    }
    if (update.kind === 'items') this.unpackItems(update)
    if (update.kind === 'labels') this.addLabels(unpackLabels(update))
    return update.kind === 'commit' ? this.commit(update) : null
  }

  private addLabels(labels: SheetLabel[]): void {
    const coming = (this.coming ??= new Map(this.labels))
    for (const label of labels) {
      // One whose importance has changed goes to the end, where it is in order among its like.
      if (coming.get(label.key)?.weight !== label.weight) coming.delete(label.key)
      coming.set(label.key, label)
    }
    this.change.changedLabels.push(...labels)
  }

  private unpackItems({ firstId, json, coordinates, partStarts }: SheetUpdate & { kind: 'items' }): void {
    let coordinate = 0
    let part = 0
    const [items, pictograms] = JSON.parse(json) as PackedItems
    for (const [index, packed] of items.entries()) {
      const item: Item =
        packed.kind === 'path'
          ? {
              ...packed,
              coordinates: coordinates.subarray(coordinate, (coordinate += packed.coordinates)),
              partStarts: partStarts.subarray(part, (part += packed.partStarts)),
            }
          : packed.kind === 'symbol'
            ? { ...packed, shape: typeof packed.shape === 'number' ? pictograms[packed.shape] : packed.shape }
            : packed
      this.items.set(firstId + index, item)
      this.change.addedItems.push(item)
    }
  }

  private commit(update: SheetUpdate & { kind: 'commit' }): SheetChange {
    const change = this.change
    this.change = emptyChange()
    for (const id of update.droppedItems) {
      change.droppedItems.push(this.item(id))
      this.items.delete(id)
    }
    const dropped = JSON.parse(update.droppedLabels) as string[]
    for (const key of dropped) (this.coming ??= new Map(this.labels)).delete(key)
    this.labels = this.coming ?? this.labels
    this.coming = null
    const drawing = update.drawing && {
      ...update.drawing,
      groups: update.drawing.groups.map((group) => ({
        ...group,
        items: Array.from(group.items, (id) => this.item(id)),
      })),
    }
    return { ...change, drawing, labels: this.labels, droppedLabels: change.droppedLabels.concat(dropped) }
  }

  private item(id: number): Item {
    const item = this.items.get(id)
    if (!item) throw new Error(`The drawing names item ${id}, which was never received.`)
    return item
  }
}

function emptyChange(): Omit<SheetChange, 'drawing' | 'labels'> {
  return { addedItems: [], droppedItems: [], changedLabels: [], droppedLabels: [] }
}
