import { copyFileSync, cpSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { resourcePath } from '../../../src/main/installation'
import { reportOf } from '../../../src/shared/pipeline/report'
import { scratchFolder } from '../../support/scratch-folder'
import { CMYK_PROFILE } from '../../support/test-drawing'
import { testWorkspace } from '../../support/test-workspace'

const json = (path: string) => JSON.parse(readFileSync(path, 'utf8'))
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => [file, statSync(join(folder, file)).mtimeMs])

async function openFormat1() {
  const folder = scratchFolder()
  cpSync('test/fixtures/format-1', folder, { recursive: true })
  copyFileSync(resourcePath('fonts', 'SourceSans3-Bold.ttf'), join(folder, 'house.ttf'))
  copyFileSync(CMYK_PROFILE, join(folder, 'press.icc'))
  const filesBefore = filesIn(folder)
  const opened = await testWorkspace()
  await opened.ask('openFiles', { paths: [join(folder, 'every-feature.shallot')] })
  return { ...opened, folder, filesBefore }
}

test('a project of format 1 opens with each label where it was, and writes no file', async () => {
  const { workspace, state, ask, folder, filesBefore } = await openFormat1()
  const near = (box?: number[]) => box && { box: box.map((edge) => expect.closeTo(edge, 1)) }
  expect(reportOf(workspace.requireSheet()).labels).toMatchObject(
    json(join(folder, 'labels.json')).map((label) => ({ ...label, ...near(label.box) })),
  )
  expect(await ask('listOrphans')).toMatchObject([{ name: 'Atlantis' }])
  expect(state().dirty).toBe(false)
  expect(filesIn(folder)).toEqual(filesBefore)
})

test('a project of format 1 keeps every value through a save, and exports for the press', async () => {
  const { ask, folder } = await openFormat1()
  await ask('save', { path: join(folder, 'again.shallot') })
  expect(json(join(folder, 'again.shallot'))).toMatchObject(json(join(folder, 'every-feature.shallot')))

  await ask('export', { path: join(folder, 'sheet.pdf') })
  expect(readFileSync(join(folder, 'sheet.pdf'), 'latin1')).toContain('PDF/X-4')
})
