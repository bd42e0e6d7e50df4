import { pageOf, panelsOf } from '../../document/page'
import { PIECE_NAMES, type Panel } from '../../document/schema/furniture'
import type { Project } from '../../document/schema/project'
import type { Box } from '../../geo/geometry'
import type { LetteredLabel } from '../../labelling/placement/lettered-label'
import type { Typesetter } from '../../text/typesetter'
import type { Group, Item } from '../drawing'
import { pathOfLines } from '../paths'
import { Draughtsman, stacked } from './draughtsman'
import { evenly, inColumns, keyList, wholeList, type List } from './list-lines'

// In em.
const PANEL_COLUMN_WIDTH = 10
const PANEL_GUTTER = 1
/** In points. */
const SMALLEST_IN_PANEL = 5
const CONTINUED = 'Continued overleaf'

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
export function setPanel(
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
