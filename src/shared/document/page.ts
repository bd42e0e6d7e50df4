import type { Box } from '../geo/geometry'
import type { FrameView } from '../geo/page-transform'
import { UserError } from '../user-error'
import type { Frame, FrameSettings } from './schema/frame'
import { isPanel, pieceSchema, type Panel, type Piece, type PieceKind, type PieceOf } from './schema/furniture'
import type { Page, PageItem, Project } from './schema/project'

/** A page without what its frames hold for each label. */
export type PageSettings = Omit<Page, 'items'> & { items: (FrameSettings | Piece)[] }
/** A project without what it holds for each label: small enough to send to the window after every change. */
export type ProjectSettings = Omit<Project, 'pages'> & { pages: PageSettings[] }

/** In points, between two panels, and at least from a panel to the edge of the page. */
const PANEL_GAP = 10

type ItemOf<Owner extends PageSettings, Kind> = Extract<Owner['items'][number], { kind: Kind }>

export function pageOf<Owner extends ProjectSettings>({ pages }: Owner): Owner['pages'][number] {
  return pages[0]
}

/** The main frame first. */
export function framesOf<Owner extends ProjectSettings>(project: Owner): ItemOf<Owner['pages'][number], 'frame'>[] {
  return pageOf(project).items.filter(({ kind }) => kind === 'frame') as ItemOf<Owner['pages'][number], 'frame'>[]
}

/** The frame with this id, or the main one. */
export function frameById<Owner extends ProjectSettings>(
  project: Owner,
  frameId?: string | null,
): ItemOf<Owner['pages'][number], 'frame'> {
  const frame = framesOf(project).find(({ id }: { id: string }) => id === (frameId ?? id))
  if (!frame) throw new UserError('That frame is no longer on the page; choose another.')
  return frame
}

export function piecesOf(project: ProjectSettings): Piece[] {
  return pageOf(project).items.filter((item) => item.kind !== 'frame')
}

/** The page's first piece of this kind. If it has none, this is how a new one would be, not yet shown. */
export function pieceOf<Kind extends PieceKind>(project: ProjectSettings, kind: Kind): PieceOf<Kind> {
  const ids = pageOf(project).items.map(({ id }) => id)
  const piece = piecesOf(project).find((piece) => piece.kind === kind)
  return (piece ?? pieceSchema.parse({ kind, id: unusedName(kind, '-', ids), shown: false })) as PieceOf<Kind>
}

/** Where a frame's map falls on the page. Its margins reach from each edge of the page to that frame. */
export function viewOf(project: ProjectSettings, frame: FrameSettings = frameById(project)): FrameView {
  const { width, height, margins } = pageOf(project)
  const { box, crs, centre, unitsPerPoint } = frame
  const own = box && { top: box[1], right: width - box[2], bottom: height - box[3], left: box[0] }
  const panels = panelsOf(project)
  const rest =
    panels.length > 0 ? { ...margins, right: width - panels[0].box[0] + Math.max(margins.right, PANEL_GAP) } : margins
  return { width, height, margins: own ?? rest, crs, centre, unitsPerPoint }
}

/** The panels that are shown, from left to right. A frame that fills the page ends one margin short of the first. */
export function panelsOf(project: ProjectSettings): { piece: Panel; box: Box }[] {
  const { width, height, margins } = pageOf(project)
  const shown = piecesOf(project)
    .filter(isPanel)
    .filter(({ shown }) => shown)
  // On a borderless sheet the type still keeps off the edges.
  const [top, right, bottom] = [margins.top, margins.right, margins.bottom].map((margin) => Math.max(margin, PANEL_GAP))
  const room = width - margins.left - right - margins.right
  let left = width - right - shown.reduce((sum, { share }) => sum + share * room, 0)
  return shown
    .sort((a, b) => b.kind.localeCompare(a.kind))
    .map((piece, at) => {
      const inset = at > 0 ? PANEL_GAP : 0
      return { piece, box: [left + inset, top, (left += piece.share * room), height - bottom] }
    })
}

/** The frame with the coordinate system, centre and scale of the view. */
export function withView(project: Project, frame: Frame, { crs, centre, unitsPerPoint }: FrameView): Project {
  const isSame = crs === frame.crs && unitsPerPoint === frame.unitsPerPoint && String(centre) === String(frame.centre)
  return isSame ? project : withItem(project, { ...frame, crs, centre, unitsPerPoint })
}

/** An index and a key are of no use without the grid. */
export function refersToGrid(project: ProjectSettings): boolean {
  const hasKey = project.layers.some(({ labels }) =>
    labels.some(({ enabled, placing }) => enabled && placing.keyNumbers),
  )
  return project.index.pages || hasKey || panelsOf(project).length > 0
}

export function withPage(project: Project, page: Page): Project {
  return page === pageOf(project) ? project : { ...project, pages: [page] }
}

/** The item takes the place of the one with its id, or else goes on top. */
export function withItem(project: Project, item: PageItem): Project {
  const page = pageOf(project)
  const at = page.items.findIndex(({ id }) => id === item.id)
  if (page.items[at] === item) return project
  const items = at < 0 ? [...page.items, item] : page.items.map((other, index) => (index === at ? item : other))
  return withPage(project, { ...page, items })
}

export function withEachFrame(project: Project, change: (frame: Frame) => Frame): Project {
  return framesOf(project).reduce((changed, frame) => withItem(changed, change(frame)), project)
}

export function settingsOf(project: Project): ProjectSettings {
  const settingsOfItem = (item: PageItem): FrameSettings | Piece => {
    if (item.kind !== 'frame') return item
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- These two are large, and travel with the labels.
    const { edits, placement, ...settings } = item
    return settings
  }
  return { ...project, pages: project.pages.map((page) => ({ ...page, items: page.items.map(settingsOfItem) })) }
}

export function unusedName(name: string, joiner: string, taken: readonly string[]): string {
  let unused = name
  for (let copy = 2; taken.includes(unused); copy++) unused = `${name}${joiner}${copy}`
  return unused
}
