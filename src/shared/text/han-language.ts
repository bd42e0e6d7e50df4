/** The four traditions of drawing the same Han characters. */
export const HAN_LANGUAGES = ['zh-Hans', 'zh-Hant', 'ja', 'ko'] as const
export type HanLanguage = (typeof HAN_LANGUAGES)[number]

// Each national standard lists the characters that its country writes. These are the first bytes of its Han rows.
const STANDARDS: [HanLanguage, encoding: string, firstRow: number, lastRow: number][] = [
  ['zh-Hans', 'gbk', 0xb0, 0xf7],
  ['ja', 'euc-jp', 0xb0, 0xf4],
  ['zh-Hant', 'big5', 0xa4, 0xf9],
]

let repertoires: [HanLanguage, Set<string>][] | undefined

function repertoire(encoding: string, firstRow: number, lastRow: number): Set<string> {
  const decoder = new TextDecoder(encoding)
  const characters = new Set<string>()
  // Only Big5 uses second bytes below 0xa1; GBK keeps its traditional forms there.
  for (let row = firstRow; row <= lastRow; row++)
    for (let cell = encoding === 'big5' ? 0x40 : 0xa1; cell <= 0xfe; cell++)
      characters.add(decoder.decode(Uint8Array.of(row, cell)))
  return characters
}

/** Whose forms of the Han characters these names call for; undefined if they have none. Many names tell more than one. */
export function hanLanguageOf(names: readonly string[]): HanLanguage | undefined {
  const text = names.join('')
  const han = text.match(/\p{sc=Han}/gu) ?? []
  const kana = text.match(/[\p{sc=Hiragana}\p{sc=Katakana}]/gu)?.length ?? 0
  const hangul = text.match(/\p{sc=Hangul}/gu)?.length ?? 0
  // A stray foreign name among thousands does not decide.
  if (Math.max(kana, hangul) > han.length / 100) return kana >= hangul ? 'ja' : 'ko'
  if (han.length === 0) return undefined
  repertoires ??= STANDARDS.map(([language, ...standard]) => [language, repertoire(...standard)])
  const known = repertoires.map(([, characters]) => han.filter((character) => characters.has(character)).length)
  return repertoires[known.indexOf(Math.max(...known))][0]
}
