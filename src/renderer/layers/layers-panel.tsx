import { CircleAlert, Ellipsis, GripVertical, TriangleAlert } from 'lucide-react'
import { useRef, useState, type MouseEvent, type ReactNode } from 'react'
import { Button, GridList, GridListItem, Popover, useDragAndDrop } from 'react-aria-components'
import type { Layer } from '../../shared/document/schema/layer'
import { grouped } from '../../shared/text/phrases'
import { sendEdit } from '../bridge'
import { runCommand } from '../commands/command'
import { CommandButton } from '../commands/command-button'
import { commandChoices } from '../commands/command-choices'
import { Checkbox } from '../controls/checkbox'
import { EmptyNote } from '../controls/layout'
import { MenuButton, MenuList } from '../controls/menu-button'
import { TextField } from '../controls/text-field'
import { showPanel } from '../panels/panels'
import { useWorkspace } from '../store'
import { symbolOf } from '../styles/restyle'
import { Swatch } from '../styles/swatch'
import { setActiveLayer, useActiveLayer, useRenaming } from './active-layer'
import { changeLayer } from '../styles/change-layer'
import { promptsOf } from './layer-prompts'
import './layers.css'

const LAYER_MENU = [
  ['zoom-to-layer', 'fit-map-to-layer'],
  ['copy-style', 'paste-style', 'reset-style'],
  ['raise-layer', 'lower-layer'],
  ['rename-layer', 'duplicate-layer', 'remove-layer'],
]
const KEYS_IN_LIST: Record<string, string> = { Delete: 'remove-layer', Backspace: 'remove-layer', F2: 'rename-layer' }

export function LayersPanel(): ReactNode {
  const layers = useWorkspace((state) => state.project?.layers) ?? []
  const active = useActiveLayer()
  const [menuAt, setMenuAt] = useState<{ left: number; top: number } | null>(null)
  const menuAnchor = useRef<HTMLSpanElement>(null)

  const { dragAndDropHooks } = useDragAndDrop({
    getItems: (ids) => [...ids].map((id) => ({ 'application/x-shallot-layer': String(id) })),
    onReorder({ keys: [layerId], target }) {
      const others = layers.filter(({ id }) => id !== layerId)
      const beside = others.findIndex(({ id }) => id === target.key)
      // The list runs from the top down, and the project from the bottom up.
      const to = target.dropPosition === 'before' ? beside + 1 : beside
      if (beside >= 0) void sendEdit({ kind: 'moveLayers', layerIds: [String(layerId)], to })
    },
  })

  function openMenu(event: MouseEvent, layer: Layer): void {
    event.preventDefault()
    setActiveLayer(layer.id)
    setMenuAt({ left: event.clientX, top: event.clientY })
  }

  return (
    <section
      className="dock"
      aria-label="Layers"
      onKeyDown={(event) => {
        const id = (event.target as Element).role === 'row' && KEYS_IN_LIST[event.key]
        if (!id) return
        event.preventDefault()
        runCommand(id)
      }}
    >
      <header className="dock-bar">
        <h2>Layers</h2>
        <CommandButton id="add-layer" />
        <CommandButton id="remove-layer" />
        <MenuButton icon={Ellipsis} label="More for this layer" choices={() => commandChoices(LAYER_MENU)} />
      </header>
      <GridList
        className="layer-list"
        aria-label="Layers"
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        disallowTypeAhead
        selectedKeys={active ? [active.id] : []}
        onSelectionChange={([id]) => setActiveLayer(String(id))}
        dragAndDropHooks={dragAndDropHooks}
        renderEmptyState={() => <EmptyNote>Drop map data here to add a layer.</EmptyNote>}
      >
        {layers.toReversed().map((layer) => (
          <GridListItem
            key={layer.id}
            id={layer.id}
            textValue={layer.name}
            className="list-row layer-row"
            onClick={() => showPanel('layer', { openDock: false })}
            onDoubleClick={() => runCommand('rename-layer')}
            onContextMenu={(event) => openMenu(event, layer)}
          >
            <LayerLine layer={layer} />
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

function LayerLine({ layer }: { layer: Layer }): ReactNode {
  const state = useWorkspace(({ layers }) => layers[layer.id])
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
      {data && <Swatch kind={data.kind} symbol={symbolOf(layer, 0)} />}
      {problem && <CircleAlert className="layer-problem" role="img" aria-label="Its file cannot be read" />}
      <LayerName layer={layer} />
      {data && promptsOf(layer, state).length > 0 && (
        <TriangleAlert className="layer-warning" role="img" aria-label="Needs a look" />
      )}
      {counts?.total > 0 && (
        <span className="row-count" title={`${printed} of ${grouped(counts.total)} labels are printed`}>
          {printed}
        </span>
      )}
      <Button slot="drag" className="layer-grip">
        <GripVertical aria-hidden />
      </Button>
    </>
  )
}

function LayerName({ layer }: { layer: Layer }): ReactNode {
  const isRenaming = useRenaming((state) => state.id === layer.id)
  const place = useRef<HTMLSpanElement>(null)
  if (!isRenaming)
    return (
      <span className={layer.visible ? 'row-name' : 'row-name hidden'} title={layer.name}>
        {layer.name}
      </span>
    )

  function finish(): void {
    if (place.current?.contains(document.activeElement)) place.current.closest<HTMLElement>('[role=row]')?.focus()
    useRenaming.setState({ id: null })
  }
  return (
    <span ref={place} className="row-name renaming" onKeyDown={(event) => event.stopPropagation()}>
      <TextField
        label="Layer name"
        hideLabel
        autoFocus
        value={layer.name}
        onChange={(name) => name.trim() && changeLayer(layer, { name: name.trim() })}
        onDone={finish}
        inputProps={{ onFocus: ({ target }) => (target as HTMLInputElement).select() }}
      />
    </span>
  )
}
