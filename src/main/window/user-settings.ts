import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { app } from 'electron'
import { z } from 'zod'
import { preferencesSchema } from '../../shared/protocol/ipc'
import { writeAtomically } from '../write-atomically'

const settingsSchema = z.object({
  /** The latest first. */
  recentFiles: z.array(z.string()).catch([]),
  window: z
    .object({ x: z.number(), y: z.number(), width: z.number(), height: z.number(), isMaximized: z.boolean() })
    .nullable()
    .catch(null),
  /** Not in the page's own storage, whose lock holds up a second running Shallot for seconds. */
  preferences: preferencesSchema.catch({}),
})
type Settings = z.infer<typeof settingsSchema>

/** What the app keeps from one start to the next. It is only a convenience, so a file that fails is passed over. */
export class UserSettings {
  private readonly file = join(app.getPath('userData'), 'settings.json')
  private writing: Promise<unknown> = Promise.resolve()

  /** From the disk each time, since another Shallot may be running. */
  read(): Settings {
    try {
      return settingsSchema.parse(JSON.parse(readFileSync(this.file, 'utf8')))
    } catch {
      return settingsSchema.parse({})
    }
  }

  async change(change: (settings: Settings) => Partial<Settings>): Promise<void> {
    const write = () => {
      const settings = this.read()
      return writeAtomically(this.file, JSON.stringify({ ...settings, ...change(settings) }, null, 2))
    }
    await (this.writing = this.writing.then(write).catch(() => {}))
  }
}
