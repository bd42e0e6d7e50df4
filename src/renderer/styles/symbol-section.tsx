import { ArrowDown, ArrowUp, Copy, LayoutGrid, Plus, Trash2 } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { GridList, GridListItem, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components'
import { MOST_PARTS, PART_KINDS, type Part, type PartChange } from '../../shared/document/schema/symbol'
import type { GeometryKind } from '../../shared/geo/geometry'
import { Button, IconButton } from '../controls/button'
import { Checkbox } from '../controls/checkbox'
import { Section } from '../controls/layout'
import { MenuButton } from '../controls/menu-button'
import { useWorkspace } from '../store'
import { changeLayer, sendEdits, type LayerProps } from './change-layer'
import { markFor } from './differences'
import { PartFields } from './part-fields'
import {
  kindName,
  mainPartOf,
  namedParts,
  withCasing,
  withCopyOfPart,
  withNewPart,
  withoutPart,
  withPartChanged,
  withPartsSwapped,
  withStart,
  type Addition,
} from './parts'
import { nameOfTarget, symbolOf, withSymbol, type StyleTarget } from './restyle'
import type { ChosenShape } from './shape-field'
import { STARTS } from './starts'
import { Preview, Swatch } from './swatch'

/** In points. A pictogram that is smaller cannot be made out. */
const LEAST_PICTOGRAM_RADIUS = 3.5

/** The symbol editor: a preview, the stack of parts from the top down, and the settings of the chosen part. */
export function SymbolSection({ layer, data, target }: LayerProps & { target: StyleTarget }): ReactNode {
  const { kind } = data
  const symbol = symbolOf(layer, target)
  const parts = namedParts(symbol, kind)
  const [chosenId, choose] = useState<string | null>(null)
  const placeOf = (id?: string | null): number => parts.findIndex(({ part }) => part.id === id)
  const shownFirst = [mainPartOf(symbol, kind), ...parts.map(({ part }) => part)].find((part) => part?.shown)
  const at = placeOf(chosenId) >= 0 ? placeOf(chosenId) : Math.max(0, placeOf(shownFirst?.id))
  const chosen = parts.at(at)
  const isFull = symbol.length >= MOST_PARTS

  const restyle = (edited: Part[], gesture?: string): void =>
    changeLayer(layer, withSymbol(layer, target, edited), gesture)
  const edited = (part: Part, change: PartChange): Part[] => withPartChanged(symbol, part.id, change as Partial<Part>)
  const swap = (lower: number): void => {
    choose(chosen!.part.id)
    restyle(withPartsSwapped(symbol, parts[lower].part, parts[lower + 1].part))
  }

  function add({ style, id }: Addition): void {
    changeLayer(layer, style)
    choose(id)
  }

  function addCasing(line: Part): void {
    const { layers = [], groups = [] } = useWorkspace.getState().project ?? {}
    const sharesLevels = groups.some(({ id, sharesLevels }) => id === layer.group && sharesLevels)
    add(withCasing(layer, target, line.id, sharesLevels ? layers.filter(({ group }) => group === layer.group) : []))
  }

  function changeShape(part: Part, { change, added }: ChosenShape): void {
    const isFirstPictogram = change.pictogram && 'pictogram' in part && part.pictogram === null
    const legible = isFirstPictogram && {
      ...(typeof part.radius === 'number' && { radius: Math.max(part.radius, LEAST_PICTOGRAM_RADIUS) }),
      // The outline of a shape would become a dark halo, and its white fill an invisible picture.
      ...(part.outline !== null && {
        outline: null,
        fill: part.fill && part.fill !== '#ffffff' ? part.fill : part.outline,
      }),
    }
    const style = withSymbol(layer, target, edited(part, { ...change, ...legible }))
    void sendEdits([
      ...(added ? [{ kind: 'addPictogram' as const, ...added }] : []),
      { kind: 'changeLayer', layerId: layer.id, change: style },
    ])
  }

  const line = chosen?.part.kind === 'stroke' ? chosen.part : mainPartOf(symbol, kind)
  return (
    <Section
      title="Symbol"
      subject={nameOfTarget(layer, target)}
      actions={
        <StartMenu
          kind={kind}
          onChoose={(start) => (choose(null), changeLayer(layer, withStart(layer, target, kind, start)))}
        />
      }
    >
      {chosen && <Preview kind={kind} symbol={symbol} example={chosen.part} />}
      <GridList
        className="class-list part-list"
        aria-label="Parts"
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        disallowTypeAhead
        selectedKeys={chosen ? [chosen.part.id] : []}
        onSelectionChange={([id]) => choose(String(id))}
        renderEmptyState={() => <p className="nothing-found">Nothing is drawn. Add a part.</p>}
      >
        {parts.toReversed().map(({ part, name }) => (
          <GridListItem key={part.id} id={part.id} textValue={name} className="list-row">
            <Checkbox
              label={`Draw ${name}`}
              hideLabel
              value={part.shown}
              onChange={(shown) => restyle(edited(part, { shown }))}
            />
            <Swatch kind={kind} symbol={symbol.map((other) => ({ ...other, shown: other === part, filter: '' }))} />
            <span className={part.shown ? 'row-name' : 'row-name hidden'}>{name}</span>
            <span className="row-count" title={part.filter || undefined}>
              {[part.filter && 'filtered', part.level !== 0 && `level ${part.level}`].filter(Boolean).join(', ')}
            </span>
          </GridListItem>
        ))}
      </GridList>
      <div className="list-tools">
        <MenuButton
          icon={Plus}
          label="Add a part"
          choices={PART_KINDS[kind].map((part) => ({
            label: kindName(part, kind),
            isDisabled: isFull,
            run: () => add(withNewPart(layer, target, part)),
          }))}
        >
          Part
        </MenuButton>
        {kind === 'line' && (
          <Button
            look="quiet"
            icon={Plus}
            aria-label="Add casing"
            isDisabled={!line || isFull}
            onPress={() => addCasing(line!)}
          >
            Casing
          </Button>
        )}
        <span className="spring" />
        <IconButton
          icon={ArrowUp}
          label="Move the part up"
          isDisabled={at >= parts.length - 1}
          onPress={() => swap(at)}
        />
        <IconButton icon={ArrowDown} label="Move the part down" isDisabled={at === 0} onPress={() => swap(at - 1)} />
        <IconButton
          icon={Copy}
          label="Duplicate the part"
          isDisabled={!chosen || isFull}
          onPress={() => add(withCopyOfPart(layer, target, chosen!.part.id))}
        />
        <IconButton
          icon={Trash2}
          label="Remove the part"
          isDisabled={!chosen}
          onPress={() => restyle(withoutPart(symbol, chosen!.part.id))}
        />
      </div>
      {chosen && (
        <PartFields
          key={`${target} ${chosen.part.id}`}
          {...chosen}
          of={{ layer, data }}
          symbol={symbol}
          mark={markFor(layer, target, 'symbol', chosen.part.id)}
          onChange={(change, gesture) => restyle(edited(chosen.part, change), gesture)}
          onShape={(shape) => changeShape(chosen.part, shape)}
        />
      )}
    </Section>
  )
}

function StartMenu({ kind, onChoose }: { kind: GeometryKind; onChoose(start: Part[]): void }): ReactNode {
  return (
    <MenuTrigger>
      <Button look="quiet" icon={LayoutGrid}>
        Start from…
      </Button>
      <Popover className="popover" placement="bottom end" offset={4}>
        <Menu className="options starts" aria-label="Ready-made symbols">
          {STARTS[kind].map(({ name, symbol }) => (
            <MenuItem key={name} className="option" textValue={name} onAction={() => onChoose(symbol)}>
              <Swatch kind={kind} symbol={symbol} size={[56, 26]} />
              {name}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  )
}
