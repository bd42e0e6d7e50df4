import type { Edit } from '../../shared/document/edits'
import { idsOf } from '../../shared/document/layers'
import type { Layer, LayerGroup } from '../../shared/document/schema/layer'
import type { Project } from '../../shared/document/schema/project'

// The list runs from the top down, and the project from the bottom up. This file translates between them.

type Stack = Pick<Project, 'layers' | 'groups'>
type Move = Extract<Edit, { kind: 'moveLayers' }>

/** A layer's key is its id. */
export type LayerRow = { key: string } & (
  { layer: Layer; group?: undefined } | { layer?: undefined; group: LayerGroup; members: Layer[] }
)

/** No layer's id holds a slash. */
export function groupKey(groupId: string): string {
  return `/${groupId}`
}

/** Stands for the room beneath the last row, which is outside any group. */
export const LIST_END = '/'

/** From the top down. `collapsed` has the ids of the groups whose layers are not listed. */
export function rowsOf({ layers, groups }: Stack, collapsed: readonly string[]): LayerRow[] {
  return layers.toReversed().flatMap((layer): LayerRow[] => {
    const group = groups.find(({ id }) => id === layer.group)
    if (!group) return [{ key: layer.id, layer }]
    const members = layers.filter((other) => other.group === group.id)
    return [
      ...(layer === members.at(-1) ? [{ key: groupKey(group.id), group, members }] : []),
      ...(collapsed.includes(group.id) ? [] : [{ key: layer.id, layer }]),
    ]
  })
}

/** The layers of these rows, from the bottom up. A group's row stands for all of its layers. */
export function layersOfRows({ layers }: Stack, keys: readonly string[]): Layer[] {
  return layers.filter(({ id, group }) => keys.includes(id) || (group !== null && keys.includes(groupKey(group))))
}

/** The move for rows that are dropped by the row `target`. Beside a layer they join its group, or leave their own. */
export function dropOf(
  stack: Stack,
  collapsed: readonly string[],
  keys: readonly string[],
  target: string,
  position: 'before' | 'on' | 'after',
): Move | null {
  const [moved, beside] = [layersOfRows(stack, keys), layersOfRows(stack, [target])]
  // Groups do not nest, so a group that is dragged stays itself.
  const carriesGroup = stack.groups.some(({ id }) => keys.includes(groupKey(id)))
  if (moved.length === 0) return null
  if (beside.length === 0) return target === LIST_END ? moveTo(stack, moved, 0, carriesGroup ? undefined : null) : null
  const { id, group } = beside[0]
  const isGroup = target !== id
  const opensGroup = isGroup && (position === 'on' || (position === 'after' && !collapsed.includes(group!)))
  const edge =
    position === 'after' && !opensGroup ? stack.layers.indexOf(beside[0]) : stack.layers.indexOf(beside.at(-1)!) + 1
  return moveTo(stack, moved, edge, carriesGroup ? undefined : isGroup && !opensGroup ? null : group)
}

/** One step up or down the list. At the edge of an open group, the step is into it or out of it. */
export function stepOf(stack: Stack, collapsed: readonly string[], keys: readonly string[], step: 1 | -1): Move | null {
  const { layers } = stack
  const moved = layersOfRows(stack, keys)
  const leading = moved.at(step > 0 ? -1 : 0)
  if (!leading) return null
  const next: Layer | undefined = layers[layers.indexOf(leading) + step]
  const membersOf = (group: string): Layer[] => layers.filter((layer) => layer.group === group)
  const carriesGroup = moved.some(({ group }) => group !== null && membersOf(group).every((one) => moved.includes(one)))
  const past = (layer: Layer, group: Move['group']): Move =>
    moveTo(stack, moved, layers.indexOf(layer) + Number(step > 0), group)

  if (!carriesGroup && leading.group !== null)
    return next?.group === leading.group ? past(next, next.group) : past(leading, null)
  if (!next) return null
  if (next.group !== null && !carriesGroup && !collapsed.includes(next.group)) return past(leading, next.group)
  const passed = next.group === null ? next : membersOf(next.group).at(step > 0 ? -1 : 0)!
  return past(passed, carriesGroup ? undefined : null)
}

/** `edge` counts all the layers beneath the place, the moved ones too. */
function moveTo({ layers }: Stack, moved: Layer[], edge: number, group: Move['group']): Move {
  const to = layers.slice(0, edge).filter((layer) => !moved.includes(layer)).length
  return { kind: 'moveLayers', layerIds: idsOf(moved), to, group }
}
