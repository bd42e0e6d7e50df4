import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { preflight } from '../../../src/main/export/preflight/preflight'
import { rectangle } from '../../../src/shared/drawing/paths'
import { group, restrictedFont, testJob, textAt } from '../../support/test-drawing'
import { SWISS_TOWNS, workspaceWith } from '../../support/test-workspace'

const summary = (findings) => findings.map(({ kind, places }) => [kind, ...places.map(({ name }) => name)])
const area = (box, fill) => rectangle(box, { fill, stroke: null })

describe('preflight of labels', () => {
  it('finds nothing on a good sheet, and then each fault that is made, with its label', async () => {
    const { ask, folder, label, project } = await workspaceWith()
    expect(await ask('preflight')).toEqual([])

    const moveTo = (text, [x, y]) => {
      const { key, box } = label(text)
      return ask('moveLabels', { keys: [key], dx: x - box[0], dy: y - box[1] })
    }
    const edit = (text, change) => ask('editLabels', { keys: [label(text).key], change })
    await ask('pinLabels', { keys: [label('Bern').key] })
    await moveTo('Chur', label('Bern').box)
    await moveTo('Basel', [2, project().pages[0].height / 2])
    await edit('Lugano', { style: { font: 'No Such Grotesk' } })
    const font = restrictedFont()
    await ask('grantFile', { path: font })
    await edit('Luzern', { style: { font } })
    await edit('Lausanne', { style: { size: 3 } })
    await edit('Genève', { text: 'Gen\u{10fffd}ve' })

    const findings = await ask('preflight')
    expect(summary(findings)).toEqual([
      ['overlap', 'Bern', 'Chur'],
      ['unsafe', 'Basel'],
      ['missing-font', 'Lugano'],
      ['missing-glyph', 'Gen\u{10fffd}ve'],
      ['no-embedding', 'Luzern'],
      ['small-type', 'Lausanne'],
    ])
    expect(findings.at(-1).places[0].labelKey).toBe(label('Lausanne').key)
    const { warnings } = await ask('export', { path: join(folder, 'map.pdf') })
    expect(warnings).toContain('Labels overlap: Bern and Chur; move or hide them.')
  })

  it('names the important places that are left out, and not the villages', async () => {
    const villages = Array.from({ length: 60 }, (_, i) => [`Village ${i}`, 7.4474, 46.948, 100 + i])
    const { ask, labels } = await workspaceWith([...SWISS_TOWNS, ['Z'.repeat(250), 8, 46.5, 900_000], ...villages])
    expect(labels().filter(({ status }) => status === 'unplaced').length).toBeGreaterThan(10)
    const leftOut = (await ask('preflight')).filter(({ kind }) => kind === 'left-out')
    expect(summary(leftOut)).toEqual([['left-out', 'Z'.repeat(250)]])
  })
})

it('finds the missing font of the furniture', async () => {
  const title = group([textAt('The Alps', 20, 30)], { role: 'furniture' })
  const findings = await preflight(testJob([title], { furniture: { font: 'No Such Grotesk' } }))
  expect(summary(findings)).toEqual([['missing-font', 'The Alps']])
})

describe('preflight of lines and ink', () => {
  const inCmyk = (groups, press = {}) => preflight(testJob(groups, { press: { colourMode: 'cmyk', ...press } }))

  it('finds a line too fine to print, and says where', async () => {
    const line = (width) => rectangle([20, 30, 40, 50], { fill: null, stroke: { colour: '#000000', width, dash: [] } })
    const findings = await inCmyk([group([line(0.1)], { name: 'Paths' }), group([line(0.25)], { name: 'Roads' })])
    expect(findings).toMatchObject([{ kind: 'thin-line', places: [{ name: 'Paths', box: [20, 30, 40, 50] }] }])
  })

  it('finds too much ink in a colour, and where black type is printed over a dark one', async () => {
    const groups = [
      group([area([0, 0, 50, 50], 'cmyk(90 80 80 70)')], { name: 'Forest' }),
      group([area([100, 0, 200, 50], 'cmyk(80 80 70 0)')], { name: 'Moor' }),
      group([textAt('Inside', 110, 30), textAt('Outside', 110, 90)]),
    ]
    expect(summary(await inCmyk(groups))).toEqual([['too-much-ink', 'Forest', 'Inside']])
    expect(summary(await inCmyk(groups, { overprint: false }))).toEqual([['too-much-ink', 'Forest']])
    expect(await inCmyk(groups, { inkLimit: 340 })).toEqual([])
    expect(await inCmyk(groups, { colourMode: 'rgb' })).toEqual([])
  })

  it('finds a spot ink that would get a second plate, but not a second tint of one', async () => {
    const patch = (name, ink) => group([area([0, 0, 9, 9], `spot(${ink} cmyk(30 60 90 25))`)], { name })
    const findings = await inCmyk([
      patch('Contours', 'Brown 100%'),
      patch('Hills', 'Brown 20%'),
      patch('Peaks', 'brown 100%'),
    ])
    expect(summary(findings)).toEqual([['spot-clash', 'Peaks']])
  })
})
