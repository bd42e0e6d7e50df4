import { languageOfHeading, type FrameLayer } from '../../compose/frame-layer'
import {
  isPanel,
  ownerOfPiece,
  PIECE_NAMES,
  type Panel,
  type Piece,
  type PieceKind,
  type PieceOf,
} from '../../document/schema/furniture'
import { boxAround, overlap } from '../../geo/boxes'
import { growBox, type Box } from '../../geo/geometry'
import { frameBoxOf } from '../../geo/page'
import type { FrameView } from '../../geo/page-transform'
import { inCapitals } from '../../text/capitals'
import type { Drawing, Group } from '../drawing'
import { rectangle } from '../paths'
import type { Border } from './border'
import { Draughtsman, LEAST_FOOT, stacked, type Artwork, type NameSlot } from './draughtsman'
import { legend } from './legend'
import { northArrow } from './north-arrow'
import { quietCorner, type Corner } from './quiet-corner'
import { scaleBar } from './scale-bar'

// In em.
const PADDING = 1.1
const INSET = 1.3
/** Between a piece and the nearest label. */
const CLEARANCE = 0.3
const TITLE_SIZE = 2.6
/** From the frame's border to the foot, which leaves a line for the credits. */
const BENEATH_CREDITS = 1.7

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
const CARTOUCHE: PieceKind[] = ['title', 'legend', 'scaleBar']

export interface FurnitureLayout {
  groups: Group[]
  /** Where the legends will show names from the map. See `withSampleNames`. */
  slots: NameSlot[]
  /** Where no label may go. */
  keepOut: Box[]
  /** What can be dragged. The id is the owner of its items. */
  pieces: NonNullable<Drawing['pieces']>
}

/** A frame as the furniture sees it. */
export interface FurnishedFrame {
  id: string
  view: FrameView
  layers: FrameLayer[]
  border: Border
}

/** What the pieces say, beyond their own settings. */
export interface FurnitureContent {
  /** The document's. */
  title: string
  /** The project's, if one was chosen. */
  language: string | null
  /** The user's own words for labels, by key. */
  rewordings: Record<string, string>
}

/** A piece that stands on the map or in its margin. */
type MapPiece = Exclude<Piece, Panel>
type Artworks = Map<MapPiece, Artwork>

/** `frames` has the main one first, and `safe` is the page within its safe margin. */
export function layOutFurniture(
  pieces: Piece[],
  frames: FurnishedFrame[],
  safe: Box,
  content: FurnitureContent,
  hand: Draughtsman,
): FurnitureLayout {
  const { width, height } = frames[0].view
  const own = pieces.filter((piece): piece is MapPiece => !isPanel(piece))
  const foot = inFoot(own, frames, safe, content, hand)
  const artworks = makeArtworks(
    own.filter((piece) => !foot.has(piece)),
    frames,
    content,
    hand,
  )
  const homes = findHomes(artworks, frames, safe, hand.em)
  for (const [piece, { artwork, home }] of foot) {
    artworks.set(piece, artwork)
    homes.set(piece, home)
  }
  const layout: FurnitureLayout = { groups: [], slots: [], keepOut: [], pieces: [] }
  for (const [piece, home] of homes) {
    const { position, boxed } = piece
    const moved =
      position && boxAround([position[0] * width, position[1] * height], home[2] - home[0], home[3] - home[1])
    const box = keptIn(safe, moved ?? home)
    const isOnMap = frames.some(({ view }) => overlap(box, frameBoxOf(view)))
    const panel =
      boxed && !foot.has(piece) ? [rectangle(box, { fill: hand.style.panelColour, stroke: hand.rule() })] : []
    const [owner, name] = [ownerOfPiece(piece.id), PIECE_NAMES[piece.kind]]
    const slots: NameSlot[] = []
    const items = [...panel, ...artworks.get(piece)!.draw(box, slots)].map((item) =>
      item.kind === 'text' && !isOnMap ? { ...item, owner, halo: null } : { ...item, owner },
    )
    layout.slots.push(
      ...slots.map((slot) => ({ ...slot, owner, type: isOnMap ? slot.type : { ...slot.type, halo: null } })),
    )
    layout.groups.push({ id: owner, name, role: 'furniture', clip: null, items })
    layout.keepOut.push(growBox(box, CLEARANCE * hand.em))
    layout.pieces.push({ id: owner, name, box })
  }
  return layout
}

