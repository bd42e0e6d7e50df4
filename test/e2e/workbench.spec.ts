import { join } from 'node:path'
import type { Page } from '@playwright/test'
import { expect, test } from '../support/electron-app'
import { closeWindow, expectCounts, press, toggle, writeTowns } from '../support/window-steps'

const CONTROLS =
  /^\s*- (button|textbox|spinbutton|searchbox|checkbox|radio|slider|tab|listbox|grid|separator)\b(?! ["/]).*$/gm

async function unnamedControls(window: Page): Promise<string[]> {
  const controls = (await window.locator('.workbench').ariaSnapshot()).match(CONTROLS) ?? []
  // The toolbar's rules are only lines.
  return controls.filter((line) => line.trim() !== '- separator')
}

test('the workbench works by keyboard, follows the theme and is remembered', async ({ launch, folder }) => {
  const options = { files: [writeTowns(folder)], profile: join(folder, 'profile') }
  const running = await launch(options)
  const { app, window, clickMenu } = running
  const widthOfLayers = async (window: Page) =>
    (await window.getByRole('region', { name: 'Layers' }).boundingBox())!.width
  await expectCounts(window, '6 labels: 6 placed')

  await test.step('every control of every panel has a name', async () => {
    for (const tab of ['Labels', 'Data', 'Style']) {
      await toggle(window, 'radio', tab)
      expect(await unnamedControls(window)).toEqual([])
    }
    for (const tab of await window.getByRole('tab').all()) {
      await tab.click()
      await expect(window.getByRole('tabpanel', { name: await tab.innerText() })).not.toBeEmpty()
      expect(await unnamedControls(window)).toEqual([])
    }
  })

  await test.step('no two commands share a key', async () => {
    const keys = await app.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!.items.flatMap((menu) => menu.submenu!.items.flatMap((item) => item.accelerator || [])),
    )
    expect(keys.length).toBeGreaterThan(20)
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([])
  })

  await test.step('a setting is reached, changed and undone without the mouse', async () => {
    await window.keyboard.press('ControlOrMeta+Shift+P')
    await expect(window.getByRole('tab', { name: 'Sheet' })).toBeFocused()
    const width = window.getByRole('spinbutton', { name: 'Page width' })
    await expect(width).toBeVisible()
    // Past the section's heading, the page size and the orientation.
    for (let stop = 0; stop < 4; stop++) await window.keyboard.press('Tab')
    await window.keyboard.press('Shift+ArrowUp')
    await expect(width).toHaveValue('430')
    await window.keyboard.press('ControlOrMeta+Z')
    await expect(width).toHaveValue('420')

    await window.keyboard.press('ControlOrMeta+F6')
    await expect(window.getByRole('contentinfo', { name: 'Status' }).locator(':focus')).toHaveCount(1)
    await window.keyboard.press('ControlOrMeta+F6')
    await window.keyboard.press('ControlOrMeta+F6')
    await expect(window.getByRole('row', { name: 'towns', exact: true })).toBeFocused()
    await window.keyboard.press('F1')
    await expect(window.getByRole('dialog', { name: 'Keys' })).toContainText('Place labels')
    await window.keyboard.press('Escape')
  })

  await test.step('the theme follows the system, or the menu', async () => {
    const body = window.locator('body')
    await window.emulateMedia({ colorScheme: 'dark' })
    await expect(body).toHaveCSS('background-color', 'rgb(36, 34, 39)')
    await window.emulateMedia({ colorScheme: 'light' })
    await expect(body).toHaveCSS('background-color', 'rgb(247, 246, 244)')
    await window.emulateMedia({ colorScheme: null })
    await clickMenu('theme-dark')
    await expect(body).toHaveCSS('background-color', 'rgb(36, 34, 39)')
  })

  await test.step('panels are resized, closed and found so at the next start', async () => {
    const sash = (await window.getByRole('separator', { name: 'Resize the left panel' }).boundingBox())!
    const before = await widthOfLayers(window)
    await window.mouse.move(sash.x, 400)
    await window.mouse.down()
    await window.mouse.move(sash.x + 60, 400, { steps: 3 })
    await window.mouse.up()
    await expect.poll(() => widthOfLayers(window)).toBeCloseTo(before + 60, -0.5)
    await press(window, 'Close the lower panel')
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1200, 700))

    const ended = app.waitForEvent('close')
    await closeWindow(running)
    await ended

    const again = await launch(options)
    await expectCounts(again.window, '6 labels: 6 placed')
    expect(await again.window.evaluate('innerWidth')).toBe(1200)
    expect(await widthOfLayers(again.window)).toBeCloseTo(before + 60, -0.5)
    await expect(again.window.getByRole('tab', { name: 'Sheet' })).toHaveAttribute('aria-selected', 'true')
    await expect(again.window.getByRole('tablist', { name: 'Tables' })).toHaveCount(0)
    expect(await again.app.evaluate(({ nativeTheme }) => nativeTheme.themeSource)).toBe('dark')
  })
})
