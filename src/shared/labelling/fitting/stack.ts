import type { Lettering } from '../../document/schema/lettering'

/** In characters. A line shorter than this, such as "de", reads as a stray mark. */
const SHORTEST_LINE = 3

const ONE_WORD = /^[A-Za-z\u00c0-\u052f]*$/
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Katakana}\p{sc=Hiragana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u

let segmenter: Intl.Segmenter | undefined

/**
 * Replaces whole words from the list, in any letter case. An entry that begins with a hyphen is the ending of a
 * compound, as in Hauptstraße. A name that is only a listed word stays as it is.
 */
export function abbreviatorOf(list: Lettering['abbreviations']): (text: string) => string {
  const isEnding = ([long]: [string, string]): boolean => /^-\p{L}/u.test(long)
  const words = replacerOf(
    list.filter((entry) => !isEnding(entry)),
    '^|[\\s(/-]',
  )
  const endings = replacerOf(
    list.filter(isEnding).map(([long, short]) => [long.slice(1), short]),
    '\\p{L}{2}',
  )
  const whole = new Set(list.map(([long]) => long.toLowerCase()))
  return (text) => {
    if (whole.has(text.toLowerCase())) return text
    const shortened = endings(/[\s-]/.test(text) ? words(text) : text)
    return shortened === text ? text : shortened.replace(/ {2,}/g, ' ').trim() || text
  }
}

/** `before` is the pattern of what must come just before an entry. */
function replacerOf(list: Lettering['abbreviations'], before: string): (text: string) => string {
  if (list.length === 0) return (text) => text
  const shortOf = new Map(list.map(([long, short]) => [long.toLowerCase(), short]))
  const words = [...shortOf.keys()]
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'))
  const pattern = new RegExp(`(?<=${before})(?:${words.join('|')})(?=$|[\\s),/-])`, 'giu')
  return (text) =>
    text.replace(pattern, (word) => {
      const short = shortOf.get(word.toLowerCase()) ?? word
      return word === word.toUpperCase() ? short.toUpperCase() : short
    })
}

/** The most even way to break a name into `count` lines, at spaces and after hyphens. Null if there is none. */
export function stack(text: string, count: number): string[] | null {
  if (text.includes('\n') || ONE_WORD.test(text)) return null
  const words = wordsOf(text)
  if (words.length < count) return null
  const lineOf = (from: number, to: number): string => words.slice(from, to).join('').trim()

  // best[end]: the least sum of squared lengths with which the lines so far hold the words up to `end`.
  let best: ({ cost: number; lines: string[] } | undefined)[] = [{ cost: 0, lines: [] }]
  for (let line = 0; line < count; line++) {
    const next: typeof best = []
    best.forEach((before, from) => {
      for (let to = from + 1; before && to <= words.length; to++) {
        const text = lineOf(from, to)
        const cost = before.cost + text.length ** 2
        if (text.length >= SHORTEST_LINE && cost < (next[to]?.cost ?? Infinity))
          next[to] = { cost, lines: [...before.lines, text] }
      }
    })
    best = next
  }
  return best[words.length]?.lines ?? null
}

/** Each with the spaces and marks that follow it. */
function wordsOf(text: string): string[] {
  if (/[ ・]/.test(text) || !UNSPACED_SCRIPT.test(text)) return text.split(/(?<=[ ・/‐–-])(?![ ・/‐–-])/)
  segmenter ??= new Intl.Segmenter('und', { granularity: 'word' })
  const words: string[] = []
  for (const { segment, isWordLike } of segmenter.segment(text)) {
    const opensWord = isWordLike ? !/^\p{Ps}$/u.test(words.at(-1) ?? '') : /\p{Ps}/u.test(segment)
    if (opensWord || words.length === 0) words.push(segment)
    else words[words.length - 1] += segment
  }
  return words
}
