import { CANDIDATES, type Candidate, type Writing } from './writing-systems'
import { iconv } from './iconv'

/**
 * How surprising each thing is in a place name, as the negative natural logarithm of its chance. Every encoding has
 * to explain the same bytes, so the one whose reading surprises least is the likeliest.
 */
const SURPRISE = {
  ascii: 3,
  /** That a letter of a Latin word has an accent at all. */
  accent: 2.2,
  /** A Latin letter from another language: low enough for a gazetteer of the world. */
  foreignLetter: 8.5,
  twoAccents: 1,
  commonSign: 7,
  rareSign: 13,
  signInWord: 4,
  impossible: 22,
  /** ASCII letters against those of another script. */
  mixedScripts: 6,
  /** A capital after a small letter, or a small letter after two capitals. */
  oddCase: 5,
  /** Most names are not in capitals throughout, nor begin with a small letter. */
  inCapitals: 1.5,
  smallInitial: 3,
  /** A letter beyond ASCII with no other beside it, which is more often a sign such as ° misread. */
  loneLetter: 4,
  unlikelySpelling: 4,
  kana: 5.5,
  halfWidthKana: 6.5,
  frequentIdeograph: 6.2,
  commonIdeograph: 9.2,
  rareIdeograph: 13.5,
}

/** An alphabet's letters grow e times rarer over this share of its length. */
const ALPHABET_DECAY = 0.27

const COMMON_SIGNS = /[\u00a0’‘“”„–—°±×«»№·ºª´²€…\u3000、。（）・،０-９Ａ-Ｚ－]/
const LETTER = /[\p{L}\p{M}]/u

export interface RankedEncoding {
  name: string
  /** Lower is likelier. */
  surprise: number
}

/**
 * The legacy encodings, the likeliest first, for pieces of text that are not ASCII. General detectors need
 * paragraphs of prose, where a table may have three names.
 */
export function rankEncodings(texts: Buffer[]): RankedEncoding[] {
  return CANDIDATES.map((candidate) => {
    const { encoding, rarity, writings } = candidate
    const names = texts.map((bytes) =>
      iconv()
        .decode(bytes, encoding)
        .replace(/(?<=.{8})\ufffd$/, '\u00a0'),
    )
    const byWriting = writings.map((writing) => surprisesOfLetters(names, writing, candidate))
    // Either all the names are of one language, or each is of its own, which has then to be paid for.
    const ofOne = Math.min(...byWriting.map(sum))
    const ofMany = sum(names.map((_, i) => Math.log(writings.length) + Math.min(...byWriting.map((each) => each[i]))))
    const surprise = rarity + Math.min(ofOne, ofMany) + surpriseOfWords(names.join('\n'), writings[0].script)
    return { name: encoding, surprise }
  }).sort((a, b) => a.surprise - b.surprise)
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0)

function surprisesOfLetters(names: string[], writing: Writing, candidate: Candidate): number[] {
  const known = new Map<string, number>()
  return names.map((name) => {
    let surprise = writing.unlikely ? SURPRISE.unlikelySpelling * count(name.toLowerCase(), writing.unlikely) : 0
    for (const character of name) {
      if (!known.has(character))
        known.set(character, character < '\x80' ? SURPRISE.ascii : surpriseOf(character, writing, candidate))
      surprise += known.get(character)!
    }
    return surprise
  })
}

function surpriseOf(character: string, { script, letters }: Writing, candidate: Candidate): number {
  if (/[\ufffd\p{Cc}\p{Co}]/u.test(character)) return SURPRISE.impossible
  if (COMMON_SIGNS.test(character)) return SURPRISE.commonSign
  if (!LETTER.test(character)) return SURPRISE.rareSign
  const rank = Math.max(letters.indexOf(character), letters.indexOf(character.toLowerCase()))
  if (script === 'latin') {
    if (rank < 0) return /[ƒµˆˇ]|\P{Script=Latin}/u.test(character) ? SURPRISE.rareSign : SURPRISE.foreignLetter
    return SURPRISE.accent + Math.log((rank + 2) * Math.log((letters.length + 1.5) / 1.5))
  }
  if (script === 'alphabet') {
    const decay = ALPHABET_DECAY * letters.length
    return rank < 0 ? SURPRISE.rareSign : Math.log(decay) + rank / decay
  }
  if (rank >= 0) return SURPRISE.frequentIdeograph
  if (/shift_jis|euc-jp/.test(candidate.encoding)) {
    if (/[ぁ-んァ-ヶー々]/.test(character)) return SURPRISE.kana
    if (/[ｦ-ﾟ]/.test(character)) return SURPRISE.halfWidthKana
  }
  const bytes = iconv().encode(character, candidate.encoding)
  const [from, to] = candidate.commonCodes!
  const code = bytes.length === 2 ? bytes.readUInt16BE() : 0
  // GBK and the Korean page tuck their rare characters between the rows of the common ones.
  const isCommon = code >= from && code <= to && bytes[1] >= Math.min(from & 0xff, from > 0xb000 ? 0xa1 : 0x40)
  return isCommon ? SURPRISE.commonIdeograph : SURPRISE.rareIdeograph
}

function surpriseOfWords(text: string, script: Writing['script']): number {
  const ofScript =
    script === 'latin'
      ? SURPRISE.twoAccents * count(text, /[^ -~\n](?=[^ -~\n])/g)
      : SURPRISE.mixedScripts * count(text, /[a-z](?=[^ -~\n])|[^ -~\n](?=[a-z])/gi)
  const lone =
    script === 'ideographs'
      ? 0
      : count(text, /(?<![\p{L}\p{M}])[^\P{L}a-zA-Zºªà](?![\p{L}\p{M}.])|[^\P{L}a-zA-Zºª](?=\d)/gu)
  return (
    ofScript +
    SURPRISE.loneLetter * lone +
    SURPRISE.oddCase * count(text, /\p{Ll}(?=\p{Lu})|\p{Lu}\p{Lu}(?=[^\P{Ll}ß])/gu) +
    SURPRISE.inCapitals * count(text, /\p{Lu}\p{Lu}.*/gu) +
    SURPRISE.smallInitial * count(text, /^\p{Ll}/gmu) +
    SURPRISE.signInWord * count(text, /\p{L}[^\p{L}\p{M} -~\n’·・、（）–\u00a0\u3000](?=\p{L})/gu)
  )
}

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0
