import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { checkFilter, compileFilter } from '../../../src/shared/data/filter/filter'
import { quoteField, quoteText } from '../../../src/shared/data/filter/quote'
import { tableDataset } from '../../support/table-dataset'

const TOWNS = tableDataset({
  NAME: ['Bern', "L'Aquila", 'Łódź', 'bergen', null],
  POP: [134794, 69439, 670642, null, 12],
  'Area km²': ['51,6', '473,9', '293,25', '1.465,3', ''],
  CAPITAL: [true, false, false, false, null],
})

function rowsOf(filter: string, dataset = TOWNS): number[] {
  expect(checkFilter(filter, dataset.fields)).toBeNull()
  return [...dataset.fields[0].values.keys()].filter(compileFilter(filter, dataset)!)
}

describe('a filter', () => {
  it.each([
    ['pop >= 134794', [0, 2]],
    ['NOT "POP" >= 134794', [1, 4]],
    ['POP IS NULL OR NAME IS NULL', [3, 4]],
    ['"Area km²" IS NOT NULL', [0, 1, 2, 3]],
    ['"Area km²" > 300', [1, 3]],
    ['POP / "Area km²" > 2500', [0]],
    ["NAME IN ('Bern', 'L''Aquila')", [0, 1]],
    ["NAME NOT IN ('Bern')", [1, 2, 3]],
    ["NAME LIKE 'Ber%'", [0]],
    ["NAME ilike 'ber_%n'", [3]],
    ["upper(NAME) = 'ŁÓDŹ' and length(NAME) = 4", [2]],
    ['POP BETWEEN 12 AND 69439 AND POP <> 12', [1]],
    ['CAPITAL or POP < 100 and NAME is null', [0, 4]],
    ['(CAPITAL or POP < 100) and NAME is null', [4]],
    ['POP - 2 * 5 - 1 = -(-1)', [4]],
    ["coalesce(NAME, 'x') || '!' = 'x!'", [4]],
    ["POP = '12'", [4]],
  ])('%s', (filter, rows) => expect(rowsOf(filter)).toEqual(rows))

  it.each([
    ['POP >', /ends too soon/],
    ['NAME = Bern', /no field "Bern".*single quotes/],
    ["NAME = 'Bern", /does not close/],
    ['POP > 1 POP < 5', /has POP where it needs AND/],
    ['process.exit(1)', /has \., which means nothing/],
    ["constructor('x')", /constructor\(\), which is unknown/],
    ['('.repeat(10_000), /levels deep/],
    ['1' + '+1'.repeat(10_000), /levels deep/],
  ])('says what is wrong in case %#', (filter, sentence) => {
    expect(checkFilter(filter, TOWNS.fields)).toMatch(sentence)
    expect(compileFilter(filter, TOWNS)).toBeNull()
  })

  it('finds any text in any field, once both are quoted', () => {
    const text = fc.string({ unit: fc.constantFrom(...`'"%_\\ a)`), minLength: 1 })
    const property = fc.property(text, text, (field, value) => {
      const dataset = tableDataset({ [field]: [`${value}x`, value] })
      expect(rowsOf(`${quoteField(field)} = ${quoteText(value)}`, dataset)).toEqual([1])
    })
    fc.assert(property, { seed: 1 })
  })

  it('matches LIKE as a regular expression does, without its backtracking', () => {
    const made = (letters: string) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 8 })
    const property = fc.property(made('ab'), made('ab%_'), (text, pattern) => {
      const expression = new RegExp(`^${pattern.replaceAll('%', '.*').replaceAll('_', '.')}$`)
      expect(rowsOf(`t LIKE '${pattern}'`, tableDataset({ t: [text] })).length === 1).toBe(expression.test(text))
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
    expect(rowsOf(`t LIKE '${'%a'.repeat(50)}b'`, tableDataset({ t: ['a'.repeat(200)] }))).toEqual([])
  })

  it('answers any jumble with rows or a sentence', () => {
    const word = fc.constantFrom(..."POP NAME 1 'a' ( ) , = < - / AND OR NOT IN IS NULL LIKE BETWEEN abs".split(' '))
    const property = fc.property(fc.array(word, { minLength: 1, maxLength: 7 }), (words) => {
      const fault = checkFilter(words.join(' '), TOWNS.fields)
      if (fault === null) rowsOf(words.join(' '))
      else expect(fault).toMatch(/^The.*\.$/)
    })
    fc.assert(property, { seed: 1, numRuns: 2000 })
  })
})
