import { type Box, growBox } from '../../geo/geometry'
import { frameOf } from '../../geo/page'
import { boxAround, overlap } from '../../geo/boxes'
import type { PageLayer } from '../../compose/frame-layer'
import { sameItems } from '../../pipeline/stage-cache'
import { type Furniture, ownerOfPiece, PIECE_NAMES, type PieceId } from '../../document/schema/furniture'
import type { Project } from '../../document/schema/project'
import type { Sheet } from '../../document/schema/sheet'
import type { Typesetter } from '../../text/typesetter'
import type { Group } from '../drawing'
import { safeBox } from '../../compose/page-boxes'
import { rectangle } from '../paths'
import { type Border, drawBorder } from './border'
import { type Artwork, Draughtsman, stacked } from './draughtsman'
import { legend } from './legend'
import { northArrow } from './north-arrow'
import { type Corner, quietCorner } from './quiet-corner'
import { scaleBar } from './scale-bar'

// In em.
const PADDING = 1.1
const INSET = 1.3
/** Between a piece and the nearest label. */
const CLEARANCE = 0.3
const TITLE_SIZE = 2.6

const CORNERS: Corner[] = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
]
/** For a map that fills every corner. */
const ALONG_EDGES = [0.5, 0.3, 0.7].flatMap((share): Corner[] => [
  [0, share],
  [1, share],
  [share, 1],
])
const TOP_CORNERS: Corner[] = [
  [1, 0],
  [0, 0],
]
/** These stand one below another, as one panel, until they are dragged apart. */
const CARTOUCHE: PieceId[] = ['title', 'legend', 'scaleBar']

export interface Piece {
  /** The owner of its items. */
  id: string
  name: string
  box: Box
}

export interface FurnitureLayout {
  /** Those with the role `map` belong beneath the labels. */
  groups: Group[]
  /** Where no label may go. */
  keepOut: Box[]
  /** What can be dragged. */
  pieces: Piece[]
}

type Furnished = Pick<Project, 'sheet' | 'press' | 'furniture' | 'edits'>
type Artworks = Partial<Record<PieceId, Artwork>>

const layouts = new WeakMap<Sheet, { inputs: unknown[]; layout: FurnitureLayout }>()
const borders = new WeakMap<Sheet, { inputs: unknown[]; border: Border }>()

/** The same object as last time while nothing that it depends on has changed. */
export function layOutFurniture(project: Furnished, layers: PageLayer[], typesetter: Typesetter): FurnitureLayout {
  const { sheet, press, furniture } = project
  // A drag changes the edits, and must not lay the furniture out again.
  const rewordings = furniture.legend.shown && JSON.stringify([...rewordingsIn(project.edits)])
  const inputs = [furniture, press.title, press.safeMargin, typesetter, rewordings, ...layers]
  if (!sameItems(layouts.get(sheet)?.inputs ?? [], inputs))
    layouts.set(sheet, { inputs, layout: layOut(project, layers, typesetter) })
  return layouts.get(sheet)!.layout
}

/** With the piece that owns `id` moved by so many points, as far as the safe margin lets it. */
export function withPieceMoved(
  { sheet, press, furniture }: Furnished,
  layout: FurnitureLayout,
  id: string,
  dx: number,
  dy: number,
): Furniture {
  const piece = (Object.keys(PIECE_NAMES) as PieceId[]).find((piece) => ownerOfPiece(piece) === id)
  const box = layout.pieces.find((other) => other.id === id)?.box
  if (!piece || !box) return furniture
  const [x0, y0, x1, y1] = keptIn(safeBox(sheet, press.safeMargin), [
    box[0] + dx,
    box[1] + dy,
    box[2] + dx,
    box[3] + dy,
  ])
  const share = (at: number, length: number): number => Math.min(1, Math.max(0, at / length))
  const position = [share((x0 + x1) / 2, sheet.width), share((y0 + y1) / 2, sheet.height)]
  return { ...furniture, [piece]: { ...furniture[piece], position } }
}

/** By label key. */
function rewordingsIn(edits: Project['edits']): Map<string, string> {
  return new Map(Object.entries(edits).flatMap(([key, { text }]) => (text === undefined ? [] : [[key, text]])))
}

function layOut(project: Furnished, layers: PageLayer[], typesetter: Typesetter): FurnitureLayout {
  const { sheet, press, furniture } = project
  const hand = new Draughtsman(typesetter, furniture, sheet)
  const safe = safeBox(sheet, press.safeMargin)
  const inputs = [
    hand.em,
    furniture.font,
    furniture.colour,
    furniture.panelColour,
    furniture.neatLine,
    furniture.graticule,
    furniture.index,
    press.safeMargin,
    typesetter,
  ]
  if (!sameItems(borders.get(sheet)?.inputs ?? [], inputs))
    borders.set(sheet, { inputs, border: drawBorder(sheet, safe, hand) })
  const { border } = borders.get(sheet)!

  const artworks = makeArtworks(project, layers, hand)
  const homes = findHomes(artworks, border, safe, layers, hand.em)
  const layout: FurnitureLayout = { groups: [...border.groups], keepOut: [...border.keepOut], pieces: [] }
  for (const [id, home] of homes) {
    const { position, boxed } = furniture[id]
    const moved =
      position &&
      boxAround([position[0] * sheet.width, position[1] * sheet.height], home[2] - home[0], home[3] - home[1])
    const box = keptIn(safe, moved ?? home)
    const isOnMap = overlap(box, frameOf(sheet))
    const panel = boxed ? [rectangle(box, { fill: furniture.panelColour, stroke: hand.rule() })] : []
    const owner = ownerOfPiece(id)
    const items = [...panel, ...artworks[id]!.draw(box)].map((item) =>
      item.kind === 'text' && !isOnMap ? { ...item, owner, halo: null } : { ...item, owner },
    )
    layout.groups.push({ id: owner, name: PIECE_NAMES[id], role: 'furniture', clip: null, items })
    layout.keepOut.push(growBox(box, CLEARANCE * hand.em))
    layout.pieces.push({ id: owner, name: PIECE_NAMES[id], box })
  }
  return layout
}

