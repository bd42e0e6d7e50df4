import { BrowserWindow } from 'electron'
import { windowOptions } from './create-window'
import { MANUAL_URL } from './page-protocol'

/** A window of its own, so that the manual can lie open beside the work. */
export class ManualWindow {
  private window: BrowserWindow | undefined

  async show(page: string): Promise<void> {
    if (!this.window || this.window.isDestroyed()) {
      const size = { width: 1040, height: 760, minWidth: 560, minHeight: 360 }
      // Linux and Windows give the application's menu bar to every window.
      this.window = new BrowserWindow({ title: 'Shallot manual', autoHideMenuBar: true, ...size, ...windowOptions() })
    }
    this.window.show()
    await this.window.loadURL(`${MANUAL_URL}#${page}`)
  }
}
