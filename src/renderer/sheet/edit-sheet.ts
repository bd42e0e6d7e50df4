import { send } from '../bridge'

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
  return unfinished > 0
}

/** Sends a request as `send` does, and is busy until it is answered. */
export const editSheet: typeof send = (name, ...input) => whileBusy(send(name, ...input))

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
