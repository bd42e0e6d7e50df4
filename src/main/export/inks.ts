import { type ColourParts, parseColour, rgbOf } from '../../shared/colour/colour'
import { inksOfGrey, inksOfRgb, limitInks } from '../../shared/colour/process-inks'
import type { Colour } from '../../shared/colour/schema'
import type { Press } from '../../shared/document/schema/press'
import { UserError } from '../../shared/user-error'
import { type PrinterProfile, readProfile } from './icc-profile'

/** The least tint of black that overprints. A paler grey would take the colour of whatever lay beneath it. */
const OVERPRINTING_BLACK = 0.6

/** What each colour of a sheet becomes in its PDF. */
export class Inks {
  private readonly converted = new Map<Colour, ColourParts>()

  private constructor(
    private readonly press: Press,
    readonly profile: PrinterProfile | null,
  ) {}

  static async load(press: Press): Promise<Inks> {
    if (press.colourMode === 'rgb') return new Inks(press, null)
    if (press.pdfx && !press.profile) {
      throw new UserError("PDF/X-4 needs the printer's ICC profile; choose one, or export a plain PDF.")
    }
    return new Inks(press, press.profile ? await readProfile(press.profile) : null)
  }

  get isCmyk(): boolean {
    return this.press.colourMode === 'cmyk'
  }

  of(colour: Colour): ColourParts {
    let parts = this.converted.get(colour)
    if (!parts) this.converted.set(colour, (parts = this.convert(colour)))
    return parts
  }

  /** Whether fine work in this colour is printed over the other inks, where a plate out of register leaves no gap. */
  overprints(colour: Colour): boolean {
    const parts = this.of(colour)
    if (!this.press.overprint || parts.kind !== 'cmyk') return false
    const [cyan, magenta, yellow, black] = parts.cmyk
    return cyan + magenta + yellow === 0 && black >= OVERPRINTING_BLACK
  }

  private convert(colour: Colour): ColourParts {
    if (!this.isCmyk) return { kind: 'rgb', rgb: rgbOf(colour) }
    const parts = parseColour(colour)
    if (parts.kind !== 'rgb') return parts
    const { rgb } = parts
    const cmyk = inksOfGrey(rgb) ?? this.profile?.inksOf(rgb) ?? limitInks(inksOfRgb(rgb), this.press.inkLimit / 100)
    return { kind: 'cmyk', cmyk }
  }
}
