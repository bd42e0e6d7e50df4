import { existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, describe, expect, it } from 'vitest'
import { CodeCache } from '../../../src/main/cli/code-cache'
import { scratchFolder } from '../../support/scratch-folder'

describe('the code cache', () => {
  let folder: string
  beforeEach(() => void (folder = scratchFolder()))
  const scratch = (name: string): string => join(folder, name)

  function runIn(cacheFile: string): unknown {
    const cache = new CodeCache(folder, cacheFile)
    const { answer } = cache.require('./main.js') as { answer: () => unknown }
    const result = answer()
    cache.save()
    return result
  }

  function writeChunks(word: string): void {
    writeFileSync(
      scratch('main.js'),
      'exports.answer = () => require("./word.js").word() + require("node:path").posix.sep',
    )
    writeFileSync(scratch('word.js'), `exports.word = () => "${word}"`)
  }

  it('is written once, and never stands in for code that has changed', () => {
    const cacheFile = scratch('cache/label')
    writeChunks('Bern')
    expect(runIn(cacheFile)).toBe('Bern/')
    const written = readFileSync(cacheFile)
    expect(runIn(cacheFile)).toBe('Bern/')
    expect(readFileSync(cacheFile).equals(written)).toBe(true)

    writeChunks('Chur')
    utimesSync(scratch('word.js'), 1, 1)
    expect(runIn(cacheFile)).toBe('Chur/')
  })

  it('is done without where it is cut off or cannot be written', () => {
    writeChunks('Bern')
    const cacheFile = scratch('cut')
    runIn(cacheFile)
    writeFileSync(cacheFile, readFileSync(cacheFile).subarray(0, 200))
    expect(runIn(cacheFile)).toBe('Bern/')

    const nowhere = join(scratch('main.js'), 'cache')
    expect(runIn(nowhere)).toBe('Bern/')
    expect(existsSync(nowhere)).toBe(false)
  })
})
