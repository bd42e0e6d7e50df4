import { describe, expect, it } from 'vitest'
import { checkTemplate, fillTemplate } from '../../../src/shared/data/template'
import { tableDataset } from '../../support/table-dataset'

const PEAKS = tableDataset({
  NAME: ['Eiger', "O'BRIEN'S KNOB", ''],
  'name:en': ['Ogre', null, null],
  ELEVATION: [3967.25, null, null],
})

describe('a template', () => {
  it.each([
    ['{name} ({elevation})', ['Eiger (3967.25)', "O'BRIEN'S KNOB", '']],
    ['{name:title}\\n{elevation:,} m', ['Eiger\n3,967 m', "O'Brien's Knob", '']],
    ['{name:lower}, {elevation:1}', ['eiger, 3967.3', "o'brien's knob", '']],
    ['{name:en} / {name}', ['Ogre / Eiger', "O'BRIEN'S KNOB", '']],
    ['{name:en|name:upper}', ['OGRE', "O'BRIEN'S KNOB", '']],
    ['{{{name:en}}}', ['{Ogre}', '', '']],
    ['Peak', ['Peak', 'Peak', 'Peak']],
    ['', ['', '', '']],
  ])('%s', (template, texts) => {
    expect(checkTemplate(template, PEAKS.fields)).toBeNull()
    expect(fillTemplate(template, PEAKS)).toEqual(texts)
  })

  it('treats what a field holds as text', () => {
    const names = ['{B} $& (x)', '${1 + 1}', 'a\\nb']
    expect(fillTemplate('{A} ({B})', tableDataset({ A: names, B: [null, null, null] }))).toEqual(names)
  })

  it('names a field that is not there, and a stray brace', () => {
    expect(checkTemplate('{name} {height}', PEAKS.fields)).toMatch(/no field "height"/)
    expect(checkTemplate('{name', PEAKS.fields)).toMatch(/brace/)
  })
})
