import { homedir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import type { BrowserWindow, FileFilter } from 'electron'
import { sourceOf } from '../../shared/document/layers'
import { isProjectPath, PROJECT_EXTENSION } from '../../shared/document/paths'
import { PRESET_EXTENSION } from '../../shared/presets/preset'
import type { Framing } from '../../shared/protocol/extract-requests'
import { replyOf } from '../../shared/protocol/outcome'
import type { RequestInput, RequestName, RequestReply } from '../../shared/protocol/requests'
import type { WorkspaceThread } from '../workspace/thread/workspace-thread'
import { cancelled, chooseFiles, chooseFolder, chooseTarget, FILE_KINDS } from './file-dialogs'
import type { RecentFiles } from './recent-files'
import type { SaveQuestion } from './save-question'

/** The File menu's work: it learns from the user which file, and has the workspace read or write it. */
export class ProjectFiles {
  /** Where the user last opened or wrote a file. */
  private folder: string

  constructor(
    private readonly window: BrowserWindow,
    private readonly workspace: WorkspaceThread,
    private readonly recent: RecentFiles,
    private readonly question: SaveQuestion,
  ) {
    this.folder = recent.paths.length > 0 ? dirname(recent.paths[0]) : homedir()
  }

  async closeProject(): Promise<void> {
    await this.settleUnsavedWork()
    await this.ask('close', undefined)
  }

  async openSample(): Promise<void> {
    await this.settleUnsavedWork()
    await this.ask('openSample', undefined)
  }

  async recover(id: string): Promise<void> {
    await this.settleUnsavedWork()
    await this.ask('recover', { id })
  }

  async chooseAndOpen(accept: 'any' | 'data' | 'folder'): Promise<void> {
    if (accept === 'folder')
      return this.open([await chooseFolder(this.window, 'Open a folder of map data', this.folder)])
    const question = { title: accept === 'any' ? 'Open' : 'Add layers', kind: FILE_KINDS[accept] }
    await this.open(await chooseFiles(this.window, { ...question, defaultPath: this.folder }, 'many'))
  }

  async open(paths: string[]): Promise<void> {
    if (paths.some(isProjectPath)) await this.settleUnsavedWork()
    const before = this.workspace.state.project?.sources ?? []
    this.folder = dirname(paths[0])
    await this.ask('openFiles', { paths })

    // The project knows its files better than `paths`, which may hold every sidecar.
    const { project, extract } = this.workspace.state
    const added = project?.sources.filter(({ id }) => !before.some((source) => source.id === id)) ?? []
    const projectPath = paths.find(isProjectPath)
    await this.recent.add(projectPath ? [projectPath] : extract ? paths : added.map(({ path }) => path))
  }

  async frameExtract(framing: Framing): Promise<void> {
    await this.settleUnsavedWork()
    await this.ask('frameExtract', framing)
  }

  async save(askWhere: boolean): Promise<void> {
    let { path } = this.workspace.state
    if (askWhere || !path) {
      const defaultPath = path ?? this.suggestedPath(PROJECT_EXTENSION)
      path = await chooseTarget(this.window, { title: 'Save the project', kind: FILE_KINDS.project, defaultPath })
    }
    await this.ask('save', { path })
    this.folder = dirname(path)
    await this.recent.add([path])
  }

  /** Gives the name of the file written. */
  async export(format: 'pdf' | 'svg' | 'geojson' | 'csv'): Promise<string> {
    const kind = FILE_KINDS[format]
    const defaultPath = this.suggestedPath(`.${format}`)
    const path = await chooseTarget(this.window, { title: `Export ${kind.name}`, kind, defaultPath })
    await this.ask('export', { path })
    this.folder = dirname(path)
    return basename(path)
  }

  async relink(layerId: string): Promise<void> {
    const { project } = this.workspace.state
    const layer = project?.layers.find(({ id }) => id === layerId)
    if (!project || !layer) throw cancelled()
    const path = await this.chooseFile(`Find ${basename(sourceOf(project, layer).path)}`, FILE_KINDS.data)
    await this.ask('relink', { layerId, path })
  }

  async chooseFont(): Promise<string> {
    const path = await this.chooseFile('Use a font file', FILE_KINDS.font)
    await this.ask('grantFile', { path })
    return path
  }

  chooseSvg(): Promise<string> {
    return this.chooseFile('Use a picture as a marker', FILE_KINDS.svg)
  }

  async chooseProfile(): Promise<void> {
    await this.ask('setProfile', { path: await this.chooseFile('Choose the printer’s profile', FILE_KINDS.profile) })
  }

  async choosePreset(): Promise<{ notes: string[] }> {
    return this.ask('applyPresetFile', { path: await this.chooseFile('Apply a preset', FILE_KINDS.preset) })
  }

  /** Gives the name of the file written. */
  async saveLook(): Promise<string> {
    const defaultPath = this.suggestedPath(PRESET_EXTENSION)
    const path = await chooseTarget(this.window, { title: 'Save the look', kind: FILE_KINDS.preset, defaultPath })
    await this.ask('saveLook', { path })
    return basename(path)
  }

  /** Returns once the work is saved or given up. If the user would rather go on with it, the request is cancelled. */
  private async settleUnsavedWork(): Promise<void> {
    // Requests are answered in order, so after any reply the state has taken in every edit sent before.
    await this.workspace.request('locate', { point: [0, 0] })
    const { dirty, name } = this.workspace.state
    if (!dirty) return
    const answer = await this.question.ask(name)
    if (answer === 'cancel') throw cancelled()
    if (answer === 'save') await this.save(false)
  }

  private async chooseFile(title: string, kind: FileFilter): Promise<string> {
    const [path] = await chooseFiles(this.window, { title, kind, defaultPath: this.folder }, 'one')
    return path
  }

  private async ask<Name extends RequestName>(name: Name, input: RequestInput<Name>): Promise<RequestReply<Name>> {
    return replyOf(await this.workspace.request(name, input))
  }

  private suggestedPath(extension: string): string {
    return join(this.folder, this.workspace.state.name.replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ') + extension)
  }
}
