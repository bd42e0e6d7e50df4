import { Fragment, type ReactNode } from 'react'
import { groupById, isVisible } from '../../shared/document/layers'
import type { ProjectSettings } from '../../shared/document/page'
import type { Layer } from '../../shared/document/schema/layer'
import { Checkbox } from '../controls/checkbox'
import './page.css'

interface LayerTicksProps {
  project: ProjectSettings
  /** The ids of the layers that are not ticked. */
  omitted: string[]
  onChange(omitted: string[]): void
}

/** The visible layers from the top down, under their groups, each with a box to tick. */
export function LayerTicks({ project, omitted, onChange }: LayerTicksProps): ReactNode {
  const layers = project.layers.filter((layer) => isVisible(project, layer)).reverse()
  const tick = (label: string, members: Layer[]): ReactNode => {
    const ids = members.map(({ id }) => id)
    const others = omitted.filter((id) => !ids.includes(id))
    return (
      <Checkbox
        label={label}
        value={ids.some((id) => !omitted.includes(id))}
        onChange={(isIn) => onChange(isIn ? others : [...others, ...ids])}
      />
    )
  }
  return (
    <div className="layer-ticks">
      {layers.map((layer, index) => {
        const { id, name, group } = layer
        if (group === null) return <Fragment key={id}>{tick(name, [layer])}</Fragment>
        const members = layers.filter((other) => other.group === group)
        return (
          <Fragment key={id}>
            {layers[index - 1]?.group !== group && tick(groupById(project, group).name, members)}
            <div className="in-group">{tick(name, [layer])}</div>
          </Fragment>
        )
      })}
    </div>
  )
}
