import type { Cmyk } from '../../../shared/colour/process-inks'
import type { Colour } from '../../../shared/colour/schema'
import type { BlendMode } from '../../../shared/document/schema/layer'
import type { Inks } from '../inks'
import { type Dictionary, indirect, pdfName } from './pdf-objects'

export type Use = 'fill' | 'stroke'

/** The colour spaces and the states of overprint and opacity of one PDF. */
export class PdfColours {
  /** By the ink's name. PDF/X allows one look for each, so the first that is met stands. */
  private readonly spots = new Map<string, { resource: string; look: Cmyk }>()
  private readonly states: Dictionary = {}
  private readonly operators = { fill: new Map<Colour, string>(), stroke: new Map<Colour, string>() }

  /** How often an opacity or a blend mode has been chosen. */
  transparencies = 0

  constructor(readonly inks: Inks) {}

  /** The operators that choose a colour. */
  choose(colour: Colour, use: Use): string {
    let operators = this.operators[use].get(colour)
    if (!operators) this.operators[use].set(colour, (operators = this.describe(colour, use)))
    return operators
  }

  /** The operators that stroke on every plate. */
  chooseRegistration(): string {
    return this.inks.isCmyk ? `/${this.spot('All', [1, 1, 1, 1])} CS 1 SCN` : '0 0 0 RG'
  }

  chooseOverprint(fill: boolean, stroke: boolean): string {
    const name = `O${Number(fill)}${Number(stroke)}`
    // In mode 1 an ink at 0% leaves its plate alone; otherwise CMYK would knock out all four.
    this.states[name] ??= { Type: 'ExtGState', op: fill, OP: stroke, OPM: 1 }
    return `/${name} gs`
  }

  chooseOpacity(opacity: number, blend: BlendMode = 'normal'): string {
    const thousandths = Math.round(1000 * opacity)
    const name = `A${thousandths}${blend === 'multiply' ? 'M' : ''}`
    const BM = blend === 'multiply' ? 'Multiply' : 'Normal'
    this.states[name] ??= { Type: 'ExtGState', ca: thousandths / 1000, CA: thousandths / 1000, BM }
    this.transparencies++
    return `/${name} gs`
  }

  /** A page with transparency names the space in which it is blended, or a reader would choose one of its own. */
  pageGroup(): Dictionary {
    return { Type: 'Group', S: 'Transparency', CS: this.inks.isCmyk ? 'DeviceCMYK' : 'DeviceRGB' }
  }

  resources(): Dictionary {
    const spaces = [...this.spots].map(([name, { resource, look }]) => {
      const tints = { FunctionType: 2, Domain: [0, 1], C0: [0, 0, 0, 0], C1: look, N: 1 }
      return [resource, indirect(['Separation', pdfName(name), 'DeviceCMYK', tints])]
    })
    return { ColorSpace: Object.fromEntries(spaces), ExtGState: this.states }
  }

  private describe(colour: Colour, use: Use): string {
    const parts = this.inks.of(colour)
    const numbers = (values: number[]): string => values.map((value) => Number(value.toFixed(4))).join(' ')
    const cased = (operator: string): string => (use === 'fill' ? operator : operator.toUpperCase())
    if (parts.kind === 'rgb') return `${numbers(parts.rgb)} ${cased('rg')}`
    if (parts.kind === 'cmyk') return `${numbers(parts.cmyk)} ${cased('k')}`
    return `/${this.spot(parts.name, parts.cmyk)} ${cased('cs')} ${numbers([parts.tint])} ${cased('scn')}`
  }

  private spot(name: string, look: Cmyk): string {
    if (!this.spots.has(name)) this.spots.set(name, { resource: `S${this.spots.size}`, look })
    return this.spots.get(name)!.resource
  }
}
