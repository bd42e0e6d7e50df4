import { pageOf, panelsOf, pieceOf } from '../../document/page'
import { PIECE_NAMES, type Panel } from '../../document/schema/furniture'
import type { Project } from '../../document/schema/project'
import { growBox, POINTS_PER_MM, type Box } from '../../geo/geometry'
import type { LetteredLabel } from '../../labelling/placement/lettered-label'
import { inCapitals } from '../../text/capitals'
import type { Typesetter } from '../../text/typesetter'
import type { Drawing, Group, Item } from '../drawing'
import { pathOfLines } from '../paths'
import { Draughtsman, stacked, type Artwork } from './draughtsman'
import { filingName, indexOfNames, keyOfNumbers, languageOfIndex, type IndexEntry } from './index-of-names'
import { comparerOf } from '../../text/alphabets'

// In em.
const COLUMN_WIDTH = 13.5
/** Turns more names over, so it is used only to save a page. */
const NARROW_COLUMN_WIDTH = 10.5
const GUTTER = 1.6
const PANEL_COLUMN_WIDTH = 10
const PANEL_GUTTER = 1
const LEADING = 1.3
const HEAD_HEIGHT = 4.6
const INDENT = 1

const MARGIN = 15 * POINTS_PER_MM

/** In points. */
const SMALLEST_IN_PANEL = 5
const SMALLEST_ON_PAGES = 5.5
const CONTINUED = 'Continued overleaf'

/** Sets a list's lines in a column of this width. */
type List = (width: number, hand: Draughtsman) => Artwork[]

/** The key and the index on the sheet itself, and a note that says where the key is when it is not there. */
export function drawLists(project: Project, labels: LetteredLabel[], margin: Box, typesetter: Typesetter): Group[] {
  const groups = panelsOf(project).map(({ piece, box }): Group => {
    const { items } = setPanel(project, labels, piece, box, typesetter)
    return { id: `list:${piece.id}`, name: PIECE_NAMES[piece.kind], role: 'furniture', clip: null, items }
  })
  if (groups.length > 0 || !labels.some(({ keyNumber }) => keyNumber !== undefined)) return groups
  const hand = new Draughtsman(typesetter, project.furniture, pageOf(project))
  const note = hand.paragraph(
    'Numbers stand for names that have no room: see the key overleaf.',
    hand.type(0.8),
    Infinity,
    0,
  )
  const [left, top, right, bottom] = margin
  if (note.width > right - left || note.height > bottom - top) return []
  return [{ id: 'key-note', name: PIECE_NAMES.key, role: 'furniture', clip: null, items: note.draw(margin) }]
}

/** In the largest type in which it fits. `rest` is what does not fit even in the smallest. */
function setPanel(
  project: Project,
  labels: LetteredLabel[],
  piece: Panel,
  box: Box,
  typesetter: Typesetter,
): { items: Item[]; rest: List | null } {
  const page = pageOf(project)
  const plain = new Draughtsman(typesetter, project.furniture, page)
  const hasKey = panelsOf(project).some((other) => other.piece.kind === 'key')
  const list = piece.kind === 'key' ? keyList(project, labels, '') : wholeList(project, labels, !hasKey)
  const [left, top, right, bottom] = box
  const heading = plain.paragraph(
    piece.kind === 'key' ? piece.heading : project.index.heading,
    plain.type(1.3, { weight: 600 }),
    right - left,
    0,
  )
  const y = top + heading.height + plain.em
  for (let size = plain.em; ; size = Math.max(SMALLEST_IN_PANEL, size - 0.25)) {
    const hand = new Draughtsman(typesetter, { ...project.furniture, size }, page)
    const gutter = PANEL_GUTTER * size
    const across = Math.max(1, Math.floor((right - left + gutter) / (PANEL_COLUMN_WIDTH * size + gutter)))
    const pitch = (right - left + gutter) / across
    const lines = list(pitch - gutter, hand)
    const fits = inColumns(lines, bottom - y).length <= across
    if (!fits && size > SMALLEST_IN_PANEL) continue
    const columns = fits ? evenly(lines, across, bottom - y) : inColumns(lines, bottom - y - 2 * size).slice(0, across)
    const items = [
      ...heading.draw(box),
      pathOfLines([[left, y - 0.6 * plain.em, right, y - 0.6 * plain.em]], { fill: null, stroke: plain.rule(0.08) }),
      ...columns.flatMap((column, at) =>
        stacked(column, 0).draw([left + at * pitch, y, left + (at + 1) * pitch - gutter, bottom]),
      ),
      ...(fits ? [] : [hand.text(CONTINUED, hand.type(1, { italic: true }), [right, bottom], { align: 1 })]),
    ]
    return { items, rest: fits ? null : (width, hand) => list(width, hand).slice(columns.flat().length) }
  }
}

