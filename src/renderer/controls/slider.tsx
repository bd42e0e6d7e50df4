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
