import { ChartNoAxesColumnIncreasing } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import { Button, Dialog, Popover } from 'react-aria-components'
import { cssColour } from '../../shared/colour/colour'
import type { Colour } from '../../shared/colour/schema'
import { isFollowing, type Following, type Varying } from '../../shared/document/schema/varying'
import { IconButton } from '../controls/button'
import { ColourField } from '../controls/colour-field'
import type { FieldProps } from '../controls/field'
import { NumberField } from '../controls/number-field'
import { writeNumber } from '../controls/read-number'
import type { LayerProps } from './change-layer'
import { ANGLE_SPREAD, colourSpread, RAMPS, sizeSpread, valuesOf } from './follow-field'
import { ColourBar, FollowingEditor, type FollowingEditorProps } from './following-editor'

// Fields for a size or a colour, with a small button that makes it follow one of the layer's fields.

interface VaryingProps<Value> extends Omit<FieldProps<Varying<Value>>, 'hideLabel'> {
  /** A shorter name for the screen. */
  caption?: string
  /** Whose fields it can follow. Without a layer it is always one value. */
  of?: LayerProps
}

interface VaryingNumberProps extends VaryingProps<number> {
  unit: 'pt' | '°'
  min: number
  max: number
  step: number
  /** The number on screen is this many times the setting, as a marker's size is twice its radius. */
  factor?: number
  /** How many times the present size the least and the greatest features get at first. */
  reach?: [number, number]
  byArea?: boolean
}

export function VaryingNumber(props: VaryingNumberProps): ReactNode {
  const { value, unit, min, max, step, factor = 1, reach = [0.5, 3], byArea } = props
  const size = typeof value === 'number' ? value : value.otherwise
  return (
    <VaryingField<number>
      {...props}
      spread={unit === '°' ? ANGLE_SPREAD : { ...sizeSpread(size, reach, [min, max]), byArea }}
      control={({ value, onChange, ...field }) => (
        <NumberField
          {...{ ...field, unit, step, min: factor * min, max: factor * max }}
          value={factor * value}
          onChange={(number, gesture) => onChange(number / factor, gesture)}
        />
      )}
      outline={(sizes) => {
        const [least, most] = [Math.min(...sizes), Math.max(...sizes)].map((size) => writeNumber(factor * size, 1))
        return sizes.length > 0 && <span className="unit">{`${least}–${most} ${unit}`}</span>
      }}
    />
  )
}

/** `isArea` says that pale colours suit it. */
export function VaryingColour({ isArea = false, ...props }: VaryingProps<Colour> & { isArea?: boolean }): ReactNode {
  const spreads = Object.entries(RAMPS).map(([name, ramp]) => [name, colourSpread(ramp, isArea)] as const)
  return (
    <VaryingField<Colour>
      {...props}
      spread={spreads[0][1]}
      spreads={Object.fromEntries(spreads)}
      control={(field) => <ColourField {...field} />}
      outline={(colours) => <ColourBar colours={colours.slice(0, 12).map(cssColour)} />}
    />
  )
}

type VaryingFieldProps<Value> = VaryingProps<Value> &
  Pick<FollowingEditorProps<Value>, 'control' | 'spread' | 'spreads'> & {
    /** Sums up the values of a setting that follows a field. */
    outline(values: Value[]): ReactNode
  }

function VaryingField<Value extends string | number>(props: VaryingFieldProps<Value>): ReactNode {
  const { label, caption = label, value, onChange, of, control, outline } = props
  const [isOpen, setOpen] = useState(false)
  const row = useRef<HTMLDivElement>(null)
  const following = isFollowing(value) ? (value as Following<Value>) : null
  return (
    <div className={caption ? 'field' : 'field bare'}>
      {caption && <span className="field-label">{caption}</span>}
      <div ref={row} className="row varying">
        {following ? (
          <Button className="input" aria-label={`${label} follows ${following.field}`} onPress={() => setOpen(true)}>
            <span className="select-value">{following.field}</span>
            {outline(valuesOf(following))}
          </Button>
        ) : (
          control({ label, hideLabel: true, value: value as Value, onChange })
        )}
        {of && (
          <IconButton
            icon={ChartNoAxesColumnIncreasing}
            label={`${label}: follow a field`}
            hint="Follow a field"
            isOn={following !== null}
            isDisabled={of.data.fields.length === 0 && !following}
            onPress={() => setOpen(true)}
          />
        )}
      </div>
      {of && (
        <Popover
          className="popover"
          triggerRef={row}
          placement="left"
          offset={116}
          {...{ isOpen }}
          onOpenChange={setOpen}
        >
          <Dialog className="following-editor" aria-label={`${label} by a field`}>
            <h3>{label}</h3>
            <FollowingEditor {...props} {...of} />
          </Dialog>
        </Popover>
      )}
    </div>
  )
}
