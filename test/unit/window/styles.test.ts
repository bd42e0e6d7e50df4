import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readNumber, writeNumber } from '../../../src/renderer/controls/read-number'
import { copyStyle, pasteStyle, readCopiedStyle } from '../../../src/renderer/styles/copied-style'
import { makeClasses, type Classing } from '../../../src/renderer/styles/make-classes'
import { restyle } from '../../../src/renderer/styles/restyle'
import { HOUSE_STYLE } from '../../../src/shared/presets/house-style'
import { layerSchema } from '../../../src/shared/document/schema/layer'
import { featureClassSchema, type FeatureClass } from '../../../src/shared/document/schema/style'
import type { DataSummary } from '../../../src/shared/protocol/workspace-state'

const village = HOUSE_STYLE.place
const capital: FeatureClass = {
  name: 'Capitals',
  field: 'KIND',
  match: { kind: 'values', values: ['capital'] },
  style: { ...village, priority: 9, text: { ...village.text, size: 15, weight: 700 } },
}
const layerWith = (settings: object) =>
  layerSchema.parse({
    ...{ id: 'a', name: 'towns', source: { path: '/towns.shp' }, visible: true, text: '', rank: null },
    ...{ style: village, classes: [], ...settings },
  })
const dataWith = (kind: string, ...names: string[]) =>
  ({ kind, fields: names.map((name) => ({ name, type: 'text' })) }) as DataSummary

describe('restyling all classes', () => {
  const styles = { style: village, classes: [capital] }

  it('carries over only what changed, and keeps sizes in proportion', () => {
    const edited = { ...village, priority: 6, text: { ...village.text, size: 6, font: 'Noto Serif' } }
    expect(restyle(styles, 'all', edited).classes[0].style).toEqual({
      ...capital.style,
      priority: 10,
      text: { ...capital.style.text, size: 12, font: 'Noto Serif' },
    })
  })

  it('gives no halo to a class without one when the halo only widens', () => {
    const haloed = (width: number) => ({ ...village, text: { ...village.text, halo: { colour: '#ffffff', width } } })
    expect(restyle({ ...styles, style: haloed(1) }, 'all', haloed(2)).classes[0].style.text.halo).toBeNull()
    expect(restyle(styles, 'all', haloed(2)).classes[0].style.text.halo).toEqual({ colour: '#ffffff', width: 2 })
  })

  it('leaves the classes alone when the rest is restyled', () => {
    expect(restyle(styles, 'rest', { ...village, priority: 1 }).classes).toBe(styles.classes)
  })
})

describe('making classes', () => {
  const summaryOf = (numbers: number[]) => {
    const sorted = numbers.toSorted((a, b) => a - b)
    const quantiles = Array.from({ length: 101 }, (_, at) => sorted[Math.round((at / 100) * (sorted.length - 1))])
    return { values: [], distinct: new Set(numbers).size, numbers: { min: sorted[0], max: sorted.at(-1)!, quantiles } }
  }
  const ranges = (numbers: number[], classing: Partial<Classing>) =>
    makeClasses(
      {
        field: 'N',
        by: 'range',
        count: 3,
        breaks: 'equal-steps',
        smallestFirst: false,
        vary: 'size',
        order: [],
        ...classing,
      },
      summaryOf(numbers),
      village,
      'point',
    )

  it('names round ranges, the greatest first and largest', () => {
    const classes = ranges([0, 5, 100_000], {})
    expect(classes.map(({ name }) => name)).toEqual(['75,000 and over', '50,000 to 75,000', '25,000 to 50,000'])
    expect(classes.map(({ style }) => style.text.size)).toEqual([13, 10.5, 9])
  })

  it('does not round years together', () => {
    expect(ranges([1990, 2010], {}).map(({ name }) => name)).toEqual(['2005 and over', '2000 to 2005', '1995 to 2000'])
  })

  it('gives the first of a scale rank a class', () => {
    const ranks = [1, 1, 1, 1, 2, 2, 3, 3, 3, 3]
    expect(ranges(ranks, { breaks: 'pyramid', smallestFirst: true })[0].match).toEqual({
      kind: 'range',
      from: null,
      to: 2,
    })
  })

  it('always gives valid classes that never share a number', () => {
    const classing = fc.record({
      count: fc.integer({ min: 1, max: 8 }),
      breaks: fc.constantFrom('pyramid', 'equal-counts', 'equal-steps'),
      smallestFirst: fc.boolean(),
      vary: fc.constantFrom('size', 'colour'),
    })
    const numbers = fc.array(fc.double({ min: -1e9, max: 1e9, noNaN: true }), { minLength: 1, maxLength: 40 })
    fc.assert(
      fc.property(numbers, classing, (numbers, classing) => {
        const matches = ranges(numbers, classing).map((each) => featureClassSchema.parse(each).match)
        for (const number of numbers) {
          const holding = matches.filter(
            (match) => match.kind === 'range' && number >= (match.from ?? -Infinity) && number < (match.to ?? Infinity),
          )
          expect(holding.length).toBeLessThan(2)
        }
      }),
      { seed: 5 },
    )
  })
})

describe('pasting a style', () => {
  const source = layerWith({ text: '{NAME}', classes: [capital], style: { ...village, text: capital.style.text } })
  const copied = readCopiedStyle(copyStyle(source, dataWith('point', 'NAME', 'KIND')))!

  it('takes all of it to a layer with the same fields', () => {
    expect(pasteStyle(copied, layerWith({}), dataWith('point', 'name', 'kind'))).toMatchObject({
      change: { text: '{NAME}', classes: [capital], style: source.style },
      leftOut: null,
    })
  })

  it('leaves out what needs a missing field, and says so', () => {
    const { change, leftOut } = pasteStyle(copied, layerWith({}), dataWith('point', 'NOM'))
    expect(change.classes).toEqual([])
    expect(change).not.toHaveProperty('text')
    expect(leftOut).toMatch(/classes by KIND/)
  })

  it('keeps a river’s line when the style is of points', () => {
    const { change } = pasteStyle(copied, layerWith({ style: HOUSE_STYLE.river }), dataWith('line'))
    expect(change.style).toEqual({ ...HOUSE_STYLE.river, text: capital.style.text })
  })

  it('refuses other text', () => expect(readCopiedStyle('{"kind":"point"}')).toBeNull())
})

describe('typed numbers', () => {
  it.each([
    ['0,5', 0.5],
    ['0,125', 0.125],
    ['.5', 0.5],
    ['1,000', 1000],
    ['1 000 000', 1e6],
    ['−3', -3],
    ['', NaN],
    ['1,2,3', NaN],
    ['0x10', NaN],
    ['1e999', NaN],
  ])('reads "%s" as %d', (text, number) => expect(readNumber(text)).toBe(number))

  it('reads back what it writes', () => {
    fc.assert(
      fc.property(fc.integer(), (hundredths) => readNumber(writeNumber(hundredths / 100)) === hundredths / 100),
      { seed: 5 },
    )
  })
})
