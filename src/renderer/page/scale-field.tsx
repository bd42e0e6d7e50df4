import type { ReactNode } from 'react'
import { formatScale, parseScale } from '../../shared/geo/scale'
import { send } from '../bridge'
import { TextField } from '../controls/text-field'
import { showMessage } from '../messages'
import { activeFrame, useActiveMap } from '../sheet/state/active-frame'

export function checkScale(text: string): string | null {
  try {
    parseScale(text)
    return null
  } catch (error) {
    return (error as Error).message
  }
}

/** In the status bar there is no room beneath it, so there a fault is shown over the sheet. */
export function ScaleField({ label, isCramped }: { label: string; isCramped?: boolean }): ReactNode {
  const scale = useActiveMap()?.scale ?? null
  return (
    <TextField
      label={label}
      value={scale === null ? '' : formatScale(scale)}
      placeholder="Unknown"
      isDisabled={scale === null}
      check={isCramped ? undefined : checkScale}
      onChange={(text) => {
        const fault = checkScale(text)
        if (fault) showMessage('error', fault)
        else void send('setScale', { denominator: parseScale(text), frameId: activeFrame()?.id })
      }}
      inputProps={{ onFocus: ({ target }) => (target as HTMLInputElement).select() }}
    />
  )
}
