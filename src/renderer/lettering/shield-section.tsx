import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { ListBox, ListBoxItem } from 'react-aria-components'
import { cssColour } from '../../shared/colour/colour'
import type { LabelRule } from '../../shared/document/schema/label-rule'
import { PLAIN_SHIELD, SHIELD_SHAPES, type ShieldDesign, type Shields } from '../../shared/document/schema/shield'
import { outlineOfShield } from '../../shared/drawing/draw-shields'
import { Button, IconButton } from '../controls/button'
import { ColourField } from '../controls/colour-field'
import { More, Note, Section } from '../controls/layout'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { changeRule, fieldOptions, type LayerProps } from '../styles/change-layer'
import { ExpressionField } from '../styles/expression-field'

const SHAPES = SHIELD_SHAPES.map((shape) => ({
  value: shape,
  label: shape[0].toUpperCase() + shape.slice(1),
  icon: <Plate design={{ ...PLAIN_SHIELD, shape }} />,
}))

/** The designs of a rule whose text is route numbers, and how a number finds its own. */
export function ShieldSection({
  layer,
  data,
  rule,
  shields,
}: LayerProps & { rule: LabelRule; shields: Shields }): ReactNode {
  const { designs } = shields
  const [chosen, choose] = useState(0)
  const at = Math.min(chosen, designs.length - 1)
  const change = (change: Partial<Shields>, gesture?: string): void =>
    changeRule(layer, rule, { shield: { ...shields, ...change } }, gesture)
  const replace = (designs: ShieldDesign[], chosen: number): void => (change({ designs }), choose(chosen))
  const move = (to: number): void => replace(designs.toSpliced(at, 1).toSpliced(to, 0, designs[at]), to)
  const fieldSelect = (label: string, setting: 'nameField' | 'networkField' | 'countryField'): ReactNode => (
    <Select
      label={label}
      options={[{ value: '', label: 'None' }, ...fieldOptions(data)]}
      placeholder={shields[setting] ?? undefined}
      value={shields[setting] ?? ''}
      onChange={(field) => change({ [setting]: field || null })}
    />
  )

  return (
    <Section title="Shields">
      <ListBox
        className="class-list"
        aria-label="Shield designs"
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        selectedKeys={[String(at)]}
        onSelectionChange={([index]) => choose(Number(index))}
        renderEmptyState={() => <p className="nothing-found">Every number gets a plain shield.</p>}
      >
        {designs.map((design, index) => (
          <ListBoxItem key={index} id={String(index)} textValue={design.name || 'Unnamed'} className="list-row">
            <Plate design={design} />
            <span className="row-name">{design.name}</span>
            <span className="row-count rule-text">{design.prefixes[0]}</span>
          </ListBoxItem>
        ))}
      </ListBox>
      <div className="list-tools">
        <Button
          look="quiet"
          icon={Plus}
          aria-label="Add a design"
          onPress={() => replace([{ ...(designs[at] ?? PLAIN_SHIELD), name: 'New design' }, ...designs], 0)}
        >
          Design
        </Button>
        <span className="spring" />
        <IconButton icon={ArrowUp} label="Move the design up" isDisabled={at <= 0} onPress={() => move(at - 1)} />
        <IconButton
          icon={ArrowDown}
          label="Move the design down"
          isDisabled={at === designs.length - 1}
          onPress={() => move(at + 1)}
        />
        <IconButton
          icon={Trash2}
          label="Remove the design"
          isDisabled={at < 0}
          onPress={() => replace(designs.toSpliced(at, 1), at)}
        />
      </div>
      {at >= 0 && (
        <DesignFields
          key={at}
          data={data}
          design={designs[at]}
          onChange={(changes, gesture) =>
            change({ designs: designs.with(at, { ...designs[at], ...changes }) }, gesture)
          }
        />
      )}
      <More name="shield settings">
        {fieldSelect('Name field', 'nameField')}
        {fieldSelect('Network field', 'networkField')}
        {fieldSelect('Country field', 'countryField')}
        <TextField
          label="Country"
          placeholder="Where each road lies"
          value={shields.country ?? ''}
          check={(text) => (/^\s*([a-z]{2})?\s*$/i.test(text) ? null : 'Enter a code of two letters, such as PT.')}
          onChange={(text) => change({ country: text.trim().toUpperCase() || null })}
        />
        <Note>A name that is only a route number gets a shield in place of its label.</Note>
      </More>
    </Section>
  )
}

interface DesignFieldsProps extends Pick<LayerProps, 'data'> {
  design: ShieldDesign
  onChange(change: Partial<ShieldDesign>, gesture?: string): void
}

function DesignFields({ data, design, onChange }: DesignFieldsProps): ReactNode {
  const bind = <Name extends keyof ShieldDesign>(name: Name) => ({
    value: design[name],
    onChange: (value: ShieldDesign[Name], gesture?: string) => onChange({ [name]: value }, gesture),
  })
  const list = (name: 'countries' | 'prefixes' | 'networks') => ({
    placeholder: 'Any',
    value: design[name].join(', '),
    onChange(text: string) {
      const typed = name === 'countries' ? text.toUpperCase() : text
      onChange({ [name]: typed.split(/[,;]/).flatMap((word) => word.trim() || []) })
    },
  })
  return (
    <>
      <TextField label="Design name" {...bind('name')} />
      <Select label="Plate" options={SHAPES} {...bind('shape')} />
      <ColourField label="Plate colour" {...bind('fill')} />
      <ColourField label="Border" allowNone {...bind('outline')} />
      {design.shape === 'shield' && <ColourField label="Band" allowNone {...bind('band')} />}
      <ColourField label="Number colour" {...bind('colour')} />
      <TextField
        label="Prints"
        {...bind('text')}
        check={(text) => (text.includes('{number}') ? null : 'Include {number}, and {prefix} if you want it.')}
      />
      <TextField label="For prefixes" {...list('prefixes')} />
      <TextField label="For networks" {...list('networks')} />
      <TextField label="For countries" {...list('countries')} />
      <ExpressionField label="For roads" data={data} placeholder="Any" {...bind('filter')} />
      <Note>A number takes the first design that is for it.</Note>
    </>
  )
}

function Plate({ design: { shape, fill, outline, colour } }: { design: ShieldDesign }): ReactNode {
  return (
    <svg className="swatch" width={24} height={18} aria-hidden>
      <polygon
        points={outlineOfShield(shape, [2, 2, 22, 16]).join(' ')}
        fill={cssColour(fill)}
        stroke={outline ? cssColour(outline) : 'none'}
      />
      <text x={12} y={12.5} fontSize={10} fontWeight={700} textAnchor="middle" fill={cssColour(colour)}>
        12
      </text>
    </svg>
  )
}
