import type { ReactNode } from 'react'
import { Checkbox } from '../controls/checkbox'
import { Section } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { useWorkspace } from '../store'
import { changeLettering } from './change-lettering'

export function SpacingSettings(): ReactNode {
  const lettering = useWorkspace((state) => state.project?.lettering)
  if (!lettering) return null
  return (
    <Section title="Room around names">
      <NumberField
        label="Name gap"
        unit="pt"
        min={0}
        max={100}
        step={0.5}
        value={lettering.gap}
        onChange={(gap, gesture) => changeLettering({ gap }, gesture)}
      />
      <NumberField
        label="Symbol gap"
        unit="pt"
        min={0}
        max={100}
        step={0.5}
        value={lettering.clearance}
        onChange={(clearance, gesture) => changeLettering({ clearance }, gesture)}
      />
      <NumberField
        label="Leader beyond"
        unit="pt"
        min={0}
        max={10_000}
        value={lettering.leaderDistance}
        onChange={(leaderDistance, gesture) => changeLettering({ leaderDistance }, gesture)}
      />
      <Checkbox
        label="Name coastal towns on the water"
        value={lettering.coastalNamesOnWater}
        onChange={(coastalNamesOnWater) => changeLettering({ coastalNamesOnWater })}
      />
      <Checkbox
        label="Thin dense clusters over named areas"
        value={lettering.thinCrowds}
        onChange={(thinCrowds) => changeLettering({ thinCrowds })}
      />
    </Section>
  )
}
