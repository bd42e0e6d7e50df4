import { InvalidArgumentError, Option } from 'commander'
import { frameById, pieceOf, withItem } from '../../shared/document/page'
import type { Frame } from '../../shared/document/schema/frame'
import type { PieceOf } from '../../shared/document/schema/furniture'
import type { PageItem } from '../../shared/document/schema/project'
import { UserError } from '../../shared/user-error'
import type { FlagGroup } from './flag-group'

const PARTS = ['title', 'legend', 'scale-bar', 'north-arrow', 'graticule', 'grid', 'index'] as const
type Part = (typeof PARTS)[number]

interface FurnitureFlags {
  furniture?: Part[]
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
    new Option('--subtitle <text>', 'printed beneath the title'),
    new Option('--credits <text>', 'printed at the foot of the sheet'),
    new Option('--neat-line <style>', 'the line round the frame').choices(['none', 'single', 'double']),
    new Option('--scale-units <units>', 'of the scale bar').choices(['metric', 'imperial', 'both', 'nautical']),
  ],

  apply(project, { furniture: parts, subtitle, credits, neatLine, scaleUnits }) {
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
      {
        ...frame,
        neatLine: { ...frame.neatLine, style: neatLine ?? frame.neatLine.style },
        graticule: { ...frame.graticule, shown: has('graticule', frame.graticule.shown) },
        grid: { ...frame.grid, shown: has('grid', frame.grid.shown) },
      },
    ]
    return { ...items.reduce(withItem, project), index: { ...project.index, pages: has('index', project.index.pages) } }
  },
}
