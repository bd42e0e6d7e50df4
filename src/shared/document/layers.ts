import { UserError } from '../user-error'
import { layerIdOf } from './label-key'
import { pageOf, unusedName, withEachFrame, withItem, type ProjectSettings } from './page'
import { layerGroupSchema, type Layer, type LayerGroup } from './schema/layer'
import type { Project } from './schema/project'
import type { Source, SourceFile } from './schema/source'

export function layerById(project: ProjectSettings, layerId: string): Layer {
  const layer = project.layers.find(({ id }) => id === layerId)
  if (!layer) throw new UserError('That layer is no longer in the project; choose another.')
  return layer
}

export function groupById(project: ProjectSettings, groupId: string): LayerGroup {
  const group = project.groups.find(({ id }) => id === groupId)
  if (!group) throw new UserError('That group is no longer in the project; choose another.')
  return group
}

/** Whether both the layer and its group are switched on. */
export function isVisible(project: ProjectSettings, layer: Layer): boolean {
  return layer.visible && (layer.group === null || groupById(project, layer.group).visible)
}

/** What a reader is asked for, to get this layer's data. */
export function sourceOf({ sources }: Pick<Project, 'sources'>, layer: Pick<Layer, 'source' | 'member'>): Source {
  const { path, encoding, crs, guessesGrid, within } = sources.find(({ id }) => id === layer.source)!
  return { path, member: layer.member, encoding, crs, guessesGrid, within }
}

/** Equal for the tables that come of one reading of one file. */
export function fileKey({ path, encoding, crs, guessesGrid, within }: Source): string {
  return JSON.stringify([path, encoding, crs, guessesGrid, within])
}

/** The project's sources with this one among them, and how a layer refers to it. */
export function withSource(
  sources: Project['sources'],
  source: Source,
): { sources: Project['sources']; reference: Pick<Layer, 'source' | 'member'> } {
  const { member, ...file } = source
  const known = sources.find((other) => fileKey(other) === fileKey(source))
  const stem = file.path.replace(/^.*[\\/]|\.[^\\/]*$/g, '')
  const id = known?.id ?? unusedName(idFrom(stem), '-', idsOf(sources))
  return { sources: known ? sources : [...sources, { id, ...file }], reference: { source: id, member } }
}

/** Gives layers other sources, by layer id. */
export function withLayerSources(project: Project, changes: ReadonlyMap<string, Source>): Project {
  let { sources } = project
  const layers = project.layers.map((layer) => {
    const source = changes.get(layer.id)
    if (!source) return layer
    const added = withSource(sources, source)
    sources = added.sources
    return { ...layer, ...added.reference }
  })
  return withLayers({ ...project, sources }, layers)
}

/** Sources and groups that no layer uses go. */
export function withLayers(project: Project, layers: Layer[]): Project {
  const used = <Entry extends { id: string }>(entries: Entry[], setting: 'source' | 'group'): Entry[] => {
    const kept = entries.filter(({ id }) => layers.some((layer) => layer[setting] === id))
    return kept.length === entries.length ? entries : kept
  }
  return { ...project, layers, sources: used(project.sources, 'source'), groups: used(project.groups, 'group') }
}

/** Its hand edits and its placement go with it, and come back on undo. */
export function withoutLayer(project: Project, layer: Layer): Project {
  const ofOthers = <Entry>(byLabel: Record<string, Entry>): Record<string, Entry> =>
    Object.fromEntries(Object.entries(byLabel).filter(([key]) => layerIdOf(key) !== layer.id))
  const others = project.layers.filter((other) => other !== layer)
  const noted = (source: SourceFile): SourceFile =>
    source.id === layer.source && source.within
      ? { ...source, removedLayers: [...(source.removedLayers ?? []), layer.id] }
      : source
  const sources = project.sources.some(({ within }) => within) ? project.sources.map(noted) : project.sources
  return withEachFrame(withOmissions(withLayers({ ...project, sources }, others), layer, []), (frame) => ({
    ...frame,
    edits: ofOthers(frame.edits),
    placement: ofOthers(frame.placement),
  }))
}

