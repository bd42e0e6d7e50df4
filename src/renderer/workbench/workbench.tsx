import { type ReactNode, useEffect, useState } from 'react'
import { ProgressBar } from 'react-aria-components'
import { useOverdue } from '../bridge'
import { runCommand } from '../commands/command'
import { Button } from '../controls/button'
import { OpenDialogs } from '../controls/dialog'
import { WaitingExtract } from '../extract/waiting-extract'
import { LayerPrompts } from '../layers/layer-prompts'
import { dismissMessage, useMessages } from '../messages'
import { MessageCard } from '../panels/message-card'
import { SheetView } from '../sheet/desk/sheet-view'
import { hasProject as isProjectOpen, useWorkspace } from '../store'
import { useUnhurried } from '../use-unhurried'
import { Docks } from './docks'
import { PanelGuard } from '../panels/panel-guard'
import { StatusBar } from './status-bar'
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
      <WaitingExtract />
      <OpenDialogs />
    </div>
  )
}

function MessageStack(): ReactNode {
  const messages = useMessages((state) => state.messages)
  return (
    <div className="messages" role="region" aria-label="Messages">
      <LayerPrompts />
      <div className="floating-messages">
        {messages.map((message) => (
          <MessageCard key={message.text} {...message} onDismiss={() => dismissMessage(message)}>
            {message.remedy && <Button onPress={message.remedy.run}>{message.remedy.label}</Button>}
          </MessageCard>
        ))}
      </div>
    </div>
  )
}

function TaskProgress(): ReactNode {
  const task = useWorkspace((state) => state.task)
  const isOverdue = useOverdue(({ count }) => count > 0)
  if (!task && !isOverdue) return null
  const { message, fraction } = task ?? { message: 'Working', fraction: null }
  return (
    <div className="task card">
      <ProgressBar aria-label={message} value={fraction ?? 0} maxValue={1} isIndeterminate={fraction === null}>
        <span className="task-message">{message}</span>
        <span className="task-track">
          <span
            className={fraction === null ? 'task-fill sweeping' : 'task-fill'}
            style={fraction === null ? undefined : { transform: `scaleX(${fraction})` }}
          />
        </span>
      </ProgressBar>
      {task && <Button onPress={() => runCommand('cancel')}>Cancel</Button>}
    </div>
  )
}

/** Shows that files may be dropped. The preload takes the drop itself. */
function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false)
  useEffect(() => {
    const listening = new AbortController()
    const options = { signal: listening.signal, capture: true }
    const accept = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      event.stopPropagation()
      event.dataTransfer.dropEffect = 'copy'
      setOver(true)
    }
    window.addEventListener('dragenter', accept, options)
    window.addEventListener('dragover', accept, options)
    window.addEventListener('dragleave', (event) => event.relatedTarget || setOver(false), options)
    window.addEventListener('drop', () => setOver(false), options)
    return () => listening.abort()
  }, [])

  return (
    isOver && (
      <div className="drop-target">
        <p>Drop to open</p>
      </div>
    )
  )
}
