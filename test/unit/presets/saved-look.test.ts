import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { bundledPreset, readPreset, writePreset } from '../../../src/main/workspace/files/preset-file'
import type { Dataset } from '../../../src/shared/data/dataset'
import { compileFilter } from '../../../src/shared/data/filter/filter'
import { mapTemplateFields } from '../../../src/shared/data/template'
import { frameById, pieceOf, withItem } from '../../../src/shared/document/page'
import { featureClassSchema } from '../../../src/shared/document/schema/layer'
import type { Project } from '../../../src/shared/document/schema/project'
import { withPreset } from '../../../src/shared/presets/apply-preset'
import { carriedLimits, sharesOf } from '../../../src/shared/presets/carry-numbers'
import { rewriteFilter } from '../../../src/shared/presets/rewrite-filter'
import { lookOfProject } from '../../../src/shared/presets/save-look'
import { scratchFolder } from '../../support/scratch-folder'
import { workspaceWith } from '../../support/test-workspace'
import { datasetsOf, each, featuresOf, namesOf, styled, table, towns } from './tables'

/** The look of these datasets in the atlas, changed by hand, saved and read again. */
async function houseStyle(
  datasets: Dataset[],
  change: (project: Project, folder: string) => Project | void = () => {},
) {
  const folder = scratchFolder()
  const { project: made } = styled(datasets)
  const project = change(made, folder) ?? made
  const path = join(folder, 'house.shallot-preset')
  await writePreset(path, lookOfProject(project, datasetsOf(project, datasets), bundledPreset('atlas'), 'House'))
  return { preset: await readPreset(path), project, path, folder }
}

function presetFile(settings: object): Promise<Awaited<ReturnType<typeof readPreset>>> {
  const path = join(scratchFolder(), 'mine.json')
  writeFileSync(path, JSON.stringify({ format: 'shallot-preset', version: 1, name: 'Mine', ...settings }))
  return readPreset(path)
}

const sizesOf = (project: Project, dataset: Dataset) =>
  featuresOf(project.layers[0], dataset).map((feature) => feature!.rule.style.size)

