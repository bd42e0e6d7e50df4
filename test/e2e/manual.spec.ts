import { expect, test } from '../support/electron-app'

test('the manual opens offline beside the work, and can be searched', async ({ launch }) => {
  const running = await launch()
  await expect(running.window.getByRole('button', { name: /sample/i })).toBeVisible()
  const [manual] = await Promise.all([running.app.waitForEvent('window'), running.window.keyboard.press('Shift+F1')])
  const [contents, page] = [manual.getByRole('navigation'), manual.getByRole('main')]

  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Shallot')
  await expect
    .poll(() => manual.evaluate(() => [...document.images].map(({ naturalWidth }) => naturalWidth > 0)))
    .toEqual([true, true, true])
  expect(await manual.evaluate('[typeof shallot, typeof require]')).toEqual(['undefined', 'undefined'])

  await page.getByRole('link', { name: 'The command line' }).first().click()
  await page.getByRole('link', { name: 'the report' }).first().click()
  await expect(page.getByRole('heading', { name: 'The report' })).toBeInViewport()

  await contents.getByRole('searchbox').fill('FORMAT_VERSION migration')
  await expect(contents.getByRole('link')).toHaveText(['The project format'])
  await contents.getByRole('searchbox').press('Enter')
  await expect(page.locator('.found').first()).toBeInViewport()

  await test.step('it closes with the main window', async () => {
    const main = await running.app.browserWindow(running.window)
    const closed = running.app.waitForEvent('close')
    await main.evaluate((window) => void setImmediate(() => window.close()))
    await closed
  })
})
