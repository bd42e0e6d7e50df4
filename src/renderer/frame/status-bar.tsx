import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { Dialog, DialogTrigger, Popover } from 'react-aria-components'
import { Button } from '../controls/button'
import { useWorkspace } from '../store'
import { counted, grouped } from '../../shared/project/wording'
import './status-bar.css'

export function StatusBar(): ReactNode {
  const hasProject = useWorkspace((state) => state.project !== null)
  return (
    <footer className="status-bar" aria-label="Status">
      {hasProject && (
        <>
          <LabelCounts />
          <Notices />
        </>
      )}
    </footer>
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
                <li key={index}>{warning}</li>
              ))}
            </ul>
          </Dialog>
        </Popover>
      </DialogTrigger>
    </span>
  )
}
