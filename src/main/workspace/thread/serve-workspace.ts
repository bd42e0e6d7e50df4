import { SheetSender } from '../../../shared/protocol/sheet-updates'
import { failureOf, outcomeOf } from '../../../shared/protocol/outcome'
import type { WorkspaceEvent } from '../../../shared/protocol/requests'
import { answer } from '../answers/answers'
import { describeWorkspace } from './describe-workspace'
import type { FromWorkspace, ToWorkspace } from './thread-protocol'
import type { Workspace } from '../state/workspace'

/** Tells one window of every change. Hand each of its requests to the function that this returns. */
export function serveWorkspace(
  workspace: Workspace,
  send: (message: FromWorkspace) => void,
): (request: ToWorkspace) => Promise<void> {
  const emit = (event: WorkspaceEvent): void => send({ event })
  let sender = new SheetSender(workspace.typesetter)
  let sent: Workspace['sheet'] | undefined
  let pending: NodeJS.Immediate | undefined

  // Several changes in one turn are told as one, and so are a hand edit and the neighbours that make way for it.
  const tellSoon = (): void =>
    void (pending ??= setImmediate(() =>
      workspace.settling && !workspace.tasks.current ? (pending = undefined) : tell(),
    ))

  function tell(): void {
    if (!pending) return
    clearImmediate(pending)
    pending = undefined
    try {
      const { sheet } = workspace
      if (sheet !== sent) {
        for (const update of sender.updates(sheet?.drawing ?? null, sheet?.labels ?? []))
          emit({ type: 'sheet', update })
        sent = sheet
      }
      emit({ type: 'state', state: describeWorkspace(workspace) })
    } catch (error) {
      emit({ type: 'failure', failure: failureOf(error) })
    }
  }

  workspace.tell = emit
  workspace.wantsPreviews = true
  workspace.subscribe(tellSoon)
  workspace.tasks.onFailure = (error) => emit({ type: 'failure', failure: failureOf(error) })
  return async ({ id, name, input }) => {
    if (name === 'refresh') {
      sender = new SheetSender(workspace.typesetter)
      sent = undefined
    }
    const outcome = await outcomeOf(() => answer(workspace, name, input))
    tell()
    send({ id, outcome })
  }
}
