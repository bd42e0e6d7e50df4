const NUMBER = new Intl.NumberFormat('en-US')

/** 28,706 */
export function formatCount(count: number): string {
  return NUMBER.format(count)
}

/** 1 label, 28,706 labels */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`
}
