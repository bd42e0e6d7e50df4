import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { choose, expectCounts, expectSaved } from '../support/window-steps'

test('the language is shown as a guess, can be chosen, and spells the capitals', async ({ launch, folder }) => {
  const features = [
    ['Denizli', 'Νεράιδα'],
    ['Eskişehir', 'Αχαΐα'],
  ].map(([name, greek], at) => {
    const [west, east] = [24 + 3 * at, 27 + 3 * at]
    const coordinates = [
      [
        [west, 37],
        [east, 37],
        [east, 40],
        [west, 40],
        [west, 37],
      ],
    ]
    return { type: 'Feature', properties: { name, 'name:el': greek }, geometry: { type: 'Polygon', coordinates } }
  })
  writeFileSync(join(folder, 'countries.geojson'), JSON.stringify({ type: 'FeatureCollection', features }))
  const running = await launch({ files: [join(folder, 'countries.geojson')] })
  const { window } = running
  await expectCounts(window, '2 labels: 2 placed')
  const printed = async (file: string): Promise<string> => {
    await running.answerSaveDialog(join(folder, file))
    // The command is off until the labels have been placed.
    await expect(async () => {
      await running.clickMenu('export')
      await expect(window.getByRole('dialog')).toBeVisible({ timeout: 2000 })
    }).toPass()
    await window.getByRole('dialog').getByRole('button', { name: 'Export PDF…' }).click()
    await expect(window.getByText(`Exported ${file}`)).toBeVisible()
    return execFileSync('pdftotext', ['-raw', join(folder, file), '-'], { encoding: 'utf8' }).replace(/\s/g, '')
  }

  await window.getByRole('tab', { name: 'Placing' }).click()
  await expect(window.getByText('The names of countries are guessed to be Turkish.')).toBeVisible()
  expect(await printed('turkish.pdf')).toMatch(/DENİZLİ.*ESKİŞEHİR/)

  await choose(window, 'Language', 'Greek')
  await expectSaved(running, join(folder, 'greek.shallot'), ({ lettering }) => lettering.language).toBe('el')
  expect(await printed('greek.pdf')).toMatch(/ΝΕΡΑΪΔΑ.*ΑΧΑΪΑ/)
})