/** What must follow the sheet: the index if it is asked for, and whatever of the key and the panels is not on the sheet. */
function listsOverleaf(
  project: Project,
  labels: LetteredLabel[],
  typesetter: Typesetter,
): { heading: string; list: List } | null {
  const { index } = project
  if (index.pages) return { heading: index.heading, list: wholeList(project, labels, true) }
  const panels = panelsOf(project)
  const keyHeading = pieceOf(project, 'key').heading
  if (panels.length === 0)
    return labels.some(({ keyNumber }) => keyNumber !== undefined)
      ? { heading: keyHeading, list: keyList(project, labels, '') }
      : null
  const cut = panels.flatMap(({ piece, box }) => {
    const { rest } = setPanel(project, labels, piece, box, typesetter)
    return rest ? { heading: piece.kind === 'key' ? keyHeading : index.heading, rest } : []
  })
  if (cut.length === 0) return null
  return {
    heading: `${cut.map(({ heading }) => heading).join(' · ')}, continued`,
    list: (width, hand) => cut.flatMap(({ rest }) => rest(width, hand)),
  }
}

/** Whether the sheet alone leaves a part of the key or of a panel unsaid. */
export function needsOverleaf(project: Project, labels: LetteredLabel[], typesetter: Typesetter): boolean {
  return listsOverleaf({ ...project, index: { ...project.index, pages: false } }, labels, typesetter) !== null
}

/** The index and the key in columns, on pages of the sheet's size. None when nothing need follow the sheet. */
export function indexPages(project: Project, labels: LetteredLabel[], typesetter: Typesetter): Drawing[] {
  const { furniture, press } = project
  const sheet = pageOf(project)
  const overleaf = listsOverleaf(project, labels, typesetter)
  if (!overleaf) return []
  const plain = new Draughtsman(typesetter, furniture, sheet)
  const margin = Math.min(Math.max(MARGIN, press.safeMargin), sheet.width / 8, sheet.height / 8)
  const frame = growBox([0, 0, sheet.width, sheet.height], -margin)
  const [left, top, right, bottom] = frame
  const setIn = (columnWidth: number, size: number): { em: number; pitch: number; pages: Artwork[][] } => {
    const hand = new Draughtsman(typesetter, { ...furniture, size }, sheet)
    const across = Math.max(1, Math.floor((right - left + GUTTER * size) / ((columnWidth + GUTTER) * size)))
    const pitch = (right - left + GUTTER * size) / across
    const lines = overleaf.list(pitch - GUTTER * size, hand)
    return { em: size, pitch, pages: paginate(lines, across, bottom - top - HEAD_HEIGHT * plain.em) }
  }
  // A street plan is folded with its index on the back, so smaller type is worth it if that saves a page.
  const mayShrink = furniture.size === null && labels.some(({ span }) => span)
  const sizes = [plain.em, ...(mayShrink ? [0.5, 1, 1.5].map((less) => plain.em - less) : [])]
  let best = setIn(COLUMN_WIDTH, plain.em)
  for (const size of sizes.filter((size) => size === plain.em || size >= SMALLEST_ON_PAGES)) {
    const narrow = best.pages.length > 1 ? setIn(NARROW_COLUMN_WIDTH, size) : best
    if (narrow.pages.length < best.pages.length) best = narrow
  }
  const { em, pitch, pages } = best

  const title = pieceOf(project, 'title').text.trim() || press.title.trim()
  return pages.map((columns, page): Drawing => {
    const folio = pages.length > 1 ? `${page + 1} of ${pages.length}` : ''
    const items = drawHead(overleaf.heading, [title, folio].filter(Boolean).join(' · '), frame, plain)
    const y = top + HEAD_HEIGHT * plain.em
    const end = y + Math.max(...columns.map(({ height }) => height))
    columns.forEach((column, i) => {
      const x = left + i * pitch
      if (i > 0)
        items.push(
          pathOfLines([[x - (GUTTER * em) / 2, y, x - (GUTTER * em) / 2, end]], {
            fill: null,
            stroke: plain.rule(0.03),
          }),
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
    pathOfLines([[left, y + em, right, y + em]], { fill: null, stroke: hand.rule(0.12) }),
    ...(heading ? [hand.text(heading, large, [left, y])] : []),
    ...(aside && fits ? [hand.text(aside, small, [right, y], { align: 1 })] : []),
  ]
}

function wholeList(project: Project, labels: LetteredLabel[], withKey: boolean): List {
  const entries = indexOfNames(project, labels)
  const key = withKey ? keyList(project, labels, pieceOf(project, 'key').heading) : () => []
  return (width, hand) => [...key(width, hand), ...linesOf(entries, project, width, hand)]
}

/** Cell by cell: each cell's name stands before its first number. */
function keyList(project: Project, labels: LetteredLabel[], heading: string): List {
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

/** The columns of each page. Those of the last are made about equally long. */
function paginate(lines: Artwork[], across: number, height: number): Artwork[][] {
  const columns = inColumns(lines, height)
  const pages: Artwork[][][] = []
  for (let first = 0; first < columns.length; first += across) pages.push(columns.slice(first, first + across))
  const last = pages.pop()?.flat()
  if (last) pages.push(evenly(last, across, height))
  return pages.map((page) => page.map((column) => stacked(column, 0)))
}

function inColumns(lines: Artwork[], height: number): Artwork[][] {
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
function evenly(lines: Artwork[], across: number, height: number): Artwork[][] {
  let even = Math.max(height / 4, lines.reduce((sum, line) => sum + line.height, 0) / across)
  while (even < height && inColumns(lines, even).length > across) even += 1
  return inColumns(lines, Math.min(even, height))
}
