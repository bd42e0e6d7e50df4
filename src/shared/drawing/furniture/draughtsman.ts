import type { Colour } from '../../colour/schema'
import type { KeyOwner } from '../../document/label-key'
import type { FurnitureStyle } from '../../document/schema/furniture'
import type { Stroke } from '../../document/schema/symbol'
import type { Box, Point } from '../../geo/geometry'
import type { PageFormat } from '../../geo/page'
import type { GlyphRun, ShapedLine, Typesetter, TypeSpec } from '../../text/typesetter'
import type { Item, TextItem } from '../drawing'

/** In em: about half the height of capitals and figures, by which a line is centred on a mark. */
export const HALF_CAPITAL = 0.33

/** In points. Smaller letters fill in on a press, so no furniture is set in them. */
export const SMALLEST_TYPE = 5

const A3_AREA = 1190.55 * 841.89

export interface FurnitureType extends TypeSpec {
  size: number
  colour: Colour
  halo: TextItem['halo']
}

/** A piece of furniture, measured but not yet placed. */
export interface Artwork {
  width: number
  height: number
  /** Into a box of its own height, which may be wider than it needs. It adds the room that it keeps to `slots`. */
  draw(box: Box, slots?: NameSlot[]): Item[]
}

/** Room in a legend for a name from the map. The name is chosen once the labels are placed. */
export interface NameSlot {
  /** The labels that it may be taken from: those of one rule, for these features. */
  labels: KeyOwner
  features: ReadonlySet<number>
  /** By feature. */
  ranks: Float64Array
  type: FurnitureType
  width: number
  /** The start of its baseline. */
  at: Point
  /** The piece of furniture that it belongs to. */
  owner?: string
}

export interface TextPlace {
  /** Which share of the text's width lies before the point: 0.5 centres it. */
  align?: number
  /** Radians, clockwise. */
  angle?: number
}

/** Larger sheets are read from further off, but not in proportion. */
export function usualEm({ width, height }: Pick<PageFormat, 'width' | 'height'>): number {
  return Math.max(6, Math.round(15 * ((width * height) / A3_AREA) ** 0.2) / 2)
}

/** In em: the least room for a legend beneath the frame. */
export const LEAST_FOOT = 4.4
/** Of the page's width, what the margins and the scale bar take. */
const BESIDE_LEGEND = 28
/** In square em: what about 30 compact lines take. */
const FOOT_AREA = 400

/** How much wider than its usual 10 mm the bottom margin must be, to hold a compact legend and a scale bar. 0 on a small page. */
export function footRoom(page: Pick<PageFormat, 'width' | 'height'>): number {
  const em = usualEm(page)
  const room = Math.max(LEAST_FOOT, FOOT_AREA / Math.max(1, page.width / em - BESIDE_LEGEND)) * em
  return room > page.height / 10 ? 0 : Math.ceil(room)
}

/** Sets type and rules lines in the furniture's own style. */
export class Draughtsman {
  /** The ordinary type size, in points, which is the measure of everything else. */
  readonly em: number

  constructor(
    private readonly typesetter: Typesetter,
    readonly style: FurnitureStyle,
    private readonly page: Pick<PageFormat, 'width' | 'height'>,
    private readonly haloed = false,
  ) {
    this.em = style.size ?? usualEm(page)
  }

  /** For type that stands straight on the map. */
  withHalo(): Draughtsman {
    return new Draughtsman(this.typesetter, this.style, this.page, true)
  }

  scaled(by: number): Draughtsman {
    return new Draughtsman(this.typesetter, { ...this.style, size: by * this.em }, this.page, this.haloed)
  }

  type(scale = 1, change: Partial<FurnitureType> = {}): FurnitureType {
    const { font, colour, panelColour } = this.style
    const halo = this.haloed ? { colour: panelColour, width: 0.12 * this.em } : null
    return {
      font,
      weight: 400,
      italic: false,
      tracking: 0,
      size: Math.max(SMALLEST_TYPE, scale * this.em),
      colour,
      halo,
      ...change,
    }
  }

