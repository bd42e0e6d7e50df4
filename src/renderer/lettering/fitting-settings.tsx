import { ArrowDown, ArrowUp } from 'lucide-react'
import type { ReactNode } from 'react'
import { fittingStepSchema, type FittingStep, type Lettering } from '../../shared/document/schema/lettering'
import { Button, IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { Note, Row, Section } from '../controls/layout'
import { NumberField } from '../controls/number-field'
import { Segmented } from '../controls/segmented'
import { useWorkspace } from '../store'
import { editAbbreviations } from './abbreviations-dialog'
import { changeLettering } from './change-lettering'
import './lettering.css'

const STEP_NAMES: Record<FittingStep, string> = {
  stack: 'Stack on more lines',
  abbreviate: 'Abbreviate',
  shrink: 'Shrink',
  leader: 'Move out on a leader',
}

const LINE_COUNTS = [
  { value: 2, label: 'Two' },
  { value: 3, label: 'Three' },
] as const

export function FittingSettings(): ReactNode {
  const lettering = useWorkspace((state) => state.project?.lettering)
  if (!lettering) return null
  const { fitting } = lettering
  const steps = [...fitting, ...fittingStepSchema.options.filter((step) => !fitting.includes(step))]
  return (
    <Section title="When a name has no room">
      <ol className="fitting-steps">
        {steps.map((step) => (
          <Step key={step} step={step} fitting={fitting} />
        ))}
      </ol>
      <Note>Tried from the top. A name with room is never altered.</Note>
      <StepLimits lettering={lettering} />
    </Section>
  )
}

function Step({ step, fitting }: { step: FittingStep; fitting: FittingStep[] }): ReactNode {
  const name = STEP_NAMES[step]
  const place = fitting.indexOf(step)
  const others = fitting.filter((other) => other !== step)
  const moveTo = (to: number) => changeLettering({ fitting: [...others.slice(0, to), step, ...others.slice(to)] })
  return (
    <li>
      <Checkbox
        label={name}
        value={place >= 0}
        onChange={(isOn) => (isOn ? moveTo(others.length) : changeLettering({ fitting: others }))}
      />
      <IconButton
        icon={ArrowUp}
        label={`${name}: try sooner`}
        isDisabled={place <= 0}
        onPress={() => moveTo(place - 1)}
      />
      <IconButton
        icon={ArrowDown}
        label={`${name}: try later`}
        isDisabled={place < 0 || place === others.length}
        onPress={() => moveTo(place + 1)}
      />
    </li>
  )
}

function StepLimits({ lettering }: { lettering: Lettering }): ReactNode {
  const isOff = (step: FittingStep) => !lettering.fitting.includes(step)
  return (
    <>
      <Segmented<number>
        label="Most lines"
        options={LINE_COUNTS}
        isDisabled={isOff('stack')}
        value={lettering.mostLines}
        onChange={(mostLines) => changeLettering({ mostLines })}
      />
      <Row label="Abbreviations">
        <Button isDisabled={isOff('abbreviate')} onPress={() => editAbbreviations(lettering.abbreviations)}>
          Edit the list…
        </Button>
      </Row>
      <NumberField
        label="Shrink to"
        unit="%"
        min={50}
        max={100}
        step={5}
        decimals={0}
        isDisabled={isOff('shrink')}
        value={100 * lettering.smallestScale}
        onChange={(percent, gesture) => changeLettering({ smallestScale: percent / 100 }, gesture)}
      />
      <NumberField
        label="Never below"
        unit="pt"
        min={1}
        max={500}
        step={0.5}
        isDisabled={isOff('shrink')}
        value={lettering.smallestSize}
        onChange={(smallestSize, gesture) => changeLettering({ smallestSize }, gesture)}
      />
      <NumberField
        label="Longest leader"
        unit="pt"
        min={10}
        max={300}
        step={5}
        isDisabled={isOff('leader')}
        value={lettering.longestLeader}
        onChange={(longestLeader, gesture) => changeLettering({ longestLeader }, gesture)}
      />
    </>
  )
}
