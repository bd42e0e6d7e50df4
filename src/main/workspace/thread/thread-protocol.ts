import type { MessagePort } from 'node:worker_threads'
import type { Outcome } from '../../../shared/protocol/outcome'
import type { RequestName, WorkspaceEvent } from '../../../shared/protocol/requests'
import type { AutosaveSetup } from '../state/autosave'

export interface ThreadSetup {
  /** The far end is a solver that the main thread owns. */
  solverPort: MessagePort
  autosave?: AutosaveSetup
}

export interface ToWorkspace {
  id: number
  name: RequestName
  /** Not yet checked. */
  input: unknown
}

export type FromWorkspace = { event: WorkspaceEvent } | { id: number; outcome: Outcome<unknown> }
