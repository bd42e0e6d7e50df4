import type { ReactNode } from 'react'
import type { Colour } from '../../shared/colour/schema'
import type { Part, PartChange, PartOf } from '../../shared/document/schema/symbol'
import type { Varying } from '../../shared/document/schema/varying'
import { Checkbox } from '../controls/checkbox'
import { More, Note, Row } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { readNumber } from '../controls/read-number'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import { OpacitySlider } from '../controls/slider'
import { TextField } from '../controls/text-field'
import type { LayerProps } from './change-layer'
import type { Mark } from './differences'
import { ExpressionField } from './expression-field'
import { namedParts } from './parts'
import { casingsOf } from './restyle'
import { ShapeField, type ChosenShape } from './shape-field'
import { VaryingColour, VaryingNumber } from './varying-fields'

const DASHES = [
  { value: '', label: 'Solid' },
  { value: '3 1.5', label: 'Dashed' },
  { value: '6 2', label: 'Long dashes' },
  { value: '0 1.6', label: 'Dotted' },
  { value: '5 1.5 0.8 1.5', label: 'Dash and dot' },
]
const CAPS = [
  { value: 'auto', label: 'Auto', detail: 'Round, but flat on dashes' },
  { value: 'butt', label: 'Flat' },
  { value: 'round', label: 'Round' },
  { value: 'square', label: 'Square' },
] as const
const JOINS = [
  { value: 'round', label: 'Round' },
  { value: 'miter', label: 'Sharp' },
  { value: 'bevel', label: 'Bevel' },
] as const

const LENGTH = { unit: 'pt', min: 0, max: 100, step: 0.05 } as const

interface PartFieldsProps<Kind = Part> {
  of: LayerProps
  symbol: Part[]
  part: Kind
  /** As in the stack. It begins the name of each field. */
  name: string
  mark: Mark
  onChange(change: PartChange, gesture?: string): void
  onShape(shape: ChosenShape): void
}

/** Every setting of one part. Those that few need are folded away. */
export function PartFields(props: PartFieldsProps): ReactNode {
  const { of, part, name, mark, onChange } = props
  const bind = binder(props)
  const isMarker = 'shape' in part
  const angle =
    'angle' in part && mark(['angle'], <VaryingNumber {...bind('angle')} unit="°" min={-360} max={360} step={5} />)
  const offset =
    'offset' in part && mark(['offset'], <VaryingNumber {...bind('offset')} {...LENGTH} min={-100} step={0.25} />)
  const dash = 'dash' in part && mark(['dash'], <DashFields dash={part.dash} onChange={(dash) => onChange({ dash })} />)
  return (
    <>
      {isMarker ? (
        <MarkerFields {...props} part={part} />
      ) : (
        mark(['colour'], <VaryingColour {...bind('colour')} isArea={part.kind === 'fill'} />)
      )}
      {'width' in part &&
        mark(
          ['width'],
          <VaryingNumber
            {...bind('width')}
            {...LENGTH}
            caption={part.kind === 'stroke' && part.casingOf !== null ? 'On each side' : 'Width'}
          />,
        )}
      {'spacing' in part &&
        mark(
          ['spacing'],
          <VaryingNumber {...bind('spacing')} unit="pt" min={0.5} max={10_000} step={0.5} reach={[2, 0.5]} />,
        )}
      {part.kind === 'hatch' && angle}
      {!isMarker && dash}
      {part.kind === 'fill' && mark(['opacity'], <OpacitySlider {...bind('opacity')} />)}
      <More name="part settings">
        {part.kind !== 'hatch' && angle}
        {part.kind === 'pattern' &&
          mark(
            ['staggered'],
            <Checkbox
              label="Stagger the rows"
              value={part.staggered}
              onChange={(staggered) => onChange({ staggered })}
            />,
          )}
        {part.kind === 'line-markers' &&
          mark(
            ['givesWay'],
            <Checkbox
              label="Leave out under labels"
              value={part.givesWay}
              onChange={(givesWay) => onChange({ givesWay })}
            />,
          )}
        {offset}
        {part.kind === 'stroke' && <StrokeFields {...props} part={part} />}
        {isMarker && part.outline !== null && dash}
        {part.kind !== 'fill' && mark(['opacity'], <OpacitySlider {...bind('opacity')} />)}
        {mark(['level'], <NumberField {...bind('level')} label="Level" min={-100} max={100} decimals={0} />)}
        {mark(
          ['filter'],
          <ExpressionField {...bind('filter')} label="Only where" data={of.data} placeholder="All features" />,
        )}
        <Note>
          Lower levels are drawn first, across all features.
          {offset &&
            ` An offset moves the ${name.toLowerCase()} ${of.data.kind === 'line' ? 'to the right' : 'inward'}.`}
        </Note>
      </More>
    </>
  )
}

