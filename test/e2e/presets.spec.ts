import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from '../support/electron-app'
import { expectCounts, expectSaved, writeTowns } from '../support/window-steps'

test('a look is saved from the menu, and a preset is applied and undone', async ({ launch, folder }) => {
  const running = await launch({ files: [writeTowns(folder)] })
  const { window } = running
  const isIdle = () => expectCounts(window, '6 labels: 6 placed')
  const saved = () =>
    expectSaved(running, join(folder, 'towns.shallot'), ({ preset, layers: [layer] }) => ({
      preset,
      isGraded: layer.classes.length > 0,
      colour: layer.labels[0].style.colour,
    }))
  await isIdle()
  const house = join(folder, 'house.shallot-preset')
  await running.answerSaveDialog(house)
  await running.clickMenu('save-look')
  await expect(window.getByText('Saved house.shallot-preset.')).toBeVisible()

  await running.clickMenu('preset-plain')
  await saved().toEqual({ preset: 'plain', isGraded: false, colour: '#000000' })
  await isIdle()

  writeFileSync(
    house,
    readFileSync(house, 'utf8').replaceAll('#000000', '#aa0000').replace('"filter": ""', '"filter": "KIND IS NULL"'),
  )
  await running.answerOpenDialog(house)
  await running.clickMenu('preset-from-file')
  await expect(window.getByText(/house does not quite fit towns: it has no field "KIND"/)).toBeVisible()
  await saved().toEqual({ preset: 'atlas', isGraded: true, colour: '#aa0000' })

  await running.clickMenu('undo')
  await saved().toEqual({ preset: 'plain', isGraded: false, colour: '#000000' })
})
