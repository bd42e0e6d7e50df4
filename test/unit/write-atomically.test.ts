import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import {
  chmodSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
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

it('refuses a read-only file, and keeps the permissions of one that it replaces', async () => {
  const path = join(scratchFolder(), 'map.pdf')
  writeFileSync(path, 'earlier')
  chmodSync(path, 0o444)
  await expect(writeAtomically(path, 'later')).rejects.toThrow(/map\.pdf: it is read-only; make it writable/)
  expect(readFileSync(path, 'utf8')).toBe('earlier')
  chmodSync(path, 0o666)
  await writeAtomically(path, 'later')
  expect(statSync(path).mode & 0o777).toBe(0o666)
})

it('creates the file that a link names', async () => {
  const folder = scratchFolder()
  symlinkSync('map.pdf', join(folder, 'latest.pdf'))
  await writeAtomically(join(folder, 'latest.pdf'), 'first')
  expect(readFileSync(join(folder, 'map.pdf'), 'utf8')).toBe('first')
})

it('removes a draft that was abandoned long ago, and nothing else', async () => {
  const folder = scratchFolder()
  const [abandoned, recent] = [0, 1].map(() => `.shallot-${randomUUID()}.tmp`)
  for (const name of [abandoned, recent, 'notes.tmp']) writeFileSync(join(folder, name), '')
  for (const name of [abandoned, 'notes.tmp']) utimesSync(join(folder, name), 1e9, 1e9)
  await writeAtomically(join(folder, 'map.pdf'), '')
  expect(readdirSync(folder).sort()).toEqual([recent, 'map.pdf', 'notes.tmp'])
})

describe.skipIf(process.platform === 'win32')('a process that is ended while it has a draft', () => {
  const load = `require('tsx/cjs'); const drafts = require(${JSON.stringify(join(__dirname, '../../src/main/drafts'))});`
  /** It holds its draft for ever, as a write to a slow disk would for a while. */
  const writer = `${load} drafts.withDraft(process.env.FOLDER, (draft) => {
    require('fs').writeFileSync(draft, 'half')
    return new Promise(() => setInterval(() => {}, 1000))
  })`
  const inThread = `${load} drafts.watchDraftsOfThreads()
    new (require('worker_threads').Worker)(${JSON.stringify(writer)}, { eval: true })
    process.on('SIGUSR2', () => process.exit(3))`
  const whenListening = `; setInterval(() => process.listenerCount('SIGINT') && console.log('listening'), 5)`

  it.each([
    ['SIGINT', 'the main thread', writer, [null, 'SIGINT']],
    ['SIGHUP', 'the main thread', writer, [null, 'SIGHUP']],
    ['SIGTERM', 'another thread', inThread, [null, 'SIGTERM']],
    ['SIGUSR2', 'another thread, by an ordinary exit', inThread, [3, null]],
  ] as const)('leaves none after %s in %s', async (signal, _, code, end) => {
    const FOLDER = scratchFolder()
    const child = spawn(process.execPath, ['-e', code + whenListening], { env: { ...process.env, FOLDER } })
    await once(child.stdout, 'data')
    while (readdirSync(FOLDER).length === 0) await delay(5)
    child.kill(signal)
    expect(await once(child, 'exit')).toEqual(end)
    expect(readdirSync(FOLDER)).toEqual([])
  })
})
