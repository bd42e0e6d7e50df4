import { Globe, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Dialog, DialogTrigger, Popover } from 'react-aria-components'
import { counted, grouped } from '../../shared/text/phrases'
import { runCommand } from '../commands/command'
import { Button } from '../controls/button'
import { MenuButton } from '../controls/menu-button'
import { withoutFlags } from '../messages'
import { ScaleField } from '../page/scale-field'
import { isCode } from '../page/search-crs'
import { useSheetStore } from '../sheet/state/sheet-store'
import { zoomTo } from '../sheet/view/zoom'
import { useWorkspace } from '../store'
import { showPanel } from '../panels/panels'
import { PointerPosition } from './pointer-position'
import './status-bar.css'

const ZOOMS = [0.5, 1, 2, 4, 8]

export function StatusBar(): ReactNode {
  return (
    <footer className="status-bar" aria-label="Status">
      <LabelCounts />
      <Notices />
      <span className="spring" />
      <PointerPosition />
      <ScaleField label="Map scale" isCramped />
      <Zoom />
      <Projection />
    </footer>
  )
}

function Zoom(): ReactNode {
  const percent = useSheetStore(({ zoom }) => Math.round(100 * zoom))
  const choices = [
    { label: 'Whole sheet', run: () => runCommand('zoom-to-sheet') },
    null,
    ...ZOOMS.map((zoom) => ({
      label: `${100 * zoom}%`,
      aside: zoom === 1 ? 'as printed' : '',
      run: () => zoomTo(zoom),
    })),
  ]
  return (
    <span className="zoom">
      <MenuButton label={`Zoom ${percent}%`} choices={choices} />
    </span>
  )
}

function Projection(): ReactNode {
  const name = useWorkspace((state) => state.map?.crsName ?? '')
  const crs = useWorkspace((state) => state.project?.sheet.crs)
  return (
    <Button
      look="quiet"
      icon={Globe}
      hint={`${name}. Change it in the Sheet panel.`}
      onPress={() => showPanel('sheet')}
    >
      <span className="crs-name">{crs && isCode(crs) ? crs : name}</span>
    </Button>
  )
}

function LabelCounts(): ReactNode {
  const counts = useWorkspace((state) => state.counts)
  const statuses = (['placed', 'pinned', 'hidden', 'unplaced'] as const)
    .filter((status) => status === 'placed' || counts[status] > 0)
    .map((status) => `${grouped(counts[status])} ${status}`)
  return (
    <span className="label-counts" role="group" aria-label="Label counts">
      <strong>{counted(counts.total, 'label')}</strong>
      {`: ${statuses.join(', ')}`}
      {counts.conflicts > 0 && <span className="conflicts">{` · ${grouped(counts.conflicts)} in conflict`}</span>}
    </span>
  )
}

function Notices(): ReactNode {
  const warnings = useWorkspace((state) => state.warnings)
  if (warnings.length === 0) return null
  return (
    <span className="notices-button">
      <DialogTrigger>
        <Button look="quiet" icon={TriangleAlert}>
          {counted(warnings.length, 'notice')}
        </Button>
        <Popover className="popover" placement="top start">
          <Dialog aria-label="Notices">
            <ul className="notices">
              {warnings.map((warning, index) => (
                <li key={index}>{withoutFlags(warning)}</li>
              ))}
            </ul>
          </Dialog>
        </Popover>
      </DialogTrigger>
    </span>
  )
}
