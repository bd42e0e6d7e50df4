import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { exportFile } from '../../src/main/export/export-file'
import { loadTypesetter } from '../../src/main/fonts/load-typesetter'
import { MAIN_FRAME } from '../../src/shared/document/label-key'
import { pageOf } from '../../src/shared/document/page'
import { FORMAT_VERSION, projectSchema } from '../../src/shared/document/schema/project'
import { DEFAULT_FONT } from '../../src/shared/text/typesetter'
import { scratchFolder } from './scratch-folder'

export const typesetter = await loadTypesetter()

/** A project of one empty frame. `sheet` has the settings of its page and of that frame. */
export function testProject({ sheet = {}, ...rest }: { sheet?: object } & Record<string, unknown> = {}) {
  const { width, height, margins, ...frame } = {
    width: 300,
    height: 200,
    margins: { top: 10, right: 10, bottom: 10, left: 10 },
    crs: null,
    centre: [0, 0],
    unitsPerPoint: 1,
    ...sheet,
  }
  return projectSchema.parse({
    format: 'shallot',
    version: FORMAT_VERSION,
    sources: [],
    layers: [],
    pages: [{ id: '1', width, height, margins, items: [{ kind: 'frame', id: MAIN_FRAME, ...frame }] }],
    ...rest,
  })
}

/** A name whose baseline starts at x, y, and the box that it has when level. `bend` is in radians for each point. */
export function textAt(text, x, y, options = {}) {
  const { size = 10, colour = '#000000', halo = null, angle = 0, bend = 0, ...spec } = options
  const line = typesetter.shape(text, { font: DEFAULT_FONT, weight: 400, italic: false, tracking: 0, ...spec })
  const runs = []
  let start = 0
  line.glyphs.forEach((glyph, i) => {
    const before = line.glyphs[i - 1]
    if (before?.font !== glyph.font || (bend && before.cluster !== glyph.cluster)) {
      start = bend ? glyph.x * size : 0
      const turn = angle + bend * start
      const dx = bend && (Math.sin(turn) - Math.sin(angle)) / bend
      const dy = bend && (Math.cos(angle) - Math.cos(turn)) / bend
      runs.push({ font: glyph.font, x: x + dx, y: y + dy, angle: turn, glyphs: [], offsets: [], texts: [] })
    }
    runs.at(-1).glyphs.push(glyph.id)
    runs.at(-1).offsets.push(glyph.x * size - start, glyph.y * size)
    runs.at(-1).texts.push(glyph.text)
  })
  const box = [x, y - line.ascent * size, x + line.width * size, y + line.descent * size]
  return { kind: 'text', text, size, colour, halo, runs, box }
}

export function group(items, rest = {}) {
  return { id: 'test', name: 'Test', role: 'map', clip: null, items, ...rest }
}

export function testJob(groups, settings = {}) {
  const project = testProject(settings)
  const { width, height, margins } = pageOf(project)
  const frame = [margins.left, margins.top, width - margins.right, height - margins.bottom]
  return { project, drawing: { page: [width, height], frame, groups }, labels: [], typesetter }
}

/** The path of a new export of these groups. */
export async function exported(groups, settings = {}, name = 'sheet.pdf') {
  const path = join(scratchFolder(), name)
  await exportFile(path, testJob(groups, settings))
  return path
}

/** Debian's ghostscript brings it. */
export const CMYK_PROFILE = '/usr/share/color/icc/ghostscript/default_cmyk.icc'

/** The path of a copy of the bundled typeface whose licence bits forbid embedding. */
export function restrictedFont() {
  const font = Buffer.from(typesetter.face(textAt('a', 0, 0).runs[0].font).bytes)
  const RESTRICTED = 2
  font.writeUInt16BE(RESTRICTED, font.readUInt32BE(font.indexOf('OS/2') + 8) + 8)
  const path = join(scratchFolder(), 'restricted.ttf')
  writeFileSync(path, font)
  return path
}
