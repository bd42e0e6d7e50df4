import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, posix, win32 } from 'node:path'
import { describe, expect, it } from 'vitest'
import { safePath, savedPath, unfollowed } from '../../../src/main/workspace/files/saved-paths'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'

describe('by the rules of Windows', () => {
  // Z: stands for a share, as the system's own realpath tells.
  const realPath = (path: string) => path.replace(/^Z:/, '\\\\office\\gis')

  it.each([
    ['C:\\maps', 'C:\\maps\\data\\towns.shp', 'data/towns.shp'],
    ['C:\\maps\\alps', 'C:\\data\\towns.shp', '../../data/towns.shp'],
    ['C:\\maps', 'D:\\data\\towns.shp', 'D:/data/towns.shp'],
    ['C:\\maps', 'Z:\\data\\towns.shp', 'Z:/data/towns.shp'],
    ['\\\\office\\gis\\maps', '\\\\office\\gis\\data\\towns.shp', '../data/towns.shp'],
  ])('a project in %s keeps %s as %s, and finds it again', (folder, path, saved) => {
    expect(savedPath(path, folder, realPath, win32)).toBe(saved)
    expect(safePath(saved, folder, win32)).toBe(path)
  })

  it.each([
    '//stranger/share/towns.shp',
    '\\\\stranger\\share\\towns.shp',
    '/\\stranger/share/towns.shp',
    '\\\\office\\other\\towns.shp',
    '\\\\?\\UNC\\stranger\\share\\towns.shp',
    '\\??\\UNC\\stranger\\share\\towns.shp',
    '\\\\.\\pipe\\towns.csv',
    '//./COM1',
  ])('%s is kept and not followed', (saved) => {
    for (const folder of ['C:\\maps', '\\\\office\\gis\\maps']) {
      const path = safePath(saved, folder, win32)
      expect(win32.resolve(folder, path).startsWith(win32.parse(folder).root)).toBe(true)
      if (folder.startsWith('C:')) expect(unfollowed(savedPath(path, folder, realPath, win32))).toBe(saved)
    }
  })
})

it.each(['/dev/tty', '../../dev/zero', '/net/stranger/towns.shp', '//stranger/share/towns.shp'])(
  'by the rules of Unix, %s is kept and not followed',
  (saved) => expect(unfollowed(safePath(saved, '/home/maps', posix))).toBe(saved),
)

describe("a stranger's project", () => {
  function projectWith(change: (text: string) => string): string {
    const folder = scratchFolder()
    writeFileSync(join(folder, 'towns.csv'), 'name,lon,lat\nBern,7.45,46.95\nChur,9.53,46.85\n')
    const project = join(folder, 'map.shallot')
    runShallot(folder, 'label', 'towns.csv', '-o', project)
    writeFileSync(project, change(readFileSync(project, 'utf8')))
    return folder
  }

  it('names the share that it does not open, and writes nothing', () => {
    const folder = projectWith((text) => text.replace('"towns.csv"', '"//stranger.invalid/share/towns.csv"'))
    const { status, stderr } = runShallot(folder, 'export', 'map.shallot', '-o', 'map.pdf')
    expect(status).toBe(1)
    expect(stderr).toMatch('//stranger.invalid/share/towns.csv is on a network share or a device')
    expect(readdirSync(folder).sort()).toEqual(['map.shallot', 'towns.csv'])
  })

  it.skipIf(process.platform === 'win32')('does not wait on a pipe that it names as a font', () => {
    const folder = projectWith((text) => text.replaceAll('"Source Sans 3"', '"pipe.ttf"'))
    execFileSync('mkfifo', [join(folder, 'pipe.ttf')])
    const { status, stderr } = runShallot(folder, 'export', 'map.shallot', '-o', 'map.pdf')
    expect(status).toBe(0)
    expect(stderr).toMatch('pipe.ttf was not found')
  })
})
