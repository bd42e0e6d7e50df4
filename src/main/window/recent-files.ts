import { basename, dirname } from 'node:path'
import { app } from 'electron'
import type { RecentFile } from '../../shared/protocol/ipc'
import type { UserSettings } from './user-settings'

const MOST_KEPT = 10

export class RecentFiles {
  /** The latest first. */
  paths: string[]

  constructor(
    private readonly settings: UserSettings,
    private readonly onChange: () => void,
  ) {
    this.paths = settings.read().recentFiles
  }

  describe(): RecentFile[] {
    return this.paths.map((path) => ({ name: basename(path), folder: dirname(path) }))
  }

  add(paths: string[]): Promise<void> {
    for (const path of paths) app.addRecentDocument(path)
    return this.change((known) => [...new Set([...paths, ...known])].slice(0, MOST_KEPT))
  }

  clear(): Promise<void> {
    app.clearRecentDocuments()
    return this.change(() => [])
  }

  private async change(change: (paths: string[]) => string[]): Promise<void> {
    await this.settings.change(({ recentFiles }) => ({ recentFiles: (this.paths = change(recentFiles)) }))
    this.onChange()
  }
}
