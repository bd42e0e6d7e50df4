import { inLowerCase, primaryLanguage } from './capitals'

/**
 * Electron's ICU lacks these alphabets, which Node's has. Both use this table, so that an index is the same from the
 * window and from the command line. Each group is a letter of the common order, and the letters that come next after it.
 */
const ALPHABETS: Record<string, string | undefined> = {
  az: 'c ç, e ə, g ğ, h x ı, k q, o ö, s ş, u ü',
  be: 'е ё, у ў',
  cy: 'c ch, d dd, f ff, g ng, l ll, p ph, r rh, t th',
  is: 'a á, d ð, e é, i í, o ó, u ú, y ý, z þ æ ö',
  kk: 'е ё, ұ ү, ы і',
  mk: 'д ѓ, т ќ',
  sq: 'c ç, d dh, e ë, g gj, l ll, n nj, r rr, s sh, t th, x xh, z zh',
}
/** The common order puts this after every letter. */
const LAST = '\uFFFF'

/** Sorts as the language does, with "Route 9" before "Route 10". With `base`, accents and capitals play no part. */
export function comparerOf(
  language: string,
  sensitivity: 'base' | 'variant' = 'variant',
): (a: string, b: string) => number {
  const options = { numeric: true, sensitivity }
  const common = new Intl.Collator('en', options).compare
  const alphabet = ALPHABETS[primaryLanguage(language)]
  if (!alphabet) {
    try {
      return new Intl.Collator([language, 'en'], options).compare
    } catch {
      return common
    }
  }
  const standIns = new Map(
    alphabet.split(', ').flatMap((group) => {
      const [first, ...following] = group.split(' ')
      return following.map((letter, place) => [letter, first + LAST.repeat(place + 1)] as const)
    }),
  )
  const letters = new RegExp([...standIns.keys()].join('|'), 'g')
  const keyOf = (text: string): string =>
    inLowerCase(text.normalize(), language).replace(letters, (letter) => standIns.get(letter)!)
  return (a, b) => common(keyOf(a), keyOf(b)) || common(a, b)
}
