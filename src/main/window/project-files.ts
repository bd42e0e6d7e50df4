import { homedir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import type { BrowserWindow } from 'electron'
import { replyOf } from '../../shared/project/outcome'
import { PROJECT_EXTENSION } from '../../shared/project/requests'
import type { WorkspaceThread } from '../workspace/workspace-thread'
import {
  chooseFiles,
  chooseTarget,
  DATA_FILES,
  EXPORT_FILES,
  PROJECT_FILES,
  PROJECT_OR_DATA_FILES,
} from './file-dialogs'

/** The File menu's work: it learns from the user which file, and has the workspace read or write it. */
export class ProjectFiles {
  /** Where the user last opened or wrote a file. */
  private folder = homedir()

  constructor(
    private readonly window: BrowserWindow,
    private readonly workspace: WorkspaceThread,
  ) {}

  async newProject(): Promise<void> {
    replyOf(await this.workspace.request('close', undefined))
  }

  async openSample(): Promise<void> {
    replyOf(await this.workspace.request('openSample', undefined))
  }

  async chooseAndOpen(accept: 'any' | 'data'): Promise<void> {
    const question =
      accept === 'any' ? { title: 'Open', kind: PROJECT_OR_DATA_FILES } : { title: 'Add layers', kind: DATA_FILES }
    await this.open(await chooseFiles(this.window, { ...question, defaultPath: this.folder }, 'many'))
  }

  async open(paths: string[]): Promise<void> {
    this.folder = dirname(paths[0])
    replyOf(await this.workspace.request('openFiles', { paths }))
  }

  async save(askWhere: boolean): Promise<void> {
    let { path } = this.workspace.state
    if (askWhere || !path) {
      const defaultPath = path ?? this.suggestedPath(PROJECT_EXTENSION)
      path = await chooseTarget(this.window, { title: 'Save the project', kind: PROJECT_FILES, defaultPath })
    }
    replyOf(await this.workspace.request('save', { path }))
    this.folder = dirname(path)
  }

  /** Gives the name of the file written. */
  async export(format: keyof typeof EXPORT_FILES): Promise<string> {
    const kind = EXPORT_FILES[format]
    const defaultPath = this.suggestedPath(`.${format}`)
    const path = await chooseTarget(this.window, { title: `Export ${kind.name}`, kind, defaultPath })
    replyOf(await this.workspace.request('export', { path }))
    this.folder = dirname(path)
    return basename(path)
  }

  private suggestedPath(extension: string): string {
    return join(this.folder, this.workspace.state.name.replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ') + extension)
  }
}
