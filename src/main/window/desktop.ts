import { app } from 'electron'
import type { Channel, DesktopEvent } from '../../shared/ipc'
import { outcomeOf, replyOf } from '../../shared/project/outcome'
import type { WorkspaceEvent } from '../../shared/project/requests'
import type { WorkspaceState } from '../../shared/project/workspace-state'
import { createUtilitySolver } from '../solver/utility-solver'
import { WorkspaceThread } from '../workspace/workspace-thread'
import { answerPage, type DesktopHandlers } from './checked-ipc'
import { createWindow } from './create-window'
import { MenuBar } from './menu-bar'
import { ProjectFiles } from './project-files'

/** Joins the window, its menu bar, the workspace's thread and the solver's process. */
export class Desktop {
  private readonly menuBar = new MenuBar((id) => this.tell({ type: 'command', id }))
  private readonly window = createWindow()
  private readonly solver = createUtilitySolver()
  private readonly workspace = new WorkspaceThread({ solver: this.solver, onEvent: (event) => this.relay(event) })
  private readonly files = new ProjectFiles(this.window, this.workspace)
  private pageIsListening = (): void => {}
  private readonly page = new Promise<void>((resolve) => (this.pageIsListening = resolve))

  constructor() {
    answerPage(this.window, {
      desktop: this.handlers(),
      workspace: (name, input) => this.workspace.request(name, input as never),
      drop: (paths) => this.open(paths),
    })
    this.window.on('page-title-updated', (event) => event.preventDefault())
    app.on('will-quit', () => {
      this.solver.dispose()
      void this.workspace.terminate()
    })
  }

  /** For files that come from outside the page: arguments, drops and the system's file browser. */
  open(paths: string[]): void {
    if (paths.length > 0) void this.unasked(() => this.files.open(paths))
  }

  private handlers(): DesktopHandlers {
    return {
      ready: async () => {
        const refreshed = this.workspace.request('refresh', undefined)
        this.pageIsListening()
        replyOf(await refreshed)
      },
      showMenus: ({ menus }) => this.menuBar.show(menus),
      newProject: () => this.files.newProject(),
      openSample: () => this.files.openSample(),
      open: ({ accept }) => this.files.chooseAndOpen(accept),
      save: ({ askWhere }) => this.files.save(askWhere),
      export: ({ format }) => this.files.export(format),
    }
  }

  /** Waits for the page, which must be there to show the work's progress and its failure. */
  private async unasked(work: () => Promise<void>): Promise<void> {
    await this.page
    const outcome = await outcomeOf(work)
    if (!outcome.ok) this.tell({ type: 'failure', failure: outcome })
  }

  private relay(event: WorkspaceEvent): void {
    if (event.type === 'state') this.showTitle(event.state)
    this.post('workspace', event)
  }

  private tell(event: DesktopEvent): void {
    this.post('desktop', event)
  }

  private post(channel: Channel, event: WorkspaceEvent | DesktopEvent): void {
    if (!this.window.isDestroyed() && !this.window.webContents.isCrashed()) this.window.webContents.send(channel, event)
  }

  private showTitle({ project, name, path, dirty }: WorkspaceState): void {
    const title = project ? `${dirty ? '*' : ''}${name} — Shallot` : 'Shallot'
    if (this.window.isDestroyed() || title === this.window.getTitle()) return
    this.window.setTitle(title)
    if (process.platform === 'darwin') {
      this.window.setDocumentEdited(dirty)
      this.window.setRepresentedFilename(path ?? '')
    }
  }
}
