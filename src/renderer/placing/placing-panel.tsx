import { Dices } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Search } from '../../shared/document/schema/search'
import { sendEdit } from '../bridge'
import { IconButton } from '../controls/button'
import { Note, Row, Section } from '../controls/layout'
import { NumberField, OptionalNumberField } from '../controls/number-field'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import { sectionsIn } from '../panels/panels'
import { useWorkspace } from '../store'
import { PreferenceField } from './preference-field'

const MODES = [
  { value: 'no-overlap', label: 'No overlaps', detail: 'Leaves out what cannot fit, least important first' },
  { value: 'label-all', label: 'Label everything', detail: 'Shows the conflicts that remain in red' },
] as const

const SYMBOLS = [
  { value: 'labelled', label: 'Only with their names', detail: 'A point whose name is left out is not drawn' },
  { value: 'all', label: 'All', detail: 'Every point is drawn, with or without its name' },
] as const

const EFFORTS = [
  { value: 'draft', label: 'Draft' },
  { value: 'normal', label: 'Normal' },
  { value: 'best', label: 'Best' },
] as const

const GREATEST_SEED = 2 ** 31 - 1

export function PlacingPanel(): ReactNode {
  const search = useWorkspace((state) => state.project?.search)
  const symbols = useWorkspace((state) => state.project?.lettering.symbols)
  if (!search || !symbols) return null
  const bind = <Name extends keyof Search>(name: Name) => ({
    value: search[name],
    onChange: (value: Search[Name], gesture?: string) =>
      sendEdit({ kind: 'changeSearch', change: { [name]: value } }, gesture),
  })

  return (
    <>
      <Section title="Crowding">
        <Select label="Mode" options={MODES} {...bind('mode')} />
        <Select
          label="Symbols"
          options={SYMBOLS}
          value={symbols}
          onChange={(symbols) => sendEdit({ kind: 'changeLettering', change: { symbols } })}
        />
      </Section>
      <Section title="Preferred positions">
        <PreferenceField {...bind('preference')} />
      </Section>
      <Section title="Search">
        <Segmented label="Effort" options={EFFORTS} isDisabled={search.seconds !== null} {...bind('effort')} />
        <OptionalNumberField
          label="Time"
          unit="s"
          min={0.1}
          max={3600}
          placeholder="As the effort needs"
          {...bind('seconds')}
        />
        <Row label="Seed">
          <NumberField label="Seed" hideLabel min={0} max={GREATEST_SEED} decimals={0} {...bind('seed')} />
          <IconButton
            look="plain"
            icon={Dices}
            label="Try another arrangement"
            onPress={() => bind('seed').onChange((search.seed + 1) % GREATEST_SEED)}
          />
        </Row>
        <Note>One seed always gives one map, unless a time is set.</Note>
      </Section>
      {sectionsIn('placing').map(({ component: Settings }, index) => (
        <Settings key={index} />
      ))}
    </>
  )
}
