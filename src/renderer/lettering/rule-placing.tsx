import type { ReactNode } from 'react'
import type { LabelRule, RulePlacing } from '../../shared/document/schema/label-rule'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Note, Section } from '../controls/layout'
import { NumberField, OptionalNumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { Slider } from '../controls/slider'
import { changeLayer, fieldOptions, type LayerProps } from '../styles/change-layer'
import { withRule } from '../styles/restyle'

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
  const change = (changes: Partial<RulePlacing>, gesture?: string) =>
    changeLayer(layer, withRule(layer, 'all', { ...rule, placing: { ...placing, ...changes } }), gesture)
  return (
    <Section title="Position">
      {data.kind !== 'point' && (
        <Select
          label="Set as"
          options={ALONG[data.kind]}
          value={placing.along}
          onChange={(along) => change({ along })}
        />
      )}
      {data.kind === 'line' && (
        <>
          {placing.along === 'line' && (
            <Select label="Side" options={SIDES} value={placing.side} onChange={(side) => change({ side })} />
          )}
          <OptionalNumberField
            label="Repeat every"
            unit="pt"
            placeholder="Never"
            min={0}
            max={100_000}
            step={25}
            value={placing.repeat || null}
            onChange={(repeat, gesture) => change({ repeat: repeat ?? 0 }, gesture)}
          />
        </>
      )}
      <NumberField
        label="Repeat gap"
        unit="pt"
        min={0}
        max={100_000}
        step={5}
        value={placing.repeatGap}
        onChange={(repeatGap, gesture) => change({ repeatGap }, gesture)}
      />
      <Select
        label="Short name"
        options={[{ value: '', label: 'From the abbreviations' }, ...fieldOptions(data)]}
        placeholder={placing.shortField ?? undefined}
        value={placing.shortField ?? ''}
        onChange={(field) => change({ shortField: field || null })}
      />
      <Select label="Leaders" options={LEADERS} value={placing.leaders} onChange={(leaders) => change({ leaders })} />
      <Checkbox
        label="Number the names that have no room"
        value={placing.keyNumbers}
        onChange={(keyNumbers) => change({ keyNumbers })}
      />
      {placing.keyNumbers && (
        <ColourField
          label="Key colour"
          allowNone
          noneMeans="As the names"
          value={rule.keyColour}
          onChange={(keyColour, gesture) => changeLayer(layer, withRule(layer, 'all', { ...rule, keyColour }), gesture)}
        />
      )}
      <Checkbox
        label="Never shrink these names"
        value={placing.keepsSize}
        onChange={(keepsSize) => change({ keepsSize })}
      />
      {data.kind === 'polygon' && (
        <Checkbox
          label="Larger names on larger areas"
          value={placing.sizeByArea}
          onChange={(sizeByArea) => change({ sizeByArea })}
        />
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
