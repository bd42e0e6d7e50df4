import type { Drawing, Item, TextItem } from '../../../shared/drawing/drawing'
import { rememberLast } from '../../../shared/remember-last'
import { ghostItems } from './ghosts'
import { useSheetStore } from '../state/sheet-store'

const namesIn = rememberLast(({ groups }: Drawing) => {
  const names = new Map<string, TextItem>()
  for (const { items } of groups) {
    for (const item of items) if (item.kind === 'text' && item.owner) names.set(item.owner, item)
  }
  return names
})

/** What these owners show, in print or as ghosts, from the bottom up. */
export function itemsOwnedBy(owners: ReadonlySet<string>): Item[] {
  const groups = useSheetStore.getState().drawing?.groups ?? []
  const printed = groups.flatMap(({ items }) => items.filter(({ owner }) => owner !== undefined && owners.has(owner)))
  return printed.concat([...owners].flatMap(ghostItems))
}

/** The letters of a label, in print or as a ghost. */
export function nameItemOf(key: string): TextItem | undefined {
  const { drawing } = useSheetStore.getState()
  if (!drawing) return undefined
  return namesIn(drawing).get(key) ?? ghostItems(key).find((item) => item.kind === 'text')
}
