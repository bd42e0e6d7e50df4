import { FileText, Layers } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from 'react-aria-components'
import { create } from 'zustand'
import type { RecentFile } from '../../shared/protocol/ipc'
import { isProjectPath } from '../../shared/document/paths'
import { askDesktop } from '../bridge'
import { registerCommands } from '../commands/command'

/** As many as fit under the welcome in the smallest window. */
const MOST_ON_WELCOME = 5

const useRecentFiles = create<{ files: RecentFile[] }>(() => ({ files: [] }))

export function showRecentFiles(files: RecentFile[]): void {
  useRecentFiles.setState({ files })
  const commands = files.map(({ name, folder }, index) => ({
    id: `recent-${index}`,
    label: `${name} — ${folder}`,
    run: () => askDesktop('openRecent', { index }),
  }))
  const clear = {
    id: 'clear-recent',
    label: 'Clear the list',
    enabled: () => files.length > 0,
    run: () => askDesktop('clearRecent'),
  }
  registerCommands('File', 11, [...commands, clear], 'Open recent')
}

export function RecentFileList(): ReactNode {
  const files = useRecentFiles((state) => state.files)
  if (files.length === 0) return null
  return (
    <nav className="recent-files" aria-label="Recent files">
      <h2>Recent</h2>
      {files.slice(0, MOST_ON_WELCOME).map(({ name, folder }, index) => (
        <Button key={index} className="list-row" onPress={() => askDesktop('openRecent', { index })}>
          {isProjectPath(name) ? <FileText aria-hidden /> : <Layers aria-hidden />}
          <span className="recent-name">{name}</span>
          <span className="row-name">{folder}</span>
        </Button>
      ))}
    </nav>
  )
}