/** The box moved by so many points, as far as `room` lets it. */
export function movedWithin(room: Box, [x0, y0, x1, y1]: Box, dx: number, dy: number): Box {
  return keptIn(room, [x0 + dx, y0 + dy, x1 + dx, y1 + dy])
}

/** A compact legend and the scale bar stand side by side beneath the frame, with no panel, if both fit there. */
function inFoot(
  pieces: MapPiece[],
  frames: FurnishedFrame[],
  safe: Box,
  { language }: FurnitureContent,
  hand: Draughtsman,
): Map<MapPiece, { artwork: Artwork; home: Box }> {
  const { view, layers, border } = frames[0]
  const placed = new Map<MapPiece, { artwork: Artwork; home: Box }>()
  const own = pieces.filter(
    (piece) => piece.shown && 'frame' in piece && (piece.frame ?? frames[0].id) === frames[0].id,
  )
  const [key, bar] = [own.find((piece) => piece.kind === 'legend'), own.find((piece) => piece.kind === 'scaleBar')]
  const [left, , right] = frameBoxOf(view)
  const [top, bottom] = [
    border.outside[3] + BENEATH_CREDITS * hand.em,
    Math.min(safe[3], view.height - INSET * hand.em),
  ]
  if (!key?.compact || bottom - top < (LEAST_FOOT * hand.em) / 2) return placed
  const lines = legend(layers, frameBoxOf(view), hand, key, new Map(), language, bottom - top)
  const scale = bar ? scaleBar(view, bar, hand) : null
  const width = (lines?.width ?? 0) + (scale?.width ?? 0) + INSET * hand.em
  if (width > right - left || Math.max(lines?.height ?? 0, scale?.height ?? 0) > bottom - top) return placed
  // One that was dragged away may be on the map, where it needs its panel.
  if (lines && !key.position)
    placed.set(key, { artwork: lines, home: [left, top, left + lines.width, top + lines.height] })
  if (scale && !bar!.position)
    placed.set(bar!, { artwork: scale, home: [right - scale.width, top, right, top + scale.height] })
  return placed
}

function makeArtworks(
  pieces: MapPiece[],
  frames: FurnishedFrame[],
  content: FurnitureContent,
  plain: Draughtsman,
): Artworks {
  const [left, , right] = frameBoxOf(frames[0].view)
  const artworkOf = (piece: MapPiece, hand: Draughtsman): Artwork | null => {
    const { view, layers } = frames.find(({ id }) => 'frame' in piece && id === piece.frame) ?? frames[0]
    switch (piece.kind) {
      case 'title': {
        const text = piece.text.trim() || content.title.trim()
        return title({ ...piece, text }, languageOfHeading(text, layers, content.language), right - left, hand)
      }
      case 'legend':
        return legend(
          layers,
          frameBoxOf(view),
          hand,
          piece,
          new Map(Object.entries(content.rewordings)),
          content.language,
        )
      case 'scaleBar':
        return scaleBar(view, piece, hand)
      case 'northArrow':
        return northArrow(view, hand)
      case 'credits':
        return piece.text.trim() ? hand.paragraph(piece.text.trim(), hand.type(0.8), 0.9 * (right - left), 1) : null
    }
  }
  const artworks: Artworks = new Map()
  for (const piece of pieces) {
    const { kind, shown, boxed } = piece
    const artwork = shown && artworkOf(piece, boxed ? plain : plain.withHalo())
    const padding = CARTOUCHE.includes(kind) ? PADDING * (boxed ? 1 : 0.4) : boxed ? PADDING / 2 : 0
    if (artwork) artworks.set(piece, padded(artwork, padding * plain.em))
  }
  return artworks
}

