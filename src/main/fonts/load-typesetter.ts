import { createTypesetter } from '../../shared/text/create-typesetter'
import type { ShapingFace } from '../../shared/text/font-shelf'
import type { Typesetter } from '../../shared/text/typesetter'
import { type Coverage, readCoverage } from './coverage'
import { mismatch, standInsFor } from './font-choice'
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

export async function loadTypesetter(): Promise<Typesetter> {
  const harfbuzz = await import('harfbuzzjs')
  const standIns = new Map<string, FaceHeader[]>()
  const loaded = new Map<string, ShapingFace>()
  const coverages = new Map<FaceHeader, Coverage>()

  function covers(header: FaceHeader, codePoint: number): boolean {
    if (!coverages.has(header)) coverages.set(header, readCoverage(header))
    return coverages.get(header)!(codePoint)
  }

  function load(header: FaceHeader): ShapingFace {
    const face = loaded.get(faceId(header)) ?? loadFace(harfbuzz, header)
    loaded.set(face.id, face)
    return face
  }

  return createTypesetter({
    find(spec) {
      const [nearest] = facesOf(spec.font).sort((a, b) => mismatch(a, spec) - mismatch(b, spec))
      return nearest ? load(nearest) : null
    },
    findFor(codePoints, stretch, beside) {
      const key = [stretch.script, stretch.language, beside.weight, beside.italic, beside.font].join()
      if (!standIns.has(key)) standIns.set(key, standInsFor(stretch, beside, [...bundledFaces(), ...installedFaces()]))
      const header = standIns.get(key)!.find((face) => codePoints.every((codePoint) => covers(face, codePoint)))
      return header ? load(header) : null
    },
    face(id) {
      const face = loaded.get(id)
      if (!face) throw new Error(`No text was shaped with the font ${id}`)
      return face
    },
  })
}
