import { ListPlus, Plus, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import { GridList, GridListItem } from 'react-aria-components'
import { findField } from '../../shared/data/fields'
import { checkTemplate, soleFieldOf, templateOf } from '../../shared/data/template'
import type { LabelRule } from '../../shared/document/schema/label-rule'
import { MOST_LABEL_RULES } from '../../shared/document/schema/layer'
import { IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { Note, Section } from '../controls/layout'
import { MenuButton } from '../controls/menu-button'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { Unhurried } from '../panels/unhurried'
import { changeLayer, changeRule, fieldOptions, type LayerProps } from '../styles/change-layer'
import { ExpressionField } from '../styles/expression-field'
import { withoutRule } from '../styles/restyle'
import { chooseRule, TypeSection, useChosenRule } from '../styles/type-section'
import { newRule } from './new-rule'
import { ObstacleSection, PlacingSection } from './rule-placing'
import { ShieldSection } from './shield-section'
import './lettering.css'

const ORDERS = [
  { value: 'largest', label: 'Largest first' },
  { value: 'smallest', label: 'Smallest first' },
] as const

export function LabelsTab({ layer, data }: LayerProps): ReactNode {
  const rule = useChosenRule(layer)
  return (
    <>
      <RulesSection layer={layer} data={data} rule={rule} />
      <Unhurried>
        {rule && <TypeSection layer={layer} data={data} rule={rule} target="all" />}
        {rule && <PlacingSection key={rule.id} layer={layer} data={data} rule={rule} />}
        {rule?.shield && (
          <ShieldSection key={`shields ${rule.id}`} layer={layer} data={data} rule={rule} shields={rule.shield} />
        )}
        <ImportanceSection layer={layer} data={data} />
        {data.kind !== 'point' && <ObstacleSection layer={layer} data={data} />}
      </Unhurried>
    </>
  )
}

/** The list chooses the rule that the sections below it show. */
function RulesSection({ layer, data, rule }: LayerProps & { rule?: LabelRule }): ReactNode {
  const { labels } = layer

  function add(): void {
    const added = newRule(layer, data)
    changeLayer(layer, { labels: [...labels, added] })
    chooseRule(added.id)
  }

  return (
    <Section
      title="Label rules"
      actions={
        <>
          <IconButton
            icon={Plus}
            label="Add a label rule"
            isDisabled={labels.length >= MOST_LABEL_RULES}
            onPress={add}
          />
          <IconButton
            icon={Trash2}
            label="Remove the label rule"
            hint="Remove the rule, with the hand edits of its labels"
            isDisabled={!rule}
            onPress={() => changeLayer(layer, withoutRule(layer, rule!.id))}
          />
        </>
      }
    >
      <GridList
        className="class-list"
        aria-label="Label rules"
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        disallowTypeAhead
        selectedKeys={rule ? [rule.id] : []}
        onSelectionChange={([id]) => chooseRule(String(id))}
        renderEmptyState={() => <p className="nothing-found">This layer has no labels. Add a rule.</p>}
      >
        {labels.map((each) => (
          <GridListItem key={each.id} id={each.id} textValue={each.name} className="list-row">
            <Checkbox
              label={`Print ${each.name}`}
              hideLabel
              value={each.enabled}
              onChange={(enabled) => changeRule(layer, each, { enabled })}
            />
            <span className={each.enabled ? 'row-name' : 'row-name hidden'}>{each.name}</span>
            <span className="row-count rule-text">{each.text}</span>
          </GridListItem>
        ))}
      </GridList>
      {rule && (
        <RuleFields key={rule.id} data={data} rule={rule} onChange={(changes) => changeRule(layer, rule, changes)} />
      )}
    </Section>
  )
}

interface RuleFieldsProps extends Pick<LayerProps, 'data'> {
  rule: LabelRule
  onChange(change: Partial<LabelRule>): void
}

function RuleFields({ data, rule, onChange }: RuleFieldsProps): ReactNode {
  const { name, text, filter, placing } = rule
  const soleField = soleFieldOf(text, data.fields)
  return (
    <>
      <TextField label="Rule name" value={name} onChange={(name) => name.trim() && onChange({ name: name.trim() })} />
      <Select
        label="Text field"
        options={fieldOptions(data)}
        placeholder={text ? 'As the template says' : 'None'}
        value={soleField?.name ?? null}
        onChange={(field) =>
          onChange({ text: templateOf(field), enabled: true, placing: { ...placing, shortField: null } })
        }
      />
      <TextField
        label="Template"
        multiline
        placeholder="{name} ({elevation})"
        value={text}
        check={(template) => checkTemplate(template, data.fields)}
        onChange={(text) => onChange({ text })}
        suffix={
          <MenuButton
            icon={ListPlus}
            label="Add a field to the template"
            choices={() =>
              data.fields.map(({ name, type }) => ({
                label: name,
                aside: type,
                run: () => onChange({ text: `${text} ${templateOf(name)}`.trimStart() }),
              }))
            }
          />
        }
      />
      <ExpressionField
        label="Only where"
        data={data}
        placeholder="All features"
        value={filter}
        onChange={(filter) => onChange({ filter })}
      />
      <Note>{'A template has fields in braces: {name} ({height:,} m). Shift+Enter breaks the line.'}</Note>
    </>
  )
}

function ImportanceSection({ layer, data }: LayerProps): ReactNode {
  const { rank } = layer
  return (
    <Section title="Importance">
      <Select
        label="Rank by"
        options={[{ value: '', label: 'Nothing' }, ...fieldOptions(data)]}
        placeholder={rank?.field}
        value={rank ? (findField(data, rank.field)?.name ?? null) : ''}
        onChange={(field) => changeLayer(layer, { rank: field ? { field, smallestFirst: /rank/i.test(field) } : null })}
      />
      {rank && (
        <Segmented
          label="Order"
          options={ORDERS}
          value={rank.smallestFirst ? 'smallest' : 'largest'}
          onChange={(order) => changeLayer(layer, { rank: { ...rank, smallestFirst: order === 'smallest' } })}
        />
      )}
      <Note>Where there is room for only one of two names of a class, the higher rank gets it.</Note>
    </Section>
  )
}
