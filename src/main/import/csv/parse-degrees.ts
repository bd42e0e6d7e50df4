import { parseNumber } from '../../../shared/data/numbers-in-text'

/** O is east in German and Dutch, and west in French, Spanish, Portuguese and Italian. */
export type Hemisphere = 'N' | 'S' | 'E' | 'W' | 'O'

export interface Angle {
  /** With the sign that was written, which its hemisphere has not yet changed. */
  degrees: number
  hemisphere?: Hemisphere
}

/** In lower case, without dots and spaces. */
const HEMISPHERE_WORDS: Record<Hemisphere, string> = {
  N: 'n north northern nord norte noord с сш 北 北緯 北纬 북위',
  S: 's south southern sud süd sued sur sul zuid ю юш 南 南緯 南纬 남위',
  E: 'e east eastern est este leste l ost oost ö ø øst öst в вд 東 东 東経 東經 东经 동경',
  W: 'w west western ouest oeste ovest vest väst з зд 西 西経 西經 西经 서경',
  O: 'o',
}
const HEMISPHERES = new Map(
  Object.entries(HEMISPHERE_WORDS).flatMap(([hemisphere, words]) =>
    words.split(' ').map((word) => [word, hemisphere as Hemisphere]),
  ),
)

export function hemisphereOf(word: string): Hemisphere | undefined {
  return HEMISPHERES.get(word.toLowerCase().replace(/[.\s()]/g, ''))
}

export const isOfLatitude = (hemisphere: Hemisphere): boolean => hemisphere === 'N' || hemisphere === 'S'

