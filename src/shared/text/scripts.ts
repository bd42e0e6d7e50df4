// A script that is not listed is still shaped rightly, unless another unlisted one follows it with no break.
const SCRIPTS =
  `Latin Greek Cyrillic Armenian Georgian Hebrew Arabic Syriac Thaana Nko Adlam Tifinagh Ethiopic Devanagari
  Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala Thai Lao Tibetan Myanmar Khmer Mongolian Javanese
  Balinese Cherokee Canadian_Aboriginal Yi Hangul`.split(/\s+/)

/** Digits, spaces, punctuation and accents, which take the script of their neighbours. */
export const COMMON = 'Common'
/** Han with the kana, since one Japanese word mixes them and one font should set it. */
export const HAN = 'Han'

const PATTERNS: [script: string, pattern: RegExp][] = [
  [HAN, /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}ー]/u],
  [COMMON, /[\p{sc=Common}\p{sc=Inherited}]/u],
  ...SCRIPTS.map((script): [string, RegExp] => [script, new RegExp(`\\p{sc=${script}}`, 'u')]),
]

// Their letters join, or hang from one headline, so space between them would break the word.
const JOINED = new Set([
  'Arabic',
  'Syriac',
  'Nko',
  'Adlam',
  'Mongolian',
  'Devanagari',
  'Bengali',
  'Gurmukhi',
  'Tibetan',
])

/** The Unicode script of a text's first character. */
export function scriptOf(text: string): string {
  const [character] = text
  return PATTERNS.find(([, pattern]) => pattern.test(character))?.[0] ?? 'Other'
}

export function isJoined(script: string): boolean {
  return JOINED.has(script)
}
