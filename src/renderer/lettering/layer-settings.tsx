import type { ReactNode } from 'react'
import type { Layer } from '../../shared/document/schema/layer'
import type { LayerLettering } from '../../shared/document/schema/lettering'
import { Checkbox } from '../controls/checkbox'
import { Note, Section } from '../controls/layout'
import { NumberField, OptionalNumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { Slider } from '../controls/slider'
import { changeLayer, fieldOptions } from '../layers/change-layer'
import { useWorkspace } from '../store'

const SIDES = [
  { value: 'beside', label: 'Above or below' },
  { value: 'above', label: 'Above the line' },
  { value: 'below', label: 'Below the line' },
  { value: 'on', label: 'On the line' },
] as const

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

export function LayerSettings({ layer }: { layer: Layer }): ReactNode {
  const data = useWorkspace((state) => state.layers[layer.id]?.data)
  if (!data) return null
  const { lettering } = layer
  const change = (changes: Partial<LayerLettering>, gesture?: string) =>
    changeLayer(layer, { lettering: { ...lettering, ...changes } }, gesture)
  return (
    <>
      <Section title="Position">
        {data.kind === 'line' && (
          <>
            <Select label="Side" options={SIDES} value={lettering.side} onChange={(side) => change({ side })} />
            <OptionalNumberField
              label="Repeat every"
              unit="pt"
              placeholder="Never"
              min={0}
              max={100_000}
              step={25}
              value={lettering.repeat || null}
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
          value={lettering.repeatGap}
          onChange={(repeatGap, gesture) => change({ repeatGap }, gesture)}
        />
        <Select
          label="Short name"
          options={[{ value: '', label: 'From the abbreviations' }, ...fieldOptions(data)]}
          placeholder={lettering.shortField ?? undefined}
          value={lettering.shortField ?? ''}
          onChange={(field) => change({ shortField: field || null })}
        />
        <Select
          label="Leaders"
          options={LEADERS}
          value={lettering.leaders}
          onChange={(leaders) => change({ leaders })}
        />
        <Checkbox
          label="Never shrink these names"
          value={lettering.keepsSize}
          onChange={(keepsSize) => change({ keepsSize })}
        />
        {data.kind === 'polygon' && (
          <Checkbox
            label="Larger names on larger areas"
            value={lettering.sizeByArea}
            onChange={(sizeByArea) => change({ sizeByArea })}
          />
        )}
      </Section>
      {data.kind !== 'point' && (
        <Section title="As an obstacle">
          <Slider
            label="Weight"
            min={0}
            max={1}
            step={0.1}
            describe={(weight) => (weight === 0 ? 'Off' : weight.toFixed(1))}
            value={lettering.obstacle}
            onChange={(obstacle, gesture) => change({ obstacle }, gesture)}
          />
          {data.kind === 'polygon' && (
            <Select
              label="Land or water"
              options={GROUNDS}
              value={lettering.ground ?? 'neither'}
              onChange={(ground) => change({ ground: ground === 'neither' ? null : ground })}
            />
          )}
          <Note>The greater the weight, the harder names try to keep off this layer’s lines.</Note>
        </Section>
      )}
    </>
  )
}
