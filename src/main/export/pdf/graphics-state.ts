import { rgbOf } from '../../../shared/drawing/colour'
import { hasRoundCaps } from '../../../shared/drawing/paths'
import type { Colour } from '../../../shared/project/schema/colour'
import type { Stroke } from '../../../shared/project/schema/style'
import type { ContentStream } from './content-stream'

/** Sets colours and strokes, and says nothing when they are set already. It holds from a `q` to its `Q`. */
export class GraphicsState {
  private fillColour?: Colour
  private strokeColour?: Colour
  private width?: number
  private dash?: string

  constructor(private readonly content: ContentStream) {}

  fill(colour: Colour): void {
    if (colour !== this.fillColour) this.content.numbers(rgbOf(colour), 4).operator('rg')
    this.fillColour = colour
  }

  stroke(stroke: Stroke): void {
    const { colour, width } = stroke
    if (colour !== this.strokeColour) this.content.numbers(rgbOf(colour), 4).operator('RG')
    if (width !== this.width) this.content.number(width, 3).operator('w')
    // A pattern of nothing but zeros is an error in PDF, and a solid line on screen.
    const lengths = stroke.dash.some((length) => length > 0) ? stroke.dash : []
    const dash = `[${lengths.map((length) => +length.toFixed(3)).join(' ')}] 0 d ${hasRoundCaps(stroke) ? 1 : 0} J`
    if (dash !== this.dash) this.content.operator(dash)
    this.strokeColour = colour
    this.width = width
    this.dash = dash
  }
}