function title(
  { text, subtitle, size }: PieceOf<'title'>,
  language: string | null,
  frameWidth: number,
  hand: Draughtsman,
): Artwork | null {
  // A short title is set in spaced capitals, and a long one, as written and smaller.
  const isShort = text.length <= 14 && !/[^\p{Script=Latin}\p{Script=Cyrillic}\P{L}]/u.test(text)
  const type = hand.type(isShort ? TITLE_SIZE : 0.8 * TITLE_SIZE, {
    weight: 600,
    tracking: isShort ? 0.14 : 0.01,
    ...(size && { size }),
  })
  const widest = Math.min(0.85 * frameWidth, 14 * type.size)
  const lines = [
    ...(text ? [hand.paragraph(isShort ? inCapitals(text, language) : text, type, widest, 0.5, 1.12)] : []),
    ...(subtitle.trim() ? [hand.paragraph(subtitle.trim(), hand.type(1.15, { italic: true }), widest, 0.5)] : []),
  ]
  return lines.length > 0 ? stacked(lines, 0.35 * hand.em) : null
}

function padded({ width, height, draw }: Artwork, padding: number): Artwork {
  return {
    width: width + 2 * padding,
    height: height + 2 * padding,
    draw: (box, slots) => draw(growBox(box, -padding), slots),
  }
}

/** Where each piece stands until it is dragged. Dragging one never moves another. */
function findHomes(artworks: Artworks, [main, ...insets]: FurnishedFrame[], safe: Box, em: number): Map<MapPiece, Box> {
  const { border, layers } = main
  const homes = new Map<MapPiece, Box>()
  const ofKind = (kind: PieceKind): [MapPiece, Artwork][] => [...artworks].filter(([piece]) => piece.kind === kind)
  const taken = insets.map(({ border }) => border.outside)
  const inner = border.inside.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, safe[i])) as Box
  const room = growBox(inner, -INSET * em)
  for (const [piece, credits] of ofKind('credits')) {
    const top = border.outside[3] + 0.35 * em
    const fitsBelow = top + credits.height <= safe[3]
    const [right, bottom] = fitsBelow
      ? [Math.min(border.outside[2], safe[2]), top + credits.height]
      : [inner[2] - 0.5 * em, inner[3] - 0.4 * em]
    homes.set(piece, [right - credits.width, bottom - credits.height, right, bottom])
    if (!fitsBelow) room[3] = Math.min(room[3], bottom - credits.height - 0.4 * em)
  }
  const stack = CARTOUCHE.flatMap(ofKind)
  if (stack.length > 0) {
    const { width, height } = stacked(
      stack.map(([, artwork]) => artwork),
      0,
    )
    // A scale bar on its own belongs at the foot.
    const corners = stack[0][0].kind === 'scaleBar' ? CORNERS.filter(([, down]) => down) : [...CORNERS, ...ALONG_EDGES]
    const [left, first, right] = quietCorner([width, height], corners, room, layers, taken)
    let top = first
    for (const [piece, { height }] of stack) homes.set(piece, [left, top, right, (top += height)])
  }
  for (const [piece, { width, height }] of ofKind('northArrow'))
    homes.set(piece, quietCorner([width, height], TOP_CORNERS, room, layers, [...taken, ...homes.values()]))
  return homes
}

/** Moved as little as brings it inside. */
function keptIn(room: Box, box: Box): Box {
  const [dx, dy] = [0, 1].map((axis) => Math.max(room[axis] - box[axis], Math.min(0, room[axis + 2] - box[axis + 2])))
  return [box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy]
}
