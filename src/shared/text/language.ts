import type { HanLanguage } from './han-language'

/** Such as `tr` or `pt-BR`. */
export const LANGUAGE_TAG = /^[a-z]{2,3}(-[A-Za-z\d]{2,8})*$/

/**
 * The languages with capitals of their own. Names make one plain when enough of them have a letter that is `telling`,
 * and hardly any a letter that is not in its `alphabet`. Turkish comes before Azeri, whose alphabet holds it.
 */
const SIGNS: { language: string; telling: RegExp; alphabet: string }[] = [
  { language: 'tr', telling: /[ıİğĞşŞ]/, alphabet: 'a-pr-vyzçğıöşüâîû' },
  { language: 'az', telling: /[əƏ]/, alphabet: 'a-vx-zçəğıöşü' },
  { language: 'lt', telling: /[ėĖųŲįĮ]/, alphabet: 'a-pr-vyząčęėįšųūž' },
  { language: 'el', telling: /\p{Script=Greek}/u, alphabet: '\\p{Script=Greek}a-z' },
  { language: 'hy', telling: /\p{Script=Armenian}/u, alphabet: '\\p{Script=Armenian}' },
]
/** Shares of the names. About a third of Turkish names have a telling letter, and a fifth of Lithuanian ones. */
const LEAST_TELLING = 0.1
const MOST_FOREIGN = 0.03
/** More names than this make a guess no surer. */
const MOST_NAMES = 2000

/** The language of these names, if it is plain and bears on their capitals. Otherwise null. */
export function guessLanguage(all: readonly unknown[]): string | null {
  const worded = all.filter((name): name is string => typeof name === 'string' && name !== '')
  const stride = Math.ceil(worded.length / MOST_NAMES)
  const names = worded.filter((_, index) => index % stride === 0).map((name) => name.normalize())
  const found = SIGNS.find(({ telling, alphabet }) => {
    const told = names.filter((name) => telling.test(name)).length
    if (told === 0 || told < LEAST_TELLING * names.length) return false
    const foreign = new RegExp(`(?![${alphabet}İ])\\p{L}`, 'iu')
    return names.filter((name) => foreign.test(name)).length <= MOST_FOREIGN * names.length
  })
  return found?.language ?? null
}

/** The usual tag for a code such as `TR`, `pt_br` or `deu`. Null for what names no language. */
export function canonicalLanguage(code: string): string | null {
  // Natural Earth's name for Traditional Chinese.
  const written = code.replaceAll('_', '-').replace(/^zht$/i, 'zh-Hant')
  if (!LANGUAGE_TAG.test(written.toLowerCase())) return null
  try {
    return Intl.getCanonicalLocales(written)[0]
  } catch {
    return null
  }
}

/** In English. Undefined for a tag that is not known. */
export function nameOfLanguage(tag: string): string | undefined {
  const canonical = canonicalLanguage(tag)
  return canonical ? new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(canonical) : undefined
}

/** The tags whose names serve a reader of this language, best first: `zh-TW`, `zh-Hant`, `zh`. */
export function tagsServing(tag: string): string[] {
  const [language] = tag.split('-')
  const forms = hanFormsOf(tag)
  const norwegian = { nb: 'no', nn: 'no', no: 'nb' }[language]
  return [...new Set([tag, forms ?? tag, language, norwegian ?? language])]
}

/** Whose forms of the Han characters a language takes, if any. */
export function hanFormsOf(tag: string): HanLanguage | undefined {
  const [language] = tag.split('-')
  if (language === 'zh') return /-(Hant|TW|HK|MO)\b/.test(tag) && !tag.includes('Hans') ? 'zh-Hant' : 'zh-Hans'
  return language === 'ja' || language === 'ko' ? language : undefined
}
