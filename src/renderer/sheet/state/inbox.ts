/** Milliseconds of work after which the window gets a turn. Less keeps it livelier, and brings a large sheet later. */
const SLICE = 8

const queue: (() => void)[] = []
let spent = 0
let turnIsComing = false

// A timer would be slowed to a crawl while the window is hidden.
const turns = new MessageChannel()
turns.port1.onmessage = () => {
  spent = 0
  turnIsComing = false
  if (queue.length > 0) work()
}

/** Does the jobs in order: at once while that is quick, and in slices when a flood of them comes. */
export function inTurn(job: () => void): void {
  queue.push(job)
  work()
}

export function whenReceived(): Promise<void> {
  return new Promise((resolve) => inTurn(resolve))
}

export function isReceiving(): boolean {
  return queue.length > 0
}

function work(): void {
  if (!turnIsComing) turns.port2.postMessage(null)
  turnIsComing = true
  while (queue.length > 0 && spent < SLICE) {
    const start = performance.now()
    queue.shift()!()
    spent += performance.now() - start
  }
}
