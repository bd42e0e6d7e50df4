import { Ban } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import { type Color, ColorArea, ColorSlider, ColorThumb, parseColor, SliderTrack } from 'react-aria-components'
import { type ColourParts, cssColour, formatColour, parseColour, rgbOf } from '../../shared/colour/colour'
import { type Cmyk, inksOfRgb } from '../../shared/colour/process-inks'
import { type Colour, colourSchema } from '../../shared/colour/schema'
import { IconButton } from './button'
import { coloursInUse, SheetSwatches } from './colour-swatches'
import { newGesture } from './field'
import { Note, Row } from './layout'
import { NumberField } from './number-field'
import { readColour } from './read-colour'
import { Segmented } from './segmented'
import { TextField } from './text-field'

interface EditorProps<Value> {
  value: Value
  onChange(colour: Colour, gesture?: string): void
}

type Kind = ColourParts['kind']

const KINDS = [
  { value: 'rgb', label: 'RGB', detail: 'Converted for the press at export' },
  { value: 'cmyk', label: 'CMYK', detail: 'Printed in exactly these inks' },
  { value: 'spot', label: 'Spot', detail: 'A named ink, on a plate of its own' },
] as const
const INK_NAMES = ['Cyan', 'Magenta', 'Yellow', 'Black']
const PERCENT = { min: 0, max: 100, decimals: 1 }

export function ColourEditor({ value, onChange, onNone }: EditorProps<Colour | null> & { onNone?(): void }): ReactNode {
  const colour = value ?? '#ffffff'
  const parts = parseColour(colour)
  const change = (next: ColourParts, gesture?: string): void => onChange(formatColour(next), gesture)
  return (
    <>
      <div className="row">
        <Segmented
          label="Kind of colour"
          hideLabel
          options={KINDS}
          value={parts.kind}
          onChange={(kind) => change(converted(colour, kind))}
        />
        {onNone && <IconButton label="None" icon={Ban} isOn={value === null} onPress={onNone} />}
      </div>
      {parts.kind === 'rgb' && <RgbEditor value={colour} onChange={onChange} />}
      {parts.kind === 'spot' && (
        <>
          <TextField
            label="Ink"
            value={parts.name}
            check={checkInkName}
            onChange={(name) => change({ ...parts, name: name.trim(), cmyk: lookOf(name.trim()) ?? parts.cmyk })}
          />
          <NumberField
            label="Tint"
            unit="%"
            {...PERCENT}
            value={100 * parts.tint}
            onChange={(tint, gesture) => change({ ...parts, tint: tint / 100 }, gesture)}
          />
          <Note>How the solid ink looks, on screen and in a proof:</Note>
        </>
      )}
      {parts.kind !== 'rgb' && (
        <InkFields inks={parts.cmyk} onChange={(cmyk, gesture) => change({ ...parts, cmyk }, gesture)} />
      )}
      {parts.kind !== 'spot' && (
        <TextField
          label="Hex"
          value={cssColour(colour).toUpperCase()}
          check={(text) => (readColour(text) ? null : 'Enter six digits, such as 8B5A2B.')}
          onChange={(text) => onChange(readColour(text)!)}
          inputProps={{ onFocus: ({ target }) => (target as HTMLInputElement).select() }}
        />
      )}
      <SheetSwatches onPick={onChange} />
    </>
  )
}

function RgbEditor({ value, onChange }: EditorProps<Colour>): ReactNode {
  // A grey has no hue of its own, so the one that was picked is kept while it still stands for the value.
  const [picked, setPicked] = useState<Color | null>(null)
  const gesture = useRef(newGesture())
  const isCurrent = picked?.toString('hex').toLowerCase() === cssColour(value)
  const picker = {
    colorSpace: 'hsb' as const,
    value: picked && isCurrent ? picked : parseColor(value).toFormat('hsb'),
    onChange(colour: Color) {
      setPicked(colour)
      onChange(colour.toString('hex').toLowerCase(), gesture.current)
    },
    onChangeEnd: () => (gesture.current = newGesture()),
  }
  return (
    <>
      <ColorArea {...picker} className="colour-area" xChannel="saturation" yChannel="brightness">
        <ColorThumb className="colour-thumb" />
      </ColorArea>
      <ColorSlider {...picker} channel="hue">
        <SliderTrack className="colour-hues">
          <ColorThumb className="colour-thumb" />
        </SliderTrack>
      </ColorSlider>
    </>
  )
}

function InkFields({ inks, onChange }: { inks: Cmyk; onChange(inks: Cmyk, gesture?: string): void }): ReactNode {
  return (
    <>
      {INK_NAMES.map((name, plate) => (
        <NumberField
          key={name}
          label={name}
          unit="%"
          {...PERCENT}
          value={100 * inks[plate]}
          onChange={(percent, gesture) => onChange(inks.with(plate, percent / 100) as Cmyk, gesture)}
        />
      ))}
      <Row label="In all">{Math.round(100 * inks.reduce((sum, ink) => sum + ink))}%</Row>
    </>
  )
}

/** The same look, so far as the other kind of colour can give it. */
function converted(colour: Colour, kind: Kind): ColourParts {
  if (kind === 'rgb') return { kind, rgb: rgbOf(colour) }
  const parts = parseColour(colour)
  const exact = parts.kind === 'rgb' ? inksOfRgb(parts.rgb) : parts.cmyk
  const cmyk = exact.map((ink) => Math.round(100 * ink * (parts.kind === 'spot' ? parts.tint : 1)) / 100) as Cmyk
  if (kind === 'cmyk') return { kind, cmyk }
  let number = 1
  while (lookOf(`Spot ${number}`)) number++
  return { kind, name: `Spot ${number}`, tint: 1, cmyk }
}

function lookOf(ink: string): Cmyk | undefined {
  return coloursInUse()
    .map(parseColour)
    .flatMap((parts) => (parts.kind === 'spot' && parts.name === ink ? [parts.cmyk] : []))[0]
}

function checkInkName(name: string): string | null {
  const colour = formatColour({ kind: 'spot', name: name.trim(), tint: 1, cmyk: [0, 0, 0, 0] })
  return colourSchema.safeParse(colour).success
    ? null
    : 'Enter up to 31 letters, other than a process ink, All or None.'
}
