import { LocateFixed } from 'lucide-react'
import type { ReactNode } from 'react'
import { frameById, framesOf, pieceOf, type ProjectSettings } from '../../shared/document/page'
import { PIECE_NAMES, type Panel, type Piece } from '../../shared/document/schema/furniture'
import { sendEdit } from '../bridge'
import { IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { Note, Row, Section } from '../controls/layout'
import { NumberField, OptionalNumberField } from '../controls/number-field'
import { Select } from '../controls/select'
import { TextField } from '../controls/text-field'
import { LayerTicks } from '../page/layer-ticks'

const UNITS = [
  { value: 'metric', label: 'Kilometres' },
  { value: 'imperial', label: 'Miles' },
  { value: 'both', label: 'Kilometres and miles' },
  { value: 'nautical', label: 'Nautical miles' },
] as const

/** Gives a field the value of one setting of a piece, and the means to change it. */
function bind<Own extends Piece, Name extends keyof Own>(piece: Own, name: Name) {
  return {
    value: piece[name],
    onChange: (value: Own[Name], gesture?: string): void =>
      void sendEdit({ kind: 'changePiece', piece: piece.kind, change: { [name]: value } }, gesture),
  }
}

/** The pieces that can be dragged, and the panels. */
export function PieceSections({ project }: { project: ProjectSettings }): ReactNode {
  const title = pieceOf(project, 'title')
  const legend = pieceOf(project, 'legend')
  const scaleBar = pieceOf(project, 'scaleBar')
  const northArrow = pieceOf(project, 'northArrow')
  const credits = pieceOf(project, 'credits')
  const key = pieceOf(project, 'key')
  const needsCrs = ({ frame }: { frame: string | null }): ReactNode =>
    frameById(project, frame).crs === null && <Note tone="warning">It needs a map with a coordinate system.</Note>
  const hasTitle = (title.text + title.subtitle + project.press.title).trim() !== ''
  return (
    <>
      <PieceSection project={project} piece={title}>
        <TextField label="Text" multiline placeholder={project.press.title} {...bind(title, 'text')} />
        <TextField label="Subtitle" multiline {...bind(title, 'subtitle')} />
        <OptionalNumberField
          label="Size"
          unit="pt"
          min={4}
          max={500}
          placeholder="Automatic"
          {...bind(title, 'size')}
        />
        {!hasTitle && <Note>Type a title to see it on the sheet.</Note>}
      </PieceSection>
      <PieceSection project={project} piece={legend}>
        <TextField label="Heading" placeholder="None" {...bind(legend, 'heading')} />
        <Checkbox label="Compact" {...bind(legend, 'compact')} />
        <Row label="Layers">
          <LayerTicks
            project={project}
            omitted={legend.omittedLayers}
            onChange={bind(legend, 'omittedLayers').onChange}
          />
        </Row>
        <Note>Rename a layer or a class to reword its line.</Note>
      </PieceSection>
      <PieceSection project={project} piece={scaleBar}>
        <Select label="Units" options={UNITS} {...bind(scaleBar, 'units')} />
        <Row>
          <Checkbox label="State the scale" {...bind(scaleBar, 'ratio')} />
        </Row>
        {needsCrs(scaleBar)}
      </PieceSection>
      <PieceSection project={project} piece={northArrow}>
        {needsCrs(northArrow)}
      </PieceSection>
      <PieceSection project={project} piece={credits}>
        <TextField label="Text" multiline placeholder="Sources, author and date" {...bind(credits, 'text')} />
      </PieceSection>
      <PanelSection piece={key}>
        <TextField label="Heading" {...bind(key, 'heading')} />
      </PanelSection>
      <PanelSection piece={pieceOf(project, 'index')} />
    </>
  )
}

function PanelSection({ piece, children }: { piece: Panel; children?: ReactNode }): ReactNode {
  const share = bind(piece, 'share')
  return (
    <Section title={piece.kind === 'key' ? 'Key to numbers' : 'Index on the sheet'}>
      <Checkbox label="Show beside the map" {...bind(piece, 'shown')} />
      {piece.shown && (
        <>
          <NumberField
            label="Width"
            unit="%"
            min={5}
            max={40}
            value={Math.round(100 * share.value)}
            onChange={(percent, gesture) => share.onChange(percent / 100, gesture)}
          />
          {children}
          <Note>The map gives up this share of the page. What does not fit follows on a further page of the PDF.</Note>
        </>
      )}
    </Section>
  )
}

interface PieceSectionProps {
  project: ProjectSettings
  piece: Exclude<Piece, Panel>
  children: ReactNode
}

function PieceSection({ project, piece, children }: PieceSectionProps): ReactNode {
  const name = PIECE_NAMES[piece.kind]
  const frames = framesOf(project).map(({ id, name }) => ({ value: id, label: name }))
  const putBack = (): void => bind(piece, 'position').onChange(null)
  const actions = piece.shown && piece.position && (
    <IconButton icon={LocateFixed} label={`Put the ${name.toLowerCase()} back`} onPress={putBack} />
  )
  return (
    <Section title={name} actions={actions}>
      <div className="field">
        <Checkbox label="Show" {...bind(piece, 'shown')} />
        {piece.shown && <Checkbox label="On a panel" {...bind(piece, 'boxed')} />}
      </div>
      {piece.shown && 'frame' in piece && frames.length > 1 && (
        <Select<string>
          label="For the frame"
          options={frames}
          {...bind(piece, 'frame')}
          value={piece.frame ?? frames[0].value}
        />
      )}
      {piece.shown && children}
    </Section>
  )
}
