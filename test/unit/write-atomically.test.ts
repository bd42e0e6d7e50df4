import {
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { writeAtomically } from '../../src/main/write-atomically'
import { scratchFolder } from '../support/scratch-folder'

it('replaces the file behind a link, and keeps the link', async () => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'map.pdf'), 'earlier')
  symlinkSync(join(folder, 'map.pdf'), join(folder, 'latest.pdf'))
  await writeAtomically(join(folder, 'latest.pdf'), 'later')
  expect(readFileSync(join(folder, 'map.pdf'), 'utf8')).toBe('later')
  expect(lstatSync(join(folder, 'latest.pdf')).isSymbolicLink()).toBe(true)
})

it.skipIf(process.platform === 'win32')(
  'replaces a file that a viewer has open, which goes on seeing it whole',
  async () => {
    const path = join(scratchFolder(), 'map.pdf')
    writeFileSync(path, 'earlier')
    const viewer = openSync(path, 'r')
    await writeAtomically(path, 'later')
    expect([readFileSync(viewer, 'utf8'), readFileSync(path, 'utf8')]).toEqual(['earlier', 'later'])
    closeSync(viewer)
  },
)

it('leaves the earlier file, and no litter, when cancelled', async () => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'map.pdf'), 'earlier')
  await expect(writeAtomically(join(folder, 'map.pdf'), 'later', AbortSignal.abort())).rejects.toThrow(/abort/)
  expect(readFileSync(join(folder, 'map.pdf'), 'utf8')).toBe('earlier')
  expect(readdirSync(folder)).toEqual(['map.pdf'])
})

it('names the file, the cause and the remedy', async () => {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'taken.pdf'))
  await expect(writeAtomically(join(folder, 'absent', 'map.pdf'), '')).rejects.toThrow(
    /map\.pdf: its folder does not exist; create/,
  )
  await expect(writeAtomically(join(folder, 'taken.pdf'), '')).rejects.toThrow(
    /taken\.pdf: it is a folder; give a file name/,
  )
  expect(readdirSync(folder)).toEqual(['taken.pdf'])
})
