import { CaseUpper, Italic } from 'lucide-react'
import type { ReactNode } from 'react'
import type { TextStyle } from '../../shared/document/schema/label-rule'
import { IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Row } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { FontField } from './font-field'

const WEIGHTS = ['Thin', 'Extra light', 'Light', 'Regular', 'Medium', 'Semibold', 'Bold', 'Extra bold', 'Black'].map(
  (label, index) => ({ label, value: 100 * (index + 1) }),
)
const FIRST_HALO = { colour: '#ffffff', width: 0.8 }

interface TypeFieldsProps {
  style: TextStyle
  /** With only what was changed. */
  onChange(change: Partial<TextStyle>, gesture?: string): void
}

/** Every setting of a text style, to go inside a Section. */
export function TypeFields({ style, onChange }: TypeFieldsProps): ReactNode {
  const bind = <Name extends keyof TextStyle>(name: Name) => ({
    value: style[name],
    onChange: (value: TextStyle[Name], gesture?: string) => onChange({ [name]: value }, gesture),
  })
  const { italic, capitals, halo } = style
  return (
    <>
      <FontField {...bind('font')} />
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
      </Row>
      <Row label="Size, colour">
        <NumberField label="Type size" hideLabel unit="pt" min={1} max={500} step={0.5} {...bind('size')} />
        <ColourField label="Type colour" hideLabel {...bind('colour')} />
      </Row>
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
      </Row>
      <div className="field">
        <Checkbox
          label="Halo"
          value={halo !== null}
          onChange={(isOn) => onChange({ halo: isOn ? FIRST_HALO : null })}
        />
        {halo && (
          <div className="row">
            <NumberField
              label="Halo width"
              hideLabel
              unit="pt"
              min={0.05}
              max={20}
              step={0.1}
              value={halo.width}
              onChange={(width, gesture) => onChange({ halo: { ...halo, width } }, gesture)}
            />
            <ColourField
              label="Halo colour"
              hideLabel
              value={halo.colour}
              onChange={(colour, gesture) => onChange({ halo: { ...halo, colour } }, gesture)}
            />
          </div>
        )}
      </div>
    </>
  )
}
