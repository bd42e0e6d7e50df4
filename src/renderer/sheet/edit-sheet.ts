import { send } from '../bridge'

let unanswered = 0

/** Sends a request as `send` does, and counts it until it is answered. */
export const editSheet: typeof send = async (name, ...input) => {
  unanswered++
  try {
    return await send(name, ...input)
  } finally {
    unanswered--
  }
}

export function isEditing(): boolean {
  return unanswered > 0
}
