import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import type { Project } from '../../../shared/document/schema/project'
import type { Recovery } from '../../../shared/protocol/requests'
import { UserError } from '../../../shared/user-error'
import { writeAtomically } from '../../write-atomically'
import { projectFromText, projectToText } from '../files/project-file'
import { Tasks } from '../tasks'

/** Milliseconds from a change to its autosave: the most work that a kill can take. */
const SHORTEST_DELAY = 300
/** A large project waits this many times as long as it takes to write down, so that dragging stays smooth. */
const DELAY_PER_EFFORT = 25
/** Milliseconds. A running app touches its autosave this often, since a process id alone may have been reused. */
const HEARTBEAT = 10_000

const EXTENSION = '.autosave'

/** The first line of an autosave. The rest is an ordinary project. */
const headerSchema = z.object({ name: z.string(), path: z.string().nullable(), pid: z.number(), savedAt: z.number() })
type Header = z.infer<typeof headerSchema>

export interface AutosaveSetup {
  folder: string
  /** Names this workspace's autosave. */
  id: string
}

/** What an autosave needs of its workspace. */
interface Watched {
  readonly name: string
  readonly path: string | null
  readonly dirty: boolean
  readonly tasks: Tasks
  requireSheet(): { project: Project }
  subscribe(listener: () => void): unknown
}

/** Keeps a copy of unsaved work on disk for as long as there is any, and offers the copies that dead runs left. */
export class Autosave {
  private written: Project | null = null
  private writing: Promise<void> = Promise.resolve()
  private timer: NodeJS.Timeout | undefined
  private delay = SHORTEST_DELAY
  private failing = false

  constructor(
    private readonly workspace: Watched,
    private readonly setup: AutosaveSetup,
  ) {
    workspace.subscribe(() => {
      if (this.unsaved !== this.written) this.timer ??= setTimeout(() => this.flush(), this.delay).unref()
    })
    const touch = (): unknown => this.written && utimes(this.fileOf(setup.id), new Date(), new Date()).catch(() => {})
    setInterval(touch, HEARTBEAT).unref()
  }

  /** Brings the copy up to date now, or removes it when nothing is unsaved. Tells whether that worked. */
  async flush(): Promise<boolean> {
    clearTimeout(this.timer)
    this.timer = undefined
    this.writing = this.writing.then(() => this.write().catch((error: Error) => this.fail(error)))
    await this.writing
    return !this.failing
  }

  /** The newest first. */
  async list(): Promise<Recovery[]> {
    const recoveries: Recovery[] = []
    for (const file of await readdir(this.setup.folder).catch(() => [])) {
      const id = file.slice(0, -EXTENSION.length)
      if (!file.endsWith(EXTENSION) || id === this.setup.id) continue
      const autosave = await this.open(id).catch(() => null)
      if (!autosave || (isRunning(autosave.header.pid) && Date.now() - autosave.touchedAt < 3 * HEARTBEAT)) continue
      const { name, path, savedAt } = autosave.header
      recoveries.push({ id, name, path, savedAt })
    }
    return recoveries.sort((a, b) => b.savedAt - a.savedAt)
  }

  async read(id: string): Promise<{ project: Project; path: string | null }> {
    const { header, text } = await this.open(id).catch(() => {
      throw new UserError(
        `The unsaved work in ${this.fileOf(id)} cannot be read; open the project as it was last saved.`,
      )
    })
    return { project: projectFromText(text, this.fileOf(id)), path: header.path }
  }

  async discard(id: string): Promise<void> {
    await rm(this.fileOf(id), { force: true })
  }

  private get unsaved(): Project | null {
    return this.workspace.dirty ? this.workspace.requireSheet().project : null
  }

  private async write(): Promise<void> {
    const project = this.unsaved
    if (project === this.written) return
    if (project) {
      const file = this.fileOf(this.setup.id)
      const { name, path } = this.workspace
      const header: Header = { name, path, pid: process.pid, savedAt: Date.now() }
      const text = `${JSON.stringify(header)}\n${projectToText(project, file)}`
      this.delay = Math.max(SHORTEST_DELAY, DELAY_PER_EFFORT * Math.min(Date.now() - header.savedAt, 200))
      await mkdir(this.setup.folder, { recursive: true })
      await writeAtomically(file, text)
    } else {
      await this.discard(this.setup.id)
    }
    this.written = project
    this.failing = false
  }

  /** Said once, not at every edit. */
  private fail(error: Error): void {
    const wasFailing = this.failing
    this.failing = true
    if (wasFailing) return
    const cause = error.message.replace(/;[^;]*$/, '')
    this.workspace.tasks.onFailure(new UserError(`Autosave is not working (${cause}); save your project often.`))
  }

  private async open(id: string): Promise<{ header: Header; text: string; touchedAt: number }> {
    const [content, { mtimeMs }] = await Promise.all([readFile(this.fileOf(id), 'utf8'), stat(this.fileOf(id))])
    const end = content.indexOf('\n')
    return {
      header: headerSchema.parse(JSON.parse(content.slice(0, end))),
      text: content.slice(end),
      touchedAt: mtimeMs,
    }
  }

  private fileOf(id: string): string {
    return join(this.setup.folder, id + EXTENSION)
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}
