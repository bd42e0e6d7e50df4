/** Such as "1,204". */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',')
}

/** Such as "1 label" or "1,204 labels". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`
}

/** Such as "Bern", or "3 labels" for several. */
export function nameOrCount(names: string[], noun: string): string {
  return names.length === 1 ? names[0].replace(/\s+/g, ' ') : counted(names.length, noun)
}
