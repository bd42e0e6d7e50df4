import { UserError } from '../user-error'
import { POINTS_PER_MM, type Box } from './geometry'

export type PageSize = [width: number, height: number]

/** The size and the margins of a page, in points. */
export interface PageFormat {
  width: number
  height: number
  /** From each edge of the page to the frame. */
  margins: { top: number; right: number; bottom: number; left: number }
}

export interface NamedPage {
  name: string
  group: 'ISO' | 'US'
  /** Landscape, in points. */
  size: PageSize
}

const POINTS_PER_UNIT = { mm: POINTS_PER_MM, cm: 10 * POINTS_PER_MM, in: 72, pt: 1 }

/** In points. Below an inch there is no room for a map; above 200 inches PDF readers refuse the page. */
export const PAGE_LIMITS = { min: 72, max: 14400 }

/** In points. */
const SMALLEST_FRAME = 36

const iso = (name: string, long: number, short: number): NamedPage => ({
  name,
  group: 'ISO',
  size: [long * POINTS_PER_MM, short * POINTS_PER_MM],
})
const us = (name: string, long: number, short: number): NamedPage => ({
  name,
  group: 'US',
  size: [long * 72, short * 72],
})

export const PAGE_SIZES: NamedPage[] = [
  iso('A6', 148, 105),
  iso('A5', 210, 148),
  iso('A4', 297, 210),
  iso('A3', 420, 297),
  iso('A2', 594, 420),
  iso('A1', 841, 594),
  iso('A0', 1189, 841),
  iso('2A0', 1682, 1189),
  iso('4A0', 2378, 1682),
  iso('B5', 250, 176),
  iso('B4', 353, 250),
  iso('B3', 500, 353),
  iso('B2', 707, 500),
  iso('B1', 1000, 707),
  iso('B0', 1414, 1000),
  us('Letter', 11, 8.5),
  us('Legal', 14, 8.5),
  us('Tabloid', 17, 11),
  us('ANSI C', 22, 17),
  us('ANSI D', 34, 22),
  us('ANSI E', 44, 34),
  us('Arch C', 24, 18),
  us('Arch D', 36, 24),
  us('Arch E', 48, 36),
]

export const DEFAULT_PAGE = 'A3'

/** A name such as `A3`, which lies landscape, or a size such as `420x297mm`, which lies as it is written. */
export function parsePage(text: string, portrait = false): PageSize {
  const plain = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '')
  const [width, height] = PAGE_SIZES.find((page) => plain(page.name) === plain(text))?.size ?? parseSize(text)
  return portrait && width > height ? [height, width] : [width, height]
}

/** Room for the labels of a graticule, and for a printer that cannot reach the edge. */
const USUAL_MARGIN = 10 * POINTS_PER_MM

/** A page as `parsePage` takes it, with one margin all round. */
export function namedFormat(page: string, portrait?: boolean, wantedMargin?: number): PageFormat {
  const [width, height] = parsePage(page, portrait)
  const margin = wantedMargin ?? Math.min(USUAL_MARGIN, Math.min(width, height) / 20)
  return { width, height, margins: { top: margin, right: margin, bottom: margin, left: margin } }
}

function parseSize(text: string): PageSize {
  const match = /^(\d+(?:\.\d+)?)[x×](\d+(?:\.\d+)?)(mm|cm|in|pt)?$/.exec(
    text
      .toLowerCase()
      .replace(/\s/g, '')
      .replace(/^([\d.]+)(mm|cm|in|pt)([x×][\d.]+\2)$/, '$1$3'),
  )
  if (!match) {
    throw new UserError(`"${text}" is not a page size; give a name such as A3 or Letter, or a size such as 420x297mm.`)
  }
  const unit = POINTS_PER_UNIT[(match[3] ?? 'mm') as keyof typeof POINTS_PER_UNIT]
  const size: PageSize = [Number(match[1]) * unit, Number(match[2]) * unit]
  if (size.some((side) => side < PAGE_LIMITS.min || side > PAGE_LIMITS.max)) {
    throw new UserError(`The page ${text} cannot be made; give sides from 26 mm to 5,080 mm.`)
  }
  return size
}

/** The named size that a page has, whichever way it lies. */
export function namedPage(width: number, height: number): NamedPage | undefined {
  const [long, short] = [Math.max(width, height), Math.min(width, height)]
  return PAGE_SIZES.find(({ size }) => Math.abs(size[0] - long) < 0.5 && Math.abs(size[1] - short) < 0.5)
}

/** The part of the page that the map fills. */
export function frameBoxOf({ width, height, margins }: PageFormat): Box {
  return [margins.left, margins.top, width - margins.right, height - margins.bottom]
}

/** Refuses a page that can hold no map. */
export function checkPageFormat(page: PageFormat): void {
  if ([page.width, page.height].some((side) => !(side >= PAGE_LIMITS.min && side <= PAGE_LIMITS.max))) {
    throw new UserError('A page of that size cannot be made; give sides from 26 mm to 5,080 mm.')
  }
  const [left, top, right, bottom] = frameBoxOf(page)
  if (Math.min(right - left, bottom - top) < SMALLEST_FRAME) {
    throw new UserError('The margins leave no room for the map; make them narrower, or the page larger.')
  }
}
