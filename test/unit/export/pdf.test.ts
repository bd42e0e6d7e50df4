import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { exportFile } from '../../../src/main/export/export-file'
import { ContentStream } from '../../../src/main/export/pdf/content-stream'
import { rectangle } from '../../../src/shared/drawing/paths'
import { UserError } from '../../../src/shared/user-error'
import { pdfRaster, run } from '../../support/pdf-raster'
import { pdfWords } from '../../support/pdf-text'
import { scratchFolder } from '../../support/scratch-folder'
import { exported, group, testJob, textAt } from '../../support/test-drawing'

const halo = { colour: '#ff0000', width: 2 }

describe('text in a PDF', () => {
  it('is found once, inside its box and filling it, with or without a halo', async () => {
    const names = ['Denver', 'AVATAR', 'Sheffield', 'Ålesund', 'Łódź', 'Москва', 'Αθήνα', '(a)\\b<c>&', 'ace']
    const items = names.map((name, i) =>
      textAt(name, 20.123 + 7 * i, 20 + 20 * i, { size: 6 + i, italic: i % 2 > 0, halo: i % 3 ? halo : null }),
    )
    const words = pdfWords(await exported([group(items)]))
    expect(words.map(({ text }) => text).sort()).toEqual([...names].sort())
    for (const { text, box, size } of items) {
      const found = words.find((word) => word.text === text)!.box
      const slack = [found[0] - box[0], found[1] - box[1], box[2] - found[2], box[3] - found[3]]
      expect(Math.min(...slack), text).toBeGreaterThan(-0.001)
      expect(Math.max(slack[0], slack[2]), text).toBeLessThan(0.01)
      expect(found[3] - found[1]).toBeGreaterThan(0.85 * size)
    }
  })

  it.each([0.12, 0.5, 2])('copies out whole when tracked by %d em', async (tracking) => {
    const path = await exported([group([textAt('NEW MEXICO', 10, 50, { tracking, halo })])])
    expect(run('pdftotext', path, '-').trim()).toBe('NEW MEXICO')
  })

  it('is in embedded subsets, in a sound file without images', async () => {
    const path = await exported([group([textAt('Bern', 20, 50, { halo }), textAt('Aare', 20, 90, { italic: true })])])
    const fonts = run('pdffonts', path).trim().split('\n').slice(2)
    expect(fonts).toHaveLength(2)
    for (const font of fonts) expect(font).toMatch(/^[A-Z]{6}\+SourceSans3.* yes yes yes/)
    expect(run('qpdf', '--check', path)).toContain('No syntax or stream encoding errors')
    expect(run('pdfimages', '-list', path).trim().split('\n')).toHaveLength(2)
    expect(readFileSync(path).length).toBeLessThan(20_000)
  })

  it.each([0, 0.6])('has a halo that reaches its width beyond the letters, at an angle of %d', async (angle) => {
    const raster = pdfRaster(await exported([group([textAt('Oslo', 40, 60, { size: 40, halo, angle })])]), 4)
    const [ink, around] = [raster.boxOf('#000000'), raster.boxOf('#ff0000')]
    ink.forEach((edge, i) => expect(Math.abs(Math.abs(around[i] - edge) - halo.width)).toBeLessThanOrEqual(0.5))
  })
})

describe('a PDF page', () => {
  it('has the exact size of the sheet', async () => {
    const path = await exported([], { sheet: { width: 1190.5512, height: 841.8898 } })
    expect(run('qpdf', '--qdf', '--stream-data=preserve', path, '-').replace(/\s+/g, ' ')).toContain(
      '/MediaBox [ 0 0 1190.5512 841.8898 ]',
    )
  })

  it('shows areas with their holes, clipped to the frame, and symbols where they stand', async () => {
    const lake = {
      ...rectangle([0, 0, 0, 0], { fill: '#0000ff', stroke: null }),
      coordinates: Float32Array.of(0, 0, 100, 0, 100, 100, 0, 100, 40, 40, 60, 40, 60, 60, 40, 60),
      partStarts: Uint32Array.of(0, 4, 8),
    }
    const town = { kind: 'symbol', shape: 'diamond', x: 200, y: 50, radius: 10, fill: '#00ff00', stroke: null }
    const raster = pdfRaster(await exported([group([lake, town], { clip: [10, 10, 290, 190] })]))
    raster.boxOf('#0000ff').forEach((edge, i) => expect(edge).toBeCloseTo([10, 10, 100, 100][i], 0))
    expect(raster.at(50, 50)).toBe('#ffffff')
    expect([raster.at(200, 58), raster.at(208, 58)]).toEqual(['#00ff00', '#ffffff'])
  })
})

describe('exportFile', () => {
  it('leaves the earlier file whole when cancelled', async () => {
    const folder = scratchFolder()
    const path = join(folder, 'sheet.pdf')
    writeFileSync(path, 'earlier')
    await expect(exportFile(path, testJob([]), { signal: AbortSignal.abort() })).rejects.toThrow(/abort/i)
    expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['earlier', ['sheet.pdf']])
  })

  it('refuses a format that it does not write', async () => {
    const path = join(scratchFolder(), 'sheet.png')
    await expect(exportFile(path, testJob([]))).rejects.toThrow(UserError)
    expect(existsSync(path)).toBe(false)
  })
})

it('writes any number plainly, to the decimals asked for', () => {
  const lengths = fc.double({ min: -1e6, max: 1e6, noNaN: true })
  fc.assert(
    fc.property(lengths, fc.integer({ min: 0, max: 8 }), (value, decimals) => {
      const text = Buffer.from(new ContentStream().number(value, decimals).take()).toString()
      expect(text).toMatch(/^-?\d+(\.\d*[1-9])? $/)
      expect(Math.abs(+text - value)).toBeLessThanOrEqual(0.5 * 10 ** -decimals + 1e-9)
    }),
    { seed: 1, numRuns: 1000 },
  )
})
