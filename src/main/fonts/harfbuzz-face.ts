import { readFileSync } from 'node:fs'
import type * as HarfBuzz from 'harfbuzzjs'
import type { Box } from '../../shared/geo/geometry'
import type { ShapingFace } from '../../shared/text/font-shelf'
import type { FaceHeader } from './font-header'

// In em, for a typeface that has no Latin letters to measure.
const USUAL_ASCENT = 0.72
const USUAL_DESCENT = 0.21

export function faceId({ path, index }: FaceHeader): string {
  return `${path}#${index}`
}

function italicAngleIn(post: Uint8Array | undefined): number {
  return post && post.length >= 8 ? new DataView(post.buffer, post.byteOffset).getInt32(4) / 0x10000 : 0
}

export function loadFace(harfbuzz: typeof HarfBuzz, header: FaceHeader): ShapingFace {
  const bytes = readFileSync(header.path)
  const face = new harfbuzz.Face(new harfbuzz.Blob(bytes), header.index)
  const unitsPerEm = face.upem
  const font = new harfbuzz.Font(face)
  const buffer = new harfbuzz.Buffer()
  const noLigatures = ['liga', 'clig'].map((tag) => new harfbuzz.Feature(tag, 0))
  const characters = new Map<number, boolean>()
  const advances: Record<number, number | undefined> = {}
  const inkBoxes = new Map<number, Box | null>()

  function inkBox(glyph: number): Box | null {
    let box = inkBoxes.get(glyph)
    if (box === undefined) {
      const ink = font.glyphExtents(glyph)
      box = ink?.width
        ? ([ink.xBearing, -ink.yBearing, ink.xBearing + ink.width, -ink.yBearing - ink.height].map(
            (units) => units / unitsPerEm,
          ) as Box)
        : null
      inkBoxes.set(glyph, box)
    }
    return box
  }

  function inkOf(letter: string): Box | null {
    const glyph = font.nominalGlyph(letter.charCodeAt(0))
    return glyph ? inkBox(glyph) : null
  }

  return {
    id: faceId(header),
    family: header.family,
    postscriptName: header.postscriptName,
    weight: header.weight,
    italic: header.italic,
    italicAngle: italicAngleIn(face.referenceTable('post')),
    spaceGlyph: font.nominalGlyph(0x20) ?? 0,
    embeddable: header.embeddable,
    subsettable: header.subsettable,
    index: header.index,
    unitsPerEm,
    bytes,
    // The font's own line metrics leave room for stacked accents, which would cost a crowded map many names.
    ascent: -(inkOf('l')?.[1] ?? -USUAL_ASCENT),
    descent: inkOf('p')?.[3] ?? USUAL_DESCENT,
    inkBox,
    advance: (glyph) => (advances[glyph] ??= font.glyphHAdvance(glyph) / unitsPerEm),
    outline: (glyph) => font.glyphToPath(glyph),
    has(codePoint) {
      if (!characters.has(codePoint)) characters.set(codePoint, Boolean(font.nominalGlyph(codePoint)))
      return characters.get(codePoint)!
    },
    shape(line, { start, end, level, language }, { ligatures }) {
      buffer.clearContents()
      buffer.addText(line, start, end - start)
      buffer.setDirection(level % 2 ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR)
      if (language) buffer.setLanguage(language)
      buffer.guessSegmentProperties()
      harfbuzz.shape(font, buffer, ligatures ? [] : noLigatures)
      const positions = buffer.getGlyphPositions()
      return buffer.getGlyphInfos().map(({ codepoint, cluster }, i) => {
        const { xAdvance, xOffset, yOffset } = positions[i]
        return { id: codepoint, cluster, advance: xAdvance, dx: xOffset, dy: yOffset }
      })
    },
  }
}