  /** `weight` is in em. */
  rule(weight = 0.05): Stroke {
    return { colour: this.style.colour, width: Math.max(0.3, weight * this.em), dash: [] }
  }

  widthOf(text: string, type: FurnitureType): number {
    return this.shape(text, type).width * type.size
  }

  /** Breaks at line feeds, between words, and within a word that is too long for a line. */
  wrap(text: string, type: FurnitureType, width: number): string[] {
    const fits = (line: string): boolean => this.widthOf(line, type) <= width
    return text.split('\n').flatMap((paragraph) => {
      if (fits(paragraph)) return paragraph
      const lines = ['']
      for (const word of paragraph.split(/(?<=[ -])/))
        for (const part of fits(word.trimEnd()) ? [word] : (word.match(/\P{M}\p{M}*/gu) ?? [])) {
          const line = lines[lines.length - 1]
          if (line && !fits((line + part).trimEnd())) lines.push(part)
          else lines[lines.length - 1] += part
        }
      return lines.map((line) => line.trim())
    })
  }

  /** One line, with its baseline through the point. */
  text(text: string, type: FurnitureType, [x, y]: Point, { align = 0, angle = 0 }: TextPlace = {}): TextItem {
    const { size, colour, halo } = type
    const line = this.shape(text, type)
    const back = align * line.width * size
    const origin = { x: x - back * Math.cos(angle), y: y - back * Math.sin(angle), angle }
    const runs: GlyphRun[] = []
    for (const glyph of line.glyphs) {
      if (runs.at(-1)?.font !== glyph.font)
        runs.push({ font: glyph.font, ...origin, glyphs: [], offsets: [], texts: [] })
      const run = runs[runs.length - 1]
      run.glyphs.push(glyph.id)
      run.offsets.push(glyph.x * size, glyph.y * size)
      run.texts.push(glyph.text)
    }
    return { kind: 'text', text: line.text, size, colour, halo, runs }
  }

  /** Lines of type, one below another. `align` is as for `text`, within the box. */
  paragraph(text: string, type: FurnitureType, mostWidth: number, align: number, leading = 1.2): Artwork {
    const lines = this.wrapEvenly(text, type, mostWidth)
    const baseline = (line: number): number => (0.72 + line * leading) * type.size
    return {
      width: lines.reduce((widest, line) => Math.max(widest, this.widthOf(line, type)), 0),
      height: baseline(lines.length - 1) + 0.2 * type.size,
      draw: ([left, top, right]) =>
        lines.flatMap((line, i) =>
          line ? this.text(line, type, [left + align * (right - left), top + baseline(i)], { align }) : [],
        ),
    }
  }

  /** As few lines as will do, and then as narrow as they can be, so that no word is left on its own. */
  private wrapEvenly(text: string, type: FurnitureType, mostWidth: number): string[] {
    let lines = this.wrap(text, type, mostWidth)
    const longestWord = Math.max(...text.split(/\s/).map((word) => this.widthOf(word, type)))
    for (let share = 0.95; share > 0.5 && share * mostWidth >= longestWord; share -= 0.05) {
      const narrower = this.wrap(text, type, share * mostWidth)
      if (narrower.length > lines.length) break
      lines = narrower
    }
    return lines
  }

  private shape(text: string, type: FurnitureType): ShapedLine {
    return this.typesetter.shape(text.replace(/\p{Cc}/gu, ' '), type)
  }
}

/** One below another, `gap` apart. */
export function stacked(artworks: Artwork[], gap: number): Artwork {
  return {
    width: Math.max(...artworks.map(({ width }) => width)),
    height: artworks.reduce((sum, { height }) => sum + height + gap, -gap),
    draw: ([left, top, right], slots) =>
      artworks.flatMap(({ height, draw }) => {
        top += height + gap
        return draw([left, top - height - gap, right, top - gap], slots)
      }),
  }
}
