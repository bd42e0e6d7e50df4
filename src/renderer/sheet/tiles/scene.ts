import { type SheetChange, SheetReceiver, type SheetUpdate } from '../../../shared/protocol/sheet-updates'
import type { Drawing, Group, Item, PathItem } from '../../../shared/drawing/drawing'
import type { Box } from '../../../shared/geo/geometry'
import { grownBox } from '../paint/boxes'
import { GlyphStore } from '../paint/glyph-store'
import { itemBounds, partBounds } from '../paint/item-bounds'
import { PALETTE } from '../paint/palette'
import type { Emphasis, GhostChange } from './tile-messages'

/** A change to more items than this repaints every tile, which is then quicker than finding those that it touches. */
const MOST_CHANGED_ITEMS = 2000

/**
 * Pixels to the em below which type is shown as bars. A sheet with more names than `names` gives up its letters sooner,
 * since painting a whole poster's one by one takes seconds.
 */
const SMALLEST_LETTERS = { usually: 1, names: 2500, beyond: 3 }

/** The drawing as the tile painter holds it: which items lie in a box, and which boxes a change has touched. */
export class Scene {
  readonly glyphs = new GlyphStore()
  drawing: Drawing | null = null
  smallestLetters = SMALLEST_LETTERS.usually
  ghosts: Group = { id: 'ghosts', name: 'Ghosts', role: 'labels', clip: null, items: [] }
  private readonly receiver = new SheetReceiver()
  private lifted = new Set<string>()
  private conflicts = new Set<string>()
  private readonly bounds = new WeakMap<Item, Box>()
  private readonly partBounds = new WeakMap<PathItem, Box[]>()
  /** x0, y0, x1, y1 of each item of a group. Scanning them is quick, and keeps the order of painting. */
  private readonly packedBounds = new WeakMap<Group, Float32Array>()

  update(update: SheetUpdate): Box[] | 'everything' {
    if (update.kind === 'glyphs') this.glyphs.add(update.outlines)
    const change = this.receiver.apply(update)
    if (!change) return []
    const smallestLetters = smallestLettersOf(change.drawing)
    const isAllNew = smallestLetters !== this.smallestLetters || isRearranged(this.drawing, change)
    this.drawing = change.drawing
    this.smallestLetters = smallestLetters
    return isAllNew ? 'everything' : this.boxesOf(change.addedItems.concat(change.droppedItems))
  }

  emphasise(emphasis: Emphasis): Box[] | 'everything' {
    const [lifted, conflicts] = [new Set(emphasis.lifted), new Set(emphasis.conflicts)]
    const owners = new Set([...inJustOne(this.lifted, lifted), ...inJustOne(this.conflicts, conflicts)])
    this.lifted = lifted
    this.conflicts = conflicts
    return this.boxesOf(this.itemsOwnedBy(owners))
  }

  changeGhosts({ added, outlines, dropped }: GhostChange): Box[] | 'everything' {
    this.glyphs.add(outlines)
    const owners = new Set<string | undefined>(dropped)
    const { items } = this.ghosts
    this.ghosts = { ...this.ghosts, items: items.filter(({ owner }) => !owners.has(owner)).concat(added) }
    return this.boxesOf(items.filter(({ owner }) => owners.has(owner)).concat(added))
  }

  itemsIn(group: Group, visible: Box, scale: number): Item[] {
    // Antialiasing reaches a pixel beyond the ink.
    const [x0, y0, x1, y1] = grownBox(visible, 1 / scale)
    const bounds = this.boundsOfGroup(group)
    const found: Item[] = []
    for (let i = 0; i < bounds.length; i += 4) {
      if (bounds[i] > x1 || bounds[i + 2] < x0 || bounds[i + 1] > y1 || bounds[i + 3] < y0) continue
      const item = group.items[i / 4]
      if (
        (item.kind === 'symbol' && group.role !== 'furniture') ||
        item.owner === undefined ||
        !this.lifted.has(item.owner)
      )
        found.push(item)
    }
    return found
  }

  /** The colour that text takes in place of its own. */
  readonly tintOf = ({ owner }: Item): string | null =>
    owner !== undefined && this.conflicts.has(owner) ? PALETTE.conflict : null

  readonly partBoundsOf = (item: PathItem): Box[] => {
    if (!this.partBounds.has(item)) this.partBounds.set(item, partBounds(item))
    return this.partBounds.get(item)!
  }

  private itemsOwnedBy(owners: Set<string>): Item[] {
    if (owners.size === 0 || !this.drawing) return []
    return [...this.drawing.groups, this.ghosts].flatMap(({ items }) =>
      items.filter(({ owner }) => owner && owners.has(owner)),
    )
  }

  private boxesOf(items: Item[]): Box[] | 'everything' {
    return items.length > MOST_CHANGED_ITEMS ? 'everything' : items.map((item) => this.boundsOf(item))
  }

  private boundsOf(item: Item): Box {
    const box = this.bounds.get(item) ?? itemBounds(item, this.glyphs)
    this.bounds.set(item, box)
    return box
  }

  private boundsOfGroup(group: Group): Float32Array {
    const known = this.packedBounds.get(group)
    if (known) return known
    const packed = new Float32Array(group.items.length * 4)
    group.items.forEach((item, index) => packed.set(this.boundsOf(item), index * 4))
    this.packedBounds.set(group, packed)
    return packed
  }
}

function smallestLettersOf(drawing: Drawing | null): number {
  const names = drawing?.groups.flatMap(({ items }) => items.filter(({ kind }) => kind === 'text')) ?? []
  return names.length > SMALLEST_LETTERS.names ? SMALLEST_LETTERS.beyond : SMALLEST_LETTERS.usually
}

function inJustOne(a: Set<string>, b: Set<string>): string[] {
  return [...a, ...b].filter((owner) => a.has(owner) !== b.has(owner))
}

/** Whether the picture changed in a way that the added and dropped items do not account for. */
function isRearranged(before: Drawing | null, { drawing: after, addedItems, droppedItems }: SheetChange): boolean {
  if (!before || !after) return true
  const layout = ({ page, groups }: Drawing): string =>
    JSON.stringify([page, groups.map(({ id, clip, opacity, blend }) => [id, clip, opacity, blend])])
  if (layout(before) !== layout(after)) return true
  const changed = new Set(addedItems.concat(droppedItems))
  return before.groups.some((group, index) => {
    const keptBefore = group.items.filter((item) => !changed.has(item))
    const keptAfter = after.groups[index].items.filter((item) => !changed.has(item))
    return keptBefore.length !== keptAfter.length || keptBefore.some((item, i) => item !== keptAfter[i])
  })
}
