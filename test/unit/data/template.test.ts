import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import type { Value } from '../../../src/shared/data/dataset'
import { checkTemplate, fillTemplate, templateOf, templateWarnings } from '../../../src/shared/data/template'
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

  it('fills only the rows that are asked for', () => {
    expect(fillTemplate('{name}', PEAKS, [1])).toEqual(['', "O'BRIEN'S KNOB", ''])
    expect(fillTemplate('Peak', PEAKS, new Uint32Array([0, 2]))).toEqual(['Peak', '', 'Peak'])
  })

  it('can print a field of any name', () => {
    const sign = fc.constantFrom('{', '}', '"', '|', ':', ':upper', '\\n', ' ', 'a', 'b', '\n')
    fc.assert(
      fc.property(fc.string({ unit: sign, maxLength: 6 }), (name) => {
        const data = tableDataset({ a: ['other'], b: ['other'], [name]: ['Bern'] })
        expect(checkTemplate(templateOf(name), data.fields)).toBeNull()
        expect(fillTemplate(`${templateOf(name)} (${templateOf(name)})`, data)).toEqual(['Bern (Bern)'])
      }),
      { seed: 1, numRuns: 2000 },
    )
    expect(['NAME', 'name:en', 'name{en}'].map(templateOf)).toEqual(['{NAME}', '{name:en}', '{"name{en}"}'])
  })

  it('takes quoted names with a fallback and a format, and plain names with inch marks', () => {
    const data = tableDataset({
      'name{en}': ['Berne', null],
      name: ['Bern', 'Thun'],
      '6"': ['a', 'b'],
      '8"': ['c', 'd'],
    })
    expect(fillTemplate('{"name{en}"|name:upper}', data)).toEqual(['BERNE', 'THUN'])
    expect(fillTemplate('{"name{en}":lower}', data)).toEqual(['berne', ''])
    expect(fillTemplate('{6"} {8"}', data)).toEqual(['a c', 'b d'])
  })

  it('names a field that is not there, and a stray brace', () => {
    expect(checkTemplate('{name} {height}', PEAKS.fields)).toMatch(/no field "height"/)
    expect(checkTemplate('{name', PEAKS.fields)).toMatch(/brace/)
  })
})

const printed = (values: Value[], name = 'name') => fillTemplate(templateOf(name), tableDataset({ [name]: values }))

describe('a word for no value', () => {
  const WORDS = ['NULL', 'null', '<Null>', '(null)', 'NA', 'N/A', 'n/a', '#N/A', '<NA>', 'NaN', 'nan', 'undefined']
  it.each([...WORDS, '\\N', '#REF!', 'none', 'NONE', 'nil', ' NULL ', NaN])('%s is not printed', (word) => {
    expect(printed(['Bern', word, 'Thun'])).toEqual(['Bern', '', 'Thun'])
  })

  it.each([
    [['Phrae', 'Nan', 'Nan', 'Na', 'Nil', 'Null']],
    [['Torino', 'None', 'Pinerolo']],
    [['PHRAE', 'NAN', 'LAMPANG', 'NA']],
    [['ZA', 'NA', 'BW', 'NA']],
    [['za', 'na', 'bw']],
    [['Null Island', 'Nullarbor', 'Nancy', 'NA 12']],
  ])('may be a name, as in %j', (names) => expect(printed(names)).toEqual(names))

  it('is judged by the rest of its column', () => {
    expect(printed(['Nan', 'NULL', 'None', 'Phrae'])).toEqual(['Nan', '', '', 'Phrae'])
    expect(printed(['Bern', 'None', 'None'])).toEqual(['Bern', '', ''])
    expect(printed(['BERN', 'NA', 'NA', 'THUN'])).toEqual(['BERN', '', '', 'THUN'])
    expect(printed(['412', 'NA', 'Nan', '86'])).toEqual(['412', '', '', '86'])
    expect(printed(['北京', 'nan'])).toEqual(['北京', ''])
    expect([printed(['NA'], 'iso_a2'), printed(['NA'])]).toEqual([['NA'], ['']])
  })

  it('makes way for the next field, and closes its gap', () => {
    const data = tableDataset({ en: ['NULL', 'Berne'], name: ['Thun', 'Bern'] })
    expect(fillTemplate('{en|name}', data)).toEqual(['Thun', 'Berne'])
    expect(fillTemplate('{name} ({en})', data)).toEqual(['Thun', 'Bern (Berne)'])
    expect(fillTemplate('{en:raw}', data)).toEqual(['NULL', 'Berne'])
  })
})

