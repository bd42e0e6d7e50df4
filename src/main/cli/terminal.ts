import type { Tasks } from '../workspace/tasks'

/** One line, without the control characters by which a name in a file could steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').trim()
}

/** Milliseconds. A run that ends sooner leaves no progress in a log. */
const LONG_RUN = 15_000

/**
 * Shows the task in progress. A terminal gets one line that is written over. A log file or a pipe gets a line for each
 * stage, once the run has proved long.
 */
export function progressShower(
  tasks: Tasks,
  output: { isTTY?: boolean; write(text: string): unknown } = process.stderr,
  elapsed = (): number => performance.now(),
): () => void {
  let logged = ''
  return () => {
    const task = tasks.current
    const message = printable(task?.message ?? '')
    const share = task?.fraction == null ? '' : ` ${Math.round(100 * task.fraction)}%`
    if (output.isTTY) output.write(`\r\x1b[K${message}${share}`)
    else if (task && message !== logged && elapsed() > LONG_RUN) output.write(`${(logged = message)}...\n`)
  }
}
