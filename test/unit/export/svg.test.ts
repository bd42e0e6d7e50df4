import { expect, it } from 'vitest'
import { rectangle } from '../../../src/shared/drawing/paths'
import { run } from '../../support/pdf-raster'
import { exported, group, textAt } from '../../support/test-drawing'

/** Every element in order, by a strict parser. */
function elementsOf(path: string) {
  const script = `import json, sys, xml.etree.ElementTree as tree
local = lambda name: name.split('}')[-1]
print(json.dumps([{'tag': local(each.tag), 'text': ''.join(each.itertext()), **{local(key): value for key, value in each.items()}}
  for each in tree.parse(sys.argv[1]).iter()]))`
  return JSON.parse(run('python3', '-c', script, path))
}

const halo = { colour: '#ffffff', width: 1 }

it('has a named group for each layer, and each name once as live text, whatever it holds', async () => {
  const names = ['<b>R&D</b> "x"', 'Rhine', 'القاهرة', 'نهر النيل']
  const path = await exported(
    [
      group([rectangle([10, 10, 90, 90], { fill: 'cmyk(0 0 0 100)', stroke: null })], { id: 'a', name: '1 "<&\u0001' }),
      group([], { id: 'b', name: 'Rivers' }),
      group(
        names.map((name, i) => textAt(name, 20, 30 + 30 * i, { halo, italic: i === 1, bend: i % 2 ? 0.01 : 0 })),
        { id: 'c', name: 'Rivers' },
      ),
    ],
    {},
    'sheet.svg',
  )
  const elements = elementsOf(path)
  const all = (tag) => elements.filter((element) => element.tag === tag)
  expect(elements[0]).toMatchObject({ width: '105.833mm', height: '70.556mm', viewBox: '0 0 300 200' })
  const layers = all('g').filter(({ groupmode }) => groupmode === 'layer')
  expect(layers.map(({ id, label }) => [id, label])).toEqual([
    ['_1_', '1 "<&'],
    ['Rivers', 'Rivers'],
    ['Rivers_2', 'Rivers 2'],
  ])
  expect(all('text').map(({ text }) => text)).toEqual(names)
  expect(all('text')[0]).toMatchObject({ x: '20', y: '30', 'font-size': '10', 'font-family': "'Source Sans 3'" })
  expect(all('text')[1].rotate.split(' ')).toHaveLength(5)
  expect(all('path').some(({ fill }) => fill === '#231f20')).toBe(true)
})

it('has no text when type is exported as outlines', async () => {
  const elements = elementsOf(await exported([group([textAt('Bern', 20, 30)])], { press: { outlines: true } }, 'a.svg'))
  expect(elements.map(({ tag }) => tag).filter((tag) => tag === 'text' || tag === 'use')).toEqual(Array(4).fill('use'))
})
