import type { ReactNode } from 'react'
import { frameById, pageOf, type ProjectSettings } from '../../shared/document/page'
import { frameSchema, type FrameSettings, MOST_GRID_CELLS } from '../../shared/document/schema/frame'
import { Checkbox } from '../controls/checkbox'
import { ColourField } from '../controls/colour-field'
import { Note, Row, Section } from '../controls/layout'
import { NumberField, OptionalNumberField } from '../controls/number-field'
import { Segmented } from '../controls/segmented'
import { bindPart } from './change-frame'

const NEAT_LINES = [
  { value: 'none', label: 'None' },
  { value: 'single', label: 'Single' },
  { value: 'double', label: 'Double' },
] as const

const FIRST_GRATICULE_LINE = frameSchema.shape.graticule.parse({}).stroke

interface FrameProps {
  project: ProjectSettings
  frame: FrameSettings
}

export function NeatLineSection({ project, frame }: FrameProps): ReactNode {
  const bind = bindPart(frame, 'neatLine')
  const isBled = frame.box === null && Object.values(pageOf(project).margins).includes(0)
  return (
    <Section title="Neat line">
      <Segmented label="Style" options={NEAT_LINES} {...bind('style')} />
      {frame.neatLine.style !== 'none' && (
        <NumberField label="Width" unit="pt" min={0.1} max={20} step={0.1} {...bind('width')} />
      )}
      {isBled && <Note>A sheet without margins has no neat line.</Note>}
    </Section>
  )
}

export function GraticuleSection({ frame }: { frame: FrameSettings }): ReactNode {
  const { shown, stroke } = frame.graticule
  const bind = bindPart(frame, 'graticule')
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
          {frame.crs === null && <Note tone="warning">It needs a map with a coordinate system.</Note>}
        </>
      )}
    </Section>
  )
}

export function GridSection({ project, frame }: FrameProps): ReactNode {
  const bind = bindPart(frame, 'grid')
  const servesIndex = project.index.pages && frame === frameById(project)
  const isShown = frame.grid.shown || servesIndex
  const cells = { hideLabel: true, min: 1, max: MOST_GRID_CELLS, decimals: 0, placeholder: 'Automatic' }
  return (
    <Section title="Grid">
      <Checkbox label="Grid references on the frame" {...bind('shown')} value={isShown} isDisabled={servesIndex} />
      {isShown && (
        <Row label="Columns, rows">
          <OptionalNumberField label="Columns" {...cells} {...bind('columns')} />
          <OptionalNumberField label="Rows" {...cells} {...bind('rows')} />
        </Row>
      )}
      {servesIndex && <Note>The index of names refers to it.</Note>}
    </Section>
  )
}
