import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { pdfBoxes, pdfPlates, pdfRaster, run } from '../support/pdf-raster'
import { runShallot } from '../support/run-shallot'
import { expectCounts, toggle, writeTowns } from '../support/window-steps'
import { type TestPlace, writePlaces, writeShapefile } from '../support/write-shapefile'

const PROFILE = '/usr/share/color/icc/ghostscript/default_cmyk.icc'

test('picks a spot ink, follows a finding, and exports for the press', async ({ launch, folder }) => {
  const { window, clickMenu, answerOpenDialog, answerSaveDialog } = await launch({ files: [writeTowns(folder)] })
  await expectCounts(window, /6 placed/)
  const enter = async (field, text: string) => {
    await field.fill(text)
    await field.press('Enter')
  }

  await window.getByRole('tab', { name: 'Sheet' }).click()
  await toggle(window, 'checkbox', 'Background')
  await window.getByRole('button', { name: 'Background colour' }).click()
  const picker = window.getByRole('dialog', { name: 'Background colour picker' })
  await enter(picker.getByRole('textbox', { name: 'Hex' }), '8b5a2b')
  await picker.getByText('Spot', { exact: true }).click()
  await enter(picker.getByRole('textbox', { name: 'Ink' }), 'Brown')
  await enter(picker.getByRole('spinbutton', { name: 'Tint' }), '20')
  await window.keyboard.press('Escape')
  await expect(picker).toHaveCount(0)

  await window.evaluate(() => {
    const { key, box } = globalThis.sheetProbe.labels().find(({ text }) => text === 'Bern')
    return globalThis.shallot.askWorkspace('moveLabels', { keys: [key], dx: 20 - box[0], dy: 0 })
  })
  await clickMenu('export')
  const dialog = window.getByRole('dialog', { name: 'Export' })
  await expect(dialog.getByText('Nothing to mend')).toBeVisible()
  await answerOpenDialog(PROFILE)
  await dialog.getByRole('button', { name: 'Choose the printer’s profile' }).click()
  await dialog.getByText('PDF/X-4', { exact: true }).click()
  await dialog.getByText('Crop and registration marks').click()
  await enter(dialog.getByRole('spinbutton', { name: 'Bleed' }), '3')
  await enter(dialog.getByRole('spinbutton', { name: 'Safe margin' }), '9')
  await expect(dialog.getByText('Labels enter the safe margin')).toBeVisible()
  await dialog.getByRole('group', { name: 'Findings' }).getByRole('button', { name: 'Bern' }).click()
  await expect(dialog).toHaveCount(0)
  await expect(window.getByRole('tab', { name: 'Preflight' })).toHaveAttribute('aria-selected', 'true')
  const selected = await window.evaluate(() => {
    const { labels, selection } = globalThis.sheetProbe
    return selection().map((key) => labels().find((label) => label.key === key).text)
  })
  expect(selected).toEqual(['Bern'])

  const path = join(folder, 'press.pdf')
  await answerSaveDialog(path)
  await clickMenu('export')
  await enter(dialog.getByRole('spinbutton', { name: 'Safe margin' }), '3')
  // Typed but not entered: pressing Export must take it.
  await dialog.getByRole('textbox', { name: 'Title' }).fill('Six towns')
  await dialog.getByRole('button', { name: 'Export PDF…' }).click()
  await expect(window.getByText('Exported press.pdf')).toBeVisible()
  expect(run('pdfinfo', path)).toMatch(/Title: +Six towns[^]*PDF\/X-4/)
  const { Bleed, Trim } = pdfBoxes(path)
  expect(Trim[0] - Bleed[0]).toBeCloseTo(8.5, 1)
  expect(pdfPlates(path, 0.5).Brown.at(100, 100)).toBe(20)
})

test('an SVG looks in Chromium as the PDF does in poppler', async ({ launch, folder }) => {
  const names = ['Sheffield & Ålesund', 'الولايات المتحدة', 'תל אביב 12', 'नई दिल्ली', '東京タワー']
  const rivers = names.map((name, i) => ({
    geometry: {
      type: 'LineString' as const,
      coordinates: Array.from({ length: 21 }, (_, step) => [8 + step / 20, 46 + i / 5 + Math.sin(step / 6.4) / 6]),
    },
    properties: { NAME: name },
  }))
  writeShapefile(join(folder, 'rivers.shp'), rivers)
  writePlaces(
    join(folder, 'towns.shp'),
    names.map((name, i): TestPlace => [name, 7.3, 46 + i / 4]),
  )
  const made = runShallot(folder, ...'label rivers.shp towns.shp --page A5 --font-size 14 -o a.pdf -o a.svg'.split(' '))
  expect(made.stderr).toContain('10 placed')

  const scale = 2
  const { pixels } = pdfRaster(join(folder, 'a.pdf'), scale)
  const [width, height] = pdfBoxes(join(folder, 'a.pdf'))
    .Media.slice(2)
    .map((side) => side * scale)
  const { window } = await launch()
  const session = await window.context().newCDPSession(window)
  await session.send('Page.enable')
  await session.send('Page.setBypassCSP', { enabled: true })
  await window.reload()
  const svg = readFileSync(join(folder, 'a.svg')).toString('base64')
  const image = await window.evaluateHandle(async (svg) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml;base64,${svg}` })
    await image.decode()
    return image
  }, svg)
  const redsShown = () =>
    image.evaluate(
      (image, [width, height]) => {
        const context = new OffscreenCanvas(Math.ceil(width), Math.ceil(height)).getContext('2d')!
        context.fillStyle = 'white'
        context.fillRect(0, 0, width + 1, height + 1)
        context.drawImage(image, 0, 0, width, height)
        const { data } = context.getImageData(0, 0, Math.ceil(width), Math.ceil(height))
        return btoa(
          Array.from(
            data.filter((_, i) => i % 4 === 0),
            (red) => String.fromCharCode(red),
          ).join(''),
        )
      },
      [width, height],
    )
  const poppler = pixels.filter((_, i) => i % 3 === 0)
  const dark = poppler.filter((red) => red < 80).length
  expect(dark).toBeGreaterThan(5000)
  // Dark pixels of one with no ink within a pixel in the other.
  const around = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => down * Math.ceil(width) + across))
  const strays = (from, to) => from.filter((red, i) => red < 80 && around.every((step) => to[i + step] > 200)).length
  // Chromium loads a name's second font only once it has tried the first.
  await expect
    .poll(async () => {
      const chromium = Buffer.from(await redsShown(), 'base64')
      return (strays(chromium, poppler) + strays(poppler, chromium)) / dark
    })
    .toBeLessThan(0.005)
})
