import { Eraser, Eye, EyeOff, Pin, PinOff, RefreshCw, Sparkles } from 'lucide-react'
import type { SheetLabel } from '../../shared/protocol/sheet-updates'
import { sendEdit } from '../bridge'
import { type Command, registerCommands } from '../commands/command'
import { editSheet } from '../sheet/state/edit-sheet'
import { bringIntoView } from '../sheet/view/fly-to'
import { repeatedGesture } from '../sheet/tools/nudge'
import { isPrinted, select, selectedLabels, useSheetStore } from '../sheet/state/sheet-store'
import { hasProject, useWorkspace } from '../store'

/** Degrees for one press of a key. */
const TURN_STEP = 5

type Action = Pick<Command, 'run' | 'enabled'>

/** Acts on those of the selected labels that it suits. */
function onSelected(suits: (label: SheetLabel) => boolean, act: (keys: string[]) => unknown): Action {
  return {
    run: () =>
      act(
        selectedLabels()
          .filter(suits)
          .map(({ key }) => key),
      ),
    enabled: () => selectedLabels().some(suits),
  }
}

function onOne(act: (label: SheetLabel) => unknown): Action {
  return { run: () => act(selectedLabels()[0]), enabled: () => useSheetStore.getState().selection.size === 1 }
}

const has = (status: SheetLabel['status']) => (label: SheetLabel) => label.status === status

const step = (step: 1 | -1): Action =>
  onOne(({ key }) => editSheet('stepLabel', { key, step, gesture: repeatedGesture('step') }))

const turn = (by: number): Action =>
  onSelected(isPrinted, (keys) => editSheet('turnLabels', { keys, by, gesture: repeatedGesture('turn') }))

const makesWay = (): boolean => useWorkspace.getState().project?.touchUp.makeWay ?? true

registerCommands('Edit', 20, [
  {
    id: 'select-all',
    label: 'Select all labels',
    keys: ['Mod+A'],
    run: () => select([...useSheetStore.getState().labels.values()].filter(isPrinted).map(({ key }) => key)),
    enabled: hasProject,
  },
])

registerCommands('Labels', 11, [
  {
    id: 'place-selection',
    label: 'Place the selection again',
    icon: Sparkles,
    keys: ['Shift+A'],
    ...onSelected(
      ({ status }) => status === 'placed' || status === 'unplaced',
      (keys) => editSheet('place', { keys }),
    ),
  },
])

registerCommands('Labels', 20, [
  {
    id: 'pin',
    label: 'Pin',
    icon: Pin,
    keys: ['P'],
    ...onSelected(has('placed'), (keys) => editSheet('pinLabels', { keys })),
  },
  {
    id: 'unpin',
    label: 'Unpin',
    icon: PinOff,
    keys: ['U'],
    ...onSelected(has('pinned'), (keys) => editSheet('unpinLabels', { keys })),
  },
  {
    id: 'hide-label',
    label: 'Hide',
    icon: EyeOff,
    keys: ['H', 'Delete', 'Backspace'],
    ...onSelected(
      ({ status }) => status !== 'hidden',
      (keys) => editSheet('editLabels', { keys, change: { visibility: 'hidden' } }),
    ),
  },
  {
    id: 'force-label',
    label: 'Force to show',
    icon: Eye,
    keys: ['F'],
    ...onSelected(
      () => true,
      (keys) => editSheet('editLabels', { keys, change: { visibility: 'forced' } }),
    ),
  },
  {
    id: 'reset-label',
    label: 'Reset',
    icon: Eraser,
    keys: ['R'],
    ...onSelected(
      () => true,
      (keys) => editSheet('resetLabels', { keys }),
    ),
  },
])

registerCommands('Labels', 21, [
  { id: 'next-position', label: 'Next best position', icon: RefreshCw, keys: ['N'], ...step(1) },
  { id: 'previous-position', label: 'Previous position', keys: ['Shift+N'], ...step(-1) },
  { id: 'turn-left', label: 'Rotate anticlockwise', keys: ['['], ...turn(-TURN_STEP) },
  { id: 'turn-right', label: 'Rotate clockwise', keys: [']'], ...turn(TURN_STEP) },
  {
    id: 'reword',
    label: 'Reword',
    keys: ['F2', 'Enter'],
    ...onOne(({ key, box }) => {
      bringIntoView(box)
      useSheetStore.setState({ rewording: key })
    }),
  },
])

registerCommands('Labels', 22, [
  {
    id: 'make-way',
    label: 'Neighbours make way',
    run: () => sendEdit({ kind: 'changeTouchUp', change: { makeWay: !makesWay() } }),
    checked: makesWay,
    enabled: hasProject,
  },
])
