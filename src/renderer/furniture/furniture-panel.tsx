import type { ReactNode } from 'react'
import { type Furniture, furnitureSchema, MOST_GRID_CELLS } from '../../shared/document/schema/furniture'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Note, Row, Section } from '../controls/layout'
import { NumberField, OptionalNumberField } from '../controls/number-field'
import { Segmented } from '../controls/segmented'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { useWorkspace } from '../store'
import { FontField } from '../styles/font-field'
import { bindPart, changeFurniture } from './change-furniture'
import { PieceSections } from './piece-sections'

const NEAT_LINES = [
  { value: 'none', label: 'None' },
  { value: 'single', label: 'Single' },
  { value: 'double', label: 'Double' },
] as const

const FIRST_GRATICULE_LINE = furnitureSchema.parse({}).graticule.stroke

/** Those whose alphabets differ from the common order, which suits the rest. */
const ALPHABETS = 'az cs cy da es et fi hr hu is ja ko lt lv nb pl ro sk sl sq sv tr uk vi zh'.split(' ')
const languageNames = new Intl.DisplayNames('en', { type: 'language' })
const LANGUAGES = [
  { value: 'en', label: 'Common order' },
  ...ALPHABETS.map((value) => ({ value, label: languageNames.of(value) ?? value })).sort((a, b) =>
    a.label.localeCompare(b.label),
  ),
]

export function FurniturePanel(): ReactNode {
  const project = useWorkspace(({ project }) => project)
  if (!project) return null
  const { furniture, sheet } = project
  const neatLine = bindPart(furniture, 'neatLine')
  const bind = <Name extends keyof Furniture>(name: Name) => ({
    value: furniture[name],
    onChange: (value: Furniture[Name], gesture?: string) => changeFurniture({ [name]: value }, gesture),
  })
  return (
    <>
      <PieceSections project={project} />
      <Section title="Neat line">
        <Segmented label="Style" options={NEAT_LINES} {...neatLine('style')} />
        {furniture.neatLine.style !== 'none' && (
          <NumberField label="Width" unit="pt" min={0.1} max={20} step={0.1} {...neatLine('width')} />
        )}
        {Object.values(sheet.margins).includes(0) && <Note>A sheet without margins has no neat line.</Note>}
      </Section>
      <GraticuleSection furniture={furniture} hasCrs={sheet.crs !== null} />
      <IndexSection furniture={furniture} />
      <Section title="Type and ink" startsClosed>
        <FontField value={furniture.font} onChange={(font) => changeFurniture({ font })} />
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

function GraticuleSection({ furniture, hasCrs }: { furniture: Furniture; hasCrs: boolean }): ReactNode {
  const { shown, stroke } = furniture.graticule
  const bind = bindPart(furniture, 'graticule')
  const setStroke = bind('stroke').onChange
  return (
    <Section title="Graticule">
      <div className="field">
        <Checkbox label="Show" {...bind('shown')} />
        {shown && <Checkbox label="Degrees at the edge" {...bind('numbers')} />}
      </div>
      {shown && (
        <>
          <OptionalNumberField
            label="Spacing"
            unit="°"
            min={0.0001}
            max={90}
            decimals={6}
            placeholder="Automatic"
            {...bind('spacing')}
          />
          <div className="field">
            <Checkbox
              label="Lines"
              value={stroke !== null}
              onChange={(isOn) => setStroke(isOn ? FIRST_GRATICULE_LINE : null)}
            />
            {stroke && (
              <div className="row">
                <NumberField
                  label="Line width"
                  hideLabel
                  unit="pt"
                  min={0.05}
                  max={100}
                  step={0.05}
                  value={stroke.width}
                  onChange={(width, gesture) => setStroke({ ...stroke, width }, gesture)}
                />
                <ColourField
                  label="Line colour"
                  hideLabel
                  value={stroke.colour}
                  onChange={(colour, gesture) => setStroke({ ...stroke, colour }, gesture)}
                />
              </div>
            )}
          </div>
          {!hasCrs && <Note tone="warning">It needs a sheet with a coordinate system.</Note>}
        </>
      )}
    </Section>
  )
}

function IndexSection({ furniture }: { furniture: Furniture }): ReactNode {
  const { grid, pages } = furniture.index
  const bind = bindPart(furniture, 'index')
  const cells = { hideLabel: true, min: 1, max: MOST_GRID_CELLS, decimals: 0, placeholder: 'Automatic' }
  return (
    <Section title="Index of names">
      <Checkbox label="Grid references on the frame" {...bind('grid')} value={grid || pages} isDisabled={pages} />
      <Checkbox label="Index pages in the PDF" {...bind('pages')} />
      {(grid || pages) && (
        <>
          <Row label="Columns, rows">
            <OptionalNumberField label="Columns" {...cells} {...bind('columns')} />
            <OptionalNumberField label="Rows" {...cells} {...bind('rows')} />
          </Row>
          <Select label="Alphabet" options={LANGUAGES} placeholder={furniture.index.language} {...bind('language')} />
          {pages && <TextField label="Heading" {...bind('heading')} />}
          <Note>For the index as a table, export as CSV.</Note>
        </>
      )}
    </Section>
  )
}
