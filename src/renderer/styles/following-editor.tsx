import { ArrowUpDown, Plus, X } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { valueAt } from '../../shared/compose/resolve-styles'
import { findField } from '../../shared/data/fields'
import type { FieldSummary } from '../../shared/data/table'
import { isFollowing, type Following, type Varying } from '../../shared/document/schema/varying'
import { counted } from '../../shared/text/phrases'
import { send } from '../bridge'
import { Button, IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import type { FieldProps } from '../controls/field'
import { Note } from '../controls/layout'
import { MenuButton } from '../controls/menu-button'
import { NumberField } from '../controls/number-field'
import { writeNumber } from '../controls/read-number'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import type { LayerProps } from './change-layer'
import { follow, hasRange, spreadOver, usualWay, valuesOf, withValues, type Spread, type Way } from './follow-field'
import { ValueChooser } from './value-chooser'

type Scalar = string | number

const WAYS = [
  { value: 'category', label: 'Category', detail: 'A value for each text or code' },
  { value: 'breaks', label: 'Breaks', detail: 'A value for each range of numbers' },
  { value: 'ramp', label: 'Ramp', detail: 'Blends from one number to the next' },
] as const

export interface FollowingEditorProps<Value> extends LayerProps {
  value: Varying<Value>
  onChange(value: Varying<Value>, gesture?: string): void
  /** The control for one value. */
  control(props: FieldProps<Value>): ReactNode
  spread: Spread<Value>
  /** Others to choose from, by name. */
  spreads?: Record<string, Spread<Value>>
}

/** Chooses the field that a setting follows, and what each of the field's values gives. */
export function FollowingEditor<Value extends Scalar>(props: FollowingEditorProps<Value>): ReactNode {
  const { layer, data, value, onChange, control, spread, spreads } = props
  const following = isFollowing(value) ? (value as Following<Value>) : null
  const constant = following ? following.otherwise : (value as Value)
  const field = following && findField(data, following.field)?.name
  const summary = useSummary(layer.id, field)

  async function start(field: string, way?: Way): Promise<void> {
    const summary = await send('fieldSummary', { layerId: layer.id, field })
    if (summary) onChange(follow(field, way ?? usualWay(summary, spread), summary, spread, constant))
  }

  const fields = data.fields.map(({ name, type }) => ({ value: name, label: name, aside: type }))
  return (
    <>
      <Select
        label="Follows"
        options={[{ value: '', label: 'No field' }, ...fields]}
        placeholder={following?.field}
        value={following ? (field ?? null) : ''}
        onChange={(field) => (field ? void start(field) : onChange(constant))}
      />
      {!following && <Note>Choose a field, and each feature gets a value of its own from it.</Note>}
      {following && !field && <Note tone="warning">{`${layer.name} has no field “${following.field}”.`}</Note>}
      {following && field && (
        <>
          <Segmented<Way>
            label="By"
            options={WAYS}
            isDisabled={!summary || !hasRange(summary)}
            value={following.by}
            onChange={(way) => void start(field, way)}
          />
          <div className="following-tools">
            <span className="row-count">{summary && describe(summary)}</span>
            {spreads && (
              <MenuButton
                label="Colours"
                choices={Object.entries(spreads).map(([label, spread]) => ({
                  label,
                  icon: <ColourBar colours={[0, 0.25, 0.5, 0.75, 1].map((share) => String(spread.at(share)))} />,
                  run: () => onChange(spreadOver(following, spread)),
                }))}
              />
            )}
            <IconButton
              icon={ArrowUpDown}
              label="Reverse the values"
              onPress={() => onChange(withValues(following, valuesOf(following).toReversed()))}
            />
          </div>
          <div className="following-rows">
            <Steps {...props} following={following} />
          </div>
          <div className="following-row">
            <span className="field-label">{following.by === 'category' ? 'Anything else' : 'No number'}</span>
            {control({
              label: 'Otherwise',
              hideLabel: true,
              value: constant,
              onChange: (otherwise, gesture) => onChange({ ...following, otherwise }, gesture),
            })}
          </div>
          <StepAdder {...props} following={following} />
          {following.by === 'ramp' && typeof constant === 'number' && !spread.identity && (
            <Checkbox
              label="The area grows with the number"
              value={following.byArea ?? false}
              onChange={(byArea) => onChange({ ...following, byArea })}
            />
          )}
        </>
      )}
    </>
  )
}

type StepsProps<Value> = FollowingEditorProps<Value> & { following: Following<Value> }

/** A row for each case, range or stop. */
function Steps<Value extends Scalar>({ following, onChange, control }: StepsProps<Value>): ReactNode {
  const values = valuesOf(following)
  const limits = limitsOf(following)
  const fewest = { category: 0, breaks: 2, ramp: 2 }[following.by]

  function moveLimit(index: number, limit: number, gesture?: string): void {
    if (limits.includes(limit)) return
    const moved = limits.with(index, limit).sort((a, b) => Number(a) - Number(b))
    onChange(withSteps(following, moved, values), gesture)
  }

  return limits.map((limit, index) => {
    const isOpenEnd = limit === -Infinity
    const written = typeof limit === 'string' ? limit : writeNumber(isOpenEnd ? Number(limits[1] ?? 0) : limit, 6)
    const name = isOpenEnd ? `Under ${written}` : written
    return (
      <div key={index} className="following-row">
        {typeof limit === 'string' || isOpenEnd ? (
          <span className="row-name" title={name}>
            {name}
          </span>
        ) : (
          <NumberField
            label={following.by === 'ramp' ? `Stop ${index + 1}` : `Break ${index}`}
            hideLabel
            decimals={6}
            unit={following.by === 'breaks' ? 'up' : undefined}
            value={limit}
            onChange={(limit, gesture) => moveLimit(index, limit, gesture)}
          />
        )}
        {control({
          label: `For ${name}`,
          hideLabel: true,
          value: values[index],
          onChange: (value, gesture) => onChange(withValues(following, values.with(index, value)), gesture),
        })}
        {!isOpenEnd && values.length > fewest && (
          <IconButton
            icon={X}
            label={`Remove ${name}`}
            onPress={() => onChange(withSteps(following, limits.toSpliced(index, 1), values.toSpliced(index, 1)))}
          />
        )}
      </div>
    )
  })
}

function StepAdder<Value extends Scalar>({ layer, following, onChange }: StepsProps<Value>): ReactNode {
  const [limits, values] = [limitsOf(following), valuesOf(following)]
  const add = (at: number, limit: Scalar, value: Value): void => {
    if (!limits.includes(limit)) {
      onChange(withSteps(following, limits.toSpliced(at, 0, limit), values.toSpliced(at, 0, value)))
    }
  }
  if (following.by === 'category') {
    const addCase = (text: string): void => add(limits.length, text, following.otherwise)
    return <ValueChooser label="Categories" layerId={layer.id} field={following.field} onChoose={addCase} />
  }
  // A stop halves the last stretch of the ramp. A break goes one step beyond the last.
  const [last = 0, before = last - (Math.abs(last) || 1)] = (limits as number[]).filter(Number.isFinite).reverse()
  const limit = Number((following.by === 'ramp' ? (before + last) / 2 : 2 * last - before).toPrecision(12))
  return (
    <Button
      icon={Plus}
      onPress={() => add(limits.length - Number(following.by === 'ramp'), limit, valueAt(following, limit) as Value)}
    >
      {following.by === 'ramp' ? 'Add a stop' : 'Add a break'}
    </Button>
  )
}

/** Takes CSS colours. */
export function ColourBar({ colours }: { colours: string[] }): ReactNode {
  return (
    <span className="colour-bar" aria-hidden>
      {colours.map((background, index) => (
        <span key={index} style={{ background }} />
      ))}
    </span>
  )
}

/** What stands before each value: a text, a stop, or the lower end of a range. */
function limitsOf(following: Following<Scalar>): Scalar[] {
  if (following.by === 'breaks') return [-Infinity, ...following.breaks]
  return (following.by === 'ramp' ? following.stops : following.cases).map(([limit]) => limit)
}

function withSteps<Value>(following: Following<Value>, limits: Scalar[], values: Value[]): Following<Value> {
  if (following.by === 'breaks') return { ...following, breaks: limits.slice(1).map(Number), values }
  if (following.by === 'ramp') return { ...following, stops: limits.map((limit, at) => [Number(limit), values[at]]) }
  return { ...following, cases: limits.map((limit, at) => [String(limit), values[at]]) }
}

function describe({ numbers, distinct }: FieldSummary): string {
  return numbers ? `From ${writeNumber(numbers.min)} to ${writeNumber(numbers.max)}` : counted(distinct, 'value')
}

function useSummary(layerId: string, field?: string | null): FieldSummary | undefined {
  const [found, setFound] = useState<{ field: string; summary?: FieldSummary }>()
  useEffect(() => {
    if (field) void send('fieldSummary', { layerId, field }).then((summary) => setFound({ field, summary }))
  }, [layerId, field])
  return found?.field === field ? found?.summary : undefined
}
