import { InvalidArgumentError, Option } from 'commander'
import type { Furniture } from '../../shared/document/schema/furniture'
import { UserError } from '../../shared/user-error'
import type { FlagGroup } from './flag-group'

const PARTS = ['title', 'legend', 'scale-bar', 'north-arrow', 'graticule', 'grid', 'index'] as const
type Part = (typeof PARTS)[number]

interface FurnitureFlags {
  furniture?: Part[]
  subtitle?: string
  credits?: string
  neatLine?: Furniture['neatLine']['style']
  scaleUnits?: Furniture['scaleBar']['units']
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
    const old = project.furniture
    const has = (part: Part, otherwise: boolean): boolean => parts?.includes(part) ?? otherwise
    if (parts?.includes('title') && !(old.title.text || project.press.title || subtitle))
      throw new UserError('The sheet has no title to print; give one with --title.')
    const furniture: Furniture = {
      ...old,
      title: {
        ...old.title,
        shown: Boolean(subtitle) || has('title', old.title.shown),
        subtitle: subtitle ?? old.title.subtitle,
      },
      legend: { ...old.legend, shown: has('legend', old.legend.shown) },
      scaleBar: {
        ...old.scaleBar,
        shown: Boolean(scaleUnits) || has('scale-bar', old.scaleBar.shown),
        units: scaleUnits ?? old.scaleBar.units,
      },
      northArrow: { ...old.northArrow, shown: has('north-arrow', old.northArrow.shown) },
      credits: credits === undefined ? old.credits : { ...old.credits, shown: credits !== '', text: credits },
      neatLine: { ...old.neatLine, style: neatLine ?? old.neatLine.style },
      graticule: { ...old.graticule, shown: has('graticule', old.graticule.shown) },
      index: { ...old.index, grid: has('grid', old.index.grid), pages: has('index', old.index.pages) },
    }
    return { ...project, furniture }
  },
}