/** The copy lies just above, with the same data and settings and no hand edits. */
export function withCopyOf(project: Project, layer: Layer): Project {
  const names = project.layers.map(({ name }) => name)
  const copy = {
    ...layer,
    id: unusedName(layer.id, '-', idsOf(project.layers)),
    name: unusedName(`${layer.name} copy`, ' ', names),
    tableName: undefined,
  }
  const layers = project.layers.flatMap((other) => (other === layer ? [layer, copy] : [other]))
  return withOmissions({ ...project, layers }, layer, [layer.id, copy.id])
}

/** Each frame and legend that leaves the layer out leaves these out instead. */
function withOmissions(project: Project, layer: Layer, ids: string[]): Project {
  return pageOf(project).items.reduce((changed, item) => {
    if (!('omittedLayers' in item) || !item.omittedLayers.includes(layer.id)) return changed
    return withItem(changed, {
      ...item,
      omittedLayers: item.omittedLayers.flatMap((id) => (id === layer.id ? ids : id)),
    })
  }, project)
}

/**
 * `to` counts the other layers that will lie beneath them. `group` is the one that they join: null for none, and
 * undefined to keep their own where that stays in one piece. Layers that land inside a group join it.
 */
export function withLayersMoved(project: Project, moved: Layer[], to: number, group?: string | null): Project {
  const others = project.layers.filter((layer) => !moved.includes(layer))
  const groupAt = (at: number): string | null => others[at]?.group ?? null
  const isInsideGroup = (at: number): boolean => groupAt(at) !== null && groupAt(at) === groupAt(at - 1)
  const canJoin = (id: string | null): boolean =>
    id === null || groupAt(at) === id || groupAt(at - 1) === id || others.every((other) => other.group !== id)

  let at = Math.min(to, others.length)
  // A whole group cannot go inside another, so it goes above it.
  const holdsWholeGroup = moved.some(({ group }) => group !== null && others.every((other) => other.group !== group))
  if (group === undefined ? holdsWholeGroup : group !== groupAt(at)) while (isInsideGroup(at)) at++
  const placed = project.layers
    .filter((layer) => moved.includes(layer))
    .map((layer) => {
      const wanted = group === undefined ? layer.group : group
      const joined = isInsideGroup(at) ? groupAt(at) : canJoin(wanted) ? wanted : null
      return joined === layer.group ? layer : { ...layer, group: joined }
    })
  const layers = withWholeGroups([...others.slice(0, at), ...placed, ...others.slice(at)])
  return layers.every((layer, index) => layer === project.layers[index]) ? project : withLayers(project, layers)
}

/** The layers gather at the topmost of them. */
export function withNewGroup(project: Project, members: Layer[], name: string): Project {
  const group = layerGroupSchema.parse({ id: unusedName(idFrom(name), '-', idsOf(project.groups)), name })
  const top = project.layers.findLastIndex((layer) => members.includes(layer))
  const beneath = project.layers.slice(0, top).filter((layer) => !members.includes(layer)).length
  return withLayersMoved({ ...project, groups: [...project.groups, group] }, members, beneath, group.id)
}

export function withoutGroup(project: Project, { id, visible }: LayerGroup): Project {
  const freed = (layer: Layer): Layer => ({ ...layer, group: null, visible: layer.visible && visible })
  return withLayers(
    project,
    project.layers.map((layer) => (layer.group === id ? freed(layer) : layer)),
  )
}

/** A layer that lies between two layers of one group joins it. */
export function withWholeGroups(layers: Layer[]): Layer[] {
  let open: { group: string | null; last: number } = { group: null, last: -1 }
  const closed = new Set<string | null>()
  return layers.map((layer, at) => {
    if (at > open.last) {
      closed.add(open.group)
      const group = closed.has(layer.group) ? null : layer.group
      open = { group, last: group === null ? at : layers.findLastIndex((other) => other.group === group) }
    }
    return layer.group === open.group ? layer : { ...layer, group: open.group }
  })
}

/** An id that reads like the name. */
export function idFrom(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['layer']).join('-')
}

export function idsOf(entries: readonly { id: string }[]): string[] {
  return entries.map(({ id }) => id)
}

/** What the report, the CSV and the GeoJSON call a layer. A script knows it by its file, whichever preset is chosen. */
export function nameForScripts({ name, tableName }: Layer): string {
  return tableName ?? name
}
