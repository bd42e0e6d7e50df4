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

/** Such as "Bern, Chur and 12 more". */
export function listed(names: string[], most = 8): string {
  const shown = names.slice(0, most).map((name) => name.replace(/\s+/g, ' '))
  const last = names.length > most ? `${grouped(names.length - most)} more` : shown.pop()
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '')
}

const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
  '’': "'",
}

/** For searching: "Łódź" is found by typing "lodz". */
export function folded(text: string): string {
  const lower = text.toLowerCase()
  if (!/[\u0080-\uffff]/.test(lower)) return lower
  return lower.normalize('NFKD').replace(/[\u0300-\u036f]|[ßæœøłđðþıς’]/gu, (letter) => PLAIN_LETTERS[letter] ?? '')
}
