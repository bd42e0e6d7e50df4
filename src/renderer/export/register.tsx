import { FileDown } from 'lucide-react'
import { registerCommands } from '../commands/command'
import { showDialog } from '../controls/dialog'
import { registerPanel } from '../panels/panels'
import { hasProject, useWorkspace } from '../store'
import { exportAs, ExportDialog } from './export-dialog'
import { Findings } from './findings'

let isOpen = false

async function showExportDialog(): Promise<void> {
  if (isOpen) return
  isOpen = true
  await showDialog((close) => <ExportDialog close={close} />)
  isOpen = false
}

const canExport = (): boolean => hasProject() && useWorkspace.getState().task === null

registerCommands('File', 40, [
  { id: 'export', label: 'Export…', icon: FileDown, keys: ['Mod+E'], enabled: canExport, run: showExportDialog },
  { id: 'export-pdf', label: 'Export PDF…', keys: ['Mod+Shift+E'], enabled: canExport, run: () => exportAs('pdf') },
])

registerPanel({ id: 'preflight', title: 'Preflight', dock: 'left', order: 90, component: Findings })
