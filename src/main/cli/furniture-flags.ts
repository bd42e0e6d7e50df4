import { InvalidArgumentError, Option } from 'commander'
import { frameById, pieceOf, viewOf, withItem, withView } from '../../shared/document/page'
import type { Frame } from '../../shared/document/schema/frame'
import type { PieceOf } from '../../shared/document/schema/furniture'
import type { PageItem } from '../../shared/document/schema/project'
import { UserError } from '../../shared/user-error'
import type { FlagGroup } from './flag-group'

const PARTS = [
  'title',
  'legend',
  'scale-bar',
  'north-arrow',
  'graticule',
  'grid',
  'index',
  'index-panel',
  'key-panel',
] as const
type Part = (typeof PARTS)[number]

interface FurnitureFlags {
  furniture?: Part[]
  indexOrder?: 'written' | 'inverted'
  /** Of another group: the user's own scale is never changed. */
  scale?: unknown
  subtitle?: string
  credits?: string
  neatLine?: Frame['neatLine']['style']
  scaleUnits?: PieceOf<'scaleBar'>['units']
}

function parseParts(text: string): Part[] {
  const names = text.toLowerCase().split(/\s*,\s*/)
  const parts = PARTS.filter((part) => names.includes(part))
  if (text === 'none' || parts.length === new Set(names).size) return parts
  throw new InvalidArgumentError(`Give some of ${PARTS.join(', ')}, with commas between them, or none.`)
}

export const furnitureFlags: FlagGroup<FurnitureFlags> = {
  options: () => [
    new Option('--furniture <parts>', `what the sheet carries: ${PARTS.join(',')} or none`).argParser(parseParts),
    new Option('--index-order <order>', 'inverted lists "Rua das Flores" as "Flores, Rua das"').choices([
      'written',
      'inverted',
    ]),
    new Option('--subtitle <text>', 'printed beneath the title'),
    new Option('--credits <text>', 'printed at the foot of the sheet'),
    new Option('--neat-line <style>', 'the line round the frame').choices(['none', 'single', 'double']),
    new Option('--scale-units <units>', 'of the scale bar').choices(['metric', 'imperial', 'both', 'nautical']),
  ],

  async apply(project, { furniture: parts, indexOrder, scale, subtitle, credits, neatLine, scaleUnits }) {
    const has = (part: Part, otherwise: boolean): boolean => parts?.includes(part) ?? otherwise
    const [title, scaleBar] = [pieceOf(project, 'title'), pieceOf(project, 'scaleBar')]
    if (parts?.includes('title') && !(title.text || project.press.title || subtitle))
      throw new UserError('The sheet has no title to print; give one with --title.')
    const frame = frameById(project)
    const items: PageItem[] = [
      { ...title, shown: Boolean(subtitle) || has('title', title.shown), subtitle: subtitle ?? title.subtitle },
      { ...pieceOf(project, 'legend'), shown: has('legend', pieceOf(project, 'legend').shown) },
      {
        ...scaleBar,
        shown: Boolean(scaleUnits) || has('scale-bar', scaleBar.shown),
        units: scaleUnits ?? scaleBar.units,
      },
      { ...pieceOf(project, 'northArrow'), shown: has('north-arrow', pieceOf(project, 'northArrow').shown) },
      { ...pieceOf(project, 'credits'), ...(credits !== undefined && { shown: credits !== '', text: credits }) },
      { ...pieceOf(project, 'key'), shown: has('key-panel', pieceOf(project, 'key').shown) },
      { ...pieceOf(project, 'index'), shown: has('index-panel', pieceOf(project, 'index').shown) },
      {
        ...frame,
        neatLine: { ...frame.neatLine, style: neatLine ?? frame.neatLine.style },
        graticule: { ...frame.graticule, shown: has('graticule', frame.graticule.shown) },
        grid: { ...frame.grid, shown: has('grid', frame.grid.shown) },
      },
    ]
    const inverted = indexOrder === undefined ? project.index.inverted : indexOrder === 'inverted'
    const index = { ...project.index, inverted, pages: has('index', project.index.pages) }
    const furnished = { ...items.reduce(withItem, project), index }
    const { margins } = viewOf(furnished)
    if (scale !== undefined || margins.right === viewOf(project).margins.right) return furnished
    // A panel narrows the frame, which should still show all that it did.
    const { withPageFormat } = await import('../../shared/geo/change-view')
    return withView(furnished, frameById(furnished), withPageFormat(viewOf(project), { margins }))
  },
}
