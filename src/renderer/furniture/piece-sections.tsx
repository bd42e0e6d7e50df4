import { LocateFixed } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Furniture, PIECE_NAMES, type PieceId } from '../../shared/document/schema/furniture'
import type { ProjectSettings } from '../store'
import { IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { Note, Row, Section } from '../controls/layout'
import { OptionalNumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { bindPart, changeFurniture } from './change-furniture'

const UNITS = [
  { value: 'metric', label: 'Kilometres' },
  { value: 'imperial', label: 'Miles' },
  { value: 'both', label: 'Kilometres and miles' },
  { value: 'nautical', label: 'Nautical miles' },
] as const

/** The pieces that can be dragged. */
export function PieceSections({ project }: { project: ProjectSettings }): ReactNode {
  const { furniture, layers, press, sheet } = project
  const [title, legend, scaleBar] = [
    bindPart(furniture, 'title'),
    bindPart(furniture, 'legend'),
    bindPart(furniture, 'scaleBar'),
  ]
  const { omittedLayers } = furniture.legend
  const needsCrs = sheet.crs === null && <Note tone="warning">It needs a sheet with a coordinate system.</Note>
  const hasTitle = (furniture.title.text + furniture.title.subtitle + press.title).trim() !== ''
  return (
    <>
      <PieceSection id="title" furniture={furniture}>
        <TextField label="Text" multiline placeholder={press.title} {...title('text')} />
        <TextField label="Subtitle" multiline {...title('subtitle')} />
        <OptionalNumberField label="Size" unit="pt" min={4} max={500} placeholder="Automatic" {...title('size')} />
        {!hasTitle && <Note>Type a title to see it on the sheet.</Note>}
      </PieceSection>
      <PieceSection id="legend" furniture={furniture}>
        <TextField label="Heading" placeholder="None" {...legend('heading')} />
        {layers
          .filter(({ visible }) => visible)
          .reverse()
          .map(({ id, name }, i) => (
            <Row key={id} label={i === 0 ? 'Layers' : ''}>
              <Checkbox
                label={name}
                value={!omittedLayers.includes(id)}
                onChange={(isIn) =>
                  legend('omittedLayers').onChange(
                    isIn ? omittedLayers.filter((other) => other !== id) : [...omittedLayers, id],
                  )
                }
              />
            </Row>
          ))}
        <Note>Rename a layer or a class to reword its line.</Note>
      </PieceSection>
      <PieceSection id="scaleBar" furniture={furniture}>
        <Select label="Units" options={UNITS} {...scaleBar('units')} />
        <Row>
          <Checkbox label="State the scale" {...scaleBar('ratio')} />
        </Row>
        {needsCrs}
      </PieceSection>
      <PieceSection id="northArrow" furniture={furniture}>
        {needsCrs}
      </PieceSection>
      <PieceSection id="credits" furniture={furniture}>
        <TextField
          label="Text"
          multiline
          placeholder="Sources, author and date"
          {...bindPart(furniture, 'credits')('text')}
        />
      </PieceSection>
    </>
  )
}

function PieceSection({
  id,
  furniture,
  children,
}: {
  id: PieceId
  furniture: Furniture
  children: ReactNode
}): ReactNode {
  const { shown, position } = furniture[id]
  const bind = bindPart(furniture, id)
  const name = PIECE_NAMES[id]
  const putBack = () => changeFurniture({ [id]: { ...furniture[id], position: null } })
  const actions = shown && position && (
    <IconButton icon={LocateFixed} label={`Put the ${name.toLowerCase()} back`} onPress={putBack} />
  )
  return (
    <Section title={name} actions={actions}>
      <div className="field">
        <Checkbox label="Show" {...bind('shown')} />
        {shown && <Checkbox label="On a panel" {...bind('boxed')} />}
      </div>
      {shown && children}
    </Section>
  )
}
