import { Maximize, Pin, PinOff, ZoomIn, ZoomOut } from 'lucide-react'
import type { LabelStatus } from '../../shared/labelling/lettered-label'
import { refreshCommandsOn, registerCommands } from '../commands/command'
import { editSheet } from './edit-sheet'
import { selectedLabels, useSheetStore } from './sheet-store'
import { zoomIn, zoomOut, zoomTo, zoomToSheet } from './zoom'

const hasSheet = (): boolean => useSheetStore.getState().drawing !== null

const selectedKeys = (status: LabelStatus): string[] =>
  selectedLabels()
    .filter((label) => label.status === status)
    .map(({ key }) => key)

registerCommands('View', 10, [
  { id: 'zoom-in', label: 'Zoom in', icon: ZoomIn, keys: ['Mod+=', 'Mod++', '=', '+'], run: zoomIn, enabled: hasSheet },
  { id: 'zoom-out', label: 'Zoom out', icon: ZoomOut, keys: ['Mod+-', '-'], run: zoomOut, enabled: hasSheet },
  {
    id: 'zoom-to-sheet',
    label: 'Whole sheet',
    icon: Maximize,
    keys: ['Mod+0'],
    run: () => zoomToSheet(),
    enabled: hasSheet,
  },
  { id: 'actual-size', label: 'Actual size', keys: ['Mod+1'], run: () => zoomTo(1), enabled: hasSheet },
])

registerCommands('View', 20, [
  {
    id: 'show-marks',
    label: 'Mark pins and conflicts',
    keys: ['W'],
    run: () => useSheetStore.setState(({ showMarks }) => ({ showMarks: !showMarks })),
    checked: () => useSheetStore.getState().showMarks,
  },
])

registerCommands('Labels', 20, [
  {
    id: 'pin',
    label: 'Pin',
    icon: Pin,
    keys: ['P'],
    run: () => editSheet('pinLabels', { keys: selectedKeys('placed') }),
    enabled: () => selectedKeys('placed').length > 0,
  },
  {
    id: 'unpin',
    label: 'Unpin',
    icon: PinOff,
    keys: ['U'],
    run: () => editSheet('unpinLabels', { keys: selectedKeys('pinned') }),
    enabled: () => selectedKeys('pinned').length > 0,
  },
])

refreshCommandsOn(useSheetStore, ({ drawing }) => drawing)
refreshCommandsOn(useSheetStore, ({ selection }) => selection)
refreshCommandsOn(useSheetStore, ({ showMarks }) => showMarks)
