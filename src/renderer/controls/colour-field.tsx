import type { ReactNode } from 'react'
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components'
import type { Colour } from '../../shared/colour/schema'
import { ColourEditor } from './colour-editor'
import { describeColour, Swatch } from './colour-swatches'
import { fieldLayout, type FieldProps } from './field'
import './colour-field.css'

type ColourFieldProps = (FieldProps<Colour> & { allowNone?: false }) | (FieldProps<Colour | null> & { allowNone: true })

/** A swatch that opens a picker of RGB, exact CMYK and spot inks. */
export function ColourField(props: ColourFieldProps): ReactNode {
  const { label, hideLabel, value, onChange, isDisabled } = props
  return (
    <div className={fieldLayout(props).className} data-disabled={isDisabled || undefined}>
      {!hideLabel && <span className="field-label">{label}</span>}
      <DialogTrigger>
        <Button className="input colour-button" aria-label={label} isDisabled={isDisabled}>
          <Swatch colour={value} />
          <span className="colour-name">{describeColour(value)}</span>
        </Button>
        <Popover className="popover" placement="bottom end" offset={4}>
          <Dialog className="colour-editor" aria-label={`${label} picker`}>
            <ColourEditor
              value={value}
              onChange={onChange}
              onNone={props.allowNone ? () => props.onChange(null) : undefined}
            />
          </Dialog>
        </Popover>
      </DialogTrigger>
    </div>
  )
}
