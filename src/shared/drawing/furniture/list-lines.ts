import { pieceOf } from '../../document/page'
import type { Project } from '../../document/schema/project'
import type { LetteredLabel } from '../../labelling/placement/lettered-label'
import { inCapitals } from '../../text/capitals'
import { Draughtsman, stacked, type Artwork } from './draughtsman'
import { filingName, indexOfNames, keyOfNumbers, languageOfIndex, type IndexEntry } from './index-of-names'
import { comparerOf } from '../../text/alphabets'

// The lines of the key and of the index, which panels and pages both set in columns.

// In em.
const LEADING = 1.3
const INDENT = 1

/** Sets a list's lines in a column of this width. */
export type List = (width: number, hand: Draughtsman) => Artwork[]

export function wholeList(project: Project, labels: LetteredLabel[], withKey: boolean): List {
  const entries = indexOfNames(project, labels)
  const key = withKey ? keyList(project, labels, pieceOf(project, 'key').heading) : () => []
  return (width, hand) => [...key(width, hand), ...linesOf(entries, project, width, hand)]
}

/** Cell by cell: each cell's name stands before its first number. */
export function keyList(project: Project, labels: LetteredLabel[], heading: string): List {
  const entries = keyOfNumbers(project, labels)
  const colour = project.layers.flatMap(({ labels }) => labels.flatMap(({ keyColour }) => keyColour ?? []))[0]
  return (width, hand) => {
    const { em } = hand
    const [bold, numberType] = [hand.type(1, { weight: 600 }), hand.type(1, { weight: 700, ...(colour && { colour }) })]
    const cellWidth = Math.max(0, ...entries.map(({ reference }) => hand.widthOf(reference, bold)))
    const numberEnd = cellWidth + 0.4 * em + hand.widthOf(String(entries.length), numberType)
    const indent = numberEnd + 0.45 * em
    return entries.map(({ number, name, reference }, at): Artwork => {
      const texts = hand.wrap(name, hand.type(), width - indent)
      const line: Artwork = {
        width,
        height: texts.length * LEADING * em,
        draw: ([left, top]) => [
          ...(reference === entries[at - 1]?.reference ? [] : [hand.text(reference, bold, [left, top + 0.9 * em])]),
          hand.text(String(number), numberType, [left + numberEnd, top + 0.9 * em], { align: 1 }),
          ...texts.map((text, row) => hand.text(text, hand.type(), [left + indent, top + (row * LEADING + 0.9) * em])),
        ],
      }
      return at === 0 && heading ? stacked([headingLine(heading, width, hand), line], 0) : line
    })
  }
}

function headingLine(text: string, width: number, hand: Draughtsman): Artwork {
  const type = hand.type(Math.min(1.45, width / hand.widthOf(text, hand.type(1, { weight: 700 }))), { weight: 700 })
  return { width, height: 2 * LEADING * hand.em, draw: ([x, y]) => [hand.text(text, type, [x, y + 2.1 * hand.em])] }
}

/** An initial is one with the entry below it, so that it never ends a column. */
function linesOf(entries: IndexEntry[], project: Project, width: number, hand: Draughtsman): Artwork[] {
  const language = languageOfIndex(project, entries)
  const compare = comparerOf(language, 'base')
  let initial = ''
  return entries.map((entry) => {
    const line = entryLine(entry, width, hand)
    const next = initialOf(entry.name, language, compare)
    if (!next || compare(next, initial) <= 0) return line
    initial = next
    return stacked([headingLine(next, width, hand), line], 0)
  })
}

/** The letter that the language files a name under: Å is A in German, and its own in Swedish. Empty for scripts without. */
function initialOf(name: string, language: string, compare: Intl.Collator['compare']): string {
  const letter = inCapitals(/^[\p{Lu}\p{Ll}]/u.exec(filingName(name))?.[0] ?? '', language)
  const bare = letter.normalize('NFD').charAt(0)
  // Đ, Ł and Ø have no accent to take off.
  return [...'DLO', bare].find((plain) => compare(plain, letter) === 0) ?? letter
}

function entryLine({ name, references, isChief, keyNumbers }: IndexEntry, width: number, hand: Draughtsman): Artwork {
  const { em } = hand
  const [nameType, referenceType] = [hand.type(1, { italic: !isChief }), hand.type(1, { weight: 600 })]
  const room = width - INDENT * em
  const words = hand
    .wrap(name, nameType, room)
    .map((text, line) => ({ text, type: nameType, line, x: line && INDENT * em }))
  const cells = references.map((reference, i) => (i < references.length - 1 ? `${reference},` : reference))
  for (const [i, text] of [...cells, ...keyNumbers.map((number) => `(${number})`)].entries()) {
    const last = words[words.length - 1]
    const x = last.x + hand.widthOf(last.text, last.type) + (i === 0 ? 0.45 : 0.25) * em
    const fits = x + hand.widthOf(text, referenceType) <= width
    words.push({ text, type: referenceType, line: last.line + (fits ? 0 : 1), x: fits ? x : INDENT * em })
  }
  return {
    width,
    height: (words[words.length - 1].line + 1) * LEADING * em,
    draw: ([left, top]) =>
      words.map(({ text, type, line, x }) => hand.text(text, type, [left + x, top + (line * LEADING + 0.9) * em])),
  }
}

export function inColumns(lines: Artwork[], height: number): Artwork[][] {
  const columns: Artwork[][] = []
  let used = Infinity
  for (const line of lines) {
    if (used + line.height > height) {
      columns.push([])
      used = 0
    }
    columns[columns.length - 1].push(line)
    used += line.height
  }
  return columns
}

/** For lines that fit so many columns. */
export function evenly(lines: Artwork[], across: number, height: number): Artwork[][] {
  let even = Math.max(height / 4, lines.reduce((sum, line) => sum + line.height, 0) / across)
  while (even < height && inColumns(lines, even).length > across) even += 1
  return inColumns(lines, Math.min(even, height))
}
