import { FolderPlus, LayersPlus, Trash2 } from 'lucide-react'
import { idsOf } from '../../shared/document/layers'
import { unusedName } from '../../shared/document/page'
import type { Layer } from '../../shared/document/schema/layer'
import { counted } from '../../shared/text/phrases'
import { askDesktop, send, sendEdit } from '../bridge'
import { refreshCommandsOn, registerCommands, type Command } from '../commands/command'
import { showMessage } from '../messages'
import { setDockOpen } from '../panels/panels'
import { zoomToBox } from '../sheet/view/zoom'
import { useWorkspace, type ProjectSettings } from '../store'
import { sendEdits, type SingleEdit } from '../styles/change-layer'
import { copyStyle, pasteStyle, readCopiedStyle } from '../styles/copied-style'
import { groupKey, stepOf } from './layer-rows'
import { layerSelection, setCollapsed, useLayerList, type LayerSelection } from './layer-selection'

/** It acts on all that is selected in the layer list, as one step to undo. */
interface LayerCommand extends Omit<Command, 'run' | 'enabled' | 'detailedLabel'> {
  run(selection: LayerSelection): unknown
  enabled?(selection: LayerSelection): boolean
  /** Its name while several layers are selected. */
  plural?: string
}

function onSelection({ run, enabled = () => true, plural, ...command }: LayerCommand): Command {
  return {
    ...command,
    run: () => run(layerSelection()),
    enabled: () => layerSelection().layers.length > 0 && enabled(layerSelection()),
    detailedLabel: () => (plural && layerSelection().layers.length > 1 ? plural : null),
  }
}

const project = (): ProjectSettings => useWorkspace.getState().project!
const stateOf = ({ id }: Layer) => useWorkspace.getState().layers[id]
const haveData = ({ layers }: LayerSelection): boolean => layers.every((layer) => stateOf(layer)?.data)
const isOneWithData = (selection: LayerSelection): boolean => selection.layers.length === 1 && haveData(selection)
const boundsOf = ({ layers }: LayerSelection) => layers.map((layer) => stateOf(layer)?.bounds).filter((box) => !!box)
const groupIdsOf = ({ layers }: LayerSelection): string[] => [...new Set(layers.flatMap(({ group }) => group ?? []))]

function forEach(kind: 'duplicateLayer' | 'removeLayer'): LayerCommand['run'] {
  return ({ layers }) => sendEdits(layers.map(({ id }) => ({ kind, layerId: id })))
}

function restack(id: string, label: string, keys: string, step: 1 | -1): LayerCommand {
  const moveOf = ({ keys }: LayerSelection) => stepOf(project(), useLayerList.getState().collapsed, keys, step)
  return {
    id,
    label,
    keys: [keys],
    enabled: (selection) => moveOf(selection) !== null,
    run: (selection) => sendEdit(moveOf(selection)!),
  }
}

function zoomTo(selection: LayerSelection): void {
  const edges = (side: number): number[] => boundsOf(selection).map((box) => box[side])
  zoomToBox([Math.min(...edges(0)), Math.min(...edges(1)), Math.max(...edges(2)), Math.max(...edges(3))])
}

async function copy({ layers: [layer] }: LayerSelection): Promise<void> {
  await askDesktop('copyStyle', { style: copyStyle(layer, stateOf(layer).data!, project().pictograms) })
  showMessage('done', `Copied the style of ${layer.name}`)
}

async function paste({ layers }: LayerSelection): Promise<void> {
  const copied = readCopiedStyle((await askDesktop('pasteStyle')) ?? '')
  if (!copied) return void showMessage('error', 'The clipboard holds no layer style; copy one from a layer first.')
  const pasted = layers.map((layer) => pasteStyle(copied, layer, stateOf(layer).data!, project().pictograms))
  const pictograms = new Map(pasted.flatMap(({ pictograms }) => Object.entries(pictograms)))
  void sendEdits([
    ...[...pictograms].map(([name, pictogram]): SingleEdit => ({ kind: 'addPictogram', name, pictogram })),
    ...pasted.map(({ change }, at): SingleEdit => ({ kind: 'changeLayer', layerId: layers[at].id, change })),
  ])
  const [first, ...others] = pasted.flatMap(({ leftOut }) => leftOut ?? [])
  const more = others.length > 0 ? ` Some of it did not suit ${counted(others.length, 'other layer')} either.` : ''
  if (first) showMessage('warning', first + more)
}

