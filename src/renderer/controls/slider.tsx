import { useRef, type ReactNode } from 'react'
import { Slider as AriaSlider, SliderOutput, SliderThumb, SliderTrack } from 'react-aria-components'
import { FieldLabel, fieldLayout, newGesture, type FieldProps } from './field'
import { writeNumber } from './read-number'
import './choices.css'

interface SliderProps extends FieldProps<number> {
  min: number
  max: number
  step?: number
  /** The words beside the track. */
  describe?(value: number): string
}

/** One pull is one gesture. */
export function Slider(props: SliderProps): ReactNode {
  const { value, onChange, min, max, step = 1, describe = writeNumber, isDisabled } = props
  const gesture = useRef<string | null>(null)
  return (
    <AriaSlider
      {...fieldLayout(props)}
      value={value}
      minValue={min}
      maxValue={max}
      step={step}
      isDisabled={isDisabled}
      onChange={(next) => onChange(next, (gesture.current ??= newGesture()))}
      onChangeEnd={() => (gesture.current = null)}
    >
      <FieldLabel {...props} />
      <span className="slider">
        <SliderTrack className="slider-track">
          <SliderThumb className="slider-thumb" />
        </SliderTrack>
        <SliderOutput className="slider-value">{describe(value)}</SliderOutput>
      </span>
    </AriaSlider>
  )
}

/** Its value runs from 0 to 1, and is shown in percent. */
export function OpacitySlider({ value, onChange, ...props }: FieldProps<number> & { caption?: string }): ReactNode {
  return (
    <Slider
      {...props}
      label={props.caption ?? props.label}
      min={0}
      max={100}
      step={5}
      describe={(percent) => `${Math.round(percent)}%`}
      value={100 * value}
      onChange={(percent, gesture) => onChange(percent / 100, gesture)}
    />
  )
}
