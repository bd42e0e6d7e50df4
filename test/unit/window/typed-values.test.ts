import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { describeColour, readColour } from '../../../src/renderer/controls/read-colour'
import { readNumber, writeNumber } from '../../../src/renderer/controls/read-number'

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

describe('typed colours', () => {
  it.each([
    ['8B5A2B', '#8b5a2b'],
    [' #c00 ', '#cc0000'],
    ['rgb(139, 90, 43)', '#8b5a2b'],
    ['C30 M60 Y90 K25', 'cmyk(30 60 90 25)'],
    ['30/60/90/2.5', 'cmyk(30 60 90 2.5)'],
    ['cmyk(0%, 0%, 0%, 100%)', 'cmyk(0 0 0 100)'],
    ['spot(Brown 40% cmyk(30 60 90 25))', 'spot(Brown 40% cmyk(30 60 90 25))'],
    ['8B5A2', null],
    ['#8b5a2b80', null],
    ['rgb(256, 0, 0)', null],
    ['rgb(50%, 0%, 0%)', null],
    ['C130 M0 Y0 K0', null],
    ['K30 M60 Y90 C25', null],
    ['', null],
  ])('reads "%s" as %s', (text, colour) => expect(readColour(text)).toBe(colour))

  it('reads back what it shows', () => {
    const hex = fc.nat(0xffffff).map((number) => `#${number.toString(16).padStart(6, '0')}`)
    const inks = fc.array(fc.nat(10_000), { minLength: 4, maxLength: 4 })
    const colours = fc.oneof(
      hex,
      inks.map((inks) => `cmyk(${inks.map((ink) => ink / 100).join(' ')})`),
    )
    fc.assert(
      fc.property(colours, (colour) => readColour(describeColour(colour)) === colour),
      { seed: 5 },
    )
  })
})
