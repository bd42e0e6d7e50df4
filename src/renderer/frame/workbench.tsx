import type { ReactNode } from 'react'
import { SheetView } from '../sheet/sheet-view'
import { useWorkspace } from '../store'
import { DropTarget } from './drop-target'
import { MessageStack } from './message-stack'
import { StatusBar } from './status-bar'
import { TaskProgress } from './task-progress'
import { MainToolbar } from './toolbar'
import { Welcome } from './welcome'
import './workbench.css'

export function Workbench(): ReactNode {
  const hasProject = useWorkspace((state) => state.project !== null)
  return (
    <div className="workbench">
      <MainToolbar />
      <main className="desk">
        {hasProject ? <SheetView /> : <Welcome />}
        <TaskProgress />
        <MessageStack />
      </main>
      <StatusBar />
      <DropTarget />
    </div>
  )
}
