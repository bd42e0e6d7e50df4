import { clipboard } from 'electron'

/** Marks a style on the system's clipboard, so that the page is never handed anything else from there. */
const HEADING = 'Shallot layer style\n'

// The clipboard answers at once in Electron 25, and with a promise in 45.

export async function copyStyle(style: string): Promise<void> {
  await clipboard.writeText(HEADING + style)
}

export async function pasteStyle(): Promise<string | null> {
  const text = (await clipboard.readText()).replace('\r\n', '\n')
  return text.startsWith(HEADING) ? text.slice(HEADING.length) : null
}
