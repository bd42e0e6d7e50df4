import type { ReactNode } from 'react'
import { OpenDialogs } from '../controls/dialog'
import { SheetView } from '../sheet/desk/sheet-view'
import { hasProject as isProjectOpen, useWorkspace } from '../store'
import { useUnhurried } from '../use-unhurried'
import { Docks } from './docks'
import { DropTarget } from './drop-target'
import { MessageStack } from './message-stack'
import { PanelGuard } from '../panels/panel-guard'
import { StatusBar } from './status-bar'
import { TaskProgress } from './task-progress'
import { MainToolbar } from './toolbar'
import { Welcome } from './welcome'
import './workbench.css'

export function Workbench(): ReactNode {
  const hasProject = useUnhurried(useWorkspace, isProjectOpen)
  const desk = (
    <main className="desk">
      <MessageStack />
      <div className="desk-top">
        {hasProject ? (
          <PanelGuard>
            <SheetView />
          </PanelGuard>
        ) : (
          <Welcome />
        )}
      </div>
      <TaskProgress />
    </main>
  )
  return (
    <div className="workbench">
      <MainToolbar />
      {hasProject ? <Docks>{desk}</Docks> : desk}
      {hasProject && <StatusBar />}
      <DropTarget />
      <OpenDialogs />
    </div>
  )
}
