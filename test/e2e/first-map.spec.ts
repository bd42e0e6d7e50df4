import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { pdfWords } from '../support/pdf-text'
import { middleOf, SheetView } from '../support/sheet-view'
import { choose, enter, expectCounts, press, titleOf, toggle } from '../support/window-steps'

// Each step is a section of docs/first-map.md.
test('the first map of the manual can be made as it is described', async ({ launch, folder }) => {
  const running = await launch()
  const { window, answerSaveDialog, clickMenu } = running
  const sheet = new SheetView(window)
  const complaints: string[] = []
  window.on('console', (message) => message.type() === 'error' && complaints.push(message.text()))
  await window.reload()
  const showTab = (name: string) => window.getByRole('tab', { name, exact: true }).click()
  const atRest = async () => {
    await expectCounts(window, /labels: [1-9][\d,]* placed/)
    await sheet.settled()
  }
  const find = async (name: string) => {
    await window.keyboard.press('ControlOrMeta+F')
    await expect(window.getByRole('searchbox', { name: 'Find a label' })).toBeFocused()
    await window.keyboard.insertText(name)
    await window.keyboard.press('Enter')
    await sheet.settled()
  }

  await test.step('open the sample', async () => {
    await expect(window.getByRole('button', { name: 'Save', exact: true })).toBeDisabled()
    await press(window, 'Open the sample')
    await atRest()
  })

  await test.step('choose the page and the map', async () => {
    await showTab('Sheet')
    await choose(window, 'Page size', 'A4')
    await toggle(window, 'radio', 'Portrait')
    await enter(window, 'Fit to degrees', '6.6, 36.6, 18.6, 47.1')
    await enter(window, 'Scale', '1:5,800,000')
    await expect(window.getByRole('textbox', { name: 'Map scale' })).toHaveValue('1:5,800,000')
    await atRest()
  })

  await test.step('style the towns', async () => {
    await window.getByRole('row', { name: 'places', exact: true }).click()
    await press(window, 'More for this layer')
    await window.getByRole('menuitem', { name: 'Style afresh for this sheet' }).click()
    await atRest()
    await enter(window, 'Type size', '7')
    await toggle(window, 'radio', 'Data')
    await enter(window, 'Filter', '"population" >= 50000')
    await expect(window.getByText(/^[\d,]+ of [\d,]+ points$/)).toBeVisible()
    await atRest()
  })

  await test.step('give it a title', async () => {
    await showTab('Furniture')
    const title = window.getByRole('group', { name: 'Title' }).getByRole('textbox', { name: 'Text' })
    await title.fill('Italy')
    await title.press('Enter')
    await window.getByRole('group', { name: 'Legend' }).getByText('Show', { exact: true }).click()
    await expect.poll(async () => (await sheet.label('Catania')).status).toBe('placed')
    await atRest()
  })

  await test.step('touch it up', async () => {
    await find('genoa')
    expect(await sheet.selection()).toEqual(['Genoa'])
    await sheet.dragLabel('Genoa', [-14, 20])
    await atRest()

    await find('florence')
    await window.mouse.dblclick(...(await sheet.toScreen(middleOf((await sheet.label('Florence')).box))))
    await expect(window.getByRole('textbox', { name: 'Reword the label' })).toBeFocused()
    await window.keyboard.insertText('Firenze')
    await window.keyboard.press('Enter')
    await atRest()

    await window.keyboard.press('F8')
    await atRest()
    await window.keyboard.press('h')
    await expectCounts(window, /1 pinned, 1 hidden/)
    await press(window, 'Place labels')
    await expectCounts(window, /1 pinned, 1 hidden/)
  })

  await test.step('save, and export for the press', async () => {
    await answerSaveDialog(join(folder, 'italy.shallot'))
    await clickMenu('save')
    await expect.poll(() => titleOf(running)).toBe('italy — Shallot')
    await press(window, 'Export…')
    await toggle(window, 'radio', 'CMYK, for the press')
    await enter(window, 'Bleed', '3')
    await toggle(window, 'checkbox', 'Crop and registration marks')
    await answerSaveDialog(join(folder, 'italy.pdf'))
    await press(window, 'Export PDF…')
    await expect(window.getByText('Exported italy.pdf')).toBeVisible()
    expect(pdfWords(join(folder, 'italy.pdf')).map(({ text }) => text)).toEqual(
      expect.arrayContaining(['Genoa', 'Firenze']),
    )
  })
  expect(complaints).toEqual([])
})
