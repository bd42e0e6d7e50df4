/** Numbers repeated names, which differ by more than letter case afterwards, and names blank ones by their column. */
export function uniqueNames(names: string[]): string[] {
  const given = new Set(names.map((name) => name.toLowerCase()))
  const repeats = new Map<string, number>()
  return names.map((name, column) => {
    const base = name || `field_${column + 1}`
    const key = base.toLowerCase()
    let repeat = repeats.get(key) ?? (name || !given.has(key) ? -1 : 0)
    do repeat++
    while (repeat > 0 && given.has(`${key}_${repeat}`))
    repeats.set(key, repeat)
    return repeat === 0 ? base : `${base}_${repeat}`
  })
}
