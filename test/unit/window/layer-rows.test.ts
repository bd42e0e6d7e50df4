import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { dropOf, LIST_END, rowsOf, stepOf } from '../../../src/renderer/layers/layer-rows'
import { applyEdit, type Edit } from '../../../src/shared/document/edits'
import { layerGroupSchema, layerSchema } from '../../../src/shared/document/schema/layer'
import type { Project } from '../../../src/shared/document/schema/project'

/** From the top down: a, the group G of b and c, the group H of d and e, and f. */
const START = {
  sources: [{ id: 'file', path: '/file.shp' }],
  groups: ['G', 'H'].map((id) => layerGroupSchema.parse({ id, name: id })),
  layers: Object.entries({ f: null, e: 'H', d: 'H', c: 'G', b: 'G', a: null }).map(([id, group]) =>
    layerSchema.parse({ id, name: id, source: 'file', symbol: [], group }),
  ),
} as Project

/** A layer in a group has a dot before it. */
const listed = (project: Project, collapsed: string[] = []): string =>
  rowsOf(project, collapsed)
    .map(({ layer, group }) => (group ? group.id : `${layer.group ? '.' : ''}${layer.id}`))
    .join(' ')
const after = (edit: Edit | null, project = START): Project => (edit ? applyEdit(project, edit).project : project)

describe('the layer list', () => {
  it('lists groups above their layers, and a folded one alone', () => {
    expect(listed(START)).toBe('a G .b .c H .d .e f')
    expect(listed(START, ['G'])).toBe('a G H .d .e f')
  })

  it.each([
    ['a', 'on', '/H', 'G .b .c H .a .d .e f'],
    ['a', 'after', 'c', 'G .b .c .a H .d .e f'],
    ['a', 'before', '/H', 'G .b .c a H .d .e f'],
    ['f', 'after', '/G', 'a G .f .b .c H .d .e'],
    ['b', 'before', '/G', 'a b G .c H .d .e f'],
    ['c', 'before', '/H', 'a G .b c H .d .e f'],
    ['b e', 'after', 'f', 'a G .c H .d f b e'],
    ['d', 'after', LIST_END, 'a G .b .c H .e f d'],
    ['/G', 'after', 'f', 'a H .d .e f G .b .c'],
    ['/H', 'after', 'b', 'a H .d .e G .b .c f'],
    ['/G', 'after', 'b', 'a G .b .c H .d .e f'],
  ] as const)('drops %s %s %s', (keys, position, target, expected) => {
    expect(listed(after(dropOf(START, [], keys.split(' '), target, position)))).toBe(expected)
  })

  it('drops a layer beneath a folded group, and not into it', () => {
    expect(listed(after(dropOf(START, ['H'], ['a'], '/H', 'after')))).toBe('G .b .c H .d .e a f')
  })

  it('steps a layer into, through and out of an open group, and over a folded one', () => {
    let project = START
    const steps = Array.from({ length: 5 }, () => listed((project = after(stepOf(project, ['H'], ['a'], -1), project))))
    expect(steps).toEqual([
      'G .a .b .c H .d .e f',
      'G .b .a .c H .d .e f',
      'G .b .c .a H .d .e f',
      'G .b .c a H .d .e f',
      'G .b .c H .d .e a f',
    ])
  })

  it('steps a group over a group, and nothing beyond the end', () => {
    expect(listed(after(stepOf(START, [], ['/H'], 1)))).toBe('a H .d .e G .b .c f')
    expect([stepOf(START, [], ['a'], 1), stepOf(START, [], ['f'], -1)]).toEqual([null, null])
  })

  it('loses no layer and splits no group, whatever is dropped where', () => {
    const key = fc.constantFrom(...rowsOf(START, []).map(({ key }) => key))
    const drop = fc.tuple(
      fc.uniqueArray(key, { minLength: 1, maxLength: 3 }),
      key,
      fc.constantFrom('before', 'on', 'after'),
    )
    fc.assert(
      fc.property(fc.array(drop, { maxLength: 5 }), (drops) => {
        const { layers } = drops.reduce((project, drop) => after(dropOf(project, [], ...drop), project), START)
        expect(layers.map(({ id }) => id).sort()).toEqual([...'abcdef'])
        expect(layers.map(({ group }) => group ?? '-').join('')).not.toMatch(/([GH])(?!\1).+\1/)
      }),
      { seed: 5 },
    )
  })
})
