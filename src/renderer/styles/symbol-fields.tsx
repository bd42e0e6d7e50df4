import type { ReactNode } from 'react'
import type { GeometryKind } from '../../shared/geo/geometry'
import { markerShapeSchema, type Stroke, type SymbolStyle } from '../../shared/document/schema/style'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Row } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { readNumber } from '../controls/read-number'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { Swatch } from './swatch'

const FIRST_FILL = '#ffffff'
const FIRST_STROKE: Stroke = { colour: '#000000', width: 0.5, dash: [] }

const SHAPES = markerShapeSchema.options.map((shape) => ({
  value: shape,
  label: shape[0].toUpperCase() + shape.slice(1).replace('-', ' '),
  icon: <Swatch kind="point" symbol={{ shape, radius: 3.2, fill: '#000000', stroke: null }} />,
}))

const DASHES = [
  { value: '', label: 'Solid' },
  { value: '3 1.5', label: 'Dashed' },
  { value: '6 2', label: 'Long dashes' },
  { value: '0.6 1.4', label: 'Dotted' },
  { value: '5 1.5 0.8 1.5', label: 'Dash and dot' },
]

interface SymbolFieldsProps {
  kind: GeometryKind
  symbol: SymbolStyle
  onChange(change: Partial<SymbolStyle>, gesture?: string): void
}

export function SymbolFields({ kind, symbol, onChange }: SymbolFieldsProps): ReactNode {
  const { shape, radius, fill, stroke } = symbol
  const changeStroke = (change: Partial<Stroke>, gesture?: string) =>
    onChange({ stroke: { ...FIRST_STROKE, ...stroke, ...change } }, gesture)
  return (
    <>
      {kind === 'point' && (
        <div className="marker-row">
          <Row label="Marker">
            <Select label="Shape" hideLabel options={SHAPES} value={shape} onChange={(shape) => onChange({ shape })} />
            <NumberField
              label="Marker size"
              hideLabel
              unit="pt"
              min={0}
              max={200}
              step={0.5}
              value={2 * radius}
              onChange={(across, gesture) => onChange({ radius: across / 2 }, gesture)}
            />
          </Row>
        </div>
      )}
      {kind !== 'line' && (
        <div className="field">
          <Checkbox label="Fill" value={fill !== null} onChange={(on) => onChange({ fill: on ? FIRST_FILL : null })} />
          {fill && (
            <ColourField
              label="Fill colour"
              hideLabel
              value={fill}
              onChange={(fill, gesture) => onChange({ fill }, gesture)}
            />
          )}
        </div>
      )}
      <div className="field">
        <Checkbox
          label="Stroke"
          value={stroke !== null}
          onChange={(on) => onChange({ stroke: on ? FIRST_STROKE : null })}
        />
        {stroke && (
          <div className="row">
            <NumberField
              label="Stroke width"
              hideLabel
              unit="pt"
              min={0.01}
              max={100}
              step={0.05}
              value={stroke.width}
              onChange={(width, gesture) => changeStroke({ width }, gesture)}
            />
            <ColourField
              label="Stroke colour"
              hideLabel
              value={stroke.colour}
              onChange={(colour, gesture) => changeStroke({ colour }, gesture)}
            />
          </div>
        )}
      </div>
      {stroke && kind !== 'point' && <DashFields dash={stroke.dash} onChange={(dash) => changeStroke({ dash })} />}
    </>
  )
}

function DashFields({ dash, onChange }: { dash: number[]; onChange(dash: number[]): void }): ReactNode {
  const lengthsOf = (text: string) => (text.match(/[^\s;]+/g) ?? []).map((word) => readNumber(word.replace(/,$/, '')))
  const check = (text: string) => {
    const lengths = lengthsOf(text)
    const isPattern = lengths.length <= 12 && lengths.every((length) => length >= 0 && length <= 1000)
    return isPattern && (lengths.length === 0 || lengths.some(Boolean)) ? null : 'Enter lengths such as 3 1.5.'
  }
  const field = { hideLabel: true, value: dash.join(' '), onChange: (text: string) => onChange(lengthsOf(text)) }
  return (
    <Row label="Dash">
      <Select {...field} label="Dash" options={DASHES} placeholder="Custom" />
      <TextField {...field} label="Dash lengths" placeholder="dash gap" check={check} />
    </Row>
  )
}
