import type { ReactNode } from 'react'
import type { LabelRule, RulePlacing } from '../../shared/document/schema/label-rule'
import { send } from '../bridge'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Note, Section } from '../controls/layout'
import { NumberField, OptionalNumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { Slider } from '../controls/slider'
import { showMessage } from '../messages'
import { changeLayer, changeRule, fieldOptions, type LayerProps } from '../styles/change-layer'
import { HaloFields } from '../styles/type-fields'

const SIDES = [
  { value: 'beside', label: 'Above or below' },
  { value: 'above', label: 'Above the line' },
  { value: 'below', label: 'Below the line' },
  { value: 'on', label: 'On the line' },
] as const

const ALONG = {
  line: [
    { value: 'line', label: 'A line’s name', detail: 'As on a river or a boundary' },
    { value: 'street', label: 'A street’s name', detail: 'It runs inside the street, as on a street plan' },
    { value: 'shield', label: 'Route shields', detail: 'The text is route numbers, such as A1;E80' },
  ],
  polygon: [
    { value: 'line', label: 'An area’s name' },
    { value: 'street', label: 'A square’s name', detail: 'It belongs with the street names' },
  ],
} as const

const LEADERS = [
  {
    value: 'auto',
    label: 'Automatic',
    detail: 'Small areas, the upper classes of points, and points whose symbols are all drawn',
  },
  { value: 'always', label: 'For any name' },
  { value: 'never', label: 'Never' },
] as const

const GROUNDS = [
  { value: 'neither', label: 'Neither' },
  { value: 'land', label: 'Land', detail: 'All that it leaves uncovered is sea' },
  { value: 'water', label: 'Water' },
] as const

export function PlacingSection({ layer, data, rule }: LayerProps & { rule: LabelRule }): ReactNode {
  const { placing } = rule
  const bind = <Name extends keyof RulePlacing>(name: Name) => ({
    value: placing[name],
    onChange: (value: RulePlacing[Name], gesture?: string) =>
      changeRule(layer, rule, { placing: { ...placing, [name]: value } }, gesture),
  })
  const distance = { unit: 'pt', min: 0, max: 100_000 }
  const isShield = data.kind === 'line' && rule.shield !== null

  async function setAs(way: RulePlacing['along'] | 'shield'): Promise<void> {
    if (way !== 'shield') return changeRule(layer, rule, { shield: null, placing: { ...placing, along: way } })
    const shield = await send('suggestShields', { layerId: layer.id, ruleId: rule.id })
    if (shield) changeRule(layer, rule, { shield, placing: { ...placing, along: 'line' } })
    if (shield === null)
      showMessage('error', `The rule ${rule.name} prints no route numbers; choose their field first.`)
  }

  return (
    <Section title="Position">
      {data.kind !== 'point' && (
        <Select
          label="Set as"
          options={ALONG[data.kind]}
          value={isShield ? 'shield' : placing.along}
          onChange={(way) => void setAs(way)}
        />
      )}
      {data.kind === 'line' && !isShield && placing.along === 'line' && (
        <Select label="Side" options={SIDES} {...bind('side')} />
      )}
      {data.kind === 'line' && (
        <OptionalNumberField
          label="Repeat every"
          placeholder="Never"
          {...distance}
          step={25}
          value={placing.repeat || null}
          onChange={(repeat, gesture) => bind('repeat').onChange(repeat ?? 0, gesture)}
        />
      )}
      {!isShield && (
        <>
          <NumberField label="Repeat gap" {...distance} step={5} {...bind('repeatGap')} />
          {data.kind === 'polygon' && (
            <NumberField label="Smallest area" {...distance} max={10_000} unit="pt across" {...bind('smallestArea')} />
          )}
          <Select
            label="Short name"
            options={[{ value: '', label: 'From the abbreviations' }, ...fieldOptions(data)]}
            placeholder={placing.shortField ?? undefined}
            value={placing.shortField ?? ''}
            onChange={(field) => bind('shortField').onChange(field || null)}
          />
          <Select label="Leaders" options={LEADERS} {...bind('leaders')} />
          <Checkbox label="Never shrink these names" {...bind('keepsSize')} />
          {data.kind === 'polygon' && <Checkbox label="Larger names on larger areas" {...bind('sizeByArea')} />}
          {data.kind === 'point' && <Checkbox label="Keep a symbol whose name has no room" {...bind('symbolAlone')} />}
          <Checkbox label="Number the names that have no room" {...bind('keyNumbers')} />
          {placing.keyNumbers && (
            <ColourField
              label="Key colour"
              allowNone
              noneMeans="As the names"
              value={rule.keyColour}
              onChange={(keyColour, gesture) => changeRule(layer, rule, { keyColour }, gesture)}
            />
          )}
          {data.kind !== 'point' && placing.along === 'street' && (
            <>
              <HaloFields
                label="Outer halo"
                value={rule.outsideHalo}
                onChange={(outsideHalo, gesture) => changeRule(layer, rule, { outsideHalo }, gesture)}
              />
              <Note>The outer halo is for a name that leaves its street, where the type has no halo.</Note>
            </>
          )}
        </>
      )}
    </Section>
  )
}

export function ObstacleSection({ layer, data }: LayerProps): ReactNode {
  return (
    <Section title="As an obstacle">
      <Slider
        label="Weight"
        min={0}
        max={1}
        step={0.1}
        describe={(weight) => (weight === 0 ? 'Off' : weight.toFixed(1))}
        value={layer.obstacle}
        onChange={(obstacle, gesture) => changeLayer(layer, { obstacle }, gesture)}
      />
      {data.kind === 'polygon' && (
        <Select
          label="Land or water"
          options={GROUNDS}
          value={layer.ground ?? 'neither'}
          onChange={(ground) => changeLayer(layer, { ground: ground === 'neither' ? null : ground })}
        />
      )}
      <Note>The greater the weight, the harder names try to keep off this layer’s lines.</Note>
    </Section>
  )
}
