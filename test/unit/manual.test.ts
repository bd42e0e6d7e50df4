import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { htmlOf, PAGES } from '../../src/renderer/manual/pages'

const html = PAGES.map(htmlOf).join('')
const all = (pattern: RegExp) => Array.from(html.matchAll(pattern), ([, value]) => value)

test('the README lists every page of the manual once', () => {
  const files = readdirSync('docs').filter((file) => file.endsWith('.md'))
  expect(
    PAGES.slice(1)
      .map(({ name }) => `${name}.md`)
      .sort(),
  ).toEqual(files.sort())
})

test('every link and picture of the manual leads somewhere', () => {
  const places = [...PAGES.map(({ name }) => name), ...all(/ id="([^"]*)"/g)]
  const links = all(/<a href="#([^"]*)"/g)
  expect(links.length).toBeGreaterThan(PAGES.length)
  expect(links.filter((link) => !places.includes(link))).toEqual([])
  expect(all(/<img src="([^"]*)"/g).filter((source) => !/\/images\/|^data:/.test(source))).toEqual([])
})
