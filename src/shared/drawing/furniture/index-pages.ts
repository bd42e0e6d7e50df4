import { pageOf, panelsOf, pieceOf } from '../../document/page'
import type { Project } from '../../document/schema/project'
import { growBox, POINTS_PER_MM, type Box } from '../../geo/geometry'
import type { LetteredLabel } from '../../labelling/placement/lettered-label'
import type { Typesetter } from '../../text/typesetter'
import type { Drawing, Item } from '../drawing'
import { pathOfLines } from '../paths'
import { Draughtsman, stacked, type Artwork } from './draughtsman'
import { evenly, inColumns, keyList, wholeList, type List } from './list-lines'
import { setPanel } from './list-panels'

// In em.
const COLUMN_WIDTH = 13.5
/** Turns more names over, so it is used only to save a page. */
const NARROW_COLUMN_WIDTH = 10.5
const GUTTER = 1.6
const HEAD_HEIGHT = 4.6

const MARGIN = 15 * POINTS_PER_MM

/** In points. */
const SMALLEST_ON_PAGES = 5.5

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

/** The columns of each page. Those of the last are made about equally long. */
function paginate(lines: Artwork[], across: number, height: number): Artwork[][] {
  const columns = inColumns(lines, height)
  const pages: Artwork[][][] = []
  for (let first = 0; first < columns.length; first += across) pages.push(columns.slice(first, first + across))
  const last = pages.pop()?.flat()
  if (last) pages.push(evenly(last, across, height))
  return pages.map((page) => page.map((column) => stacked(column, 0)))
}
