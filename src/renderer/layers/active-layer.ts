import { create } from 'zustand'
import type { Layer } from '../../shared/document/schema/layer'
import { sourceOf } from '../../shared/document/layers'
import type { Source } from '../../shared/document/schema/source'
import { useWorkspace } from '../store'

export const useChosenLayer = create<{ id: string | null }>(() => ({ id: null }))

function layerOrTop(layers: Layer[] | undefined, id: string | null): Layer | undefined {
  return layers?.find((layer) => layer.id === id) ?? layers?.at(-1)
}

/** The layer that the panels and the table show: the one last chosen, or else the top one. */
export function useActiveLayer(): Layer | undefined {
  const id = useChosenLayer((state) => state.id)
  return useWorkspace((state) => layerOrTop(state.project?.layers, id))
}

export function activeLayer(): Layer | undefined {
  return layerOrTop(useWorkspace.getState().project?.layers, useChosenLayer.getState().id)
}

/** It has no path once the layer has left the project, as it may while a dialog about it is open. */
export function sourceOfLayer(layer: Layer): Source {
  const sources = useWorkspace.getState().project?.sources ?? []
  return sources.some(({ id }) => id === layer.source) ? sourceOf({ sources }, layer) : { path: '' }
}

export function setActiveLayer(id: string | null): void {
  useChosenLayer.setState({ id })
}

useWorkspace.subscribe(({ generation, project }, before) => {
  if (generation !== before.generation) return setActiveLayer(null)
  const added = project?.layers.findLast(({ id }) => !before.project?.layers.some((layer) => layer.id === id))
  if (added) setActiveLayer(added.id)
})

/** The layer whose name is being typed in the list. */
export const useRenaming = create<{ id: string | null }>(() => ({ id: null }))
