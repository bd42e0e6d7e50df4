import { join } from 'node:path'
import { app, nativeTheme } from 'electron'
import type { Channel, DesktopEvent } from '../../shared/protocol/ipc'
import { outcomeOf, replyOf } from '../../shared/protocol/outcome'
import type { WorkspaceEvent } from '../../shared/protocol/requests'
import type { WorkspaceState } from '../../shared/protocol/workspace-state'
import { createUtilitySolver } from '../solver/utility-solver'
import { WorkspaceThread } from '../workspace/thread/workspace-thread'
import { answerPage, type DesktopHandlers } from './checked-ipc'
import { createWindow } from './create-window'
import { ManualWindow } from './manual-window'
import { MenuBar } from './menu-bar'
import { bundledPictograms, readPictogramFile } from './pictogram-files'
import { ProjectFiles } from './project-files'
import { RecentFiles } from './recent-files'
import { SaveQuestion } from './save-question'
import { copyStyle, pasteStyle } from './style-clipboard'
import { UserSettings } from './user-settings'

/** Joins the window, its menu bar, the workspace's thread and the solver's process. */
export class Desktop {
  private readonly menuBar = new MenuBar((id) => this.tell({ type: 'command', id }))
  private readonly settings = new UserSettings()
  private readonly window = createWindow(this.settings.read().window)
  private readonly solver = createUtilitySolver()
  private readonly workspace = new WorkspaceThread({
    solver: this.solver,
    recoveryFolder: join(app.getPath('userData'), 'recovery'),
    onEvent: (event) => this.relay(event),
  })
  private readonly recent: RecentFiles = new RecentFiles(this.settings, () => this.showRecent())
  private readonly question = new SaveQuestion((name) => this.tell({ type: 'askToSave', name }))
  private readonly files = new ProjectFiles(this.window, this.workspace, this.recent, this.question)
  private readonly manual = new ManualWindow()
  private isHung = false
  private pageIsListening = (): void => {}
  private readonly page = new Promise<void>((resolve) => (this.pageIsListening = resolve))

  constructor() {
    answerPage(this.window, {
      desktop: this.handlers(),
      workspace: (name, input) => this.workspace.request(name, input as never),
      drop: (paths) => this.open(paths),
    })
    this.window.on('page-title-updated', (event) => event.preventDefault())
    this.window.on('unresponsive', () => (this.isHung = true))
    this.window.on('responsive', () => (this.isHung = false))
    this.window.on('close', (event) => {
      // A page that hangs cannot ask. The autosave then offers the work back at the next start.
      if (this.isHung) return
      event.preventDefault()
      void this.close()
    })
    this.window.on('closed', () => app.quit())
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
        // A page that was loaded again has lost the question.
        this.question.answer('cancel')
        this.showRecent()
        this.pageIsListening()
        replyOf(await refreshed)
      },
      showMenus: ({ menus }) => this.menuBar.show(menus),
      newProject: () => this.files.closeProject(),
      openSample: () => this.files.openSample(),
      open: ({ accept }) => this.files.chooseAndOpen(accept),
      frameExtract: (framing) => this.files.frameExtract(framing),
      save: ({ askWhere }) => this.files.save(askWhere),
      export: ({ format }) => this.files.export(format),
      answerSave: ({ answer }) => this.question.answer(answer),
      openRecent: ({ index }) => this.open(this.recent.paths.slice(index, index + 1)),
      clearRecent: () => this.recent.clear(),
      listRecoveries: async () => replyOf(await this.workspace.request('listRecoveries', undefined)),
      recover: ({ id }) => this.files.recover(id),
      discardRecovery: async (input) => replyOf(await this.workspace.request('discardRecovery', input)),
      relink: ({ layerId }) => this.files.relink(layerId),
      chooseFont: () => this.files.chooseFont(),
      listPictograms: bundledPictograms,
      choosePreset: () => this.files.choosePreset(),
      saveLook: () => this.files.saveLook(),
      choosePictogram: async () => readPictogramFile(await this.files.chooseSvg()),
      chooseProfile: () => this.files.chooseProfile(),
      copyStyle: ({ style }) => copyStyle(style),
      pasteStyle,
      setTheme: ({ theme }) => void (nativeTheme.themeSource = theme),
      recallPreferences: () => this.settings.read().preferences,
      rememberPreferences: (changed) =>
        this.settings.change(({ preferences }) => ({ preferences: { ...preferences, ...changed } })),
      showManual: ({ page }) => this.manual.show(page),
      version: () => app.getVersion(),
    }
  }

  private async close(): Promise<void> {
    const place = { ...this.window.getNormalBounds(), isMaximized: this.window.isMaximized() }
    const outcome = await outcomeOf(() => this.files.closeProject())
    if (!outcome.ok) return this.tell({ type: 'failure', failure: outcome })
    await this.settings.change(() => ({ window: place }))
    if (!this.window.isDestroyed()) this.window.destroy()
  }

  private showRecent(): void {
    this.tell({ type: 'recent', files: this.recent.describe() })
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