describe('a number', () => {
  it.each([
    [0.1 + 0.2, '0.3'],
    [4.35 * 100, '435'],
    [100.1 - 100, '0.1'],
    [0.1 + 0.2 - 0.3, '0'],
    [1234567.1 * 3, '3703701.3'],
    [Math.fround(8848.86), '8848.86'],
    [12.30000019073, '12.3'],
    ['-3.2999999999999998', '-3.3'],
    ['0,30000000000000004', '0,3'],
  ])('%s loses its noise', (value, text) => expect(printed([value])).toEqual([text]))

  it.each([1 / 3, Math.PI, 0.0009765625, 1234567.125, 1000000000.001, 2 ** 53, 1e-7, 1.0000001, '007', '12.300000'])(
    '%s is left alone',
    (value) => expect(printed([value])).toEqual([String(value)]),
  )

  it('is printed as it was typed, after single precision or a sum', () => {
    fc.assert(
      fc.property(fc.integer({ min: -99999, max: 99999 }), fc.nat(4), (whole, decimals) => {
        const typed = whole / 10 ** decimals
        expect(printed([typed, Math.fround(typed), typed + 0.1 - 0.1])).toEqual(Array(3).fill(String(typed)))
      }),
      { seed: 1, numRuns: 2000 },
    )
  })

  it('keeps every digit of a measurement', () => {
    fc.assert(
      fc.property(fc.integer({ min: -1.8e9, max: 1.8e9 }), (steps) => {
        expect(printed([steps / 1e7])).toEqual([String(steps / 1e7)])
      }),
      { seed: 1, numRuns: 2000 },
    )
  })
})

describe('several values in one', () => {
  it.each([
    ['Biel;Bienne', 'Biel / Bienne'],
    ['A 1; E 35;A 1;', 'A 1 / E 35'],
    ['(2:Biel,Bienne)', 'Biel / Bienne'],
    ['["Biel","Bienne"]', 'Biel / Bienne'],
    [`['Biel', "L'Isle", None]`, "Biel / L'Isle"],
    ['{"en":"Geneva","local":"Genève"}', 'Genève'],
    ["{'de': 'Genf', 'it': 'Ginevra'}", 'Genf'],
    ['{"id":7,"common":{"en":"Geneva"},"primary":"Genève"}', 'Genève'],
    ['[{"language":"fr","value":"Genève"},{"language":"de","value":"Genf"}]', 'Genève'],
    ['{"name":null,"fr":"Genève"}', 'Genève'],
    ['{}', ''],
  ])('%s is printed as "%s"', (value, text) => expect(printed([value])).toEqual([text]))

  it.each(['Closed; see notice', 'Marks &amp; Sons', '[12]', '[disused]', '{Bern}', '(1:25,000)', ';'])(
    '%s is plain text',
    (text) => expect(printed([text])).toEqual([text]),
  )
})

describe('the warnings of a template', () => {
  const data = tableDataset({
    name: ['Bern', 'NULL', 'NA', 'NULL', 'Biel;Bienne', '{"en":"Thun"}'],
    depth: [0.1 + 0.2, 1, 1, 1, 1, 1],
  })

  it('say what was changed, and how to undo it', () => {
    expect(templateWarnings('{name} {depth} {name}', data)).toEqual([
      expect.stringMatching(/"name" of towns has "NULL" and "NA" in 3 rows.*\{name:raw\}/),
      expect.stringContaining('Biel;Bienne is printed as "Biel / Bienne"'),
      expect.stringContaining('{"en":"Thun"} is printed as "Thun"'),
      expect.stringContaining('0.30000000000000004 is printed as "0.3"'),
    ])
  })

  it('are silent on other rows, and on raw values', () => {
    expect([templateWarnings('{name}', data, [0]), templateWarnings('{name:raw}', data)]).toEqual([[], []])
  })
})