describe('a saved look', () => {
  const countries = table('countries', 'polygon', { name: namesOf(60) })
  const rivers = table('rivers', 'line', { name: namesOf(40), scalerank: each(40, (row) => 1 + (row >> 2)) })

  it('leaves a project in its own language, as a bundled preset does', async () => {
    const { preset } = await houseStyle([rivers], (made) => ({
      ...made,
      lettering: { ...made.lettering, language: 'tr' },
    }))
    const { project } = styled([rivers], 'atlas', { language: 'de' })
    for (const look of [preset, bundledPreset('plain')])
      expect(withPreset(project, datasetsOf(project, [rivers]), look).project.lettering.language).toBe('de')
  })

  it('gives the same data the same layers', async () => {
    const datasets = [countries, rivers, towns(400, 5e6, { adm0cap: each(400, (row) => Number(row % 50 === 0)) })]
    const { preset, project } = await houseStyle(datasets)
    expect(styled(datasets, preset)).toEqual({ project, notes: [] })
  })

  it('grades other fields and ranges in the same steps, and says so', async () => {
    const { preset, project } = await houseStyle([towns(400)])
    const villages = table('orte', 'point', {
      Ort: namesOf(200),
      EINWOHNER: each(200, (row) => Math.round(9000 / (row + 1))),
    })
    const { project: other, notes } = styled([villages], preset)
    expect([...new Set(sizesOf(other, villages))]).toEqual([...new Set(sizesOf(project, towns(400)))])
    expect(other.layers[0].labels[0].text).toBe('{Ort}')
    expect(other.layers[0].classes[0].name).toBe('2,500 and over')
    expect(notes).toEqual([expect.stringContaining('fitted to "EINWOHNER"')])
  })

  it('keeps its limits where they still divide the data', async () => {
    const { preset, project } = await houseStyle([towns(400)])
    expect(styled([towns(300, 3e6)], preset).project.layers[0].classes).toEqual(project.layers[0].classes)
  })

  it('turns its classes round for a rank that runs the other way', async () => {
    const { preset, project } = await houseStyle([towns(400)])
    const ranked = table('places', 'point', {
      name: namesOf(400),
      scalerank: each(400, (row) => 1 + Math.floor(Math.log2(row + 1))),
    })
    expect([...new Set(sizesOf(styled([ranked], preset).project, ranked))]).toEqual([
      ...new Set(sizesOf(project, towns(400))),
    ])
  })

  it('tints other countries in its own tints', async () => {
    const { preset } = await houseStyle(
      [countries],
      ({ layers }) => void (layers[0].classes[0].symbol.fill.colour = '#123456'),
    )
    const others = table('nations', 'polygon', { NOM: namesOf(30, 'Pays') })
    const fills = featuresOf(styled([others], preset).project.layers[0], others).map((feature) => feature!.parts[0])
    expect(fills).toContainEqual(expect.objectContaining({ colour: '#123456' }))
  })

  it('brings its sea only with land', async () => {
    const { preset } = await houseStyle([countries, towns(9)], (project) =>
      withItem(project, { ...frameById(project), background: '#0000aa' }),
    )
    expect([countries, towns(9)].map((dataset) => frameById(styled([dataset], preset).project).background)).toEqual([
      '#0000aa',
      null,
    ])
  })

  it('finds categories under another field, and says what it could not find or use', async () => {
    const kinds = ['port', 'spa']
    const { preset } = await houseStyle([rivers, towns(4, 1, { KIND: [...kinds, ...kinds] })], ({ layers }) => {
      layers[1].classes = kinds.map((name) =>
        featureClassSchema.parse({ name, field: 'KIND', match: { kind: 'values', values: [name] } }),
      )
    })
    const renamed = styled([towns(2, 9, { sort: kinds })], preset)
    expect(renamed.project.layers[0].classes.map(({ field }) => field)).toEqual(['sort', 'sort'])
    expect(styled([towns(2), countries], preset).notes).toEqual([
      'House does not quite fit towns: it has no field "KIND", so what depends on that is left out.',
      'House has no look for countries, so the atlas preset draws it.',
      'The data has nothing for the look that House gives rivers.',
    ])
  })

  it('carries fonts, pictograms and furniture, but not the title or a filter', async () => {
    const picture = { paths: [{ data: 'M0 0L1 0L1 1Z', fill: 'marker' }] }
    const { preset, path, folder } = await houseStyle([towns(9)], (project, folder) => {
      const [layer] = project.layers
      layer.labels[0].style.font = join(folder, 'fonts', 'house.otf')
      layer.filter = "NAME = 'Bern'"
      Object.assign(layer.symbol[0], { pictogram: 'mine' })
      const title = { ...pieceOf(project, 'title'), shown: true, size: 33, text: 'Switzerland' }
      return withItem({ ...project, pictograms: { mine: picture } }, title)
    })
    expect(readFileSync(path, 'utf8')).toContain('"font": "fonts/house.otf"')
    const { project } = styled([towns(20)], preset)
    expect(project.layers[0]).toMatchObject({
      filter: '',
      labels: [{ style: { font: join(folder, 'fonts', 'house.otf') } }],
    })
    expect([project.pictograms, pieceOf(project, 'title')]).toMatchObject([{ mine: picture }, { size: 33, text: '' }])
  })

  it('is applied to a project as one step, with its hand edits kept', async () => {
    const { path } = await houseStyle([towns(9)], ({ layers }) => void (layers[0].labels[0].style.colour = '#aa0000'))
    const { ask, project, label, state } = await workspaceWith()
    frameById(project()).edits[label('Bern').key] = { text: 'Berne' }
    const before = project()
    await ask('applyPresetFile', { path })
    expect([project().layers[0].labels[0].style.colour, label('Berne').status, state().undo]).toEqual([
      '#aa0000',
      'placed',
      'Apply House',
    ])
    await ask('undo')
    expect(project()).toEqual(before)
  })
})

