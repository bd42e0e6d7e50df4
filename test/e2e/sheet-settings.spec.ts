import { join } from 'node:path'
import { pageOf } from '../../src/shared/document/page'
import { POINTS_PER_MM } from '../../src/shared/geo/geometry'
import type { Project } from '../../src/shared/document/schema/project'
import { expect, test } from '../support/electron-app'
import { SheetView } from '../support/sheet-view'
import { choose, enter, expectCounts, expectNames, expectSaved, press, search, toggle } from '../support/window-steps'
import { writeTowns } from '../support/window-steps'

/** From Genève to Zürich as the test's file has them, on the ellipsoid. */
const GENEVE_TO_ZURICH_KM = 225.4

test('the page, the map on it and the search are set from their panels', async ({ launch, folder }) => {
  const running = await launch({ files: [writeTowns(folder)] })
  const { window } = running
  const saved = (read: (project: Project) => unknown) => expectSaved(running, join(folder, 'swiss.shallot'), read)
  const sheet = new SheetView(window)
  const status = window.getByRole('contentinfo', { name: 'Status' })
  await expectCounts(window, '6 labels: 6 placed')
  await window.getByRole('tab', { name: 'Sheet' }).click()

  await test.step('US, ISO and custom pages, and margins', async () => {
    await choose(window, 'Page size', 'Letter')
    await expect(window.getByRole('spinbutton', { name: 'Page width' })).toHaveValue('11')
    await toggle(window, 'radio', 'Portrait')
    await enter(window, 'Margins', '0.5')
    await press(window, 'The same margin all round')
    await enter(window, 'Left margin', '1')
    await saved(pageOf).toMatchObject({
      width: 612,
      height: 792,
      margins: { top: 36, right: 36, bottom: 36, left: 72 },
    })

    await enter(window, 'Top margin', '11')
    await expect(window.getByRole('alert')).toHaveText(/margins/)
    await press(window, 'Dismiss')

    await choose(window, 'Page size', 'A2')
    await expect(window.getByRole('spinbutton', { name: 'Page width' })).toHaveValue('420')
    await enter(window, 'Page width', '900')
    await expect(window.getByRole('button', { name: 'Custom Page size' })).toBeVisible()
    await saved(({ pages: [page] }) =>
      [page.width, page.height].map((side) => Math.round(side / POINTS_PER_MM)),
    ).toEqual([900, 594])
  })

  await test.step('a coordinate system is found by its code and by its name', async () => {
    await search(window, 'Projection', '3035', /LAEA Europe/)
    await expect(status).toContainText('EPSG:3035')
    await search(window, 'Projection', 'lv95', /^CH1903\+ \/ LV95/)
    await expect(status).toContainText('EPSG:2056')
  })

  await test.step('a typed scale is true on the page', async () => {
    await enter(window, 'Scale', 'large')
    await expect(window.getByRole('textbox', { name: 'Scale', exact: true })).toHaveAccessibleDescription(/1:500,000/)
    await enter(window, 'Scale', '1:500 000')
    await expect(status.getByRole('textbox', { name: 'Map scale' })).toHaveValue('1:500,000')
    const [[x0, y0], [x1, y1]] = [(await sheet.label('Genève')).anchor, (await sheet.label('Zürich')).anchor]
    expect(Math.hypot(x1 - x0, y1 - y0) / POINTS_PER_MM / 2).toBeCloseTo(GENEVE_TO_ZURICH_KM, 0)
  })

  await test.step('the status bar says where the pointer is', async () => {
    const [x, y] = (await sheet.label('Bern')).anchor
    await window.evaluate(`sheetProbe.lookAt([${x}, ${y}], 4)`)
    await sheet.settled()
    await window.getByRole('application', { name: 'Sheet' }).hover()
    const coordinates = status.getByRole('group', { name: 'Coordinates' })
    await expect(coordinates).toHaveText(/^46\.9(49|50)\d° N, 7\.4(49|50)\d° E$/)
    await coordinates.click()
    await expect(coordinates).toHaveText(/^2600\d{3}, 1199\d{3}$/)
  })

  await test.step('the map is fitted to a box of degrees, and back to the layers', async () => {
    await enter(window, 'Fit to degrees', '7.2, 46.8, 7.8, 47.1')
    await expectNames(window).toEqual(['Bern'])
    await press(window.getByRole('group', { name: 'Fit to', exact: true }), 'The layers')
    await expectCounts(window, '6 labels: 6 placed')
  })

  await test.step('the map is fitted to the view, and a projection that suits it is offered', async () => {
    await sheet.settled()
    await sheet.lookAt((await sheet.label('Bern')).anchor, 2)
    await press(window.getByRole('group', { name: 'Fit to', exact: true }), 'The view')
    await expectNames(window).toEqual(['Bern'])
    await search(window, 'Projection', '+proj=tmerc +lon_0=30 +datum=WGS84', /./)
    await enter(window, 'Fit to degrees', '6, 45.8, 10, 47.8')
    await press(window, 'Fit the projection')
    await expect(status).toContainText(/ at 46\.8°N (7\.9|8)°E/)
    await expect(window.getByRole('region', { name: 'Messages' })).toBeEmpty()
  })

  await test.step('effort, seed and the preferred position', async () => {
    await window.getByRole('tab', { name: 'Placing' }).click()
    await toggle(window, 'radio', 'Draft')
    await enter(window, 'Seed', '42')
    await window.getByRole('button', { name: /^lower left/ }).click()
    await saved(({ search }) => [search.effort, search.seed, search.preference[0]]).toEqual(['draft', 42, 'lower-left'])
    await expect
      .poll(async () => {
        const { anchor, box } = await sheet.label('Bern')
        return box[2] < anchor[0] && box[1] > anchor[1]
      })
      .toBe(true)
  })
})