function makeArtworks(
  { sheet, press, furniture, edits }: Furnished,
  layers: PageLayer[],
  plain: Draughtsman,
): Artworks {
  const frame = frameOf(sheet)
  const width = frame[2] - frame[0]
  const credits = furniture.credits.text.trim()
  const makers: Record<PieceId, (hand: Draughtsman) => Artwork | null> = {
    title: (hand) => title(furniture.title.text.trim() || press.title.trim(), width, hand),
    legend: (hand) => legend(layers, frame, hand, rewordingsIn(edits)),
    scaleBar: (hand) => scaleBar(sheet, hand),
    northArrow: (hand) => northArrow(sheet, hand),
    credits: (hand) => (credits ? hand.paragraph(credits, hand.type(0.8), 0.9 * width, 1) : null),
  }
  const artworks: Artworks = {}
  for (const id of Object.keys(makers) as PieceId[]) {
    const { shown, boxed } = furniture[id]
    const artwork = shown && makers[id](boxed ? plain : plain.withHalo())
    const padding = CARTOUCHE.includes(id) ? PADDING * (boxed ? 1 : 0.4) : boxed ? PADDING / 2 : 0
    if (artwork) artworks[id] = padded(artwork, padding * plain.em)
  }
  return artworks
}

function title(text: string, frameWidth: number, hand: Draughtsman): Artwork | null {
  const { subtitle, size } = hand.furniture.title
  // A short title is set in spaced capitals, and a long one, as written and smaller.
  const isShort = text.length <= 14 && !/[^\p{Script=Latin}\p{Script=Cyrillic}\P{L}]/u.test(text)
  const type = hand.type(isShort ? TITLE_SIZE : 0.8 * TITLE_SIZE, {
    weight: 600,
    tracking: isShort ? 0.14 : 0.01,
    ...(size && { size }),
  })
  const widest = Math.min(0.85 * frameWidth, 14 * type.size)
  const lines = [
    ...(text ? [hand.paragraph(isShort ? text.toUpperCase() : text, type, widest, 0.5, 1.12)] : []),
    ...(subtitle.trim() ? [hand.paragraph(subtitle.trim(), hand.type(1.15, { italic: true }), widest, 0.5)] : []),
  ]
  return lines.length > 0 ? stacked(lines, 0.35 * hand.em) : null
}

function padded({ width, height, draw }: Artwork, padding: number): Artwork {
  return { width: width + 2 * padding, height: height + 2 * padding, draw: (box) => draw(growBox(box, -padding)) }
}

/** Where each piece stands until it is dragged. Dragging one never moves another. */
function findHomes(artworks: Artworks, border: Border, safe: Box, layers: PageLayer[], em: number): Map<PieceId, Box> {
  const homes = new Map<PieceId, Box>()
  const inner = border.inside.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, safe[i])) as Box
  const room = growBox(inner, -INSET * em)
  const { credits, northArrow } = artworks
  if (credits) {
    const top = border.outside[3] + 0.35 * em
    const fitsBelow = top + credits.height <= safe[3]
    const [right, bottom] = fitsBelow
      ? [Math.min(border.outside[2], safe[2]), top + credits.height]
      : [inner[2] - 0.5 * em, inner[3] - 0.4 * em]
    homes.set('credits', [right - credits.width, bottom - credits.height, right, bottom])
    if (!fitsBelow) room[3] = Math.min(room[3], bottom - credits.height - 0.4 * em)
  }
  const stack = CARTOUCHE.filter((id) => artworks[id])
  if (stack.length > 0) {
    const { width, height } = stacked(
      stack.map((id) => artworks[id]!),
      0,
    )
    // A scale bar on its own belongs at the foot.
    const corners = stack[0] === 'scaleBar' ? CORNERS.filter(([, down]) => down) : [...CORNERS, ...ALONG_EDGES]
    const [left, first, right] = quietCorner([width, height], corners, room, layers, [])
    let top = first
    for (const id of stack) homes.set(id, [left, top, right, (top += artworks[id]!.height)])
  }
  if (northArrow)
    homes.set(
      'northArrow',
      quietCorner([northArrow.width, northArrow.height], TOP_CORNERS, room, layers, [...homes.values()]),
    )
  return homes
}

/** Moved as little as brings it inside. */
function keptIn(room: Box, box: Box): Box {
  const [dx, dy] = [0, 1].map((axis) => Math.max(room[axis] - box[axis], Math.min(0, room[axis + 2] - box[axis + 2])))
  return [box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy]
}
