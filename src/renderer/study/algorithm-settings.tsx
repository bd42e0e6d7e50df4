import type { ReactNode } from 'react'
import type { PaperSettings } from '../../shared/engine/paper/settings'
import { ALGORITHMS } from '../../shared/engine/solver'
import type { Search } from '../../shared/document/schema/search'
import { ALGORITHM_NAMES } from '../../shared/protocol/study-requests'
import { sendEdit } from '../bridge'
import { Section } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { useWorkspace } from '../store'

const ALGORITHM_OPTIONS = ALGORITHMS.map((value) => ({ value, label: ALGORITHM_NAMES[value] }))
const START_OPTIONS = [
  { value: 'onion', label: 'Onion', detail: 'Each label faces out of its peel' },
  { value: 'random', label: 'Random' },
  { value: 'preferred', label: 'Preferred', detail: 'Each label at the upper right' },
] as const
const SPACE_OPTIONS = [
  { value: 'mixed', label: 'Mixed', detail: 'A continuous start, then eight positions' },
  { value: 'continuous', label: 'Continuous' },
  { value: 'eight', label: 'Eight positions' },
] as const
const MUTATE_OPTIONS = [
  { value: 'conflicting', label: 'Conflicting labels' },
  { value: 'any', label: 'Any label' },
] as const
const FACTORS = [
  ['a1', 'Overlap, a1'],
  ['a2', 'On a site, a2'],
  ['a3', 'Position, a3'],
] as const

export function AlgorithmSettings(): ReactNode {
  const search = useWorkspace((state) => state.project?.search)
  if (!search) return null
  const { algorithm, init, paper } = search
  const change = (change: Partial<Search>, gesture?: string) => void sendEdit({ kind: 'changeSearch', change }, gesture)
  const changePaper = (part: Partial<PaperSettings>, gesture?: string) =>
    change({ paper: { ...paper, ...part } }, gesture)

  return (
    <Section title="Algorithm" startsClosed>
      <Select
        label="Algorithm"
        options={ALGORITHM_OPTIONS}
        value={algorithm}
        onChange={(algorithm) => change({ algorithm })}
      />
      <Select label="Start" options={START_OPTIONS} value={init} onChange={(init) => change({ init })} />
      {algorithm !== 'copga' && (
        <>
          <Select
            label="Search space"
            options={SPACE_OPTIONS}
            value={paper.space}
            onChange={(space) => changePaper({ space })}
          />
          {(algorithm === 'ga' || algorithm === 'copga-paper') && (
            <Select
              label="Mutate"
              options={MUTATE_OPTIONS}
              value={paper.mutate}
              onChange={(mutate) => changePaper({ mutate })}
            />
          )}
          {FACTORS.map(([factor, label]) => (
            <NumberField
              key={factor}
              label={label}
              min={0}
              max={1000}
              step={0.1}
              value={paper[factor]}
              onChange={(value, gesture) => changePaper({ [factor]: value }, gesture)}
            />
          ))}
        </>
      )}
    </Section>
  )
}
