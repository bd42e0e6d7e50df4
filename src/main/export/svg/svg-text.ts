import { cssColour } from '../../../shared/colour/colour'
import type { TextItem } from '../../../shared/drawing/drawing'
import type { FontId, GlyphRun, Typesetter } from '../../../shared/text/typesetter'
import { hasRightToLeft, linesOf, pointOnRun, type TextLine } from '../text-lines'
import { escapeXml } from '../xml'
import { short } from './path-data'
import { webFontOf } from './web-font'

/** In em. With a gap so much wider than its tracking, a name needs a position for each letter. */
const UNEVEN = 0.15

/** Writes the names of one SVG, and collects the fonts, glyph shapes and curves that they refer to. */
export class SvgText {
  private readonly characters = new Map<FontId, string[]>()
  private readonly shapeIds = new Map<string, string>()
  private readonly definitions: string[] = []

  constructor(
    private readonly typesetter: Typesetter,
    private readonly allAsOutlines: boolean,
  ) {}

  /** Of glyph shapes, so that the name is found once. */
  halo({ halo, runs, size }: TextItem): string {
    if (!halo) return ''
    const colour = cssColour(halo.colour)
    return `<g fill="${colour}" stroke="${colour}">${runs.map((run) => this.shapes(run, size, 2 * halo.width)).join('')}</g>`
  }

  text(item: TextItem): string {
    const { runs, size } = item
    const fill = `fill="${cssColour(item.colour)}"`
    if (this.allAsOutlines || !runs.every(({ font }) => this.typesetter.face(font).embeddable)) {
      const shapes = runs.map((run) => this.shapes(run, size, 0)).join('')
      return `<g aria-label="${escapeXml(item.text)}" ${fill}>${shapes}</g>`
    }
    const lines = linesOf(item, this.typesetter)
    if (lines.length === 0) return ''
    const type = `${this.typeface(runs)} font-size="${short(size)}" ${fill}`
    const isEven = (line: TextLine): boolean =>
      line.isStraight && line.runs[0].angle === runs[0].angle && line.widestGap - line.tracking < UNEVEN
    const { condensed = 1 } = runs[0]
    const turnOf = ({ x, y, angle }: GlyphRun): string => {
      const turn = angle ? `rotate(${degrees(angle)} ${short(x)} ${short(y)})` : ''
      const narrow = condensed < 1 ? ` matrix(${short(condensed, 4)} 0 0 1 ${short(x * (1 - condensed))} 0)` : ''
      return turn || narrow ? ` transform="${(turn + narrow).trim()}"` : ''
    }
    if (condensed < 1 && !lines.every(isEven)) {
      // One text element cannot both narrow its letters and turn each of them.
      const pieces = runs.map(
        (run) =>
          `<text${turnOf(run)} x="${short(run.x + run.offsets[0])}" y="${short(run.y)}">${escapeXml(run.texts.join(''))}</text>`,
      )
      return `<g aria-label="${escapeXml(item.text)}" ${type}>${pieces.join('')}</g>`
    }
    if (!lines.every(isEven)) return lines.map((line) => `<text ${type}${this.curved(line, size)}</text>`).join('')

    const { x, y, angle } = lines[0].runs[0]
    const spans = lines.map(({ text, tracking, runs: [run] }) => {
      const [startX, startY] = pointOnRun(run, this.penOf(run))
      const [along, below] = pointOnRun({ ...run, x: 0, y: 0, angle: -angle, condensed: 1 }, startX - x, startY - y)
      // Its x is its left end, whichever way it reads.
      const direction = readsFromRight(text) ? ' direction="rtl" text-anchor="end"' : ''
      const position = `x="${short(x + along / condensed)}" y="${short(y + below)}"`
      return `${position}${spacingOf(tracking * size)}${direction}>${escapeXml(text)}`
    })
    const turn = turnOf(lines[0].runs[0])
    if (spans.length === 1) return `<text ${type}${turn} ${spans[0]}</text>`
    return `<text ${type}${turn}>${spans.map((span) => `<tspan ${span}</tspan>`).join(' ')}</text>`
  }

  /** What belongs in `defs`. The fonts are for browsers; drawing programs use those that are installed. */
  async finish(): Promise<string[]> {
    const faces: string[] = []
    for (const [id, characters] of this.characters) {
      const subset = await webFontOf(this.typesetter.face(id), characters.join(''))
      const { family, weight, italic } = this.typesetter.face(id)
      const style = `font-family:${cssString(family)};font-weight:${weight};font-style:${italic ? 'italic' : 'normal'}`
      if (subset) faces.push(`@font-face{${style};src:url(data:font/otf;base64,${subset.toString('base64')})}`)
    }
    return [
      `<style>${escapeXml(['text{font-synthesis:none;text-rendering:geometricPrecision}', ...faces].join('\n'))}</style>`,
      ...this.definitions,
    ]
  }

