/** A route number taken apart. */
export interface RouteNumber {
  /** As it is written, such as `US Hwy`. It may be empty. */
  prefix: string
  /** With its branch and its banner, such as `1-14` or `15 Bus`. For a route known by letters alone, those letters. */
  number: string
  /** `Bus`, `Alt` and their kind, or else empty. */
  banner: string
}

const BANNERS: [written: RegExp, short: string][] = [
  [/^(bus|business|business loop|bl|bs)$/i, 'Bus'],
  [/^alt(ernate)?$/i, 'Alt'],
  [/^byp(ass)?$/i, 'Byp'],
  [/^(spur|spr)$/i, 'Spur'],
  [/^(truck|trk)$/i, 'Truck'],
  [/^(loop|lp)$/i, 'Loop'],
  [/^bis$/i, 'bis'],
  [/^dir$/i, 'dir'],
  [/^\(M\)$/, '(M)'],
]
const DIGITS =
  /^(\p{L}[\p{L}. -]*?)??[ .-]*(\d[\p{L}\d]*(?:[-./]\p{L}?\d[\p{L}\d]*)*)(?: ?(\(M\))| (\p{L}[\p{L} ]*))?$/u
/** Spain's old radial roads, such as N-II. */
const ROMAN = /^(\p{Lu}{1,2})[ -]+([IVX]{1,4}[a-z]?)$/u
/** Ring roads, such as VCI and МКАД. */
const LETTERS = /^\p{Lu}{3,5}$/u
const NO_NUMBER = /^(FIXME|TODO|NONE|NULL)$/
/** A remark after the number, as in `A 3 - Braga` and `N 1 (old)`. */
const REMARK = / - \D.*$| ?\((?!M\)).*$/
const CYRILLIC = 'АВЕКМНОРСТХ'
const LATIN = 'ABEKMHOPCTX'

/** Null for a text that is no route number. */
export function parseRouteNumber(written: string): RouteNumber | null {
  const text = written
    .replace(/\p{Pd}/gu, '-')
    .replace(/\s+/g, ' ')
    .replace(REMARK, '')
    .trim()
  const parts = DIGITS.exec(text) ?? ROMAN.exec(text)
  if (!parts) return LETTERS.test(text) && !NO_NUMBER.test(text) ? { prefix: '', number: text, banner: '' } : null
  const [, prefix = '', number, motorway, after = motorway] = parts
  if (after === undefined) return { prefix, number, banner: '' }
  const banner = BANNERS.find(([pattern]) => pattern.test(after))?.[1]
  return banner ? { prefix, number: `${number}${motorway ? '' : ' '}${banner}`, banner } : null
}

/** The numbers of a list such as `A 1;E 1` or `A1 / E80`, each with the place of its network in the parallel list. */
export function parseRouteNumbers(list: string): { route: RouteNumber; at: number }[] {
  return list.split(';').flatMap((entry, at) =>
    entry.split(/,| \/ |\/(?=\p{L})/u).flatMap((text) => {
      const route = parseRouteNumber(text)
      return route ? { route, at } : []
    }),
  )
}

/** Equal for `I- `, `i` and `I.`, and for a Cyrillic letter and the Latin one that looks like it. */
export function folded(text: string): string {
  return text
    .toUpperCase()
    .replace(/[\s.-]/g, '')
    .replace(/[А-Х]/g, (letter) => LATIN[CYRILLIC.indexOf(letter)] ?? letter)
}
