import { byImportance, type SheetLabel } from '../../../shared/protocol/sheet-updates'
import type { Item } from '../../../shared/drawing/drawing'
import { send } from '../../bridge'
import { boxesMeet } from '../paint/boxes'
import { coalesced } from '../state/edit-sheet'
import { labelIndex } from '../state/label-index'
import { PALETTE } from '../paint/palette'
import { glyphs, redrawSheet, sheetLayer, sheetMap } from '../view/sheet-map'
import { isPrinted, selectedLabels, useSheetStore } from '../state/sheet-store'
import { boxInView } from '../view/zoom'

/** The most ghosts in view at once, the most important first. More would bury the map; zooming in brings the rest. */
const MOST_GHOSTS = 400

/** Of the unplaced labels in view, this many are tried for room. */
const MOST_TRIED = 2000

/** Points. It keeps a ghost legible over the label that took its room. */
const GHOST_HALO = 0.6

const ghosts = new Map<string, { label: SheetLabel; items: Item[] }>()

/** Whether the label is on the screen, in print or as a ghost. */
export function isShown(label: SheetLabel): boolean {
  return isPrinted(label) || ghosts.has(label.key)
}

export function ghostItems(key: string): Item[] {
  return ghosts.get(key)?.items ?? []
}

/** Keeps the ghosts in step with the labels, the selection and the view. */
export function followGhosts(): void {
  const refresh = coalesced(refreshGhosts)
  sheetMap.on('moveend', refresh)
  useSheetStore.subscribe(({ labels, selection, showGhosts }, before) => {
    if (labels !== before.labels || selection !== before.selection || showGhosts !== before.showGhosts) refresh()
  })
}

async function refreshGhosts(): Promise<void> {
  const wanted = wantedGhosts()
  const dropped = [...ghosts].filter(([key, { label }]) => wanted.get(key) !== label).map(([key]) => key)
  const keys = [...wanted.keys()].filter((key) => ghosts.get(key)?.label !== wanted.get(key))
  if (dropped.length + keys.length === 0) return

  const preview = keys.length > 0 ? await send('previewLabels', { keys }) : undefined
  for (const key of dropped) ghosts.delete(key)
  // The painter drops a ghost's items by their owner, which a symbol lacks.
  for (const { key, items } of preview?.labels ?? [])
    ghosts.set(key, { label: wanted.get(key)!, items: items.map((item) => ghostly({ ...item, owner: key })) })
  const outlines = preview?.outlines ?? []
  glyphs.add(outlines)
  sheetLayer.tiles.cache.changeGhosts({ added: keys.flatMap(ghostItems), outlines, dropped })
  redrawSheet()
}

/** Ghosts that lay on one another could be neither read nor caught, so the lesser one waits until it is selected. */
function wantedGhosts(): Map<string, SheetLabel> {
  const { labels, showGhosts } = useSheetStore.getState()
  const wanted = selectedLabels()
    .filter((label) => !isPrinted(label))
    .slice(0, MOST_GHOSTS)
  const inView = showGhosts ? labelIndex(labels).near(boxInView()) : []
  const unplaced = inView.filter(({ status }) => status === 'unplaced').sort(byImportance)
  for (const label of unplaced.slice(0, MOST_TRIED)) {
    if (wanted.length < MOST_GHOSTS && !wanted.some(({ box }) => boxesMeet(box, label.box))) wanted.push(label)
  }
  return new Map(wanted.map((label) => [label.key, label]))
}

function ghostly(item: Item): Item {
  if (item.kind === 'text') return { ...item, colour: PALETTE.ghost, halo: { colour: PALETTE.page, width: GHOST_HALO } }
  const stroke = { colour: PALETTE.ghost, width: item.stroke?.width ?? 0.4, dash: [] }
  return { ...item, fill: item.kind === 'symbol' ? PALETTE.page : null, stroke }
}
