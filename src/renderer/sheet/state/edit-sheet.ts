import { send } from '../../bridge'
import { isReceiving, whenReceived } from './inbox'
import { describeNeighbours } from './made-way'
import { useSheetStore } from './sheet-store'

let unfinished = 0

/** Counts work that will change what the sheet shows, until it ends. */
export async function whileBusy<Result>(work: Promise<Result>): Promise<Result> {
  unfinished++
  try {
    return await work
  } finally {
    unfinished--
  }
}

export function isBusy(): boolean {
  return unfinished > 0 || isReceiving()
}

/** Sends a request as `send` does, is busy until it is answered, and then says what became of the neighbours. */
export const editSheet: typeof send = async (name, ...input) => {
  const { labels, selection } = useSheetStore.getState()
  const reply = await whileBusy(send(name, ...input).finally(whenReceived))
  if (name !== 'edit')
    useSheetStore.setState({ news: describeNeighbours(labels, useSheetStore.getState().labels, selection) })
  return reply
}

/** Runs `work` when called; calls that come while it runs are served by one more run, so they never queue up. */
export function coalesced(work: () => Promise<void>): () => void {
  let running = false
  let again = false
  const run = async (): Promise<void> => {
    running = true
    try {
      do {
        again = false
        await work()
      } while (again)
    } finally {
      running = false
    }
  }
  return () => {
    if (running) again = true
    else void whileBusy(run())
  }
}