/** Gives the props of the field for a setting that the part has. */
function binder({ of, part, name, onChange }: PartFieldsProps) {
  return <Name extends keyof PartChange>(setting: Name, words: string = setting) => ({
    of,
    label: `${name} ${words}`,
    caption: words[0].toUpperCase() + words.slice(1),
    value: (part as PartChange)[setting] as NonNullable<PartChange[Name]>,
    onChange: (value: PartChange[Name], gesture?: string) => onChange({ [setting]: value }, gesture),
  })
}

function MarkerFields(props: PartFieldsProps<PartOf<'marker' | 'line-markers' | 'pattern'>>): ReactNode {
  const { part, mark, onChange, onShape } = props
  const bind = binder(props)
  const optional = (setting: 'fill' | 'outline', label: string, first: Varying<Colour>): ReactNode =>
    mark(
      [setting],
      <div className="field">
        <Checkbox
          label={label}
          value={part[setting] !== null}
          onChange={(isOn) => onChange({ [setting]: isOn ? first : null })}
        />
        {part[setting] !== null && <VaryingColour {...bind(setting)} caption="" />}
      </div>,
    )
  const hasPictogram = part.pictogram !== null
  return (
    <>
      {mark(['shape', 'pictogram'], <ShapeField shape={part.shape} pictogram={part.pictogram} onChange={onShape} />)}
      {mark(
        ['radius'],
        <VaryingNumber {...bind('radius', 'size')} {...LENGTH} step={0.5} factor={2} reach={[0.6, 5]} byArea />,
      )}
      {optional('fill', 'Fill', part.outline === null || hasPictogram ? '#000000' : '#ffffff')}
      {optional('outline', hasPictogram ? 'Halo' : 'Outline', hasPictogram ? '#ffffff' : '#000000')}
      {part.outline !== null &&
        mark(
          ['outlineWidth'],
          <VaryingNumber {...bind('outlineWidth', hasPictogram ? 'halo width' : 'outline width')} {...LENGTH} />,
        )}
    </>
  )
}

function StrokeFields({ of, symbol, part, mark, onChange }: PartFieldsProps<PartOf<'stroke'>>): ReactNode {
  const around: Part[] = [part, ...casingsOf(symbol, part.id)]
  const lines = namedParts(symbol, of.data.kind)
    .filter((other) => other.part.kind === 'stroke' && !around.includes(other.part))
    .map((other) => ({ value: other.part.id, label: other.name }))
  return (
    <>
      {mark(
        ['cap'],
        <Segmented
          label="Ends"
          options={CAPS}
          value={part.cap ?? 'auto'}
          onChange={(cap) => onChange({ cap: cap === 'auto' ? null : cap })}
        />,
      )}
      {mark(
        ['join'],
        <Segmented label="Corners" options={JOINS} value={part.join} onChange={(join) => onChange({ join })} />,
      )}
      {(lines.length > 0 || part.casingOf !== null) &&
        mark(
          ['casingOf'],
          <Select
            label="Casing of"
            options={[{ value: '', label: 'Nothing' }, ...lines]}
            value={part.casingOf ?? ''}
            onChange={(id) => onChange({ casingOf: id || null })}
          />,
        )}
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
