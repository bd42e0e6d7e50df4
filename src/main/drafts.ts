// A draft is the hidden file that an output is written to before it takes the output's name.
// This file sees to it that no draft outlives the process that began it.
import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { BroadcastChannel, isMainThread, receiveMessageOnPort } from 'node:worker_threads'

interface DraftNews {
  draft: string
  inUse: boolean
}

const CHANNEL = 'drafts'
const DRAFT_NAME = /^\.shallot-[0-9a-f-]{36}\.tmp$/
/** Milliseconds. A draft lives for seconds, but a file server's clock may differ from ours by hours. */
const ABANDONED_AFTER = 24 * 3600_000
/** Electron answers these itself: it asks about unsaved work, and then exits in the ordinary way. */
const SIGNALS: NodeJS.Signals[] = process.versions.electron ? [] : ['SIGINT', 'SIGTERM', 'SIGHUP']

/** The main thread keeps these for the whole process, since no other thread hears of a signal or of the exit. */
const draftsInUse = new Set<string>()

/** Runs `use` with a free name in `folder`. The file of that name is removed afterwards, also after Ctrl+C. */
export async function withDraft<Result>(folder: string, use: (draft: string) => Promise<Result>): Promise<Result> {
  const draft = join(folder, `.shallot-${randomUUID()}.tmp`)
  announce({ draft, inUse: true })
  try {
    return await use(draft)
  } finally {
    await rm(draft, { force: true }).catch(() => undefined)
    // A signal that has just come must reach its listener before the listener is taken away.
    await setImmediate()
    announce({ draft, inUse: false })
  }
}

/** The main thread calls this once, before it starts a thread that writes files. */
export function watchDraftsOfThreads(): void {
  const channel = new BroadcastChannel(CHANNEL)
  channel.onmessage = (event) => record((event as { data: DraftNews }).data)
  channel.unref()
  process.on('exit', () => {
    for (let unread; (unread = receiveMessageOnPort(channel as never));) record(unread.message as DraftNews)
    removeDraftsInUse()
  })
}

/** Removes the drafts that a kill or a power cut left in `folder`. */
export async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    if (!DRAFT_NAME.test(name)) continue
    const draft = join(folder, name)
    const file = await stat(draft).catch(() => null)
    if (file && Date.now() - file.mtimeMs > ABANDONED_AFTER) await rm(draft).catch(() => undefined)
  }
}

function announce(news: DraftNews): void {
  if (isMainThread) return record(news)
  const channel = new BroadcastChannel(CHANNEL)
  channel.postMessage(news)
  channel.close()
}

/** Listens only while there is a draft: a listener would make Ctrl+C wait for any long computation to end. */
function record({ draft, inUse }: DraftNews): void {
  const wasListening = draftsInUse.size > 0
  if (inUse) draftsInUse.add(draft)
  else draftsInUse.delete(draft)
  if (wasListening === draftsInUse.size > 0) return
  const method = wasListening ? 'off' : 'on'
  process[method]('exit', removeDraftsInUse)
  for (const signal of SIGNALS) process[method](signal, endBySignal)
}

function removeDraftsInUse(): void {
  for (const draft of draftsInUse) {
    try {
      rmSync(draft, { force: true })
    } catch {
      // A later run removes it as abandoned.
    }
    record({ draft, inUse: false })
  }
}

/** The process ends by the signal itself, so that a shell stops the script or the loop that ran it. */
function endBySignal(signal: NodeJS.Signals): void {
  removeDraftsInUse()
  // Windows can receive SIGHUP, but cannot send it.
  process.kill(process.pid, process.platform === 'win32' ? 'SIGTERM' : signal)
}
