import type { ReactNode } from 'react'
import type { FurnitureStyle, IndexSettings } from '../../shared/document/schema/furniture'
import { sendEdit } from '../bridge'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Note, Section } from '../controls/layout'
import { OptionalNumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { useWorkspace } from '../store'
import { FontField } from '../styles/font-field'
import { PieceSections } from './piece-sections'

/** Those whose alphabets differ from the common order, which suits the rest. */
const ALPHABETS = 'az cs cy da es et fi hr hu is ja ko lt lv nb pl ro sk sl sq sv tr uk vi zh'.split(' ')
const languageNames = new Intl.DisplayNames('en', { type: 'language' })
const LANGUAGES = [
  { value: 'en', label: 'As the lettering' },
  ...ALPHABETS.map((value) => ({ value, label: languageNames.of(value) ?? value })).sort((a, b) =>
    a.label.localeCompare(b.label),
  ),
]

export function FurniturePanel(): ReactNode {
  const project = useWorkspace(({ project }) => project)
  if (!project) return null
  const bind = <Name extends keyof FurnitureStyle>(name: Name) => ({
    value: project.furniture[name],
    onChange: (value: FurnitureStyle[Name], gesture?: string) =>
      sendEdit({ kind: 'changeFurniture', change: { [name]: value } }, gesture),
  })
  return (
    <>
      <PieceSections project={project} />
      <IndexSection index={project.index} />
      <Section title="Type and ink" startsClosed>
        <FontField {...bind('font')} />
        <OptionalNumberField
          label="Size"
          unit="pt"
          min={4}
          max={72}
          step={0.5}
          placeholder="Automatic"
          {...bind('size')}
        />
        <ColourField label="Ink" {...bind('colour')} />
        <ColourField label="Panels" {...bind('panelColour')} />
      </Section>
    </>
  )
}

function IndexSection({ index }: { index: IndexSettings }): ReactNode {
  const bind = <Name extends keyof IndexSettings>(name: Name) => ({
    value: index[name],
    onChange: (value: IndexSettings[Name]) => sendEdit({ kind: 'changeIndex', change: { [name]: value } }),
  })
  return (
    <Section title="Index of names">
      <Checkbox label="Index pages in the PDF" {...bind('pages')} />
      <Select label="Alphabet" options={LANGUAGES} placeholder={index.language} {...bind('language')} />
      <TextField label="Heading" {...bind('heading')} />
      {index.leadingWords.length > 0 && <Checkbox label="File streets as “Flores, Rua das”" {...bind('inverted')} />}
      <Note>Its grid is set in the Sheet panel. For the index as a table, export as CSV.</Note>
    </Section>
  )
}
