import { isUtf8 } from 'node:buffer'
import type { Notice, TextEncoding } from '../../../shared/data/dataset'
import { encodingLabel } from '../../../shared/data/encodings'
import { UserError } from '../../../shared/user-error'
import { decodeCell } from './decode'
import { encodingNamed, encodingOfLanguageByte } from './encoding-names'
import { rankEncodings, type RankedEncoding } from './rank-encodings'

/** How many of a file's texts are worth gathering. */
export const MOST_TEXTS = 5000
/** Enough to be sure, and little enough to try some thirty encodings on in a blink. */
const SAMPLE_BYTES = 3000
const LONGEST_TEXT_BYTES = 120
/** Text is UTF-8 when this share of it is, since legacy text almost never is by chance. */
const UTF8_SHARE = 0.65
/** How much less surprising another reading must be, as a natural logarithm, to cast doubt on what a file declares. */
const DOUBT = 15
const CHOICES = 5
const NAMES_SHOWN = 4
/** "This computer's code page", which most programs write whatever the text is. */
const ANSI_LANGUAGE_BYTE = 0x57

export interface EncodingClues {
  /** By the user. */
  chosen?: string
  cpg?: string
  languageByte?: number
}

export interface ChosenEncoding {
  name: string
  /** Absent when all the text is ASCII. */
  encoding?: TextEncoding
  notices: Notice[]
}

export function requireEncoding(spelling: string, label: string): string {
  const name = encodingNamed(spelling)
  if (name) return name
  throw new UserError(
    `${label} cannot be read as "${spelling}", which is no known encoding; use a name such as UTF-8, windows-1252 or Shift_JIS.`,
  )
}

/**
 * In order: the user's choice, the .cpg, valid UTF-8, the language byte, and then a guess.
 * `texts` are pieces of the file's text that are not ASCII, from all through it.
 */
export function chooseEncoding(label: string, texts: Buffer[], clues: EncodingClues): ChosenEncoding {
  const chosen = clues.chosen ? requireEncoding(clues.chosen, label) : null
  const declared = encodingNamed(clues.cpg ?? '')
  if (texts.length === 0) return { name: chosen ?? declared ?? 'utf-8', notices: [] }

  const sample = sampleOf(texts)
  const looksUtf8 = utf8Share(texts) >= UTF8_SHARE
  const ranked = looksUtf8 ? [{ name: 'utf-8', surprise: 0 }] : rankEncodings(sample)
  const best = ranked[0].name
  const outcome = (name: string, doubt?: string): ChosenEncoding => {
    const choices = choicesOf([name, ...ranked.map(({ name }) => name)], sample)
    const readings = choices.slice(0, 3).map(({ name, samples }) => `"${samples[0]}" in ${name}`)
    const message = `${label} ${doubt} (${readings.join(', ')}); if names look wrong, choose its encoding (--encoding).`
    return {
      name,
      encoding: { name, guessed: !!doubt, choices },
      notices: doubt ? [{ topic: 'encoding', message }] : [],
    }
  }
  const trust = (name: string, witness: string): ChosenEncoding =>
    looksWrong(name, ranked, sample)
      ? outcome(name, `is read as ${name}, as its ${witness} says, but its text looks like ${best}`)
      : outcome(name)

  if (chosen) return outcome(chosen)
  if (declared === 'utf-8' && !looksUtf8 && utf8Share(texts) < 1 - UTF8_SHARE)
    return outcome(best, `is not UTF-8, although its .cpg says so, and ${best} is a guess`)
  if (declared) return declared === 'utf-8' ? outcome(declared) : trust(declared, '.cpg')
  if (looksUtf8) return outcome('utf-8')
  const byByte = encodingOfLanguageByte(clues.languageByte ?? 0)
  if (byByte) return trust(byByte, 'language byte')
  if (clues.languageByte === ANSI_LANGUAGE_BYTE && lead(ranked, 'windows-1252') < DOUBT / 3)
    return outcome('windows-1252')
  return outcome(best, `does not declare its encoding, so ${best} is a guess`)
}

/** Distinct texts from all through the file. */
function sampleOf(texts: Buffer[]): Buffer[] {
  const distinct = [
    ...new Map(texts.map((text) => [text.toString('latin1'), text.subarray(0, LONGEST_TEXT_BYTES)])).values(),
  ]
  const step = Math.ceil(distinct.reduce((sum, text) => sum + text.length, 0) / SAMPLE_BYTES)
  return distinct.filter((_, i) => i % step === 0)
}

/** Of the texts, or of their characters beyond ASCII if that is more: a stray byte or a cut spoils only a little. */
function utf8Share(texts: Buffer[]): number {
  const whole = texts.filter((text) => isUtf8(text)).length / texts.length
  if (whole === 1) return 1
  const characters = texts
    .map((text) => text.toString('utf8', 0, 1000))
    .join('')
    .replace(/[^\x80-\uffff]/g, '')
  return Math.max(whole, characters.replaceAll('\ufffd', '').length / characters.length || 0)
}

/** By how much the likeliest reading beats this one; NaN for an encoding that is not ranked. */
function lead(ranked: RankedEncoding[], name: string): number {
  return (ranked.find((other) => other.name === name)?.surprise ?? NaN) - ranked[0].surprise
}

function looksWrong(name: string, ranked: RankedEncoding[], sample: Buffer[]): boolean {
  // A gazetteer of many languages fits no one of them, so the doubt must also hold name for name.
  return ranked[0].name === 'utf-8' || lead(ranked, name) > Math.max(DOUBT, 3 * sample.length)
}

/** Encodings that read the sample alike are one choice, and the names shown are those that tell the choices apart. */
function choicesOf(names: string[], sample: Buffer[]): TextEncoding['choices'] {
  const readings = new Map<string, { name: string; texts: string[] }>()
  for (const name of names) {
    const texts = sample.map((bytes) => decodeCell(bytes, name))
    if (!readings.has(texts.join())) readings.set(texts.join(), { name, texts })
    if (readings.size === CHOICES) break
  }
  const choices = [...readings.values()]
  const worth = (i: number): number =>
    new Set(choices.slice(0, 3).map(({ texts }) => texts[i])).size - (choices[0].texts[i].length > 30 ? CHOICES : 0)
  const shown = [...sample.keys()].sort((a, b) => worth(b) - worth(a)).slice(0, NAMES_SHOWN)
  return choices.map(({ name, texts }) => ({
    name,
    label: encodingLabel(name),
    samples: shown.map((i) => texts[i].replace(/[\p{Cc}]/gu, '\ufffd').slice(0, 40)),
  }))
}
