import { SlicedQueue } from '../../shared/sliced-queue'

// A timer would be slowed to a crawl while the window is hidden.
const turns = new MessageChannel()

/** The workspace's messages, on their way onto the sheet. */
export const inbox = new SlicedQueue((resume) => {
  turns.port1.onmessage = resume
  turns.port2.postMessage(null)
})

export function whenReceived(): Promise<void> {
  return new Promise((resolve) => inbox.add(resolve))
}
