import type { FrameSettings } from '../../shared/document/schema/frame'
import { sendEdit } from '../bridge'
import type { FieldProps } from '../controls/field'

export function changeFrame(frame: FrameSettings, change: Partial<FrameSettings>, gesture?: string): void {
  void sendEdit({ kind: 'changeFrame', frameId: frame.id, change }, gesture)
}

/** Gives a field the value of one setting of a part of the frame, and the means to change it. */
export function bindPart<Part extends 'neatLine' | 'graticule' | 'grid'>(frame: FrameSettings, part: Part) {
  return <Name extends keyof FrameSettings[Part]>(
    name: Name,
  ): Pick<FieldProps<FrameSettings[Part][Name]>, 'value' | 'onChange'> => ({
    value: frame[part][name],
    onChange: (value, gesture) => changeFrame(frame, { [part]: { ...frame[part], [name]: value } }, gesture),
  })
}
