import {
  Ghost,
  Map as MapIcon,
  Maximize,
  MousePointer2,
  PictureInPicture2,
  Plus,
  ScanEye,
  SquareDashed,
  ZoomIn,
  ZoomOut,
} from 'lucide-react'
import { piecesOf } from '../../shared/document/page'
import type { Point } from '../../shared/geo/geometry'
import { ownerOfPiece } from '../../shared/document/schema/furniture'
import { sendEdit } from '../bridge'
import { type Command, refreshCommandsOn, registerCommands } from '../commands/command'
import { useWorkspace } from '../store'
import { insetIdOfPiece } from './state/active-frame'
import { flyToLabels } from './view/fly-to'
import { nudge } from './tools/nudge'
import { selectedLabels, type Tool, useSheetStore } from './state/sheet-store'
import { addInset } from './tools/insets'
import { backOut, chooseTool } from './tools/install-tools'
import { scaleMap } from './tools/move-map'
import { zoomIn, zoomOut, zoomTo, zoomToSheet } from './view/zoom'

/** Shift makes an arrow key's step this many times as long. */
const LONG_STEP = 10
const MAP_SCALE_STEP = 1.1

const ARROWS: Record<string, Point> = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] }

const state = useSheetStore.getState
const hasSheet = (): boolean => state().drawing !== null
const onSheet = (commands: Command[]): Command[] => commands.map((command) => ({ enabled: hasSheet, ...command }))

const tool = (name: Tool): Pick<Command, 'run' | 'checked'> => ({
  run: () => chooseTool(state().tool === name ? 'label' : name),
  checked: () => state().tool === name,
})

const toggle = (name: 'showMarks' | 'showGhosts'): Pick<Command, 'run' | 'checked'> => ({
  run: () => useSheetStore.setState({ [name]: !state()[name] }),
  checked: () => state()[name],
})

function removeSelectedPiece(): void {
  const [{ project }, { selectedFurniture }] = [useWorkspace.getState(), state()]
  const frameId = insetIdOfPiece(selectedFurniture)
  if (frameId !== null) return void sendEdit({ kind: 'removeFrame', frameId })
  const piece = project && piecesOf(project).find(({ id }) => ownerOfPiece(id) === selectedFurniture)
  if (piece) void sendEdit({ kind: 'changePiece', piece: piece.kind, change: { shown: false } })
}

const scalingMap = (by: number): Pick<Command, 'run' | 'enabled'> => ({
  run: () => scaleMap(by),
  enabled: () => hasSheet() && state().tool === 'map',
})

// These come first, so that with the map's tool + and - are theirs.
registerCommands(
  null,
  0,
  onSheet([
    { id: 'enlarge-map', label: 'Enlarge the map', keys: ['=', '+'], ...scalingMap(MAP_SCALE_STEP) },
    { id: 'reduce-map', label: 'Reduce the map', keys: ['-'], ...scalingMap(1 / MAP_SCALE_STEP) },
    {
      id: 'remove-piece',
      label: 'Remove',
      keys: ['Delete', 'Backspace'],
      run: removeSelectedPiece,
      enabled: () => state().selectedFurniture !== null,
    },
    { id: 'back-out', label: 'Cancel', keys: ['Escape'], run: backOut },
    ...Object.entries(ARROWS).flatMap(([way, [x, y]]) => [
      {
        id: `nudge-${way.toLowerCase()}`,
        label: `Nudge ${way.toLowerCase()}`,
        keys: [`Arrow${way}`],
        run: () => nudge([x, y]),
      },
      {
        id: `nudge-far-${way.toLowerCase()}`,
        label: `Nudge far ${way.toLowerCase()}`,
        keys: [`Shift+Arrow${way}`],
        run: () => nudge([x * LONG_STEP, y * LONG_STEP]),
      },
    ]),
  ]),
)

registerCommands(
  'Edit',
  30,
  onSheet([
    { id: 'select-tool', label: 'Select and move labels', icon: MousePointer2, keys: ['V'], ...tool('label') },
    { id: 'move-map', label: 'Move the map in its frame', icon: MapIcon, keys: ['M'], ...tool('map') },
    {
      id: 'enlarge-in-inset',
      label: 'Enlarge an area in an inset',
      icon: PictureInPicture2,
      keys: ['I'],
      ...tool('inset'),
    },
    { id: 'add-inset', label: 'Add an inset', icon: Plus, run: () => addInset() },
  ]),
)

registerCommands(
  'Labels',
  12,
  onSheet([{ id: 'place-area', label: 'Place an area again', icon: SquareDashed, keys: ['A'], ...tool('area') }]),
)

registerCommands(
  'View',
  10,
  onSheet([
    { id: 'zoom-in', label: 'Zoom in', icon: ZoomIn, keys: ['Mod+=', 'Mod++', '=', '+'], run: zoomIn },
    { id: 'zoom-out', label: 'Zoom out', icon: ZoomOut, keys: ['Mod+-', '-'], run: zoomOut },
    { id: 'zoom-to-sheet', label: 'Whole sheet', icon: Maximize, keys: ['Mod+0'], run: () => zoomToSheet() },
    { id: 'actual-size', label: 'Actual size', keys: ['Mod+1'], run: () => zoomTo(1) },
    {
      id: 'zoom-to-selection',
      label: 'Zoom to the selection',
      keys: ['Z'],
      run: () => flyToLabels(selectedLabels()),
      enabled: () => state().selection.size > 0,
    },
  ]),
)

registerCommands(
  'View',
  20,
  onSheet([
    { id: 'show-ghosts', label: 'Show unplaced labels as ghosts', icon: Ghost, keys: ['G'], ...toggle('showGhosts') },
    { id: 'show-marks', label: 'Mark pins and conflicts', icon: ScanEye, keys: ['W'], ...toggle('showMarks') },
  ]),
)

for (const watched of ['drawing', 'selection', 'tool', 'showMarks', 'showGhosts'] as const) {
  refreshCommandsOn(useSheetStore, (sheet) => sheet[watched])
}
