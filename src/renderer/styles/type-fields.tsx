import { CaseUpper, Italic } from 'lucide-react'
import type { ReactNode } from 'react'
import type { RuleStyle } from '../../shared/document/schema/label-rule'
import { IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import type { FieldProps } from '../controls/field'
import { Row } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import type { LayerProps } from './change-layer'
import type { Mark } from './differences'
import { FontField } from './font-field'
import { VaryingColour, VaryingNumber } from './varying-fields'

const WEIGHTS = ['Thin', 'Extra light', 'Light', 'Regular', 'Medium', 'Semibold', 'Bold', 'Extra bold', 'Black'].map(
  (label, index) => ({ label, value: 100 * (index + 1) }),
)
const FIRST_HALO = { colour: '#ffffff', width: 0.8 }

interface TypeFieldsProps<Style> {
  style: Style
  /** With only what was changed. */
  onChange(change: Partial<Style>, gesture?: string): void
  /** With a layer, the size and the colour can follow its fields. */
  of?: LayerProps
  mark?: Mark
}

/** Every setting of a text style, to go inside a Section. */
export function TypeFields<Style extends RuleStyle>(props: TypeFieldsProps<Style>): ReactNode {
  const { style, onChange, of, mark = (_settings, field) => field }: TypeFieldsProps<RuleStyle> = props
  const bind = <Name extends keyof RuleStyle>(name: Name) => ({
    value: style[name],
    onChange: (value: RuleStyle[Name], gesture?: string) => onChange({ [name]: value }, gesture),
  })
  const { italic, capitals } = style
  return (
    <>
      {mark(['font'], <FontField {...bind('font')} />)}
      {mark(
        ['weight', 'italic', 'capitals'],
        <Row label="Face">
          <Select label="Weight" hideLabel options={WEIGHTS} placeholder={String(style.weight)} {...bind('weight')} />
          <IconButton
            look="plain"
            icon={Italic}
            label="Italic"
            isOn={italic}
            onPress={() => onChange({ italic: !italic })}
          />
          <IconButton
            look="plain"
            icon={CaseUpper}
            label="Capitals"
            isOn={capitals}
            onPress={() => onChange({ capitals: !capitals })}
          />
        </Row>,
      )}
      {mark(
        ['size'],
        <VaryingNumber
          {...bind('size')}
          of={of}
          label="Type size"
          caption="Size"
          unit="pt"
          min={1}
          max={500}
          step={0.5}
          reach={[0.9, 1.8]}
        />,
      )}
      {mark(['colour'], <VaryingColour {...bind('colour')} of={of} label="Type colour" caption="Colour" />)}
      {mark(
        ['tracking', 'offset'],
        <Row label="Tracking, offset">
          <NumberField
            label="Tracking"
            hideLabel
            unit="em"
            min={-0.2}
            max={5}
            step={0.01}
            decimals={3}
            {...bind('tracking')}
          />
          <NumberField label="Offset" hideLabel unit="pt" min={0} max={200} step={0.25} {...bind('offset')} />
        </Row>,
      )}
      {mark(['halo'], <HaloFields label="Halo" {...bind('halo')} />)}
    </>
  )
}

export function HaloFields({ label, value: halo, onChange }: FieldProps<RuleStyle['halo']>): ReactNode {
  return (
    <div className="field">
      <Checkbox label={label} value={halo !== null} onChange={(isOn) => onChange(isOn ? FIRST_HALO : null)} />
      {halo && (
        <div className="row">
          <NumberField
            label={`${label} width`}
            hideLabel
            unit="pt"
            min={0.05}
            max={20}
            step={0.1}
            value={halo.width}
            onChange={(width, gesture) => onChange({ ...halo, width }, gesture)}
          />
          <ColourField
            label={`${label} colour`}
            hideLabel
            value={halo.colour}
            onChange={(colour, gesture) => onChange({ ...halo, colour }, gesture)}
          />
        </div>
      )}
    </div>
  )
}
