import { join } from 'node:path'
import { BrowserWindow, nativeTheme, screen, type BrowserWindowConstructorOptions, type Rectangle } from 'electron'
import { resourcePath } from '../installation'
import { PAGE_URL } from './page-protocol'

/** What every window has. Without a preload, its page can ask nothing of the app. */
export function windowOptions(preload?: string): BrowserWindowConstructorOptions {
  return {
    // The theme's panel colour, so that the window does not flash before the page paints.
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#242227' : '#f7f6f4',
    // Windows and macOS take the icon from the packaged app.
    ...(process.platform === 'linux' && { icon: resourcePath('icon-small.png') }),
    webPreferences: {
      preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  }
}

/** As the user left it, if that is still on a screen. */
export function createWindow(last: (Rectangle & { isMaximized: boolean }) | null): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Shallot',
    width: 1280,
    height: 800,
    ...(last && isOnScreen(last) && { x: last.x, y: last.y, width: last.width, height: last.height }),
    minWidth: 1000,
    minHeight: 560,
    ...windowOptions(join(__dirname, '..', 'preload', 'index.js')),
  })

  if (last?.isMaximized) window.maximize()

  const { webContents } = window
  // The project lives outside the page, so a fresh page carries on where a dead one stopped.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed' && !window.isDestroyed()) webContents.reload()
  })

  void window.loadURL(PAGE_URL)
  return window
}

function isOnScreen({ x, y, width }: Rectangle): boolean {
  const titleBar = { x: x + width / 2, y: y + 10 }
  return screen
    .getAllDisplays()
    .some(
      ({ bounds }) =>
        titleBar.x >= bounds.x &&
        titleBar.x < bounds.x + bounds.width &&
        titleBar.y >= bounds.y &&
        titleBar.y < bounds.y + bounds.height,
    )
}
