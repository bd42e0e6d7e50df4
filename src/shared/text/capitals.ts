/** Languages in which i and ı are two letters, whose capitals are İ and I. */
const DOTTED_I = ['tr', 'az', 'crh', 'gag', 'tt']
/** A word with one of these is of such a language, wherever it stands. */
const DOTTED_I_LETTER = /[ıİğĞ]/
const WORD = /[\p{L}\p{M}]+/gu
const GREEK = /\p{Script=Greek}/u
/** Irish keeps these prefixes small: Dún na nGall is DÚN NA nGALL. */
const IRISH_PREFIX = /(?<![\p{L}\p{M}])([hnt](?=[AEIOUÁÉÍÓÚ])|m(?=B)|g(?=C)|n(?=[DG])|bh(?=F)|b(?=P)|t(?=S)|d(?=T))/u
const FIRST_LETTER = /(?<![\p{L}\p{M}\p{N}])(?<!\p{L}{2}['’])\p{L}/gu

/** The language of a tag such as `pt-BR`. */
export function primaryLanguage(tag: string): string {
  return tag.split('-')[0]
}

/** A text in capitals, as its language spells them. With no language, each word is judged by its own letters. */
export function inCapitals(text: string, tag?: string | null): string {
  const language = tag ? primaryLanguage(tag) : null
  if (language === 'ga') {
    return text
      .split(IRISH_PREFIX)
      .map((piece, index) => (index % 2 ? piece : inCapitals(piece)))
      .join('')
  }
  let letters = inWordsWithDottedI(text, language, (word) => word.replace(/i\u0307?/g, 'İ'))
  // An accented i keeps its dot in Lithuanian, and loses it as a capital.
  if (language === 'lt') letters = letters.replace(/(?<=[ijį]\u0328?)\u0307/g, '')
  if (language === 'hy') letters = letters.replaceAll('և', 'եվ')
  // Greek capitals take no accents, on a map in any language.
  return GREEK.test(letters) ? letters.toLocaleUpperCase('el') : letters.toUpperCase()
}

export function inLowerCase(text: string, tag?: string | null): string {
  const language = tag ? primaryLanguage(tag) : null
  return inWordsWithDottedI(text, language, (word) => word.replace(/I(?!\u0307)/g, 'ı'))
    .replace(/İ|I\u0307/g, 'i')
    .toLowerCase()
}

/** Each word with a capital, and the rest in lower case. */
export function inTitleCase(text: string, tag?: string | null): string {
  const language = tag ? primaryLanguage(tag) : null
  const titled = inWordsWithDottedI(text, language, (word) => inLowerCase(word, 'tr').replace(/^i/, 'İ'))
    // An İ that starts a word is left as it is, for no language could tell it from I once it was small.
    .split(/((?<![\p{L}\p{M}])İ)/u)
    .map((piece, index) => (index % 2 ? piece : piece.replaceAll('İ', 'i').toLowerCase()))
    .join('')
    // Georgian has capitals only for whole words.
    .replace(FIRST_LETTER, (letter) => (/\p{Script=Georgian}/u.test(letter) ? letter : letter.toUpperCase()))
  return language === 'nl' ? titled.replaceAll('Ij', 'IJ') : titled
}

function inWordsWithDottedI(text: string, language: string | null, change: (word: string) => string): string {
  if (language !== null) return DOTTED_I.includes(language) ? text.replace(WORD, change) : text
  if (!DOTTED_I_LETTER.test(text)) return text
  return text.replace(WORD, (word) => (DOTTED_I_LETTER.test(word) ? change(word) : word))
}
