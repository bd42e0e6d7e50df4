import type { FontShelf, ShapingFace } from './font-shelf'
import { shapeLine } from './shape-line'
import { DEFAULT_FONT, type ShapedLine, type TypeSpec, type Typesetter } from './typesetter'

interface Setting {
  face: ShapingFace
  lines: Map<string, ShapedLine>
}

export function createTypesetter(shelf: FontShelf): Typesetter {
  const settings = new Map<string, Setting>()

  function settingOf(spec: TypeSpec): Setting {
    const key = `${spec.weight} ${spec.italic} ${spec.tracking} ${spec.language} ${spec.font}`
    let setting = settings.get(key)
    if (!setting) {
      const face = shelf.find(spec) ?? shelf.find({ ...spec, font: DEFAULT_FONT })
      if (!face) throw new Error(`The bundled typeface ${DEFAULT_FONT} is missing`)
      settings.set(key, (setting = { face, lines: new Map() }))
    }
    return setting
  }

  return {
    shape(text, spec) {
      const { face, lines } = settingOf(spec)
      let line = lines.get(text)
      if (!line) lines.set(text, (line = shapeLine(text, face, spec, shelf)))
      return line
    },
    covers(text, spec) {
      const { face } = settingOf(spec)
      for (const character of text) if (character !== '\n' && !face.has(character.codePointAt(0)!)) return false
      return true
    },
    face: (id) => shelf.face(id),
    has: (font) => shelf.find({ font, weight: 400, italic: false }) !== null,
  }
}
