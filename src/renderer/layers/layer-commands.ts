import { LayersPlus, Trash2 } from 'lucide-react'
import type { Layer } from '../../shared/document/schema/layer'
import type { LayerState } from '../../shared/protocol/workspace-state'
import { askDesktop, send, sendEdit } from '../bridge'
import { refreshCommandsOn, registerCommands, type Command } from '../commands/command'
import { setDockOpen } from '../panels/panels'
import { showMessage } from '../messages'
import { zoomToBox } from '../sheet/view/zoom'
import { useWorkspace } from '../store'
import { copyStyle, pasteStyle, readCopiedStyle } from '../styles/copied-style'
import { activeLayer, useChosenLayer, useRenaming } from './active-layer'
import { changeLayer } from '../styles/change-layer'

interface LayerCommand extends Omit<Command, 'run' | 'enabled'> {
  run(layer: Layer, state: LayerState): unknown
  enabled?(layer: Layer, state: LayerState): boolean
}

function onActiveLayer({ run, enabled = () => true, ...command }: LayerCommand): Command {
  const withLayer = <Result>(work: (layer: Layer, state: LayerState) => Result) => {
    const layer = activeLayer()
    const state = layer && useWorkspace.getState().layers[layer.id]
    return layer && state && work(layer, state)
  }
  return { ...command, run: () => withLayer(run), enabled: () => withLayer(enabled) ?? false }
}

const layers = () => useWorkspace.getState().project?.layers ?? []
const hasData = (_layer: Layer, { data }: LayerState) => data !== null

function restack(id: string, label: string, keys: string, step: 1 | -1): LayerCommand {
  const placeOf = (layer: Layer) => layers().indexOf(layer) + step
  return {
    id,
    label,
    keys: [keys],
    enabled: (layer) => layers()[placeOf(layer)] !== undefined,
    run: (layer) => sendEdit({ kind: 'moveLayers', layerIds: [layer.id], to: placeOf(layer) }),
  }
}

async function copy(layer: Layer, { data }: LayerState): Promise<void> {
  await askDesktop('copyStyle', { style: copyStyle(layer, data!, useWorkspace.getState().project!.pictograms) })
  showMessage('done', `Copied the style of ${layer.name}`)
}

async function paste(layer: Layer, { data }: LayerState): Promise<void> {
  const copied = readCopiedStyle((await askDesktop('pasteStyle')) ?? '')
  if (!copied) return void showMessage('error', 'The clipboard holds no layer style; copy one from a layer first.')
  const { change, leftOut } = pasteStyle(copied, layer, data!, useWorkspace.getState().project!.pictograms)
  changeLayer(layer, change)
  if (leftOut) showMessage('warning', leftOut)
}

const SECTIONS: LayerCommand[][] = [
  [
    {
      id: 'zoom-to-layer',
      label: 'Zoom to the layer',
      enabled: (_layer, { bounds }) => bounds !== null,
      run: (_layer, { bounds }) => zoomToBox(bounds!),
    },
    {
      id: 'fit-map-to-layer',
      label: 'Fit the map to the layer',
      enabled: hasData,
      run: (layer) => send('fitMap', { layerId: layer.id }),
    },
  ],
  [
    { id: 'copy-style', label: 'Copy style', keys: ['Mod+Alt+C'], enabled: hasData, run: copy },
    { id: 'paste-style', label: 'Paste style', keys: ['Mod+Alt+V'], enabled: hasData, run: paste },
    {
      id: 'reset-style',
      label: 'Style afresh for this sheet',
      enabled: hasData,
      run: ({ id }) => send('resetStyle', { layerId: id }),
    },
  ],
  [restack('raise-layer', 'Move up', 'Mod+]', 1), restack('lower-layer', 'Move down', 'Mod+[', -1)],
  [
    {
      id: 'rename-layer',
      label: 'Rename',
      run({ id }) {
        setDockOpen('left', true)
        useRenaming.setState({ id })
      },
    },
    { id: 'duplicate-layer', label: 'Duplicate', run: ({ id }) => sendEdit({ kind: 'duplicateLayer', layerId: id }) },
    {
      id: 'remove-layer',
      label: 'Remove the layer',
      icon: Trash2,
      run: ({ id }) => sendEdit({ kind: 'removeLayer', layerId: id }),
    },
  ],
]

refreshCommandsOn(useChosenLayer)
registerCommands('Layer', 10, [
  {
    id: 'add-layer',
    label: 'Add layers…',
    icon: LayersPlus,
    keys: ['Mod+L'],
    run: () => askDesktop('open', { accept: 'data' }),
  },
])
SECTIONS.forEach((commands, index) => registerCommands('Layer', 20 + index, commands.map(onActiveLayer)))
