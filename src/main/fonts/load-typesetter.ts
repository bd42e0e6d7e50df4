import { createTypesetter } from '../../shared/text/create-typesetter'
import type { ShapingFace } from '../../shared/text/font-shelf'
import type { Typesetter } from '../../shared/text/typesetter'
import { type FaceHeader, readFaceHeaders } from './font-header'
import { faceId, loadFace } from './harfbuzz-face'
import { bundledFaces, FONT_FILE, installedFaces } from './installed-fonts'

function facesOf(font: string): FaceHeader[] {
  if (FONT_FILE.test(font)) return readFaceHeaders(font)
  const named = (face: FaceHeader): boolean => face.family.toLowerCase() === font.toLowerCase()
  // The bundled family wins over an installed copy, so that a sheet measures the same on every machine.
  const bundled = bundledFaces().filter(named)
  return bundled.length ? bundled : installedFaces().filter(named)
}

/** As in CSS: width matters most, then slant, then weight. */
function mismatch(face: FaceHeader, weight: number, italic: boolean): number {
  return 10_000 * Math.abs(face.width - 5) + 1000 * Number(face.italic !== italic) + Math.abs(face.weight - weight)
}

export async function loadTypesetter(): Promise<Typesetter> {
  const harfbuzz = await import('harfbuzzjs')
  const loaded = new Map<string, ShapingFace>()

  function load(header: FaceHeader): ShapingFace {
    const face = loaded.get(faceId(header)) ?? loadFace(harfbuzz, header)
    loaded.set(face.id, face)
    return face
  }

  return createTypesetter({
    find({ font, weight, italic }) {
      const [nearest] = facesOf(font).sort((a, b) => mismatch(a, weight, italic) - mismatch(b, weight, italic))
      return nearest ? load(nearest) : null
    },
    face(id) {
      const face = loaded.get(id)
      if (!face) throw new Error(`No text was shaped with the font ${id}`)
      return face
    },
  })
}
