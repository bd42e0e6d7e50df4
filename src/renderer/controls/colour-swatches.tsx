import { useState, type ReactNode } from 'react'
import { Button } from 'react-aria-components'
import { cssColour, parseColour } from '../../shared/colour/colour'
import { type Colour, colourSchema } from '../../shared/colour/schema'
import { useWorkspace } from '../store'
import { describeColour } from './read-colour'

const ALWAYS: Colour[] = ['#000000', '#ffffff']
const COLOUR_SETTINGS = /^(fill|outline|background|.*colour)$/i
/** Three rows. */
const MOST_SWATCHES = 30

export function ColourChip({ colour }: { colour: Colour | null }): ReactNode {
  const kind = colour ? parseColour(colour).kind : 'none'
  return <span className={`colour-chip ${kind}`} style={colour ? { backgroundColor: cssColour(colour) } : undefined} />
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
            <ColourChip colour={colour} />
          </span>
        </Button>
      ))}
    </div>
  )
}