/** Each spelling of a unit, with the plain mark that stands for it. Word processors and keyboards supply most. */
const UNIT_MARKS: [RegExp, string][] = [
  [/[０-９．，：＋－Ａ-Ｚ]/g, ''],
  [/[−–—‐‑]/g, '-'],
  [/Â?[°º]|[˚⁰∘ᵒ*^\ufffd度도]|(?<=\d\s?)(?:degrees?|degs?\.?|grad|d)(?![a-z]{2})|(?<=\d\s?)o(?=\s?\d)/gi, '°'],
  [/[′’‘´`ʹʼ＇分분]|(?<=\d\s?)(?:minutes?|mins?\.?|m)(?![a-z]{2})/gi, "'"],
  [/''|""|[″”“ʺ˝＂秒초]|(?<=\d\s?)(?:seconds?|se[ck]s?\.?)(?![a-z]{2})/gi, '"'],
]
/** In "39d48m54s" the last letter is a unit, and in "39°48'54s" it is the south. */
const SECONDS_LETTER = /(?<=\d\s?[mM]\s?[\d.,]+\s?)(?:s(?![a-z]{2})|S(?=\s?[NSEW]$))/
const PART = String.raw`(\d+(?:[.,]\d+)?)`
const WORD = String.raw`(\(?\p{L}[\p{L}. ]*?\)?)?`
const SEXAGESIMAL = new RegExp(
  String.raw`^${WORD} ?([-+])? ?${PART}(?:(?: ?[°:_-] ?| )${PART}(?:(?: ?[':_-] ?| )${PART} ?["']?| ?'?)| ?°?) ?${WORD}$`,
  'u',
)
const LONGEST_ANGLE = 60

/** Degrees with either decimal mark, or with minutes, seconds and a hemisphere. Null for anything else. */
export function parseAngle(text: string): Angle | null {
  const plain = parseNumber(text, text.includes(',') && !text.includes('.') ? ',' : '.')
  if (!Number.isNaN(plain)) return { degrees: plain }
  const match = text.length < LONGEST_ANGLE && text !== '' ? SEXAGESIMAL.exec(withPlainMarks(text)) : null
  if (!match) return null
  const [, before, sign, ...rest] = match
  const [word, parts] = [before ?? rest[3], rest.slice(0, 3).filter(Boolean)]
  const hemisphere = word ? hemisphereOf(word) : undefined
  if ((word && !hemisphere) || (before && rest[3])) return null
  const size = joinParts(parts.map((part) => Number(part.replace(',', '.'))))
  return Number.isNaN(size) ? null : { degrees: sign === '-' ? -size : size, hemisphere }
}

/** From degrees, minutes and seconds, none of them negative. Only the last that is not zero may have a fraction. */
export function joinParts([degrees, minutes = 0, seconds = 0]: number[]): number {
  const isSound =
    minutes < 60 &&
    seconds <= 60 &&
    (Number.isInteger(degrees) || minutes + seconds === 0) &&
    (Number.isInteger(minutes) || seconds === 0)
  return isSound ? degrees + minutes / 60 + seconds / 3600 : NaN
}

/** Minutes or seconds in a cell of their own, with or without the mark of their unit. */
export function parsePart(cell: string): Angle | null {
  return (
    parseAngle(cell) ??
    parseAngle(withPlainMarks(cell.slice(0, LONGEST_ANGLE).replace(/(?<=\d\s?)s$/, '')).replace(/['"]/, ''))
  )
}

function withPlainMarks(text: string): string {
  const spaced = text.replace(/\s+/g, ' ').trim().replace(SECONDS_LETTER, '"')
  return (
    UNIT_MARKS.reduce(
      (all, [spelling, mark]) => all.replace(spelling, (found) => mark || found.normalize('NFKC')),
      spaced,
    )
      // Accounting programs put the minus last.
      .replace(/^([\d.,]+)-$/, '-$1')
      // Charts put the unit before the fraction, as in 48'.9.
      .replace(/(\d)([°'"])([.,]\d+)/, '$1$3$2')
      .replace(/(?<![\d.])(\d{1,3})\.(\d\d?)\.(\d\d?)(?!\d)/, '$1 $2 $3')
  )
}

export type PairOrder = 'lat-lon' | 'lon-lat'

export interface Pair {
  angles: [Angle, Angle]
  /** When the cell itself tells. */
  order?: PairOrder
}

/** Where one angle may end and the next begin, the surest first. */
const BOUNDARIES = [/[;/|\n]/g, /,\s/g, /,/g, /\s+/g, /(?<=\p{L})(?=\d)|(?<=[\d'"°])(?=[-+NSEW])/gu]
const LABEL = /["']?\b(lat|lon|lng)[a-z]*["']?\s*[:=]\s*["']?([-+]?\d+(?:\.\d+)?)["']?(?=\s*(?:[,;&})]|$|\sl))/gi
const LONGEST_PAIR = 300

/** Two angles in one cell, such as "47.37, 8.54". Null for anything else, and when it could be parted in two ways. */
export function parsePair(text: string): Pair | null {
  if (text.length > LONGEST_PAIR) return null
  const labelled = [...text.matchAll(LABEL)]
  const latitude = labelled.findIndex(([, axis]) => /lat/i.test(axis))
  if (labelled.length === 2 && latitude >= 0 && !/lat/i.test(labelled[1 - latitude][1]))
    return { angles: [{ degrees: +labelled[latitude][2] }, { degrees: +labelled[1 - latitude][2] }], order: 'lat-lon' }

  // A geo: address and ISO 6709 both put latitude first.
  const standard = /^geo:([^;?]+)|^([-+][\d.]+[-+][\d.]+)(?:[-+][\d.]+)?\/$/i.exec(text)
  // Open data portals put an address before the brackets.
  const inner = standard?.[1] ?? standard?.[2] ?? /[([{]([^([{]+\d[^([{]*)[)\]}]$/.exec(text)?.[1] ?? text
  const angles = partInTwo(inner.trim().replace(/^([-+]?\d+\.\d+,\s?[-+]?\d+\.\d+),\s?[-+]?[\d.]+$/, '$1'))
  return angles && { angles, order: standard ? 'lat-lon' : undefined }
}

function partInTwo(text: string): [Angle, Angle] | null {
  for (const boundary of BOUNDARIES) {
    const ways: [Angle, Angle][] = []
    for (const { index, 0: between } of text.matchAll(boundary)) {
      const halves = [text.slice(0, index).trim(), text.slice(index + between.length).trim()]
      const first = parseAngle(halves[0])
      const second = first && parseAngle(halves[1])
      if (!second || !first.hemisphere !== !second.hemisphere) continue
      // Otherwise "8,54 47,37" could be 8° and 54°47.37′.
      if (countNumbers(halves[0]) === countNumbers(halves[1]) || halves.every((half) => /[°º]/.test(half)))
        ways.push([first, second])
    }
    if (ways.length > 0) return ways.length === 1 ? ways[0] : null
  }
  return null
}

const countNumbers = (text: string): number => text.match(/\d+([.,]\d+)?(e[-+]?\d+)?/g)?.length ?? 0