/** Hides the selected rows, or shows them when all are hidden. */
function toggleShown({ keys, layers, groups }: LayerSelection): Promise<void> {
  const own = layers.filter(({ id }) => keys.includes(id))
  const change = { visible: ![...own, ...groups].some(({ visible }) => visible) }
  return sendEdits([
    ...groups.map(({ id }): SingleEdit => ({ kind: 'changeGroup', groupId: id, change })),
    ...own.map(({ id }): SingleEdit => ({ kind: 'changeLayer', layerId: id, change })),
  ])
}

async function group({ layers }: LayerSelection): Promise<void> {
  const before = project().groups
  const name = unusedName(
    'Group',
    ' ',
    before.map(({ name }) => name),
  )
  await sendEdit({ kind: 'groupLayers', layerIds: idsOf(layers), name })
  const made = project().groups.find(({ id }) => !idsOf(before).includes(id))
  if (made) rename(groupKey(made.id))
}

async function ungroup(selection: LayerSelection): Promise<void> {
  const groupIds = groupIdsOf(selection)
  await sendEdits(groupIds.map((groupId) => ({ kind: 'ungroup', groupId })))
  setCollapsed(groupIds, false)
  useLayerList.setState({ keys: idsOf(selection.layers) })
}

function rename(key: string): void {
  setDockOpen('left', true)
  useLayerList.setState({ keys: [key], renaming: key })
}

const isAnyGroupOpen = (): boolean => project().groups.some(({ id }) => !useLayerList.getState().collapsed.includes(id))

const SECTIONS: LayerCommand[][] = [
  [
    {
      id: 'zoom-to-layer',
      label: 'Zoom to the layer',
      plural: 'Zoom to the layers',
      enabled: (selection) => boundsOf(selection).length > 0,
      run: zoomTo,
    },
    {
      id: 'fit-map-to-layer',
      label: 'Fit the map to the layer',
      enabled: isOneWithData,
      run: ({ layers }) => send('fitMap', { layerId: layers[0].id }),
    },
  ],
  [
    { id: 'copy-style', label: 'Copy style', keys: ['Mod+Alt+C'], enabled: isOneWithData, run: copy },
    { id: 'paste-style', label: 'Paste style', keys: ['Mod+Alt+V'], enabled: haveData, run: paste },
    {
      id: 'reset-style',
      label: 'Style afresh for this sheet',
      enabled: isOneWithData,
      run: ({ layers }) => send('resetStyle', { layerId: layers[0].id }),
    },
  ],
  [
    { id: 'group-layers', label: 'Group', icon: FolderPlus, keys: ['Mod+Alt+G'], run: group },
    {
      id: 'ungroup-layers',
      label: 'Ungroup',
      keys: ['Mod+Alt+U'],
      enabled: (selection) => groupIdsOf(selection).length > 0,
      run: ungroup,
    },
    {
      id: 'fold-groups',
      label: 'Fold or open all groups',
      enabled: () => project().groups.length > 0,
      run: () => setCollapsed(idsOf(project().groups), isAnyGroupOpen()),
    },
  ],
  [restack('raise-layer', 'Move up', 'Mod+]', 1), restack('lower-layer', 'Move down', 'Mod+[', -1)],
  [
    { id: 'show-layer', label: 'Show or hide', run: toggleShown },
    {
      id: 'rename-layer',
      label: 'Rename',
      enabled: ({ keys }) => keys.length === 1,
      run: ({ keys }) => rename(keys[0]),
    },
    { id: 'duplicate-layer', label: 'Duplicate', run: forEach('duplicateLayer') },
    {
      id: 'remove-layer',
      label: 'Remove the layer',
      plural: 'Remove the layers',
      icon: Trash2,
      run: forEach('removeLayer'),
    },
  ],
]

/** The ids of the commands, section by section. */
export const LAYER_MENU = SECTIONS.map(idsOf)

refreshCommandsOn(useLayerList)
registerCommands('Layer', 10, [
  {
    id: 'add-layer',
    label: 'Add layers…',
    icon: LayersPlus,
    keys: ['Mod+L'],
    run: () => askDesktop('open', { accept: 'data' }),
  },
])
SECTIONS.forEach((commands, index) => registerCommands('Layer', 20 + index, commands.map(onSelection)))
