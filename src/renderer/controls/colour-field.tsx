import type { ReactNode } from 'react'
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components'
import type { Colour } from '../../shared/colour/schema'
import { ColourEditor } from './colour-editor'
import { ColourChip } from './colour-swatches'
import type { FieldProps } from './field'
import { describeColour, readColour } from './read-colour'
import { TextField } from './text-field'
import './colour-field.css'

type ColourFieldProps = (
  (FieldProps<Colour> & { allowNone?: false }) | (FieldProps<Colour | null> & { allowNone: true })
) & {
  /** Shown in the empty field. */
  noneMeans?: string
}

/** A colour can be typed, and its chip opens a picker of RGB, exact CMYK and spot inks. */
export function ColourField(props: ColourFieldProps): ReactNode {
  const { label, hideLabel, value, onChange, isDisabled } = props
  const clear = props.allowNone ? () => props.onChange(null) : undefined
  const isNone = (text: string): boolean => clear !== undefined && /^\s*(none)?\s*$/i.test(text)
  return (
    <TextField
      {...{ label, hideLabel, isDisabled }}
      value={value ? describeColour(value) : ''}
      placeholder={props.noneMeans ?? 'None'}
      check={(text) => (isNone(text) || readColour(text) ? null : 'Enter a colour such as 8B5A2B or C30 M60 Y90 K25.')}
      onChange={(text) => (isNone(text) ? clear!() : onChange(readColour(text)!))}
      inputProps={{
        className: 'colour-name',
        spellCheck: false,
        onFocus: ({ target }) => (target as HTMLInputElement).select(),
      }}
      prefix={
        <DialogTrigger>
          <Button className="colour-button" aria-label={label} isDisabled={isDisabled}>
            <ColourChip colour={value} />
          </Button>
          <Popover className="popover" placement="bottom end" offset={6}>
            <Dialog className="colour-editor" aria-label={`${label} picker`}>
              <ColourEditor value={value} onChange={onChange} onNone={clear} />
            </Dialog>
          </Popover>
        </DialogTrigger>
      }
    />
  )
}
