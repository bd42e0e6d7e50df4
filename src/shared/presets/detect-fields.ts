import type { Dataset, Field, Value } from '../data/dataset'
import { numbersOf } from '../data/numbers-in-text'
import type { Layer } from '../document/schema/layer'

/** Rows looked at in each field. More is surer and slower. */
const SAMPLE_SIZE = 500
/** The score by which a field must beat an earlier one: a table gives a feature's own name before its capital's. */
const CLEAR_LEAD = 0.3

const NAME_WORDS =
  'name|nom|nombre|nome|naam|namn|navn|nimi|nazwa|nazev|název|naziv|nev|nazvanie|название|имя|名称|名前|地名|이름|שם|اسم'
/** How strongly a field's own name says that it holds names. The first match counts. */
const NAME_HINTS: [RegExp, number][] = [
  [new RegExp(`^(${NAME_WORDS})$`, 'i'), 5],
  [/^(label|title|toponym|place_?name|feature_?name|full_?name|name_?(en|1)?)$/i, 4],
  [/url|link|wiki|mail|path|note|comment|descr|source|addr|date|code|(^|_)(id|type|class)$|^feature(cla)?$/i, -2],
  [/(alt|old|adm\d?|state|county|country|region|prov|sov\d?|parent|file|user).?name|name.?(alt|par)/i, 1],
  [new RegExp(`name|naam|(^|_)(${NAME_WORDS})|(${NAME_WORDS})$|名`, 'i'), 3],
  [/^(city|town|place|village|ville|commune|ort|stadt|station|label|lib)/i, 2],
]

/** In order of preference. */
const RANK_HINTS: { pattern: RegExp; smallestFirst: boolean }[] = [
  { pattern: /^(priority|importance)$/i, smallestFirst: false },
  { pattern: /^(pop|population|pop_?max|pop_?est|pop_?tot(al)?|tot(al)?_?pop)$/i, smallestFirst: false },
  {
    pattern:
      /^pop(ul[a-z]*)?_?\d*$|^(inhab|einw|ewz$|habitant|poblaci|abitanti|bevolk|inwon|aant_inw|ludnosc|населен|人口)/i,
    smallestFirst: false,
  },
  { pattern: /^scale_?rank$/i, smallestFirst: true },
  { pattern: /^(label_?rank|rank|min_?zoom)$/i, smallestFirst: true },
]
const HEIGHT_HINT = { pattern: /^(elev(ation)?|ele|height|altitude)$/i, smallestFirst: false }

/** The field that most looks like it holds the features' names, by what it is called and by what is in it. */
export function detectNameField(dataset: Dataset): Field | undefined {
  let best: Field | undefined
  let bestScore = 0
  for (const field of dataset.fields) {
    const toBeat = bestScore + (best ? CLEAR_LEAD : 0)
    const score = nameScore(field, toBeat)
    if (score > toBeat) [best, bestScore] = [field, score]
  }
  return best
}

export function detectRank(dataset: Dataset, byHeight: boolean): Layer['rank'] {
  for (const { pattern, smallestFirst } of byHeight ? [HEIGHT_HINT, ...RANK_HINTS] : RANK_HINTS) {
    const field = dataset.fields.find((field) => pattern.test(field.name) && numbersOf(field) && varies(field))
    if (field) return { field: field.name, smallestFirst }
  }
  return null
}

/** A field of short forms of the names, such as "Switz.". Codes such as "ZRH" are not names. */
export function detectShortField(dataset: Dataset, nameField: Field | undefined): Field | undefined {
  return dataset.fields.find((field) => {
    if (field === nameField || !/^(abbr(ev(iation)?)?|short_?name|name_?short)$/i.test(field.name)) return false
    const texts = sampleOf(field).map(String)
    return texts.filter(readsAsName).length > texts.length / 2
  })
}

/** A field that is 1 for the capitals of countries and 0 for most other places. */
export function detectCapitals(dataset: Dataset): Field | undefined {
  return dataset.fields.find((field) => {
    const flags = /^(adm0_?cap|(is_?)?capital)$/i.test(field.name) && field.type === 'number' && numbersOf(field)
    const count = flags ? flags.filter((flag) => flag === 1).length : 0
    return count > 0 && count < field.values.length / 2
  })
}

/** Values that are not empty, taken evenly from all the rows. */
export function sampleOf(field: Field): Value[] {
  const { values } = field.sparse ?? field
  const stride = Math.ceil(filledCount(values) / SAMPLE_SIZE)
  const sample: Value[] = []
  for (let row = 0, filled = 0; row < values.length; row++)
    if (isFilled(values[row]) && filled++ % stride === 0) sample.push(values[row])
  return sample
}

function filledCount(values: Field['values']): number {
  let count = 0
  for (let row = 0; row < values.length; row++) if (isFilled(values[row])) count++
  return count
}

function isFilled(value: Value): boolean {
  return value !== null && value !== ''
}

function varies({ values }: Field): boolean {
  return values.some((value) => value !== values[0])
}

/** 0 for a field that could not beat `toBeat`, whatever it holds. */
function nameScore(field: Field, toBeat: number): number {
  const hint = NAME_HINTS.find(([pattern]) => pattern.test(field.name))?.[1] ?? 0
  if (field.type !== 'text' || hint + 4 <= toBeat) return 0
  const texts = sampleOf(field).map(String)
  if (texts.length === 0) return 0
  const wordy = texts.filter(readsAsName).length / texts.length
  const distinct = new Set(texts).size / texts.length
  const filled = filledCount((field.sparse ?? field).values) / (field.sparse ?? field.values).length
  // Without a hint, only varied words will do: a column of categories or codes is better left unlettered.
  if (hint <= 0 && (wordy < 0.5 || distinct < 0.2)) return 0
  return (hint + 2 * distinct + 2 * wordy) * (0.6 + 0.4 * filled)
}

/** Mostly letters, short enough to letter, and not a code such as `USA`. */
function readsAsName(text: string): boolean {
  const letters = text.match(/[\p{L}\p{M}]/gu)?.length ?? 0
  return text.length <= 60 && letters > text.length / 2 && !/^[A-Z]{1,3}$/.test(text) && !text.includes('://')
}
