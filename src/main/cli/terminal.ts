import type { Tasks } from '../workspace/tasks'

/** One line, without the control characters by which a name in a file could steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').trim()
}

/** Shows the task in progress on one line that is written over. A log file or a pipe gets nothing. */
export function showProgress({ current: task }: Tasks): void {
  if (!process.stderr.isTTY) return
  const share = task?.fraction == null ? '' : ` ${Math.round(100 * task.fraction)}%`
  process.stderr.write(`\r\x1b[K${task ? printable(task.message) + share : ''}`)
}
