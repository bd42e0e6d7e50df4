import { join } from 'node:path'
import { BrowserWindow } from 'electron'

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1280,
    height: 800,
    webPreferences: { preload: join(__dirname, '../preload/index.js'), sandbox: true, contextIsolation: true },
  })
  void window.loadFile(join(__dirname, '../renderer/index.html'))
  return window
}
