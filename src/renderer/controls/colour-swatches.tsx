import { useState, type ReactNode } from 'react'
import { Button } from 'react-aria-components'
import { cssColour, parseColour } from '../../shared/colour/colour'
import { type Colour, colourSchema } from '../../shared/colour/schema'
import { useWorkspace } from '../store'

const ALWAYS: Colour[] = ['#000000', '#ffffff']
const COLOUR_SETTINGS = /^(fill|background|.*colour)$/i
/** Three rows. */
const MOST_SWATCHES = 30

export function Swatch({ colour }: { colour: Colour | null }): ReactNode {
  const kind = colour ? parseColour(colour).kind : 'none'
  return <span className={`swatch ${kind}`} style={colour ? { backgroundColor: cssColour(colour) } : undefined} />
}

export function describeColour(colour: Colour | null): string {
  if (!colour) return 'None'
  const parts = parseColour(colour)
  const percent = (share: number): number => Math.round(100 * share)
  if (parts.kind === 'spot') return `${parts.name} ${percent(parts.tint)}%`
  return parts.kind === 'rgb' ? colour.toUpperCase() : parts.cmyk.map((ink, i) => 'CMYK'[i] + percent(ink)).join(' ')
}

/** Each colour that the open project uses, spot inks first. */
export function coloursInUse(): Colour[] {
  const found = new Set(ALWAYS)
  JSON.stringify(useWorkspace.getState().project, (key, value) => {
    if (COLOUR_SETTINGS.test(key) && colourSchema.safeParse(value).success) found.add(value)
    return value
  })
  const isSpot = (colour: Colour): number => Number(parseColour(colour).kind === 'spot')
  return [...found].sort((a, b) => isSpot(b) - isSpot(a))
}

/** They hold still while the picker is open, so the colour that it began with stays at hand. */
export function SheetSwatches({ onPick }: { onPick(colour: Colour): void }): ReactNode {
  const [colours] = useState(coloursInUse)
  return (
    <div className="swatches" role="group" aria-label="Colours on this sheet">
      {colours.slice(0, MOST_SWATCHES).map((colour) => (
        <Button key={colour} aria-label={describeColour(colour)} onPress={() => onPick(colour)}>
          <span title={describeColour(colour)}>
            <Swatch colour={colour} />
          </span>
        </Button>
      ))}
    </div>
  )
}
