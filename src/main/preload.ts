import { contextBridge, ipcRenderer, webUtils } from 'electron'
import type { Bridge, Channel } from '../shared/protocol/ipc'

const waiting = new Map<number, (outcome: never) => void>()
/** Starts at the time, so that a page loaded again never takes a reply meant for the one before. */
let lastId = Date.now() * 1000

/** Not `ipcRenderer.invoke`: its replies travel apart from events, and overtake those that were sent first. */
function invoke(channel: Channel, ...message: unknown[]): Promise<never> {
  return new Promise((resolve) => {
    ipcRenderer.send(channel, ++lastId, ...message)
    waiting.set(lastId, resolve)
  })
}

ipcRenderer.on('reply' satisfies Channel, (_sender, id: number, outcome: unknown) => {
  waiting.get(id)?.(outcome as never)
  waiting.delete(id)
})

function listen<Event>(channel: Channel, listener: (event: Event) => void): void {
  ipcRenderer.on(channel, (_sender, event: Event) => listener(event))
}

const bridge: Bridge = {
  platform: process.platform,
  askWorkspace: (name, input) => invoke('workspace', name, input),
  askDesktop: (name, input) => invoke('desktop', name, input),
  onWorkspaceEvent: (listener) => listen('workspace', listener),
  onDesktopEvent: (listener) => listen('desktop', listener),
}
contextBridge.exposeInMainWorld('shallot', bridge)

/** Electron 29 brought `webUtils`, and 32 took `File.path` away. */
function pathOf(file: File): string {
  return webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path
}

// Drops are taken here, out of the page's reach, so that only a real drop can name a file.
window.addEventListener(
  'drop',
  (event) => {
    const paths = Array.from(event.dataTransfer?.files ?? [], pathOf).filter(Boolean)
    if (!event.isTrusted || paths.length === 0) return
    event.preventDefault()
    void invoke('drop', paths)
  },
  { capture: true },
)
