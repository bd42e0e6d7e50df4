import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readPictogram } from '../../../src/shared/drawing/symbols/read-pictogram'
import { UserError } from '../../../src/shared/user-error'

const svg = (body: string): string => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">${body}</svg>`
const pathsOf = (body: string) => readPictogram(svg(body)).pictogram.paths
const SQUARE = '<rect x="5" y="5" width="10" height="10"/>'

test.each([
  [SQUARE, 'M-0.5 -0.5L0.5 -0.5L0.5 0.5L-0.5 0.5Z'],
  ['<polygon points="0,0 20,0 10,20"/>', 'M-1 -1L1 -1L0 1Z'],
  ['<path d="m0 10q15 -15 15 0z"/>', 'M-1 0C0 -1 0.5 -1 0.5 0Z'],
  ['<g transform="translate(10 10)"><path transform="rotate(90) scale(2)" d="M0 0H5V1z"/></g>', 'M0 0L0 1L-0.2 1Z'],
  ['<defs><path id="a" d="M0 0h5v5z"/></defs><use href="#a" x="10"/>', 'M0 -1L0.5 -1L0.5 -0.5Z'],
  [
    '<symbol id="a" viewBox="0 0 1 1"><path d="M0 0h1v1z"/></symbol><use href="#a" width="10" height="10"/>',
    'M-1 -1L0 -1L0 0Z',
  ],
  ['<rect width="50%" height="100%"/>', 'M-1 -1L0 -1L0 1L-1 1Z'],
  ['<path d="M-20 0H20V20z"/>', 'M-1 -0.5L1 -0.5L1 0.5Z'],
])('%s is fitted to the square', (body, data) => {
  expect(pathsOf(body)).toEqual([{ data, fill: 'marker' }])
})

test('circles and ellipses become curves through their extremes', () => {
  const [{ data }] = pathsOf('<ellipse cx="10" cy="10" rx="10" ry="5"/>')
  expect(data).toMatch(/^M0 -0.5C.* 1 0C.* 0 0.5C.* -1 0C.* 0 -0.5Z$/)
})

test('colours come from attributes, style sheets and styles, in that order of strength', () => {
  const paths = pathsOf(`<style>.a,.b{fill:rgb(0,128,0)}</style><g fill="red" fill-rule="evenodd">${SQUARE}
    <circle r="1" class="a" fill="blue"/><circle r="1" class="b" style="fill:#00F; opacity:.5"/>
    <circle r="1" display="none"/><circle r="1" fill="currentColor"/></g>`)
  expect(paths.map(({ fill, opacity, evenOdd }) => [fill, opacity, evenOdd])).toEqual([
    ['#ff0000', undefined, true],
    ['#008000', undefined, true],
    ['#0000ff', 0.5, true],
    ['marker', undefined, true],
  ])
})

test('a stroke is scaled with its shape', () => {
  const [{ stroke }] = pathsOf(
    '<line transform="scale(2)" x1="2" y1="5" x2="8" y2="5" stroke="red" fill="none" stroke-linecap="round"/>',
  )
  expect(stroke).toEqual({ colour: 'marker', width: 0.2, dash: [], cap: 'round', join: 'miter' })
})

test("QGIS's parameters take the marker's colours", () => {
  const paths = pathsOf(`<circle cx="9" cy="9" r="5" fill="param(fill) #fff" fill-opacity="param(fill-opacity)"
    stroke="param(outline) #000" stroke-width="param(outline-width) 1"/><circle cx="9" cy="9" r="1" fill="white"/>`)
  expect(paths.map(({ fill, stroke, opacity }) => [fill, stroke, opacity])).toEqual([
    ['marker', undefined, undefined],
    ['#ffffff', undefined, undefined],
  ])
})

test('what cannot be shown is named', () => {
  const { leftOut } = readPictogram(
    svg(`<linearGradient id="g"><stop stop-color="red"/></linearGradient><text>A</text><image href="a.png"/>
    <script>throw 1</script><use href="other.svg#a"/><circle r="3" fill="url(#g)" mask="url(#m)"/>`),
  )
  expect(leftOut).toEqual(['text', 'images', 'scripts', 'links to other files', 'masks', 'gradients'])
})

test.each([
  ['', /not well-formed/],
  ['<html/>', /is not SVG/],
  [svg('<text>A</text>'), /no shapes that can be shown, only text/],
  [svg('<path d="M0 0 Lx"/>'), /path whose data cannot be read/],
  [svg('<circle r="1" fill="bleu"/>'), /colour that cannot be read \(bleu\)/],
  [svg('<g id="a"><use href="#a"/></g>'), /uses itself/],
  [`<!DOCTYPE svg [<!ENTITY a "b">]>${svg('<desc>&a;</desc>')}`, /entities/],
  [svg(SQUARE.repeat(501)), /too detailed/],
])('a file that cannot be used is refused by name (%#)', (text, message) => {
  expect(() => readPictogram(text, 'inn.svg')).toThrow(new RegExp(`^inn.svg .*${message.source}`))
})

test('a damaged file is read or refused, and never crashes the reader', () => {
  const whole = svg(
    `<g transform="rotate(9)" stroke="#123" stroke-dasharray="1 2">${SQUARE}<path id="a" d="M1 1a5 5 0 0 1 9 9t3 3"/></g><use href="#a"/>`,
  )
  const damage = fc.tuple(fc.nat(whole.length), fc.nat(4), fc.constantFrom('', '-', '1e999', '0', '"', '.', '%'))
  fc.assert(
    fc.property(damage, ([at, cut, put]) => {
      try {
        readPictogram(whole.slice(0, at) + put + whole.slice(at + cut))
      } catch (error) {
        expect(error).toBeInstanceOf(UserError)
      }
    }),
    { seed: 1, numRuns: 200 },
  )
})

test.each(['@mapbox/maki', '@rapideditor/temaki'])("every icon of %s is read whole, in the marker's fill", (set) => {
  const folder = join('node_modules', set, 'icons')
  for (const file of readdirSync(folder)) {
    const { pictogram, leftOut } = readPictogram(readFileSync(join(folder, file), 'utf8'), file)
    expect([file, leftOut, pictogram.paths.every(({ fill }) => fill === 'marker')]).toEqual([file, [], true])
  }
})
