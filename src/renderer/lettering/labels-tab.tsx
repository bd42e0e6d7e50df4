import { ListPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { findField } from '../../shared/data/fields'
import { checkTemplate } from '../../shared/data/template'
import { Checkbox } from '../controls/checkbox'
import { Note, Section } from '../controls/layout'
import { MenuButton } from '../controls/menu-button'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { withRule } from '../styles/restyle'
import { RulePlacingSections } from './rule-placing'
import { changeLayer, fieldOptions, type LayerProps } from '../styles/change-layer'

const ORDERS = [
  { value: 'largest', label: 'Largest first' },
  { value: 'smallest', label: 'Smallest first' },
] as const

export function LabelsTab({ layer, data }: LayerProps): ReactNode {
  const rule = layer.labels[0]
  if (!rule) return null
  const { rank } = layer
  const { text } = rule
  const change = (changes: Partial<typeof rule>) => changeLayer(layer, withRule(layer, 'all', { ...rule, ...changes }))
  const soleField = findField(data, /^\{([^{}]+)\}$/.exec(text)?.[1] ?? '')
  const changeText = (text: string) => change({ text })
  return (
    <>
      <Section title="Label text">
        <Checkbox label="Label this layer" value={rule.enabled} onChange={(enabled) => change({ enabled })} />
        <Select
          label="Name field"
          options={fieldOptions(data)}
          placeholder={text ? 'As the template says' : 'None'}
          value={soleField?.name ?? null}
          onChange={(field) =>
            change({ text: `{${field}}`, enabled: true, placing: { ...rule.placing, shortField: null } })
          }
        />
        <TextField
          label="Template"
          multiline
          placeholder="{name} ({elevation})"
          value={text}
          check={(template) => checkTemplate(template, data.fields)}
          onChange={changeText}
          suffix={
            <MenuButton
              icon={ListPlus}
              label="Add a field to the template"
              choices={data.fields.map(({ name, type }) => ({
                label: name,
                aside: type,
                run: () => changeText(`${text} {${name}}`.trimStart()),
              }))}
            />
          }
        />
        <Note>{'Fields go in braces: {name} ({height:,} m). Shift+Enter breaks the line.'}</Note>
      </Section>
      <Section title="Importance">
        <Select
          label="Rank by"
          options={[{ value: '', label: 'Nothing' }, ...fieldOptions(data)]}
          placeholder={rank?.field}
          value={rank ? (findField(data, rank.field)?.name ?? null) : ''}
          onChange={(field) =>
            changeLayer(layer, { rank: field ? { field, smallestFirst: /rank/i.test(field) } : null })
          }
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
      <RulePlacingSections layer={layer} data={data} rule={rule} />
    </>
  )
}
