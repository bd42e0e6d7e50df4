import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { runShallot } from '../../support/run-shallot'
import { scratchFolder } from '../../support/scratch-folder'

function folderWithTowns() {
  const folder = scratchFolder()
  const write = (name: string, text: string) => writeFileSync(join(folder, name), text)
  write('towns.csv', 'name,lon,lat\nBern,7.45,46.95\nThun,7.63,46.76\n')
  write('scene.json', '{"frame":[99,99],"radius":1,"offset":2,"sites":[{"x":50,"y":50,"w":9,"h":5,"weight":1}]}')
  return {
    folder,
    write,
    read: (name: string) => readFileSync(join(folder, name), 'utf8'),
    shallot: (line: string) => runShallot(folder, ...line.split(' ')),
    kept: () => readdirSync(folder).filter((name) => name.includes('earlier')),
  }
}

it('keeps each project that it replaces under a name of its own, which opens', () => {
  const { shallot, read, kept } = folderWithTowns()
  expect(shallot('label towns.csv --title First -q -o map.shallot').stderr).not.toMatch(/earlier/)
  const first = read('map.shallot')
  expect(shallot('label towns.csv --title Second -q -o map.shallot')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(
      'map.shallot already existed; the earlier project is kept as map.earlier-1.shallot.',
    ),
  })
  const second = read('map.shallot')
  expect(shallot('export map.earlier-1.shallot -o map.shallot').stderr).toMatch(/kept as map\.earlier-2\.shallot/)
  expect(kept().map(read)).toEqual([first, second])
})

it('keeps no copy when nothing is lost', () => {
  const { shallot, kept } = folderWithTowns()
  for (const line of ['label towns.csv', 'label towns.csv', 'label map.shallot --seed 2']) {
    expect(shallot(`${line} -o map.shallot`)).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/earlier/) })
  }
  expect(shallot('solve absent.json -o map.shallot').status).toBe(1)
  expect(kept()).toEqual([])
})

it('keeps its own input if that was saved again after the command began', () => {
  const { folder, shallot, kept } = folderWithTowns()
  shallot('label towns.csv -o map.shallot')
  const later = new Date(Date.now() + 60_000)
  utimesSync(join(folder, 'map.shallot'), later, later)
  shallot('label map.shallot --seed 2 -o map.shallot')
  expect(kept()).toEqual(['map.earlier-1.shallot'])
})

it.each([
  ['label towns.csv -o map.shallot', '{"format": "shallot", "version": 99}'],
  ['label towns.csv -o map.shallot', '{"format": "shallot", "version": 1, "edits": {"cut off'],
  ['label towns.csv -o map.svg --report map.shallot', 'a project'],
  ['solve scene.json -o map.shallot', 'a project'],
])('%s keeps %s', (line, text) => {
  const { shallot, write, read } = folderWithTowns()
  write('map.shallot', text)
  expect(shallot(line)).toMatchObject({ status: 0, stderr: expect.stringContaining('map.earlier-1.shallot') })
  expect(read('map.earlier-1.shallot')).toBe(text)
  expect(read('map.shallot')).not.toBe(text)
})

it('keeps a linked project in the folder that it is really in', () => {
  const { folder, shallot, write, read } = folderWithTowns()
  mkdirSync(join(folder, 'work'))
  write('work/swiss.shallot', 'a project')
  symlinkSync(join(folder, 'work/swiss.shallot'), join(folder, 'map.shallot'))
  shallot('label towns.csv -o map.shallot')
  expect(read('work/swiss.earlier-1.shallot')).toBe('a project')
})

it.each([
  ['label towns.csv -o new.svg -o', 'old.pdf'],
  ['label towns.csv -o new.svg -o', 'old.shallot'],
  ['label towns.csv -o new.svg --report', 'old.json'],
  ['solve scene.json --time 600 -o', 'old.json'],
])('%s %s refuses a read-only file before any work', (line, name) => {
  const { folder, shallot, write, read } = folderWithTowns()
  write(name, 'approved')
  chmodSync(join(folder, name), 0o444)
  const files = readdirSync(folder)
  expect(shallot(`${line} ${name}`)).toMatchObject({
    status: 1,
    stderr: `Cannot write ${name}: it is read-only; make it writable or choose another name.\n`,
  })
  expect([read(name), readdirSync(folder)]).toEqual(['approved', files])
})
