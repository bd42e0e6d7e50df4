import { resolve } from 'node:path'
import { app } from 'electron'
import { Desktop } from './window/desktop'
import { declarePageScheme, servePage } from './window/page-protocol'

function filesInArguments(): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'))
  // Unpackaged, the first of them is the app's own folder.
  return words.slice(process.defaultApp ? 1 : 0).map((file) => resolve(file))
}

const filesToOpen = filesInArguments()
let desktop: Desktop | undefined

declarePageScheme()

// macOS hands over files from the Finder and the Dock this way, some before the app is ready.
app.on('open-file', (event, path) => {
  event.preventDefault()
  if (desktop) desktop.open([path])
  else filesToOpen.push(path)
})
app.on('window-all-closed', () => app.quit())

void app.whenReady().then(() => {
  servePage()
  desktop = new Desktop()
  desktop.open(filesToOpen)
})
