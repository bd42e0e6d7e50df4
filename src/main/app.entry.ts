import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { app } from 'electron'
import { watchDraftsOfThreads } from './drafts'
import { Desktop } from './window/desktop'
import { confine, declarePageScheme, servePage } from './window/page-protocol'

function filesInArguments(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'))
  // Unpackaged, the first of them is the app's own folder.
  const files = words.slice(process.defaultApp ? 1 : 0)
  // Linux's file browsers may hand over URLs.
  return files.map((file) => (file.startsWith('file:///') ? fileURLToPath(file) : resolve(file)))
}

const filesToOpen = filesInArguments()
let desktop: Desktop | undefined

declarePageScheme()
watchDraftsOfThreads()

// macOS hands over files from the Finder and the Dock this way, some before the app is ready.
app.on('open-file', (event, path) => {
  event.preventDefault()
  if (desktop) desktop.open([path])
  else filesToOpen.push(path)
})
app.on('web-contents-created', (_event, contents) => confine(contents))
// Windows groups the taskbar's buttons and lists recent files by the installer's id.
if (process.platform === 'win32' && app.isPackaged) app.setAppUserModelId('app.shallot.desktop')

void app.whenReady().then(() => {
  servePage()
  desktop = new Desktop()
  desktop.open(filesToOpen)
})