describe('a preset that is written by hand', () => {
  it('can recolour a bundled one by its named values, and by the scale', async () => {
    const water = {
      with: 'scale',
      steps: [
        [0, '#000011'],
        [1e6, '#000022'],
      ],
    }
    const preset = await presetFile({ extends: 'atlas', values: { 'water-line': water } })
    const strokeAt = (scale: number) =>
      styled([table('rivers', 'line', { name: ['Aare'] })], preset, { scale }).project.layers[0].symbol[0]
    expect([strokeAt(999_000), strokeAt(1e6)]).toMatchObject([{ colour: '#000011' }, { colour: '#000022' }])
  })

  const fill = { kind: 'fill', id: 'fill', colour: '#ffffff' }
  const layer = (settings: object) => ({ layers: [{ subject: 'region', symbol: [fill], ...settings }] })
  it.each([
    [{ version: 2 }, /newer version/],
    [{ format: 'shallot' }, /is a project, not a preset/],
    [{ extends: '../atlas' }, /extends/],
    [layer({ subject: 'moon' }), /no subject "moon"/],
    [layer({ symbol: [{ ...fill, colur: '#000000' }] }), /no setting symbol.0.colur/],
    [layer({ symbol: [{ ...fill, colour: 'red' }] }), /symbol.0.colour/],
    [layer({ filter: 'a = ' }), /layer 1.*ends too soon/],
    [layer({ opacity: { use: 'faint' } }), /no value "faint"/],
    [{ ...layer({ opacity: { use: 'a' } }), values: { a: { use: 'a' } } }, /without end/],
    [
      layer({
        opacity: {
          with: 'scale',
          stops: [
            [9, 1],
            [1, 0],
          ],
        },
      }),
      /must rise/,
    ],
    [{ extends: 'street', values: { primary: 'orange' } }, /mine.json has a fault/],
  ])('is refused with its fault: %j', async (settings, message) => {
    await expect(presetFile(settings)).rejects.toThrow(message)
  })
})

describe('rewriting', () => {
  it('gives a filter that passes what the first would, were the missing field empty', () => {
    const [a, b] = [each(9, (row) => [null, 1, 2][row % 3]), each(9, (row) => [null, 'x', "y'"][Math.floor(row / 3)])]
    const whole = table('t', 'point', { a, b, gone: each(9, () => null) })
    const tests = [
      'a > 1',
      'a - (a - 1) * 2 = 0',
      'a NOT BETWEEN 2 AND 3',
      "b NOT IN ('y''')",
      "b LIKE 'x%'",
      'b IS NOT NULL',
      'gone = 1',
      'gone IS NULL',
      "gone NOT IN ('x')",
      'coalesce(gone, a) = 2',
      'a + gone < 9',
      '(gone = 1) IS NULL',
    ]
    const { filter } = fc.letrec<{ filter: string }>((tie) => ({
      filter: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(...tests),
        tie('filter').map((inner) => `NOT (${inner})`),
        fc
          .tuple(tie('filter'), fc.constantFrom('AND', 'OR'), tie('filter'))
          .map(([left, word, right]) => `(${left}) ${word} (${right})`),
      ),
    }))
    const property = fc.property(filter, (text) => {
      const rewritten = rewriteFilter(text, { field: (name) => (name === 'gone' ? { value: null } : name) })
      const passes =
        typeof rewritten === 'string' ? compileFilter(rewritten, table('t', 'point', { a, b }))! : () => rewritten
      expect(each(9, passes)).toEqual(each(9, compileFilter(text, whole)!))
    })
    fc.assert(property, { seed: 1, numRuns: 400 })
  })

  it('closes the gap that a missing field leaves in a label', () => {
    const mapped = (template: string) =>
      mapTemplateFields(template, (name) => (name === 'gone' ? null : name.toUpperCase()))
    expect(['{a} ({gone})', '{a:upper}\\n{gone:0} m', '{gone|a}, {{b}}', 'at {gone}'].map(mapped)).toEqual([
      '{A}',
      '{A:upper}',
      '{A}, {{b}}',
      '',
    ])
  })

  it('keeps carried limits in order and within the new numbers', () => {
    const numbers = fc.array(fc.integer({ min: 1, max: 5000 }), { minLength: 1, maxLength: 60 })
    const shares = sharesOf(
      [1e4, 1e5, 1e6],
      each(400, (row) => 2e6 / (row + 1)),
    )
    const property = fc.property(numbers, fc.boolean(), (values, isReversed) => {
      const carried = carriedLimits(shares, values, isReversed)!
      const limits = shares.map(([limit]) => carried.get(limit)!)
      expect(limits).toEqual(limits.toSorted((x, y) => (isReversed ? y - x : x - y)))
      expect(limits.every((limit) => limit >= Math.min(...values) && limit <= Math.max(...values))).toBe(true)
    })
    fc.assert(property, { seed: 1 })
  })
})
