import { pageOf, pieceOf } from '../../document/page'
import type { Project } from '../../document/schema/project'
import { growBox, POINTS_PER_MM, type Box } from '../../geo/geometry'
import type { LetteredLabel } from '../../labelling/placement/lettered-label'
import type { Typesetter } from '../../text/typesetter'
import type { Drawing, Item } from '../drawing'
import { Draughtsman, pathOf, stacked, type Artwork } from './draughtsman'
import { filingName, indexCollator, indexOfNames, type IndexEntry } from './index-of-names'

// In em.
const COLUMN_WIDTH = 13.5
/** Turns more names over, so it is used only to save a page. */
const NARROW_COLUMN_WIDTH = 10.5
const GUTTER = 1.6
const LEADING = 1.3
const HEAD_HEIGHT = 4.6
const INDENT = 1

const MARGIN = 15 * POINTS_PER_MM

/** The index in columns, on pages of the sheet's size. None unless the project asks for them. */
export function indexPages(project: Project, labels: LetteredLabel[], typesetter: Typesetter): Drawing[] {
  const { index, furniture, press } = project
  const sheet = pageOf(project)
  if (!index.pages) return []
  const hand = new Draughtsman(typesetter, furniture, sheet)
  const { em } = hand
  const margin = Math.min(Math.max(MARGIN, press.safeMargin), sheet.width / 8, sheet.height / 8)
  const frame = growBox([0, 0, sheet.width, sheet.height], -margin)
  const [left, top, right, bottom] = frame
  const entries = indexOfNames(project, labels)
  const setIn = (columnWidth: number): { pitch: number; pages: Artwork[][] } => {
    const across = Math.max(1, Math.floor((right - left + GUTTER * em) / ((columnWidth + GUTTER) * em)))
    const pitch = (right - left + GUTTER * em) / across
    const lines = linesOf(entries, project, pitch - GUTTER * em, hand)
    return { pitch, pages: paginate(lines, across, bottom - top - HEAD_HEIGHT * em) }
  }
  const wide = setIn(COLUMN_WIDTH)
  const narrow = wide.pages.length > 1 ? setIn(NARROW_COLUMN_WIDTH) : wide
  const { pitch, pages } = narrow.pages.length < wide.pages.length ? narrow : wide

  const title = pieceOf(project, 'title').text.trim() || press.title.trim()
  return pages.map((columns, page): Drawing => {
    const folio = pages.length > 1 ? `${page + 1} of ${pages.length}` : ''
    const items = drawHead(index.heading, [title, folio].filter(Boolean).join(' · '), frame, hand)
    const y = top + HEAD_HEIGHT * em
    const end = y + Math.max(...columns.map(({ height }) => height))
    columns.forEach((column, i) => {
      const x = left + i * pitch
      if (i > 0)
        items.push(
          pathOf([[x - (GUTTER * em) / 2, y, x - (GUTTER * em) / 2, end]], { fill: null, stroke: hand.rule(0.03) }),
        )
      for (const item of column.draw([x, y, x + pitch - GUTTER * em, bottom])) items.push(item)
    })
    return {
      page: [sheet.width, sheet.height],
      frame,
      groups: [{ id: 'index', name: 'Index', role: 'furniture', clip: null, items }],
    }
  })
}

function drawHead(heading: string, aside: string, [left, top, right]: Box, hand: Draughtsman): Item[] {
  const { em } = hand
  const [large, small] = [hand.type(2, { weight: 600, tracking: 0.02 }), hand.type(1.15, { italic: true })]
  const y = top + 1.6 * em
  const fits = hand.widthOf(heading, large) + hand.widthOf(aside, small) + em < right - left
  return [
    pathOf([[left, y + em, right, y + em]], { fill: null, stroke: hand.rule(0.12) }),
    ...(heading ? [hand.text(heading, large, [left, y])] : []),
    ...(aside && fits ? [hand.text(aside, small, [right, y], { align: 1 })] : []),
  ]
}

/** An initial is one with the entry below it, so that it never ends a column. */
function linesOf(entries: IndexEntry[], project: Project, width: number, hand: Draughtsman): Artwork[] {
  const { compare } = indexCollator(project, 'base')
  const { em } = hand
  let initial = ''
  return entries.map((entry) => {
    const line = entryLine(entry, width, hand)
    const next = initialOf(entry.name, compare)
    if (!next || compare(next, initial) <= 0) return line
    initial = next
    const type = hand.type(1.45, { weight: 700 })
    const heading: Artwork = {
      width,
      height: 2 * LEADING * em,
      draw: ([x, y]) => [hand.text(next, type, [x, y + 2.1 * em])],
    }
    return stacked([heading, line], 0)
  })
}

/** The letter that the language files a name under: Å is A in German, and its own in Swedish. Empty for scripts without. */
function initialOf(name: string, compare: Intl.Collator['compare']): string {
  const letter = /^[\p{Lu}\p{Ll}]/u.exec(filingName(name))?.[0].toUpperCase() ?? ''
  const bare = letter.normalize('NFD').charAt(0)
  // Đ, Ł and Ø have no accent to take off.
  return [...'DLO', bare].find((plain) => compare(plain, letter) === 0) ?? letter
}

function entryLine({ name, references, isPlace }: IndexEntry, width: number, hand: Draughtsman): Artwork {
  const { em } = hand
  const [nameType, referenceType] = [hand.type(1, { italic: !isPlace }), hand.type(1, { weight: 600 })]
  const room = width - INDENT * em
  const words = hand
    .wrap(name, nameType, room)
    .map((text, line) => ({ text, type: nameType, line, x: line && INDENT * em }))
  references.forEach((reference, i) => {
    const text = i < references.length - 1 ? `${reference},` : reference
    const last = words[words.length - 1]
    const x = last.x + hand.widthOf(last.text, last.type) + (i === 0 ? 0.45 : 0.25) * em
    const fits = x + hand.widthOf(text, referenceType) <= width
    words.push({ text, type: referenceType, line: last.line + (fits ? 0 : 1), x: fits ? x : INDENT * em })
  })
  return {
    width,
    height: (words[words.length - 1].line + 1) * LEADING * em,
    draw: ([left, top]) =>
      words.map(({ text, type, line, x }) => hand.text(text, type, [left + x, top + (line * LEADING + 0.9) * em])),
  }
}

/** The columns of each page. Those of the last are made about equally long. */
function paginate(lines: Artwork[], across: number, height: number): Artwork[][] {
  const fill = (lines: Artwork[], height: number): Artwork[][] => {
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
  const columns = fill(lines, height)
  const pages: Artwork[][][] = []
  for (let first = 0; first < columns.length; first += across) pages.push(columns.slice(first, first + across))
  const last = pages.pop()?.flat()
  if (last) {
    let even = Math.max(height / 4, last.reduce((sum, line) => sum + line.height, 0) / across)
    while (even < height && fill(last, even).length > across) even += 1
    pages.push(fill(last, Math.min(even, height)))
  }
  return pages.map((page) => page.map((column) => stacked(column, 0)))
}
