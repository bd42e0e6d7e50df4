import { ChevronRight, CircleAlert, Ellipsis, GripVertical, TriangleAlert, Type } from 'lucide-react'
import {
  memo,
  useEffect,
  useMemo,
  useRef,
  useState,
  type DragEvent,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from 'react'
import {
  Button,
  GridList,
  GridListItem,
  Popover,
  useDragAndDrop,
  type DragAndDropHooks,
  type Key,
  type Selection,
} from 'react-aria-components'
import { reachOf, sampleLook } from '../../shared/compose/resolve-styles'
import { isVisible } from '../../shared/document/layers'
import type { Layer, LayerGroup } from '../../shared/document/schema/layer'
import type { GeometryKind } from '../../shared/geo/geometry'
import { counted, grouped } from '../../shared/text/phrases'
import { sendEdit } from '../bridge'
import { runCommand } from '../commands/command'
import { CommandButton } from '../commands/command-button'
import { commandChoices } from '../commands/command-choices'
import { keysOf } from '../commands/keys'
import { Checkbox } from '../controls/checkbox'
import { EmptyNote } from '../controls/layout'
import { MenuButton, MenuList } from '../controls/menu-button'
import { TextField } from '../controls/text-field'
import { showPanel } from '../panels/panels'
import { useWorkspace } from '../store'
import { changeGroup, changeLayer } from '../styles/change-layer'
import { usualSymbol } from '../styles/parts'
import { symbolOf } from '../styles/restyle'
import { Swatch } from '../styles/swatch'
import { LAYER_MENU } from './layer-commands'
import { promptsOf } from './layer-prompts'
import { dropOf, groupKey, LIST_END, rowsOf, type LayerRow } from './layer-rows'
import { setCollapsed, useLayerList, useLayerSelection } from './layer-selection'
import './layers.css'

const KEYS_IN_LIST: Record<string, string> = {
  Delete: 'remove-layer',
  Backspace: 'remove-layer',
  F2: 'rename-layer',
  Space: 'show-layer',
  'Mod+G': 'group-layers',
  'Mod+Shift+G': 'ungroup-layers',
}

export function LayersPanel(): ReactNode {
  const project = useWorkspace((state) => state.project)
  const collapsed = useLayerList((state) => state.collapsed)
  const rows = project ? rowsOf(project, collapsed) : []
  const { keys } = useLayerSelection()
  const [menuAt, setMenuAt] = useState<{ left: number; top: number } | null>(null)
  const menuAnchor = useRef<HTMLSpanElement>(null)
  const list = useRef<HTMLDivElement>(null)
  const { hooks, onDragOver, joinsGroup } = useRowDragging(rows)

  // The list's own set remembers where a range began, which Shift needs.
  const [ranged, setRanged] = useState<Set<Key>>(new Set())
  const isCurrent = ranged.size === keys.length && keys.every((key) => ranged.has(key))
  function select(chosen: Selection): void {
    const next = chosen === 'all' ? new Set(rows.map(({ key }) => key)) : chosen
    setRanged(next)
    useLayerList.setState({ keys: [...next].map(String) })
  }

  const onlyKey = keys.length === 1 ? keys[0] : null
  const onlyPlace = rows.findIndex(({ key }) => key === onlyKey)
  useEffect(() => {
    // The list draws its rows a frame after it learns of them.
    const frame = requestAnimationFrame(() => {
      if (onlyPlace >= 0) list.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' })
    })
    return () => cancelAnimationFrame(frame)
  }, [onlyKey, onlyPlace])

  function openMenu(event: MouseEvent, key: string): void {
    event.preventDefault()
    if (!keys.includes(key)) useLayerList.setState({ keys: [key] })
    setMenuAt({ left: event.clientX, top: event.clientY })
  }

  /** It runs before the list's own keys, which would take Space to select and the side arrows to enter the row. */
  function onKeyDown(event: KeyboardEvent): void {
    const target = event.target as HTMLElement
    if (target.role !== 'row') return
    const pressed = keysOf(event.nativeEvent)
    const group = rows.find(({ key }) => key === target.dataset.key)?.group
    const isCollapsed = group && collapsed.includes(group.id)
    if (group && pressed === (isCollapsed ? 'ArrowRight' : 'ArrowLeft')) setCollapsed([group.id], !isCollapsed)
    else if (Object.hasOwn(KEYS_IN_LIST, pressed)) runCommand(KEYS_IN_LIST[pressed])
    else return
    event.preventDefault()
    event.stopPropagation()
  }

  return (
    <section className="dock" aria-label="Layers" onKeyDownCapture={onKeyDown} onDragOverCapture={onDragOver}>
      <header className="dock-bar">
        <h2>Layers</h2>
        <CommandButton id="add-layer" />
        <CommandButton id="group-layers" />
        <CommandButton id="remove-layer" />
        <MenuButton icon={Ellipsis} label="More for this layer" choices={() => commandChoices(LAYER_MENU)} />
      </header>
      <GridList
        ref={list}
        className={joinsGroup ? 'layer-list joining' : 'layer-list'}
        aria-label="Layers"
        selectionMode="multiple"
        selectionBehavior="replace"
        disallowEmptySelection
        disallowTypeAhead
        selectedKeys={isCurrent ? ranged : keys}
        onSelectionChange={select}
        dragAndDropHooks={hooks}
        renderEmptyState={() => <EmptyNote>Drop map data here to add a layer.</EmptyNote>}
      >
        {rows.map((row) => (
          <GridListItem
            key={row.key}
            id={row.key}
            textValue={(row.layer ?? row.group).name}
            className={`list-row layer-row${row.group ? ' group' : row.layer.group === null ? '' : ' member'}`}
            onClick={() => showPanel('layer', { openDock: false })}
            onDoubleClick={({ target }) => !(target as Element).closest('button, label') && runCommand('rename-layer')}
            onContextMenu={(event) => openMenu(event, row.key)}
          >
            {row.group ? <GroupLine group={row.group} count={row.members.length} /> : <LayerLine layer={row.layer} />}
            <Button slot="drag" className="layer-grip">
              <GripVertical aria-hidden />
            </Button>
          </GridListItem>
        ))}
      </GridList>
      <span ref={menuAnchor} className="menu-anchor" style={menuAt ?? undefined} />
      <Popover
        className="popover"
        triggerRef={menuAnchor}
        placement="bottom start"
        offset={0}
        isOpen={menuAt !== null}
        onOpenChange={() => setMenuAt(null)}
      >
        <MenuList label="Layer" choices={() => commandChoices(LAYER_MENU)} onClose={() => setMenuAt(null)} />
      </Popover>
    </section>
  )
}

/**
 * To the list, the gap beneath a group's last layer and the gap above the next row are one place. The row under the
 * pointer tells them apart, and so whether the dragged layers end up inside the group.
 */
function useRowDragging(rows: LayerRow[]): {
  hooks: DragAndDropHooks
  onDragOver(event: DragEvent): void
  joinsGroup: boolean
} {
  const [over, setOver] = useState<{ key: string; isLow: boolean } | null>(null)
  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (keys) => [...keys].map((key) => ({ 'application/x-shallot-layer': String(key) })),
    shouldAcceptItemDrop: ({ key }) => rows.some((row) => row.key === key && row.group),
    onMove({ keys, target }) {
      const { project } = useWorkspace.getState()
      const [key, position] =
        over && target.dropPosition !== 'on'
          ? ([over.key, over.isLow ? 'after' : 'before'] as const)
          : [String(target.key), target.dropPosition]
      const move = project && dropOf(project, useLayerList.getState().collapsed, [...keys].map(String), key, position)
      if (!move) return
      void sendEdit(move)
      // The dragged rows are selected, and must not vanish into a folded group.
      if (move.group) setCollapsed([move.group], false)
    },
    onDragStart: () => setOver(null),
    onDragEnd: () => setOver(null),
  })

  function onDragOver({ target, clientY }: DragEvent): void {
    const row = (target as Element).closest<HTMLElement>('[role=row][data-key]')
    const { top = 0, height = 0 } = row?.getBoundingClientRect() ?? {}
    const next = row
      ? { key: row.dataset.key!, isLow: clientY > top + height / 2 }
      : (target as Element).role === 'grid'
        ? { key: LIST_END, isLow: true }
        : over
    if (next?.key !== over?.key || next?.isLow !== over?.isLow) setOver(next)
  }

  const row = rows.find(({ key }) => key === over?.key)
  return { hooks: dragAndDropHooks, onDragOver, joinsGroup: Boolean(row?.layer?.group) }
}

