import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Project } from '../../src/shared/document/schema/project'
import { expect, test } from '../support/electron-app'
import { SheetView } from '../support/sheet-view'
import { choose, enter, expectCounts, expectNames, expectSaved, press, search, toggle } from '../support/window-steps'
import { SWISS_TOWNS, titleOf, writeTowns } from '../support/window-steps'
import { writeShapefile } from '../support/write-shapefile'

const RIVER = [
  [8.2, 46.6],
  [7.6, 46.75],
  [7.9, 47.3],
]

test('layers are listed, worded, filtered, classed and styled', async ({ launch, folder }) => {
  test.slow()
  const features = [{ geometry: { type: 'LineString' as const, coordinates: RIVER }, properties: { NAME: 'Aare' } }]
  const running = await launch({ files: [writeTowns(folder), writeShapefile(join(folder, 'rivers.shp'), features)] })
  const { window, clickMenu, answerOpenDialog } = running
  const saved = (read: (project: Project) => unknown) => expectSaved(running, join(folder, 'swiss.shallot'), read)
  const savedLayer = (name: string) => saved(({ layers }) => layers.find((layer) => layer.name === name))
  const list = window.getByRole('grid', { name: 'Layers' })
  const row = (name: string) => list.getByRole('row', { name, exact: true })
  const widthOfBern = async () => {
    const { box } = await new SheetView(window).label('Bern')
    return box[2] - box[0]
  }
  await expectCounts(window, '7 labels: 7 placed')

  await test.step('rename, hide, reorder, remove and undo', async () => {
    await row('towns').click()
    await window.keyboard.press('F2')
    await enter(window, 'Layer name', '<b>Cities</b>')
    await expect(list.getByRole('row')).toHaveText([/^<b>Cities<\/b>/, /^rivers/])
    await row('<b>Cities</b>').dblclick()
    await enter(window, 'Layer name', 'Cities')

    await toggle(window, 'checkbox', 'Show Cities')
    await expectNames(window).toEqual(['Aare'])
    await toggle(window, 'checkbox', 'Show Cities')

    await row('rivers').dragTo(row('Cities'), { targetPosition: { x: 100, y: 2 }, steps: 4 })
    await saved(({ layers }) => layers.map(({ name }) => name)).toEqual(['Cities', 'rivers'])
    await row('rivers').click({ button: 'right' })
    await window.getByRole('menuitem', { name: 'Move down' }).click()
    await expect(list.getByRole('row')).toHaveText([/^Cities/, /^rivers/])

    await row('rivers').press('Delete')
    await expectCounts(window, '6 labels: 6 placed')
    await press(window, 'Undo')
    await expectCounts(window, '7 labels: 7 placed')
  })

  await test.step('zoom to a layer, and dash its line', async () => {
    await row('rivers').click()
    const scale = () => window.evaluate<number>('sheetProbe.placing().scale')
    const before = await scale()
    await clickMenu('zoom-to-layer')
    await expect.poll(scale).toBeGreaterThan(1.5 * before)

    await choose(window, 'Dash', 'Dashed')
    await enter(window, 'Line width', '1,25')
    await savedLayer('rivers').toMatchObject({ symbol: [{ width: 1.25, dash: [3, 1.5] }] })
  })

  await test.step('a colour is typed, in the panel and in the picker', async () => {
    await window.getByRole('textbox', { name: 'Line colour' }).click()
    await window.keyboard.type('0a6\n')
    await savedLayer('rivers').toMatchObject({ symbol: [{ colour: '#00aa66' }] })
    await enter(window, 'Line colour', 'bluish')
    await expect(window.getByText(/^Enter a colour such as/)).toBeVisible()
    await enter(window, 'Line colour', 'C80 M20 Y0 K0')
    await savedLayer('rivers').toMatchObject({ symbol: [{ colour: 'cmyk(80 20 0 0)' }] })
    await press(window, 'Line colour')
    await window.getByRole('textbox', { name: 'Hex' }).click()
    await window.keyboard.type('#24628F\n')
    await window.keyboard.press('Escape')
    await savedLayer('rivers').toMatchObject({ symbol: [{ colour: '#24628f' }] })
  })

  await test.step('the swatch of a very wide line stays on its paper', async () => {
    await enter(window, 'Line width', '40')
    const swatch = row('rivers').locator('canvas')
    const inkDownTheMiddle = () =>
      swatch.evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d')!.getImageData(canvas.width / 2, 0, 1, canvas.height)
        return Array.from({ length: canvas.height }, (_, y) => (data[4 * y + 3] > 0 ? '#' : '.')).join('')
      })
    await expect.poll(inkDownTheMiddle).toMatch(/^\.+#{12,}\.+$/)
    expect((await swatch.boundingBox())!.height).toBeLessThan((await row('rivers').boundingBox())!.height)
    await enter(window, 'Line width', '1')
  })

  await test.step('a template and a filter are checked, and never run', async () => {
    await row('Cities').click()
    await toggle(window, 'radio', 'Labels')
    await enter(window, 'Template', '{NAME} ({HEIGHT})')
    await expect(window.getByRole('textbox', { name: 'Template' })).toHaveAccessibleDescription(/HEIGHT/)
    await enter(window, 'Template', '{NAME} ({POP})')

    await toggle(window, 'radio', 'Data')
    const filter = window.getByRole('textbox', { name: 'Filter' })
    await enter(window, 'Filter', 'process.exit(1)')
    await expect(filter).toHaveAttribute('aria-invalid', 'true')
    await filter.fill('')
    await press(window, 'Add a field to the filter')
    await window.getByRole('menuitem', { name: 'POP' }).click()
    await expect(filter).toHaveValue('"POP" ')
    await window.keyboard.type('> 200000\n')
    await expectNames(window).toEqual(['Aare', 'Genève (203000)', 'Zürich (421000)'])
    await expect(window.getByText('2 of 6 points')).toBeVisible()

    const table = window.getByRole('grid', { name: 'Attributes of Cities' })
    await expect(window.getByRole('status', { name: 'Rows' })).toHaveText('Cities: 2 of 6 features')
    await expect(table.getByRole('row')).toHaveCount(3)
    await choose(window, 'Rows to show', 'All features')
    await expect(table.getByText('Filtered out')).toHaveCount(4)

    await enter(window, 'Filter', '')
    await toggle(window, 'radio', 'Labels')
    await choose(window, 'Text field', 'NAME')
    await expectNames(window).toEqual(['Aare', ...SWISS_TOWNS.map(([name]) => name)].sort())
  })

  const classes = window.getByRole('listbox', { name: 'Classes' }).getByRole('option')
  await test.step('classes by range and by value', async () => {
    await toggle(window, 'radio', 'Style')
    await press(window, 'Classify…')
    await choose(window, 'Field', 'NAME')
    const preview = window.getByRole('list', { name: 'The new classes' }).getByRole('listitem')
    const inOrder = (...names: string[]) =>
      expect(preview).toHaveText([...names, 'Everything'].map((name) => RegExp(name)))
    await inOrder('Zürich', 'Genève', 'Basel', 'Bern', 'Lugano', 'Chur')
    await press(window, 'Raise Bern')
    await inOrder('Zürich', 'Genève', 'Bern', 'Basel', 'Lugano', 'Chur')

    await choose(window, 'Field', 'POP')
    await toggle(window, 'radio', 'By range')
    await choose(window, 'Breaks', 'Equal steps')
    await press(window, 'Classify')
    await expect(classes).toHaveText([/^All/, '330,000 and over1', '230,000 to 330,0000', '130,000 to 230,0003', /2$/])

    await classes.nth(2).click()
    await enter(window, 'From', '200000')
    await expect(classes.nth(2)).toHaveText('200,000 to 330,0001')
    await press(window, 'Remove the class')

    await press(window, 'Add a class')
    await choose(window, 'Class field', 'NAME')
    await search(window, 'Class values', 'ber', /^Bern/)
    await enter(window, 'Class name', 'Capital')
    await expect(classes).toHaveText([/^All/, 'Capital1', '330,000 and over1', '130,000 to 230,0002', /2$/])
  })

  await test.step('one class is restyled alone, and all of them in proportion', async () => {
    await search(window, 'Shape', 'star', /^Star$/)
    await enter(window, 'Marker size', '9')
    await enter(window, 'Marker fill', 'c00')
    await choose(window, 'Weight', 'Bold')
    await press(window, 'Italic')
    await press(window, 'Capitals')
    await enter(window, 'Type size', '20')
    await enter(window, 'Tracking', '0.15')
    await enter(window, 'Offset', '3')
    await toggle(window, 'checkbox', 'Halo')
    await enter(window, 'Halo width', '1.5')
    await window.getByRole('slider', { name: 'Priority' }).press('End')
    await expect.poll(widthOfBern).toBeGreaterThan(50)
    await saved(({ layers }) => layers[1].classes[0]).toMatchObject({
      symbol: { marker: { shape: 'star', radius: 4.5, fill: '#cc0000' } },
      labels: {
        name: {
          priority: 10,
          style: {
            weight: 700,
            italic: true,
            capitals: true,
            size: 20,
            tracking: 0.15,
            offset: 3,
            halo: { width: 1.5 },
          },
        },
      },
    })

    await classes.last().click()
    await enter(window, 'Type size', '10')
    await classes.first().click()
    await enter(window, 'Type size', '900')
    await expect(window.getByText('Enter 1 to 500.')).toBeVisible()
    await enter(window, 'Type size', '8')
    await saved(({ layers }) => [layers[1].labels[0].style.size, layers[1].classes[0].labels.name.style?.size]).toEqual(
      [8, 16],
    )
  })

  await test.step('a class goes back to the base, one setting at a time', async () => {
    await classes.nth(1).click()
    await press(window, 'Back to the base’s fill')
    await press(window, 'Back to the base')
    await window.getByRole('menuitem', { name: 'Marker: shape' }).click()
    await toggle(window, 'checkbox', 'List it in the legend')
    await classes.last().click()
    await enter(window, 'Name in the legend', 'Villages')
    await saved(({ layers: [, { classes, restName }] }) => [classes[0].symbol, classes[0].inLegend, restName]).toEqual([
      { marker: { radius: 4.5 } },
      false,
      'Villages',
    ])
    await classes.first().click()
  })

  await test.step('a font file joins the project, and the list of fonts', async () => {
    copyFileSync(join(__dirname, '../../resources/fonts/SourceSans3-Light.ttf'), join(folder, 'House.ttf'))
    await answerOpenDialog(join(folder, 'House.ttf'))
    await window.getByRole('button', { name: / Font$/ }).click()
    await press(window, 'Use a font file…')
    await saved(({ layers }) => layers[1].labels[0].style.font).toMatch(/^(\.\/)?House\.ttf$/)

    // The list ends with whatever this machine has installed.
    await window.getByRole('button', { name: / Font$/ }).click()
    const installed = window.locator('[aria-busy=false]').getByRole('option').last()
    const family = await installed.locator('[slot=label]').innerText()
    await installed.click()
    await saved(({ layers }) => layers[1].labels[0].style.font).toContain(family)
    await search(window, 'Font', 'source sans', /^Source Sans 3/)
    await saved(({ layers }) => layers[1].labels[0].style.font).toBe('Source Sans 3')
  })

  await test.step('a style is copied to another project', async () => {
    await clickMenu('copy-style')
    await expect(window.getByText('Copied the style of Cities')).toBeVisible()
    await expect(window.getByRole('progressbar')).toHaveCount(0)
    await expect.poll(async () => (await clickMenu('save'), titleOf(running))).toBe('swiss — Shallot')
    await clickMenu('new')
    await answerOpenDialog(writeTowns(folder, 'others'))
    await press(window, 'Open files…')
    await expectCounts(window, '6 labels: 6 placed')
    const plain = await widthOfBern()
    await clickMenu('paste-style')
    await expect.poll(widthOfBern).toBeGreaterThan(1.5 * plain)
    await clickMenu('reset-style')
    await expect.poll(widthOfBern).toBeCloseTo(plain, 2)
  })
})
