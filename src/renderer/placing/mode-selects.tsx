import type { ReactNode } from 'react'
import { sendEdit } from '../bridge'
import { Select } from '../controls/select'
import { useWorkspace } from '../store'

const MODES = [
  { value: 'no-overlap', label: 'No overlaps', detail: 'Leaves out what cannot fit, least important first' },
  { value: 'label-all', label: 'Label everything', detail: 'Shows the conflicts that remain in red' },
] as const

const SYMBOLS = [
  { value: 'labelled', label: 'Named symbols only', detail: 'A point is drawn only together with its name' },
  { value: 'all', label: 'All symbols', detail: 'Every point is drawn, with or without its name' },
] as const

export function ModeSelect({ hideLabel }: { hideLabel?: boolean }): ReactNode {
  const mode = useWorkspace((state) => state.project?.search.mode)
  if (!mode) return null
  return (
    <Select
      label="Mode"
      hideLabel={hideLabel}
      options={MODES}
      value={mode}
      onChange={(mode) => sendEdit({ kind: 'changeSearch', change: { mode } })}
    />
  )
}

export function SymbolsSelect({ hideLabel }: { hideLabel?: boolean }): ReactNode {
  const symbols = useWorkspace((state) => state.project?.lettering.symbols)
  if (!symbols) return null
  return (
    <Select
      label="Symbols"
      hideLabel={hideLabel}
      options={SYMBOLS}
      value={symbols}
      onChange={(symbols) => sendEdit({ kind: 'changeLettering', change: { symbols } })}
    />
  )
}
