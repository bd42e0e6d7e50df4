import type { Step } from './edits'
import { layerIdOf } from './label-key'
import type { Layer } from './schema/layer'
import type { Project } from './schema/project'

/** Its hand edits and its placement go with it, and come back on undo. */
export function removeLayer(project: Project, layer: Layer): Step {
  const ofOthers = <Entry>(byLabel: Record<string, Entry>): Record<string, Entry> =>
    Object.fromEntries(Object.entries(byLabel).filter(([key]) => layerIdOf(key) !== layer.id))
  return {
    name: `Remove ${layer.name}`,
    project: {
      ...project,
      layers: project.layers.filter((other) => other !== layer),
      edits: ofOthers(project.edits),
      placement: ofOthers(project.placement),
    },
  }
}

/** The copy lies just above, with the same data and settings and no hand edits. */
export function duplicateLayer(project: Project, layer: Layer): Step {
  const id = unusedName(
    layer.id,
    '-',
    project.layers.map(({ id }) => id),
  )
  const name = unusedName(
    `${layer.name} copy`,
    ' ',
    project.layers.map(({ name }) => name),
  )
  const layers = project.layers.flatMap((other) => (other === layer ? [layer, { ...layer, id, name }] : [other]))
  return { name: `Duplicate ${layer.name}`, project: { ...project, layers } }
}

export function moveLayer(project: Project, layer: Layer, to: number): Step {
  const layers = project.layers.filter((other) => other !== layer)
  layers.splice(to, 0, layer)
  const moved = layers.indexOf(layer) !== project.layers.indexOf(layer)
  return { name: `Reorder ${layer.name}`, project: moved ? { ...project, layers } : project }
}

export function unusedName(name: string, joiner: string, taken: string[]): string {
  let unused = name
  for (let copy = 2; taken.includes(unused); copy++) unused = `${name}${joiner}${copy}`
  return unused
}
