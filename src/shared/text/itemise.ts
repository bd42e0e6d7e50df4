import bidiFactory from 'bidi-js'
import type { FontShelf, ShapingFace, Stretch } from './font-shelf'
import { hanLanguageOf } from './han-language'
import { COMMON, HAN, scriptOf } from './scripts'
import type { TypeSpec } from './typesetter'

/** What the shaper takes at once: a stretch in one face. */
export interface Run extends Stretch {
  face: ShapingFace
}

export interface Itemised {
  /** From left to right. */
  runs: Run[]
  rightToLeft: boolean
}

interface Grapheme {
  text: string
  start: number
}

/** Latin letters, their accents and the punctuation among them, none of which can turn the direction of a line. */
const PLAIN_LATIN = /^[ -\u036f\u1e00-\u1eff\u2010-\u2027]*$/
/** Latin, Greek and Cyrillic, where a grapheme is a character and its accents. */
const ALPHABETIC = /^[ -\u0482\u1e00-\u1fff\u2010-\u2027]*$/
const LETTER_WITH_ACCENTS = /.[\u0300-\u036f]*/g
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu

let bidi: ReturnType<typeof bidiFactory> | undefined
let segmenter: Intl.Segmenter | undefined

/** Cuts a line wherever its direction, its script or the face that can set it changes. */
export function itemise(text: string, face: ShapingFace, spec: TypeSpec, shelf: FontShelf): Itemised {
  if (isPlainLatinIn(face, text))
    return { runs: [{ start: 0, end: text.length, script: 'Latin', level: 0, face }], rightToLeft: false }
  const { levels, paragraphs } = (bidi ??= bidiFactory()).getEmbeddingLevels(text)
  const language = spec.language ?? hanLanguageOf([text])
  const runs = stretchesOf(text, levels).flatMap((stretch) => {
    const isEastAsian = stretch.script === HAN || stretch.script === 'Hangul' || stretch.script === COMMON
    return runsOf(text, isEastAsian ? { ...stretch, language } : stretch, face, spec, shelf)
  })
  return { runs: inVisualOrder(runs), rightToLeft: paragraphs[0]?.level === 1 }
}

function isPlainLatinIn(face: ShapingFace, text: string): boolean {
  if (!PLAIN_LATIN.test(text)) return false
  for (let i = 0; i < text.length; i++) if (!face.has(text.charCodeAt(i))) return false
  return true
}

function graphemesOf(text: string, start = 0, end = text.length): Grapheme[] {
  // Making the segmenter takes as long as shaping a thousand names.
  if (ALPHABETIC.test(text)) {
    return Array.from(text.slice(start, end).matchAll(LETTER_WITH_ACCENTS), ({ 0: text, index }) => ({
      text,
      start: start + index,
    }))
  }
  segmenter ??= new Intl.Segmenter('en')
  return Array.from(segmenter.segment(text.slice(start, end)), ({ segment, index }) => ({
    text: segment,
    start: start + index,
  }))
}

function stretchesOf(text: string, levels: Uint8Array): Stretch[] {
  const stretches: Stretch[] = []
  for (const grapheme of graphemesOf(text)) {
    const { start } = grapheme
    const [script, level, end] = [scriptOf(grapheme.text), levels[start], start + grapheme.text.length]
    const last = stretches.at(-1)
    if (last?.level !== level || (script !== last.script && script !== COMMON && last.script !== COMMON)) {
      stretches.push({ start, end, script, level })
      continue
    }
    last.end = end
    if (script !== COMMON) last.script = script
  }
  return stretches
}

function runsOf(text: string, stretch: Stretch, own: ShapingFace, spec: TypeSpec, shelf: FontShelf): Run[] {
  const graphemes = graphemesOf(text, stretch.start, stretch.end)
  const standIn = (characters: string): ShapingFace | null => shelf.findFor(codePointsOf(characters), stretch, spec)
  // One face for all the letters where one has them, so that a word never changes its look halfway.
  const letters = graphemes.map((grapheme) => grapheme.text).filter((letter) => scriptOf(letter) !== COMMON)
  const main = letters.every((letter) => canSet(own, letter)) ? own : (standIn(letters.join('')) ?? own)
  const runs: Run[] = []
  for (const { text: characters, start } of graphemes) {
    const face = [main, own].find((candidate) => canSet(candidate, characters)) ?? standIn(characters) ?? own
    if (runs.at(-1)?.face !== face) runs.push({ ...stretch, start, face })
    runs[runs.length - 1].end = start + characters.length
  }
  return runs
}

function codePointsOf(text: string): number[] {
  return Array.from(text.replace(INVISIBLE, ''), (character) => character.codePointAt(0)!)
}

function hasAll(face: ShapingFace, text: string): boolean {
  return codePointsOf(text).every(face.has)
}

/** The shaper makes a letter from its accents, or the other way round, as the font needs. */
function canSet(face: ShapingFace, grapheme: string): boolean {
  return [grapheme, grapheme.normalize('NFC'), grapheme.normalize('NFD')].some((form) => hasAll(face, form))
}

/** Rule L2 of the bidirectional algorithm: from the deepest level up, reverse each sequence that is at least that deep. */
function inVisualOrder(runs: Run[]): Run[] {
  const ordered = [...runs]
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let first = 0; first < ordered.length; first++) {
      let end = first
      while (end < ordered.length && ordered[end].level >= level) end++
      ordered.splice(first, end - first, ...ordered.slice(first, end).reverse())
      first = end
    }
  }
  return ordered
}
