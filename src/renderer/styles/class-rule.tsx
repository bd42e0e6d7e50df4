import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { FeatureClass } from '../../shared/document/schema/layer'
import { Button } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { Row } from '../controls/layout'
import { OptionalNumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { fieldOptions, type LayerProps } from './change-layer'
import { ExpressionField } from './expression-field'
import { usualName } from './make-classes'
import { ValueChooser } from './value-chooser'

type Match = FeatureClass['match']

const KINDS = [
  { value: 'values', label: 'is one of' },
  { value: 'range', label: 'is in range' },
  { value: 'filter', label: 'passes the filter' },
] as const

const FIRST_MATCHES: Record<Match['kind'], Match> = {
  values: { kind: 'values', values: [] },
  range: { kind: 'range', from: null, to: null },
  filter: { kind: 'filter', filter: '' },
}

interface ClassRuleProps extends LayerProps {
  rule: FeatureClass
  onChange(rule: FeatureClass, gesture?: string): void
  /** Buttons beside the name. */
  children: ReactNode
}

/** Which features belong to a class, and what it is called. */
export function ClassRule({ layer, data, rule, onChange, children }: ClassRuleProps): ReactNode {
  const { name, field, match } = rule
  const changeMatch = (match: Match, gesture?: string) =>
    onChange({ ...rule, match, name: name === usualName(rule) ? usualName({ match }) : name }, gesture)
  const limit = { hideLabel: true, decimals: 6, placeholder: 'any' }

  return (
    <div className="class-rule">
      <div className="row">
        <TextField label="Class name" hideLabel value={name} onChange={(name) => onChange({ ...rule, name })} />
        {children}
      </div>
      <div className="row">
        {match.kind !== 'filter' && (
          <Select
            label="Class field"
            hideLabel
            options={fieldOptions(data)}
            placeholder={field || 'Field'}
            value={field}
            onChange={(field) => onChange({ ...rule, field })}
          />
        )}
        <Select
          label="Class test"
          hideLabel
          options={KINDS}
          value={match.kind}
          onChange={(kind) => changeMatch(FIRST_MATCHES[kind])}
        />
      </div>
      {match.kind === 'filter' && (
        <ExpressionField
          label="Class filter"
          hideLabel
          data={data}
          placeholder={`"POP" >= 10000`}
          value={match.filter}
          onChange={(filter) => changeMatch({ ...match, filter })}
        />
      )}
      {match.kind === 'range' && (
        <Row label="From, below">
          <OptionalNumberField
            {...limit}
            label="From"
            value={match.from}
            onChange={(from, gesture) => changeMatch({ ...match, from }, gesture)}
          />
          <OptionalNumberField
            {...limit}
            label="Below"
            value={match.to}
            onChange={(to, gesture) => changeMatch({ ...match, to }, gesture)}
          />
        </Row>
      )}
      {match.kind === 'values' && (
        <ValueList
          layerId={layer.id}
          field={field}
          values={match.values}
          onChange={(values) => changeMatch({ ...match, values })}
        />
      )}
      <Checkbox
        label="List it in the legend"
        value={rule.inLegend}
        onChange={(inLegend) => onChange({ ...rule, inLegend })}
      />
    </div>
  )
}

interface ValueListProps {
  layerId: string
  field: string
  values: string[]
  onChange(values: string[]): void
}

function ValueList({ layerId, field, values, onChange }: ValueListProps): ReactNode {
  return (
    <>
      {values.length > 0 && (
        <div className="chips">
          {values.map((value) => (
            <Button
              key={value}
              aria-label={`Remove ${value}`}
              onPress={() => onChange(values.filter((other) => other !== value))}
            >
              <span>{value}</span>
              <X aria-hidden />
            </Button>
          ))}
        </div>
      )}
      <ValueChooser
        label="Class values"
        layerId={layerId}
        field={field}
        onChoose={(value) => onChange([...new Set([...values, value])])}
      />
    </>
  )
}
