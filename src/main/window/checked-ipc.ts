import { ipcMain, type BrowserWindow, type IpcMainEvent } from 'electron'
import { z } from 'zod'
import { desktopRequests, type Channel, type DesktopReply, type DesktopRequestName } from '../../shared/protocol/ipc'
import { failureOf, outcomeOf, type Outcome } from '../../shared/protocol/outcome'
import { isWindowRequest, type WindowRequestName } from '../../shared/protocol/requests'
import { PAGE_URL } from './page-protocol'

export type DesktopHandlers = {
  [Name in DesktopRequestName]: (
    input: z.output<(typeof desktopRequests)[Name]['input']>,
  ) => DesktopReply<Name> | Promise<DesktopReply<Name>>
}

export interface PageHandlers {
  desktop: DesktopHandlers
  /** Checks the input itself, off the main thread. */
  workspace(name: WindowRequestName, input: unknown): Promise<Outcome<unknown>>
  drop(paths: string[]): void
}

const droppedPaths = z.array(z.string().min(1)).min(1)

/** The only way in from the page. Each message must come from that page itself, have a known name and fit its schema. */
export function answerPage(window: BrowserWindow, handlers: PageHandlers): void {
  const answer = (channel: Channel, reply: (...message: unknown[]) => Promise<Outcome<unknown>>) =>
    ipcMain.on(channel, async (event, id: unknown, ...message) => {
      const { sender } = event
      const outcome = await (isFromPage(event, window)
        ? reply(...message)
        : refusal('A message came from outside the window.'))
      if (!sender.isDestroyed() && !sender.isCrashed()) sender.send('reply' satisfies Channel, id, outcome)
    })

  answer('workspace', (name, input) =>
    isWindowRequest(name) ? handlers.workspace(name, input) : refusal('The window may not ask that.'),
  )
  answer('desktop', (name, input) =>
    isDesktopRequest(name)
      ? outcomeOf(() => handlers.desktop[name](desktopRequests[name].input.parse(input) as never))
      : refusal('The window may not ask that.'),
  )
  answer('drop', (paths) => outcomeOf(() => handlers.drop(droppedPaths.parse(paths))))
}

function isFromPage({ sender, senderFrame }: IpcMainEvent, window: BrowserWindow): boolean {
  // A frame that has navigated or gone is null.
  return (
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.url === PAGE_URL
  )
}

function isDesktopRequest(name: unknown): name is DesktopRequestName {
  return typeof name === 'string' && Object.hasOwn(desktopRequests, name)
}

async function refusal(why: string): Promise<Outcome<never>> {
  return failureOf(new Error(why))
}
