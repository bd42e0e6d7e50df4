import { ChevronDown, FolderOpen } from 'lucide-react'
import { useEffect, useId, useState, type ReactNode } from 'react'
import {
  Autocomplete,
  Button as AriaButton,
  Dialog,
  DialogTrigger,
  Header,
  ListBox,
  ListBoxItem,
  ListBoxSection,
  Popover,
} from 'react-aria-components'
import { MARKER_SHAPES, partSchema, type MarkerShape, type Pictogram } from '../../shared/document/schema/symbol'
import { folded, listed } from '../../shared/text/phrases'
import { askDesktop } from '../bridge'
import { Button } from '../controls/button'
import { SearchBox } from '../controls/search-box'
import { showMessage } from '../messages'
import { useWorkspace } from '../store'
import { nameInProject } from './copied-style'
import { Swatch } from './swatch'

type Pictograms = Record<string, Pictogram>

export interface ChosenShape {
  change: { shape?: MarkerShape; pictogram: string | null }
  /** A pictogram that the project does not have yet. */
  added?: { name: string; pictogram: Pictogram }
}

interface ShapeFieldProps {
  shape: MarkerShape
  pictogram: string | null
  onChange(chosen: ChosenShape): void
}

/** Chooses a marker's plain shape, or a pictogram: the project's, a bundled one, or one from an SVG file. */
export function ShapeField({ shape, pictogram, onChange }: ShapeFieldProps): ReactNode {
  const [isOpen, setOpen] = useState(false)
  const id = useId()

  function choosePictogram(asked: string, pictogram: Pictogram): void {
    const known = useWorkspace.getState().project?.pictograms ?? {}
    const name = nameInProject(asked, pictogram, known)
    setOpen(false)
    onChange({ change: { pictogram: name }, added: Object.hasOwn(known, name) ? undefined : { name, pictogram } })
  }

  async function chooseFile(): Promise<void> {
    setOpen(false)
    const read = await askDesktop('choosePictogram')
    if (!read) return
    choosePictogram(read.name, read.pictogram)
    if (read.leftOut.length > 0) {
      showMessage(
        'warning',
        `The pictogram ${read.name} lacks the file’s ${listed(read.leftOut)}; convert them to plain paths to keep them.`,
      )
    }
  }

  return (
    <div className="field">
      <span id={`${id}-label`} className="field-label">
        Shape
      </span>
      <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
        <AriaButton className="input select-button" aria-labelledby={`${id}-value ${id}-label`}>
          <ShapeSwatch shape={shape} pictogram={pictogram} />
          <span id={`${id}-value`} className="select-value">
            {wordsFor(pictogram ?? shape)}
          </span>
          <ChevronDown aria-hidden />
        </AriaButton>
        <Popover className="popover" placement="bottom end" offset={4}>
          <Dialog aria-label="Shapes and pictograms" className="search-popover">
            <ShapeList
              chosen={pictogram === null ? `shape ${shape}` : `own ${pictogram}`}
              onShape={(shape) => (setOpen(false), onChange({ change: { shape, pictogram: null } }))}
              onPictogram={choosePictogram}
            />
            <div className="search-footer">
              <Button look="quiet" icon={FolderOpen} onPress={chooseFile}>
                From an SVG file…
              </Button>
            </div>
          </Dialog>
        </Popover>
      </DialogTrigger>
    </div>
  )
}

interface ShapeListProps {
  chosen: string
  onShape(shape: MarkerShape): void
  onPictogram(name: string, pictogram: Pictogram): void
}

function ShapeList({ chosen, onShape, onPictogram }: ShapeListProps): ReactNode {
  const own = useWorkspace(({ project }) => project?.pictograms) ?? {}
  const [bundled, setBundled] = useState<Pictograms>()
  useEffect(() => void askDesktop('listPictograms').then((found = {}) => setBundled(found)), [])
  const [query, setQuery] = useState('')
  const words = folded(query).split(/\s+/)
  const matches = (name: string): boolean => words.every((word) => folded(name).includes(word))

  const pictogramChoices = (set: string, pictograms: Pictograms) =>
    Object.keys(pictograms).map((name) => ({
      key: `${set} ${name}`,
      name,
      swatch: <ShapeSwatch pictogram={name} pictograms={pictograms} isLarge />,
      run: () => onPictogram(name, pictograms[name]),
    }))
  const sections = Object.entries({
    Shapes: MARKER_SHAPES.map((shape) => ({
      key: `shape ${shape}`,
      name: shape,
      swatch: <ShapeSwatch shape={shape} isLarge />,
      run: () => onShape(shape),
    })),
    'In this project': pictogramChoices('own', own),
    Pictograms: pictogramChoices('bundled', bundled ?? {}).filter(
      ({ name }) => !Object.hasOwn(own, name) || nameInProject(name, bundled![name], own) !== name,
    ),
  }).map(([title, choices]) => ({ title, choices: choices.filter(({ name }) => matches(name)) }))
  const all = sections.flatMap(({ choices }) => choices)

  return (
    <div className="search-list" aria-busy={!bundled}>
      <Autocomplete inputValue={query} onInputChange={setQuery}>
        <SearchBox label="Search shapes and pictograms" autoFocus />
        <ListBox
          className="shape-list"
          aria-label="Results"
          layout="grid"
          selectionMode="single"
          escapeKeyBehavior="none"
          selectedKeys={[chosen]}
          onSelectionChange={([key = chosen]) => all.find((choice) => choice.key === key)?.run()}
          renderEmptyState={() => <p className="nothing-found">Nothing matches.</p>}
        >
          {sections
            .filter(({ choices }) => choices.length > 0)
            .map(({ title, choices }) => (
              <ListBoxSection key={title}>
                <Header>{title}</Header>
                {choices.map(({ key, name, swatch }) => (
                  <ListBoxItem key={key} id={key} className="option" textValue={name} aria-label={wordsFor(name)}>
                    <span title={wordsFor(name)}>{swatch}</span>
                  </ListBoxItem>
                ))}
              </ListBoxSection>
            ))}
        </ListBox>
      </Autocomplete>
    </div>
  )
}

interface ShapeSwatchProps {
  shape?: MarkerShape
  pictogram?: string | null
  pictograms?: Pictograms
  isLarge?: boolean
}

function ShapeSwatch({ shape, pictogram, pictograms, isLarge }: ShapeSwatchProps): ReactNode {
  const radius = pictogram ? 6 : isLarge ? 4.5 : 3
  const marker = partSchema.parse({ kind: 'marker', id: 'marker', shape, pictogram, radius, fill: '#000000' })
  return <Swatch kind="point" symbol={[marker]} pictograms={pictograms} size={isLarge ? [30, 28] : undefined} />
}

function wordsFor(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/[-_]/g, ' ')
}
