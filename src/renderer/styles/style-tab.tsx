import { useState, type ReactNode } from 'react'
import type { LayerProps } from './change-layer'
import { ClassesSection } from './classes-section'
import type { StyleTarget } from './restyle'

export function StyleTab({ layer, data }: LayerProps): ReactNode {
  const [chosen, setChosen] = useState<StyleTarget>('all')
  const isGone = typeof chosen === 'number' ? chosen >= layer.classes.length : layer.classes.length === 0
  const target = isGone ? 'all' : chosen
  return <ClassesSection layer={layer} data={data} target={target} onChoose={setChosen} />
}
