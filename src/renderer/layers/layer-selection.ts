import { idsOf, sourceOf } from '../../shared/document/layers'
import type { Layer, LayerGroup } from '../../shared/document/schema/layer'
import type { Source } from '../../shared/document/schema/source'
import { createForProject, useWorkspace, type ProjectSettings } from '../store'
import { groupKey, layersOfRows } from './layer-rows'

const MOST_ROWS_AT_FIRST = 12

/** How the layer list stands. None of it is saved, or undone. */
interface LayerList {
  /** The keys of the selected rows. */
  keys: string[]
  /** The ids of the groups that are folded. */
  collapsed: string[]
  /** The key of the row whose name is being typed. */
  renaming: string | null
}

export const useLayerList = createForProject<LayerList>({ keys: [], collapsed: [], renaming: null })

export interface LayerSelection {
  /** Of the selected rows. When none is left, the top layer is selected. */
  keys: string[]
  /** Those that are selected, or are in a selected group, from the bottom up. */
  layers: Layer[]
  groups: LayerGroup[]
}

function selectionIn(project: ProjectSettings | null, chosen: string[]): LayerSelection {
  if (!project) return { keys: [], layers: [], groups: [] }
  const live = chosen.filter((key) => layersOfRows(project, [key]).length > 0)
  const keys = live.length > 0 ? live : project.layers.slice(-1).map(({ id }) => id)
  const groups = project.groups.filter(({ id }) => keys.includes(groupKey(id)))
  return { keys, layers: layersOfRows(project, keys), groups }
}

export function layerSelection(): LayerSelection {
  return selectionIn(useWorkspace.getState().project, useLayerList.getState().keys)
}

export function useLayerSelection(): LayerSelection {
  const project = useWorkspace((state) => state.project)
  const keys = useLayerList((state) => state.keys)
  return selectionIn(project, keys)
}

/** The layer that the table shows: the top one of those selected. */
export function useActiveLayer(): Layer | undefined {
  const keys = useLayerList((state) => state.keys)
  return useWorkspace(({ project }) => selectionIn(project, keys).layers.at(-1))
}

/** Selects this layer alone, and opens its group. */
export function setActiveLayer(id: string): void {
  const group = useWorkspace.getState().project?.layers.find((layer) => layer.id === id)?.group
  useLayerList.setState(({ collapsed }) => ({ keys: [id], collapsed: collapsed.filter((other) => other !== group) }))
}

/** A group that folds takes over the selection of its layers. */
export function setCollapsed(groupIds: string[], isCollapsed: boolean): void {
  const layers = useWorkspace.getState().project?.layers ?? []
  const rowOf = (key: string): string => {
    const group = layers.find(({ id }) => id === key)?.group
    return isCollapsed && group && groupIds.includes(group) ? groupKey(group) : key
  }
  useLayerList.setState(({ collapsed }) => ({
    keys: [...new Set(layerSelection().keys.map(rowOf))],
    collapsed: [...collapsed.filter((id) => !groupIds.includes(id)), ...(isCollapsed ? groupIds : [])],
  }))
}

/** It has no path once the layer has left the project, as it may while a dialog about it is open. */
export function sourceOfLayer(layer: Layer): Source {
  const sources = useWorkspace.getState().project?.sources ?? []
  return sources.some(({ id }) => id === layer.source) ? sourceOf({ sources }, layer) : { path: '' }
}

useWorkspace.subscribe(({ generation, project }, before) => {
  if (!project) return
  const known = generation === before.generation ? before.project : null
  const added = project.layers.filter(({ id }) => !known?.layers.some((layer) => layer.id === id))
  if (added.length === 0) return
  // A preset can bring dozens of layers, and their groups alone give the better view of them.
  const groupIds = idsOf(project.groups).filter((id) => !known?.groups.some((group) => group.id === id))
  if (added.length + groupIds.length > MOST_ROWS_AT_FIRST) setCollapsed(groupIds, true)
  setActiveLayer(added.at(-1)!.id)
})