function GroupLine({ group, count }: { group: LayerGroup; count: number }): ReactNode {
  const isCollapsed = useLayerList(({ collapsed }) => collapsed.includes(group.id))
  return (
    <>
      <Checkbox
        label={`Show ${group.name}`}
        hideLabel
        value={group.visible}
        onChange={(visible) => changeGroup(group, { visible })}
      />
      <Button
        className="group-fold"
        aria-label={`${isCollapsed ? 'Open' : 'Fold'} ${group.name}`}
        aria-expanded={!isCollapsed}
        onPress={() => setCollapsed([group.id], !isCollapsed)}
      >
        <ChevronRight aria-hidden />
      </Button>
      <RowName
        rowKey={groupKey(group.id)}
        label="Group name"
        name={group.name}
        isShown={group.visible}
        onChange={(name) => changeGroup(group, { name })}
      />
      {isCollapsed && <span className="row-count">{counted(count, 'layer')}</span>}
    </>
  )
}

const LayerLine = memo(function LayerLine({ layer }: { layer: Layer }): ReactNode {
  const state = useWorkspace(({ layers }) => layers[layer.id])
  const isShown = useWorkspace(({ project }) =>
    Boolean(project?.layers.includes(layer) ? isVisible(project, layer) : layer.visible),
  )
  const { data, problem, counts } = state ?? {}
  const printed = counts && grouped(counts.placed + counts.pinned)
  return (
    <>
      <Checkbox
        label={`Show ${layer.name}`}
        hideLabel
        value={layer.visible}
        onChange={(visible) => changeLayer(layer, { visible })}
      />
      {data && <LayerSwatch layer={layer} kind={data.kind} counts={state.classCounts} />}
      {problem && <CircleAlert className="layer-problem" role="img" aria-label="Its file cannot be read" />}
      <RowName
        rowKey={layer.id}
        label="Layer name"
        name={layer.name}
        isShown={isShown}
        onChange={(name) => changeLayer(layer, { name })}
      />
      {data && promptsOf(layer, state).length > 0 && (
        <TriangleAlert className="layer-warning" role="img" aria-label="Needs a look" />
      )}
      {counts?.total > 0 && (
        <span className="row-count" title={`${printed} of ${grouped(counts.total)} labels are printed`}>
          {printed}
        </span>
      )}
    </>
  )
})

