import { randomUUID } from 'node:crypto'
import { setTimeout as rest } from 'node:timers/promises'
import { MessageChannel, Worker } from 'node:worker_threads'
import { bytesOf } from '../../../shared/protocol/sheet-updates'
import type { Solver } from '../../../shared/engine/solver'
import { failureOf, type Failure, type Outcome } from '../../../shared/protocol/outcome'
import type { RequestInput, RequestName, RequestReply, WorkspaceEvent } from '../../../shared/protocol/requests'
import { EMPTY_WORKSPACE, type WorkspaceState } from '../../../shared/protocol/workspace-state'
import { entryPath } from '../../installation'
import { serveSolver } from '../../solver/remote-solver'
import type { FromWorkspace, ThreadSetup, ToWorkspace } from './thread-protocol'

/**
 * The pace at which a sheet's pieces are passed on, which is about as fast as a busy page reads them.
 * Any faster, and they queue up there ahead of its clicks and frames.
 */
const BYTES_A_MILLISECOND = 12_000
/** Milliseconds. Coordinates make a piece large without making it slow to read. */
const LONGEST_REST = 20

export interface WorkspaceThreadOptions {
  solver: Solver
  /** Where unsaved work is kept against a kill. */
  recoveryFolder?: string
  onEvent(event: WorkspaceEvent): void
}

/** Owns the worker thread that holds the workspace, so that no reading, lettering or exporting stalls the app. */
export class WorkspaceThread {
  /** As last reported. */
  state: WorkspaceState = EMPTY_WORKSPACE
  private worker: Worker | null
  private readonly waiting = new Map<number, (outcome: Outcome<never>) => void>()
  private lastId = 0
  private autosaveId = ''
  private reviving = false

  constructor(private readonly options: WorkspaceThreadOptions) {
    this.worker = this.start()
  }

  /** Checks the input, and never rejects. */
  request<Name extends RequestName>(name: Name, input: RequestInput<Name>): Promise<Outcome<RequestReply<Name>>> {
    return new Promise((resolve) => {
      const message: ToWorkspace = { id: ++this.lastId, name, input }
      this.waiting.set(message.id, resolve)
      this.worker ??= this.start()
      this.worker.postMessage(message)
    })
  }

  async terminate(): Promise<void> {
    const { worker } = this
    this.abandon({ ok: false, cause: 'cancelled', message: 'The workspace was closed.' })
    await worker?.terminate()
  }

  private start(): Worker {
    const { port1, port2: solverPort } = new MessageChannel()
    port1.on(
      'message',
      serveSolver(this.options.solver, (reply) => port1.postMessage(reply)),
    )
    const folder = this.options.recoveryFolder
    this.autosaveId = randomUUID()
    const workerData: ThreadSetup = { solverPort, autosave: folder ? { folder, id: this.autosaveId } : undefined }
    const worker = new Worker(entryPath('workspace'), { workerData, transferList: [solverPort] })
    let passedOn = Promise.resolve()
    worker.on('message', (message: FromWorkspace) => {
      // A message that cannot be passed on must not hold back all that follow it.
      passedOn = passedOn
        .then(() => (worker === this.worker ? this.receiveAndRest(message) : undefined))
        .catch(console.error)
    })
    worker.on('error', (error) => worker === this.worker && this.crashed(failureOf(error)))
    worker.on('exit', (code) => {
      port1.close()
      if (worker === this.worker) this.crashed(failureOf(new Error(`The workspace's thread ended with code ${code}`)))
    })
    return worker
  }

  private async receiveAndRest(message: FromWorkspace): Promise<void> {
    this.receive(message)
    const bytes = 'event' in message && message.event.type === 'sheet' ? bytesOf(message.event.update) : 0
    if (bytes > BYTES_A_MILLISECOND) await rest(Math.min(bytes / BYTES_A_MILLISECOND, LONGEST_REST))
  }

  private receive(message: FromWorkspace): void {
    if ('event' in message) {
      if (message.event.type === 'state') this.state = message.event.state
      return this.options.onEvent(message.event)
    }
    this.waiting.get(message.id)?.(message.outcome as Outcome<never>)
    this.waiting.delete(message.id)
  }

  /** A new thread takes up the project from its autosave or its file. If that kills it too, the window is left empty. */
  private crashed(failure: Failure): void {
    const { dirty, path } = this.state
    const id = this.autosaveId
    const again = this.reviving
    if (this.waiting.size === 0) this.options.onEvent({ type: 'failure', failure })
    this.abandon(failure)
    this.receive({ event: { type: 'state', state: EMPTY_WORKSPACE } })
    if (again || (!dirty && !path)) return
    this.reviving = true
    const revival = dirty ? this.request('recover', { id }) : this.request('openFiles', { paths: [path!] })
    void revival.then(() => (this.reviving = false))
  }

  private abandon(failure: Failure): void {
    this.worker = null
    for (const resolve of this.waiting.values()) resolve(failure)
    this.waiting.clear()
  }
}
