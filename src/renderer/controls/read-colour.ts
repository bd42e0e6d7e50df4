import { formatColour, parseColour } from '../../shared/colour/colour'
import type { Cmyk } from '../../shared/colour/process-inks'
import { colourSchema, type Colour } from '../../shared/colour/schema'

const NUMBER = String.raw`(\d+(?:\.\d+)?)%?`
const GAP = String.raw`[\s,/]+`
const RGB = new RegExp(String.raw`^rgb\(\s*${[NUMBER, NUMBER, NUMBER].join(GAP)}\s*\)$`)
const INKS = new RegExp(String.raw`^(?:cmyk\(\s*)?${[...'cmyk'].map((ink) => `${ink}?${NUMBER}`).join(GAP)}\s*\)?$`)

/** A colour as people type it: 8B5A2B, #c00, rgb(139, 90, 43) or C30 M60 Y90 K25. Null when it is none. */
export function readColour(text: string): Colour | null {
  const plain = text.trim().toLowerCase()
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/.exec(plain)?.[1]
  if (digits) return `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`
  const shares = (form: RegExp, most: number): number[] | undefined => {
    const found = form.exec(plain)?.slice(1).map(Number)
    return found?.every((number) => number <= most) ? found.map((number) => number / most) : undefined
  }
  const rgb = plain.includes('%') ? undefined : shares(RGB, 255)
  if (rgb) return formatColour({ kind: 'rgb', rgb: [rgb[0], rgb[1], rgb[2]] })
  const cmyk = shares(INKS, 100)
  if (cmyk) return formatColour({ kind: 'cmyk', cmyk: cmyk as Cmyk })
  return colourSchema.safeParse(text.trim()).data ?? null
}

export function describeColour(colour: Colour | null): string {
  if (!colour) return 'None'
  const parts = parseColour(colour)
  const percent = (share: number): number => Number((100 * share).toFixed(2))
  if (parts.kind === 'spot') return `${parts.name} ${percent(parts.tint)}%`
  return parts.kind === 'rgb' ? colour.toUpperCase() : parts.cmyk.map((ink, i) => 'CMYK'[i] + percent(ink)).join(' ')
}