/** Shows the class that puts most ink on the sheet. A layer that draws nothing is there for its names. */
function LayerSwatch({ layer, kind, counts }: { layer: Layer; kind: GeometryKind; counts: number[] }): ReactNode {
  const pictograms = useWorkspace(({ project }) => project?.pictograms)
  const index = useMemo(() => {
    const inks = counts.map((count, index) => {
      const look = sampleLook(usualSymbol(symbolOf(layer, index), kind), kind, pictograms ?? {})
      return look.length === 0 ? 0 : (count + 0.5) * (kind === 'polygon' ? 1 : reachOf(look) || 1)
    })
    return inks.indexOf(Math.max(Number.MIN_VALUE, ...inks))
  }, [layer, kind, counts, pictograms])
  if (index < 0) return <Type className="layer-type" aria-hidden />
  return <Swatch kind={kind} symbol={symbolOf(layer, index)} />
}

interface RowNameProps {
  rowKey: string
  /** Of the field in which it is typed. */
  label: string
  name: string
  isShown: boolean
  onChange(name: string): void
}

function RowName({ rowKey, label, name, isShown, onChange }: RowNameProps): ReactNode {
  const isRenaming = useLayerList(({ renaming }) => renaming === rowKey)
  const place = useRef<HTMLSpanElement>(null)
  if (!isRenaming)
    return (
      <span className={isShown ? 'row-name' : 'row-name hidden'} title={name}>
        {name}
      </span>
    )

  function finish(): void {
    if (place.current?.contains(document.activeElement)) place.current.closest<HTMLElement>('[role=row]')?.focus()
    useLayerList.setState({ renaming: null })
  }
  return (
    <span ref={place} className="row-name renaming" onKeyDown={(event) => event.stopPropagation()}>
      <TextField
        label={label}
        hideLabel
        autoFocus
        value={name}
        onChange={(name) => name.trim() && onChange(name.trim())}
        onDone={finish}
        inputProps={{ onFocus: ({ target }) => (target as HTMLInputElement).select() }}
      />
    </span>
  )
}
