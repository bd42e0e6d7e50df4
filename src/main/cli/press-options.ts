import { resolve } from 'node:path'
import { Option } from 'commander'
import { INK_LIMITS, MOST_BLEED_MM, MOST_SAFE_MARGIN_MM } from '../../shared/document/schema/press-limits'
import { POINTS_PER_MM } from '../../shared/geo/geometry'
import type { Press } from '../../shared/document/schema/press'
import { UserError } from '../../shared/user-error'
import { type FlagGroup, numberBetween } from './flag-group'

interface PressFlags extends Partial<
  Pick<Press, 'title' | 'author' | 'inkLimit' | 'overprint' | 'bleed' | 'marks' | 'safeMargin' | 'outlines'>
> {
  color?: Press['colourMode']
  /** False for --no-profile and --no-pdfx. */
  profile?: string | false
  pdfx?: string | false
}

const millimetres = (most: number) => (text: string) => numberBetween(0, most)(text) * POINTS_PER_MM

/** A switch, and its opposite for a project that has it on. */
function switchOf(flag: string, description: string, opposite: string): Option[] {
  return [new Option(`--${flag}`, description), new Option(`--no-${flag.split(' ')[0]}`, opposite)]
}

export const pressFlags: FlagGroup<PressFlags> = {
  options: () => [
    new Option('--color <mode>', 'rgb for the office (the default), cmyk for the press').choices(['rgb', 'cmyk']),
    ...switchOf('profile <file.icc>', "CMYK, converted through the printer's profile", 'convert by formula'),
    ...switchOf('pdfx <file.icc>', "PDF/X-4, with the printer's profile as output intent", 'a plain PDF'),
    new Option('--ink-limit <percent>', 'the most ink in one place; 300 by default').argParser(
      numberBetween(INK_LIMITS.least, INK_LIMITS.most),
    ),
    ...switchOf('overprint', 'black type and hairlines overprint (the default)', 'everything knocks out'),
    new Option('--bleed <mm>', 'how far the page runs beyond its trim').argParser(millimetres(MOST_BLEED_MM)),
    ...switchOf('marks', 'crop and registration marks', 'no marks'),
    new Option('--safe-margin <mm>', 'no label is placed nearer the trim; 3 by default').argParser(
      millimetres(MOST_SAFE_MARGIN_MM),
    ),
    ...switchOf('outlines', 'type as shapes instead of live text', 'live text'),
    new Option('--title <text>', "the document's title"),
    new Option('--author <text>', "the document's author"),
  ],

  async apply(project, flags) {
    const { title, author, inkLimit, overprint, bleed, marks, safeMargin, outlines } = flags
    const settings = { title, author, inkLimit, overprint, bleed, marks, safeMargin, outlines, ...colourOf(flags) }
    const given = Object.entries(settings).filter(([, value]) => value !== undefined)
    const press: Press = { ...project.press, ...Object.fromEntries(given) }
    // A slip in the profile's name should show before a long placing, not after it.
    if (settings.profile) await (await import('../export/icc-profile')).readProfile(settings.profile)
    return { ...project, press }
  },
}

function colourOf({ color, profile, pdfx }: PressFlags): Partial<Press> {
  if (pdfx && profile !== undefined && (!profile || resolve(profile) !== resolve(pdfx))) {
    throw new UserError(`PDF/X converts colours through its own profile, ${pdfx}; leave out --profile or --no-profile.`)
  }
  const path = pdfx || profile
  if (path && color === 'rgb') {
    throw new UserError(`The profile ${path} is for a CMYK file; leave out --color rgb, or the profile.`)
  }
  if (path) return { colourMode: 'cmyk', profile: resolve(path), pdfx: pdfx === undefined ? undefined : Boolean(pdfx) }
  return { colourMode: color, ...(profile === false ? { profile: null, pdfx: false } : pdfx === false && { pdfx }) }
}
