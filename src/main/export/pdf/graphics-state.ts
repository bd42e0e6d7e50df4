import type { Colour } from '../../../shared/colour/schema'
import { CAPS, JOINS, type Stroke } from '../../../shared/document/schema/symbol'
import { capOf } from '../../../shared/drawing/paths'
import type { ContentStream } from './content-stream'
import type { PdfColours, Use } from './pdf-colours'

/** Sets colours, strokes and fonts, and says nothing when they are set already. It holds from a `q` to its `Q`. */
export class GraphicsState {
  private readonly colour: Partial<Record<Use, Colour>> = {}
  private readonly overprint = { fill: false, stroke: false }
  private readonly said: Record<string, string> = { spacing: '0 Tc', join: '1 j' }
  private alpha = 1

  constructor(
    private readonly content: ContentStream,
    private readonly colours: PdfColours,
  ) {}

  /** Fine work overprints if it is black and opaque. All else knocks out. */
  fill(colour: Colour, isFine: boolean): void {
    this.choose('fill', colour, isFine)
  }

  stroke(stroke: Stroke, isFine: boolean): void {
    this.choose('stroke', stroke.colour, isFine)
    this.say('width', `${plain(stroke.width)} w`)
    // A pattern of nothing but zeros is an error in PDF, and a solid line on screen.
    const lengths = stroke.dash.some((length) => plain(length) > 0) ? stroke.dash.map(plain) : []
    this.say('dash', `[${lengths.join(' ')}] 0 d ${CAPS.indexOf(capOf(stroke))} J`)
    this.say('join', `${JOINS.indexOf(stroke.join ?? 'round')} j`)
  }

  opacity(opacity: number): void {
    if (opacity !== this.alpha) this.content.operator(this.colours.chooseOpacity((this.alpha = opacity)))
  }

  /** Puts back what a form takes for granted, as a new state does. */
  reset(): void {
    this.opacity(1)
    this.say('join', '1 j')
    if (!this.overprint.fill && !this.overprint.stroke) return
    this.overprint.fill = this.overprint.stroke = false
    this.content.operator(this.colours.chooseOverprint(false, false))
  }

  font(name: string, size: number): void {
    this.say('font', `/${name} ${plain(size)} Tf`)
  }

  characterSpacing(points: number): void {
    this.say('spacing', `${points} Tc`)
  }

  private choose(use: Use, colour: Colour, isFine: boolean): void {
    if (colour !== this.colour[use]) this.content.operator(this.colours.choose((this.colour[use] = colour), use))
    const overprints = isFine && this.alpha === 1 && this.colours.inks.overprints(colour)
    if (overprints === this.overprint[use]) return
    this.overprint[use] = overprints
    this.content.operator(this.colours.chooseOverprint(this.overprint.fill, this.overprint.stroke))
  }

  private say(setting: string, operators: string): void {
    if (this.said[setting] !== operators) this.content.operator((this.said[setting] = operators))
  }
}

function plain(length: number): number {
  return Math.round(length * 1e4) / 1e4
}
