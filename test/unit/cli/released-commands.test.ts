import { expect, it } from 'vitest'
import { sourceOf } from '../../../src/shared/document/layers'
import { frameById, pageOf, pieceOf, viewOf } from '../../../src/shared/document/page'
import { parseProject } from '../../../src/shared/document/project-text'
import { PIECE_NAMES, type PieceKind } from '../../../src/shared/document/schema/furniture'
import { FORMAT_1_FOLDER, format1Folder, readJson } from '../../support/format-1'
import { runShallot } from '../../support/run-shallot'

// What commit 8c68c15 said and did.
const RELEASED: { help: Record<string, string>; results: { line: string; result: Record<string, unknown> }[] } =
  readJson(FORMAT_1_FOLDER, 'commands.json')

const flagsIn = (help: string) =>
  [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap((flag) => flag.slice(1)).filter(Boolean)
const choicesIn = (help: string) => help.match(/"[\w-]+"/g) ?? []

/** All that a flag can set. How a new layer looks is left to the preset. */
function settingsIn(saved: object, line: string) {
  const project = parseProject(JSON.stringify(saved), 'OUT')
  const { neatLine, graticule, grid } = frameById(project)
  const { crs, centre, unitsPerPoint } = viewOf(project)
  const { width, height, margins } = pageOf(project)
  const pieces = (Object.keys(PIECE_NAMES) as PieceKind[]).map((kind) => pieceOf(project, kind))
  return {
    sheet: [width, height, margins, crs, ...[...centre, unitsPerPoint].map((length) => length.toPrecision(6))],
    furniture: [neatLine, graticule.shown, grid.shown, project.index.pages, pieces.filter(({ shown }) => shown)],
    search: project.search,
    press: project.press,
    symbols: project.lettering.symbols,
    layers: project.layers.map((layer) => {
      const { path, member, encoding, crs } = sourceOf(project, layer)
      const [rule] = layer.labels.filter(({ enabled }) => enabled)
      const type = line.includes('--font') && [rule?.style.font, rule?.style.size]
      return { path, member, encoding, crs, text: rule?.text, rank: rule && layer.rank, type }
    }),
  }
}

it.each(Object.entries(RELEASED.help))('%s still has every flag and choice that was released', (command, help) => {
  const { stdout } = runShallot('.', command, '--help')
  expect(flagsIn(stdout)).toEqual(expect.arrayContaining(flagsIn(help)))
  expect(choicesIn(stdout)).toEqual(expect.arrayContaining(choicesIn(help)))
})

it('has a recorded command line for every released flag', () => {
  const used = new Set(['-h', '--help', ...RELEASED.results.flatMap(({ line }) => line.split(/[ =]/))])
  const released = flagsIn(Object.values(RELEASED.help).join('\n'))
  expect(released.length).toBeGreaterThan(60)
  expect(released.filter((flag) => !used.has(flag))).toEqual([])
})

it.each(RELEASED.results.map(({ line, result }) => [line.slice(0, 50), line, result] as const))(
  '%s… does what it did',
  (_, line, released) => {
    const folder = format1Folder()
    const { status, stdout, stderr } = runShallot(folder, ...line.split(' '))
    expect(status, stderr).toBe(0)
    if (line.includes('OUT.shallot'))
      expect(settingsIn(readJson(folder, 'OUT.shallot'), line)).toEqual(settingsIn(released, line))
    else if (line.includes('OUT.json'))
      expect(readJson(folder, 'OUT.json')).toMatchObject({ ...released, ms: expect.any(Number) })
    else if (line.includes('--geojson')) expect(JSON.parse(stdout)).toMatchObject(JSON.parse(String(released)))
    else expect(stdout.split('\n')).toEqual(expect.arrayContaining(String(released).split('\n')))
  },
)
