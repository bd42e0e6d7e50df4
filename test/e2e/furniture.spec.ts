import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { zipSync } from 'fflate'
import { pageOf } from '../../src/shared/document/page'
import { expect, test } from '../support/electron-app'
import {
  dropFiles,
  enter,
  expectCounts,
  expectSaved,
  press,
  SWISS_TOWNS,
  toggle,
  writeTowns,
} from '../support/window-steps'

test('towns from a spreadsheet are furnished from the panel, and joined by a zipped GeoPackage', async ({
  launch,
  folder,
}) => {
  const csv = join(folder, 'towns.csv')
  const rows = SWISS_TOWNS.map(([name, lon, lat]) => [name, lat, lon].join(';').replaceAll('.', ','))
  rows[0] = rows[0].replace('Zürich', '<i>Zürich</i>')
  writeFileSync(csv, `\ufeffTowns;;\r\nName;Breite;Länge\r\n${rows.join('\r\n')}\r\n`, 'utf16le')
  const running = await launch({ files: [csv] })
  const { window } = running
  await expectCounts(window, '6 labels: 6 placed')
  await expect(window.getByText('<i>Zürich</i>').first()).toBeVisible()

  await window.getByRole('tab', { name: 'Furniture' }).click()
  const section = (name: string) => window.getByRole('group', { name, exact: true })
  await section('Title').getByText('Show').click()
  await enter(window, 'Text', '<b>Swiss</b> towns')
  for (const name of ['Legend', 'Scale bar']) await section(name).getByText('Show', { exact: true }).click()
  await toggle(window, 'checkbox', 'Index pages in the PDF')
  await window.getByRole('tab', { name: 'Sheet' }).click()
  await section('Graticule').getByText('Show').click()
  await toggle(window, 'radio', 'Double')
  await window.getByRole('tab', { name: 'Furniture' }).click()
  const saved = () =>
    expectSaved(running, join(folder, 'towns.shallot'), (project) => ({
      ...Object.fromEntries(pageOf(project).items.map((item) => [item.kind, item])),
      index: project.index,
    }))
  await saved().toMatchObject({
    title: { shown: true, text: '<b>Swiss</b> towns', position: null },
    legend: { shown: true },
    scaleBar: { shown: true },
    frame: { graticule: { shown: true }, neatLine: { style: 'double' } },
    index: { pages: true },
  })

  await window.evaluate(() => globalThis.shallot.askWorkspace('moveFurniture', { id: 'furniture:title', dx: 0, dy: 1 }))
  await saved().toMatchObject({ title: { position: [expect.any(Number), expect.any(Number)] } })
  await press(window, 'Put the title back')
  await saved().toMatchObject({ title: { position: null } })

  const [geoPackage, zip] = [join(folder, 'more.gpkg'), join(folder, 'more.zip')]
  execFileSync('ogr2ogr', [geoPackage, writeTowns(folder, 'more')])
  writeFileSync(zip, zipSync({ 'data/more.gpkg': readFileSync(geoPackage) }))
  await dropFiles(window, zip)
  await expectCounts(window, /^12 labels/)
})