  private typeface(runs: GlyphRun[]): string {
    for (const { font, texts } of runs) {
      if (!this.characters.has(font)) this.characters.set(font, [])
      this.characters.get(font)!.push(texts.join(''))
    }
    const styles = runs.map(({ font }) => this.typesetter.face(font))
    // Every font has a space, and a browser takes it from the first.
    const spacing = runs.filter(({ texts }) => texts.includes(' ')).map(({ font }) => this.typesetter.face(font))
    const families = [...new Set([...spacing, ...styles].map(({ family }) => cssString(family)))].join(',')
    const { weight, italic } = styles.find((style) => style.italic) ?? styles[0]
    return `font-family="${escapeXml(families)}"${weight === 400 ? '' : ` font-weight="${weight}"`}${italic ? ' font-style="italic"' : ''}`
  }

  /** Where the first letter starts: a mark may come before it, and lie elsewhere. */
  private penOf({ font, glyphs, offsets }: GlyphRun): number {
    return offsets[
      2 *
        Math.max(
          0,
          glyphs.findIndex((glyph) => this.typesetter.face(font).advance(glyph) > 0),
        )
    ]
  }

  /** The rest of a text element. Letters that join or reorder cannot be placed one by one, so they follow a path. */
  private curved({ text, runs }: TextLine, size: number): string {
    const letters = runs.flatMap((run) =>
      run.glyphs.map((glyph, i) => {
        const width = size * this.typesetter.face(run.font).advance(glyph)
        return { run, along: run.offsets[2 * i], width, characters: [...run.texts[i]] }
      }),
    )
    if (hasRightToLeft(text) || /\p{M}/u.test(text) || letters.some(({ characters }) => characters.length === 0)) {
      // Through their middles: on the inside of a bend their ends overlap, and the path would double back.
      const solid = letters.filter(({ width }) => width > 0)
      const points = solid.flatMap(({ run, along, width }, i) => {
        const shares = [...(i === 0 ? [0] : []), 0.5, ...(i === solid.length - 1 ? [1] : [])]
        return shares.map((share) => pointOnRun(run, along + share * width))
      })
      const id = this.define('curve', `d="M${points.map((point) => point.map((at) => short(at)).join(' ')).join('L')}"`)
      const length = points.reduce(
        (sum, [x, y], i) => sum + (i && Math.hypot(x - points[i - 1][0], y - points[i - 1][1])),
        0,
      )
      const fit = `startOffset="50%" text-anchor="middle" textLength="${short(length)}"`
      return `${readsFromRight(text) ? ' direction="rtl"' : ''}><textPath xlink:href="#${id}" ${fit}>${escapeXml(text)}</textPath>`
    }
    const places = letters.flatMap(({ run, along, width, characters }) =>
      characters.map((_, i) => [...pointOnRun(run, along + (width * i) / characters.length), degrees(run.angle)]),
    )
    const lists = ['x', 'y', 'rotate'].map((name, i) => `${name}="${places.map((place) => short(place[i])).join(' ')}"`)
    const spelled = letters.flatMap(({ characters }) => characters).join('')
    return ` ${lists.join(' ')} style="font-variant-ligatures:none">${escapeXml(spelled)}`
  }

  private shapes(
    { font, x, y, angle, glyphs, offsets, condensed = 1 }: GlyphRun,
    size: number,
    stroke: number,
  ): string {
    const face = this.typesetter.face(font)
    const unit = size / face.unitsPerEm
    const uses = glyphs.map((glyph, i) => {
      if (!face.inkBox(glyph)) return ''
      const key = `${glyph} ${font}`
      if (!this.shapeIds.has(key)) this.shapeIds.set(key, this.define('glyph', `d="${face.outline(glyph)}"`))
      const [along, above] = [Math.round(offsets[2 * i] / unit), Math.round(-offsets[2 * i + 1] / unit)]
      return `<use xlink:href="#${this.shapeIds.get(key)}" x="${along}"${above ? ` y="${above}"` : ''}/>`
    })
    const [cos, sin] = [unit * Math.cos(angle), unit * Math.sin(angle)].map((entry) => short(entry, 8))
    const width = stroke ? ` stroke-width="${short(stroke / unit, 1)}"` : ''
    return `<g transform="matrix(${[short(condensed * cos, 8), short(condensed * sin, 8), sin, -cos, short(x), short(y)].join(' ')})"${width}>${uses.join('')}</g>`
  }

  /** A full stop is in no group's id, so these cannot clash with one. */
  private define(kind: string, attributes: string): string {
    const id = `${kind}.${this.definitions.length}`
    this.definitions.push(`<path id="${id}" ${attributes}/>`)
    return id
  }
}

function degrees(radians: number): number {
  return short((radians * 180) / Math.PI)
}

function spacingOf(points: number): string {
  return points ? ` letter-spacing="${short(points, 4)}"` : ''
}

/** A name reads in the direction of its first letter. */
function readsFromRight(text: string): boolean {
  return hasRightToLeft(/\p{L}/u.exec(text)?.[0] ?? '')
}

function cssString(text: string): string {
  return `'${text.replace(/['\\\p{Cc}]/gu, (character) => `\\${character.charCodeAt(0).toString(16)} `)}'`
}
