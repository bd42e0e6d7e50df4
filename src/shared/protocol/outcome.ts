import { UserError } from '../user-error'

/** How a reply crosses threads and processes, where an error would lose its class. */
export type Outcome<Reply> = { ok: true; reply: Reply } | Failure

export interface Failure {
  ok: false
  message: string
  /** `user`: the message is a sentence for the user. `cancelled`: there is nothing to say. */
  cause: 'user' | 'cancelled' | 'bug'
  stack?: string
}

export async function outcomeOf<Reply>(work: () => Reply | Promise<Reply>): Promise<Outcome<Reply>> {
  try {
    return { ok: true, reply: await work() }
  } catch (error) {
    return failureOf(error)
  }
}

export function failureOf(error: unknown): Failure {
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error))
  if (name === 'UserError') return { ok: false, cause: 'user', message }
  if (name === 'AbortError') return { ok: false, cause: 'cancelled', message }
  return { ok: false, cause: 'bug', message, stack }
}

/** The reply, or the failure thrown again as the kind of error that it was. */
export function replyOf<Reply>(outcome: Outcome<Reply>): Reply {
  if (outcome.ok) return outcome.reply
  if (outcome.cause === 'user') throw new UserError(outcome.message)
  const error = new Error(outcome.message)
  if (outcome.cause === 'cancelled') error.name = 'AbortError'
  if (outcome.stack) error.stack = outcome.stack
  throw error
}
