import type { ReactNode } from 'react'
import { ProgressBar } from 'react-aria-components'
import { useOverdue } from '../bridge'
import { runCommand } from '../commands/command'
import { Button } from '../controls/button'
import { useWorkspace } from '../store'

export function TaskProgress(): ReactNode {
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
