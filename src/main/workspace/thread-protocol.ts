import type { MessagePort } from 'node:worker_threads'
import type { Outcome } from '../../shared/project/outcome'
import type { RequestName, WorkspaceEvent } from '../../shared/project/requests'
import type { AutosaveSetup } from './autosave'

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
