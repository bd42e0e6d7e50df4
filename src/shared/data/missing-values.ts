import { derivedOf } from '../derived'
import type { Field } from './dataset'
import { textOf } from './fields'
import { parseNumber } from './numbers-in-text'

/** What databases, spreadsheets and programs write for no value. No place is spelt like any of these. */
const SURE = /^(NULL|null|NaN|NaT|undefined|\\N|\[object Object\])$/
const SURE_IN_ANY_CASE =
  /^([<([](null|none|na|n\/a|nan|nil)[>)\]]|#?n\/a|n\.a\.|#(null!|value!|ref!|div\/0!|num!|name\?|error!?))$/i
/** These may be names: Nan is in Thailand, None is in Italy, and NA is Namibia. */
const DOUBTFUL = /^(na|nan|nil|none|null)$/i
const LONGEST_WORD = '[object Object]'.length

const CODE = /^(?=.*[a-z])[a-z\d]{1,3}$/i
const NAME_OF_CODES = /iso|code|country|continent|(^|_)(cc|a2)$/i
/** A column is of one kind when this share of its values are. */
const MOST = 0.8

export function isSurelyMissing(text: string): boolean {
  return text.length <= LONGEST_WORD && (SURE.test(text) || SURE_IN_ANY_CASE.test(text))
}

/** Whether a text of this field only says that there is no value. A doubtful word is judged by the rest of the column. */
export function isMissing(text: string, field: Field): boolean {
  if (isSurelyMissing(text)) return true
  return DOUBTFUL.test(text) && (derivedOf(field).missingWords ??= missingWordsOf(field)).has(text)
}

function missingWordsOf({ name, values }: Field): Set<string> {
  const doubtful = new Map<string, number>()
  const others: string[] = []
  let hasSureWords = false
  for (const value of values) {
    const text = textOf(value)
    if (isSurelyMissing(text)) hasSureWords = true
    else if (DOUBTFUL.test(text)) doubtful.set(text, (doubtful.get(text) ?? 0) + 1)
    else if (text !== '') others.push(text)
  }
  const mostly = (test: (text: string) => boolean): boolean =>
    others.length > 0 && others.filter(test).length >= MOST * others.length
  const isOfNumbers = mostly((text) => !Number.isNaN(parseNumber(text, '.')) || !Number.isNaN(parseNumber(text, ',')))

  const meansNothing = (word: string, count: number): boolean => {
    if (isOfNumbers) return true
    if (word === 'None') return count > 1 || hasSureWords
    if (word === 'Null') return count > 1
    const casing = casingOf(word)
    if (casing === 'mixed') return false
    // A code may come many times, and a name that is spelt like the rest of its column comes once.
    if (others.length === 0) return !(CODE.test(word) && NAME_OF_CODES.test(name))
    if (!mostly((text) => casingOf(text) === casing)) return true
    return count > 1 && !(CODE.test(word) && mostly((text) => CODE.test(text)))
  }
  return new Set([...doubtful].filter(([word, count]) => meansNothing(word, count)).map(([word]) => word))
}

function casingOf(text: string): 'upper' | 'lower' | 'mixed' {
  const [hasUpper, hasLower] = [/\p{Lu}/u.test(text), /\p{Ll}/u.test(text)]
  return hasUpper === hasLower ? 'mixed' : hasUpper ? 'upper' : 'lower'
}
