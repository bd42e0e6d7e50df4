import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { newRule } from '../../../src/renderer/lettering/new-rule'
import { copyStyle, pasteStyle, readCopiedStyle } from '../../../src/renderer/styles/copied-style'
import {
  ANGLE_SPREAD,
  colourSpread,
  follow,
  RAMPS,
  sizeSpread,
  usualWay,
} from '../../../src/renderer/styles/follow-field'
import { makeClasses, type Classing } from '../../../src/renderer/styles/make-classes'
import * as parts from '../../../src/renderer/styles/parts'
import {
  differencesOf,
  ruleOf,
  symbolOf,
  withoutDifference,
  withoutRule,
  withRule,
  withSymbol,
  type LayerStyle,
  type StyleTarget,
} from '../../../src/renderer/styles/restyle'
import { STARTS } from '../../../src/renderer/styles/starts'
import { sampleLook, valueAt } from '../../../src/shared/compose/resolve-styles'
import { PLAIN_TEXT_STYLE } from '../../../src/shared/document/schema/label-rule'
import { featureClassSchema, layerSchema, type Layer } from '../../../src/shared/document/schema/layer'
import { PART_KINDS, partSchema, type Part, type Pictogram } from '../../../src/shared/document/schema/symbol'
import type { GeometryKind } from '../../../src/shared/geo/geometry'
import type { DataSummary } from '../../../src/shared/protocol/workspace-state'

const classOf = (name: string, own: object) =>
  featureClassSchema.parse({ name, field: 'KIND', match: { kind: 'values', values: [name] }, ...own })
const layerWith = (settings: object): Layer =>
  layerSchema.parse({
    ...{ id: 'a', name: 'towns', source: 'towns', labels: [{ id: 'name', text: '' }] },
    ...{ symbol: [{ kind: 'marker', id: 'marker', fill: '#000000' }], ...settings },
  })
const dataWith = (kind: string, ...names: string[]) =>
  ({ kind, fields: names.map((name) => ({ name, type: 'text' })) }) as DataSummary
const summaryOf = (numbers: number[]) => {
  const sorted = numbers.toSorted((a, b) => a - b)
  const quantiles = Array.from({ length: 101 }, (_, at) => sorted[Math.round((at / 100) * (sorted.length - 1))])
  return { values: [], distinct: new Set(numbers).size, numbers: { min: sorted[0], max: sorted.at(-1)!, quantiles } }
}

const capital = classOf('capital', { labels: { name: { priority: 9, style: { size: 15, weight: 700 } } } })
const towns = layerWith({ classes: [capital], labels: [{ id: 'name', text: '{NAME}' }] })
const roads = layerWith({
  symbol: [
    { kind: 'stroke', id: 'stroke', colour: '#ffffff', width: 1 },
    { kind: 'marker', id: 'marker', fill: '#000000' },
  ],
  classes: [
    classOf('main', { symbol: { stroke: { width: 3, colour: '#ffcc00' } } }),
    classOf('service', { symbol: { stroke: { level: -2 } } }),
    classOf('path', { symbol: { stroke: { dash: [2, 1] } } }),
  ],
})
const lookOf = (style: LayerStyle, target: StyleTarget) => sampleLook(symbolOf(style, target), 'line', {})
const withLine = (style: LayerStyle, target: StyleTarget, change: object) =>
  withSymbol(style, target, parts.withPartChanged(symbolOf(style, target), 'stroke', change))
const withType = (target: StyleTarget, style: object, priority?: number) => {
  const rule = ruleOf(towns, towns.labels[0], target)
  return withRule(towns, target, { ...rule, priority: priority ?? rule.priority, style: { ...rule.style, ...style } })
}

describe('a base and its classes', () => {
  it('passes a change of the base to every class, and keeps their sizes in proportion', () => {
    const { classes } = withType('all', { size: 6, font: 'Noto Serif' }, 6)
    expect(classes[0].labels).toEqual({ name: { priority: 10, style: { size: 12, weight: 700 } } })
    const widened = withLine(roads, 'all', { width: 2, colour: '#eeeeee' })
    expect(lookOf(widened, 0)).toMatchObject([{ width: 6, colour: '#ffcc00' }])
    expect(lookOf(widened, 2)).toMatchObject([{ width: 2, colour: '#eeeeee' }])
    expect(widened.classes[2].symbol).toEqual({ stroke: { dash: [2, 1] } })
  })

  it('keeps only what differs in a class', () => {
    expect(withLine(roads, 0, { width: 1 }).classes[0].symbol).toEqual({ stroke: { colour: '#ffcc00' } })
    expect(withType(0, { size: 7.5, weight: 400 }, 3).classes[0].labels).toEqual({})
  })

  it('leaves the classes looking as they did when the rest is restyled', () => {
    const restyled = withType('rest', { italic: true }, 1)
    expect(ruleOf(restyled, restyled.labels[0], 0)).toEqual(ruleOf(towns, towns.labels[0], 0))
    expect(restyled.labels[0]).toMatchObject({ priority: 1, style: { italic: true } })
  })

  it('lets a field that the base starts to follow show in every class', () => {
    const width = { field: 'LANES', otherwise: 1, by: 'breaks', breaks: [2], values: [1, 2] }
    expect(withLine(roads, 'all', { width }).classes[0].symbol).toEqual({ stroke: { colour: '#ffcc00' } })
  })

  it('takes a class back to the base, a setting at a time', () => {
    const [weight, ...others] = differencesOf([capital])
    expect(withoutDifference(capital, weight).labels).toEqual({ name: { priority: 9, style: { size: 15 } } })
    expect([weight, ...others].reduce(withoutDifference, capital).labels).toEqual({})
  })

  it('switches a rule off for one class, and forgets a rule that is removed', () => {
    const off = withRule(towns, 0, { ...ruleOf(towns, towns.labels[0], 0), enabled: false })
    expect([off.labels[0].enabled, off.classes[0].labels.name.enabled]).toEqual([true, false])
    expect(withoutRule(off, 'name')).toMatchObject({ labels: [], classes: [{ labels: {} }] })
  })

  it('stays valid under any edits, and an edit of one class never shows in another', () => {
    const targets = ['all', 'rest', 0, 1, 2] as const
    const edit = (style: LayerStyle, target: StyleTarget, action: number, pick: number): LayerStyle => {
      const symbol = symbolOf(style, target)
      const drawn = parts.namedParts(symbol, 'line').map(({ part }) => part)
      const part = drawn[pick % drawn.length]
      if (action === 0 || !part) return parts.withNewPart(style, target, PART_KINDS.line[pick % 2]).style
      if (action === 1) return part.kind === 'stroke' ? parts.withCasing(style, target, part.id, []).style : style
      if (action === 2) return parts.withCopyOfPart(style, target, part.id).style
      if (action === 3) return withSymbol(style, target, parts.withoutPart(symbol, part.id))
      if (action === 4) return withSymbol(style, target, parts.withPartChanged(symbol, part.id, { offset: pick }))
      return parts.withStart(style, target, 'line', STARTS.line[pick % STARTS.line.length].symbol)
    }
    const steps = fc.array(fc.tuple(fc.constantFrom(...targets), fc.nat(5), fc.nat(20)), { maxLength: 8 })
    // Parts of one level may change places, since all classes share one stack.
    const seen = (style: LayerStyle, target: StyleTarget) =>
      lookOf(style, target).sort((a, b) => a.id.localeCompare(b.id))
    fc.assert(
      fc.property(steps, (steps) => {
        let style: LayerStyle = roads
        for (const [target, action, pick] of steps) {
          const before = style
          style = layerSchema.parse({ ...roads, ...edit(style, target, action, pick) })
          expect(style.symbol).toContainEqual(roads.symbol[1])
          for (const other of target === 'all' ? [] : targets.slice(1).filter((other) => other !== target)) {
            expect(seen(style, other)).toEqual(seen(before, other))
          }
        }
      }),
      { seed: 5, numRuns: 150 },
    )
  })
})

describe('the stack of parts', () => {
  it('puts a casing beneath the lines of every class, and none round a dashed path', () => {
    const { style } = parts.withCasing(roads, 'all', 'stroke', [])
    expect(lookOf(style, 0)).toMatchObject([
      { width: 3.7, level: -3 },
      { width: 3, level: 0 },
    ])
    expect(lookOf(style, 'rest')).toMatchObject([{ width: 1.7, level: -3 }, { width: 1 }])
    expect(lookOf(style, 2)).toHaveLength(1)
  })

  it('puts it beneath the lines of the layers that share levels, and a second one beneath the first', () => {
    const lower = withLine(roads, 'all', { level: -5 })
    const once = parts.withCasing(roads, 'all', 'stroke', [lower]).style
    const twice = parts.withCasing(once, 'all', 'stroke', []).style
    expect(lookOf(twice, 'rest')).toMatchObject([{ width: 2.4, level: -9 }, { width: 1.7, level: -8 }, { width: 1 }])
  })

  it('lets two classes share the casing that each was given alone', () => {
    const cased = [0, 1].reduce<LayerStyle>(
      (style, target) => parts.withCasing(style, target, 'stroke', []).style,
      roads,
    )
    expect(cased.symbol).toHaveLength(3)
    expect([0, 1, 2].map((target) => lookOf(cased, target).length)).toEqual([2, 2, 1])
  })

  it('moves a casing aside with its line', () => {
    const { style } = parts.withCasing(roads, 'all', 'stroke', [])
    expect(lookOf(withLine(style, 'all', { offset: 2 }), 0)).toMatchObject([{ offset: 2 }, { offset: 2 }])
  })

  it('changes the levels of parts that change places', () => {
    const [casing, line] = STARTS.line.find(({ name }) => name === 'Cased road')!.symbol
    expect(parts.withPartsSwapped([casing, line], casing, line)).toMatchObject([
      { id: 'stroke', level: -1 },
      { id: 'casing', level: 0 },
    ])
  })

  it('keeps the sizes and colours of classes under a ready-made symbol', () => {
    const start = STARTS.line.find(({ name }) => name === 'Cased road')!.symbol
    const style = parts.withStart(roads, 'all', 'line', start)
    expect(lookOf(style, 0)).toMatchObject([
      { width: 6.7, level: -3 },
      { width: 6, colour: '#ffcc00' },
    ])
  })

  it('gives all classes a ready-made marker, in their own sizes, and in their own colours if those differ', () => {
    const start = STARTS.point.find(({ name }) => name === 'Summit')!.symbol
    const started = (...fills: string[]) => {
      const classes = fills.map((fill) => classOf(fill, { symbol: { marker: { shape: 'star', radius: 3, fill } } }))
      return parts.withStart(layerWith({ classes }), 'all', 'point', start).classes[0].symbol
    }
    expect(started('#ffffff', '#ffffff')).toEqual({ marker: { radius: 4 } })
    expect(started('#ff0000', '#0000ff')).toEqual({ marker: { radius: 4, fill: '#ff0000' } })
  })

  it('shows an ordinary road in a swatch, and a bridge when its part is chosen', () => {
    const line = { kind: 'stroke', colour: '#000000', width: 1 }
    const symbol = [
      { ...line, id: 'bridge', casingOf: 'stroke', filter: "bridge = 'T'" },
      { ...line, id: 'casing', casingOf: 'stroke', filter: "bridge IS NULL OR bridge <> 'T'" },
      { ...line, id: 'stroke', filter: "tunnel = 'F'" },
    ].map((part) => partSchema.parse(part))
    const shown = (example?: Part) =>
      sampleLook(parts.usualSymbol(symbol, 'line', example), 'line', {}).map(({ id }) => id)
    expect([shown(), shown(symbol[0])]).toEqual([
      ['casing', 'stroke'],
      ['bridge', 'stroke'],
    ])
    expect(parts.namedParts(symbol, 'line').map(({ name }) => name)).toEqual(['Bridge', 'Casing', 'Line'])
  })

  it('has ready-made symbols of which every part is drawn', () => {
    for (const [kind, starts] of Object.entries(STARTS))
      for (const { symbol } of starts) expect(sampleLook(symbol, kind as GeometryKind, {})).toHaveLength(symbol.length)
  })
})

describe('following a field', () => {
  const [colours, widths] = [colourSpread(RAMPS.Blues, true), sizeSpread(2, [0.5, 3], [0, 100])]
  const hundred = summaryOf(Array.from({ length: 101 }, (_, index) => index))
  const kinds = {
    values: [
      ['street', 9],
      ['', 4],
      ['main', 3],
      ['motorway', 1],
    ],
    distinct: 4,
    numbers: null,
  } as never

  it('takes categories for texts, breaks for colours and a ramp for sizes', () => {
    expect([usualWay(kinds, colours), usualWay(hundred, colours), usualWay(hundred, widths)]).toEqual([
      'category',
      'breaks',
      'ramp',
    ])
  })

  it('starts from the data', () => {
    expect(follow('N', 'breaks', hundred, widths, 2)).toMatchObject({
      breaks: [20, 40, 60, 80],
      values: [1, 2.25, 3.5, 4.75, 6],
    })
    expect(follow('N', 'ramp', hundred, widths, 2)).toMatchObject({
      stops: [
        [0, 1],
        [100, 6],
      ],
      otherwise: 2,
    })
    expect(follow('N', 'category', kinds, widths, 2)).toMatchObject({
      cases: [
        ['street', 1],
        ['main', 3.5],
        ['motorway', 6],
      ],
    })
  })

  it('takes a bearing as the angle', () => {
    expect(valueAt(follow('N', 'ramp', hundred, ANGLE_SPREAD, 0) as never, 37)).toBe(37)
  })

  it('always gives a valid setting', () => {
    const numbers = fc.array(fc.double({ min: -1e9, max: 1e9, noNaN: true }), { minLength: 1, maxLength: 40 })
    fc.assert(
      fc.property(numbers, fc.constantFrom('category', 'breaks', 'ramp'), (numbers, by) => {
        const summary = summaryOf(numbers)
        const [colour, width] = [follow('N', by, summary, colours, '#000000'), follow('N', by, summary, widths, 2)]
        partSchema.parse({ kind: 'stroke', id: 'stroke', colour, width })
      }),
      { seed: 5 },
    )
  })
})

describe('a new label rule', () => {
  it('prints a road’s number, with an id of its own and a lower priority', () => {
    expect(newRule(towns, dataWith('line', 'NAME', 'ref'))).toMatchObject({
      id: 'label',
      name: 'Number',
      text: '{ref}',
      priority: 2,
    })
  })

  it('gives the names when it is the first', () => {
    expect(newRule(layerWith({ labels: [] }), dataWith('line', 'NAME', 'ref'))).toMatchObject({
      id: 'name',
      text: '{NAME}',
    })
  })
})

describe('making classes', () => {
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
      layerWith({}),
      'point',
    )

  it('names round ranges, the greatest first and largest', () => {
    const classes = ranges([0, 5, 100_000], {})
    expect(classes.map(({ name }) => name)).toEqual(['75,000 and over', '50,000 to 75,000', '25,000 to 50,000'])
    expect(classes.map(({ labels }) => labels.name.style?.size)).toEqual([13, 10.5, 9])
  })

  it('gives a class only what differs', () => {
    expect(ranges([0, 100], { vary: 'colour' })[0]).toMatchObject({
      symbol: { marker: { fill: '#a33327' } },
      labels: {},
    })
    expect(ranges([0, 100], {})[0].symbol).toEqual({ marker: { radius: 3 } })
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
  const copy = (layer: Layer, pictograms = {}) => readCopiedStyle(copyStyle(layer, dataWith('point'), pictograms))!
  const paste = (copied: Layer, data: DataSummary, layer = layerWith({})) => pasteStyle(copy(copied), layer, data, {})

  it('takes all of it to a layer with the same fields', () => {
    const { change, leftOut } = paste({ ...towns, opacity: 0.5 }, dataWith('point', 'name', 'kind'))
    expect(change).toMatchObject({ labels: towns.labels, classes: [capital], symbol: towns.symbol, opacity: 0.5 })
    expect(leftOut).toBeNull()
  })

  it('leaves out what needs a missing field, and says so', () => {
    const radius = { field: 'POP', otherwise: 4, by: 'breaks', breaks: [2], values: [1, 2] }
    const sized = { ...towns, symbol: [{ ...towns.symbol[0], radius } as Part] }
    const { change, leftOut } = paste(
      sized,
      dataWith('point', 'NOM'),
      layerWith({ labels: [{ id: 'name', text: '{NOM}' }] }),
    )
    expect(change).toMatchObject({ classes: [], symbol: [{ radius: 4 }], labels: [{ text: '{NOM}' }] })
    expect(leftOut).toMatch(/follow POP.*classes by KIND/)
  })

  it('keeps the layer’s other rules, whose hand edits would be lost', () => {
    const own = layerWith({ labels: [{ id: 'height', text: '{ELE}' }] })
    expect(paste(towns, dataWith('point', 'NAME', 'KIND'), own).change.labels).toMatchObject([
      { id: 'name' },
      { id: 'height' },
    ])
  })

  it('keeps a road’s line when the style is of points', () => {
    const { change } = paste({ ...towns, ...withType('all', { italic: true }) }, dataWith('line'), roads)
    expect(change).not.toHaveProperty('symbol')
    expect(change).toMatchObject({ labels: [{ style: { italic: true } }], classes: roads.classes })
  })

  it('brings its pictograms, and replaces none of the project’s', () => {
    const picture = (data: string): Pictogram => ({ paths: [{ data, fill: 'marker' }] })
    const [tent, other] = [picture('M0 0L1 1L1 0Z'), picture('M0 0L1 1L0 1Z')]
    const camps = layerWith({ symbol: [{ kind: 'marker', id: 'marker', pictogram: 'tent' }] })
    const into = (known: Record<string, Pictogram>) =>
      pasteStyle(copy(camps, { tent, unused: other }), towns, dataWith('point'), known)
    expect(into({}).pictograms).toEqual({ tent })
    expect(into({ tent }).pictograms).toEqual({})
    expect(into({ tent: other })).toMatchObject({
      pictograms: { 'tent 2': tent },
      change: { symbol: [{ pictogram: 'tent 2' }] },
    })
  })

  it('reads a style that was copied in format 1', () => {
    const style = (radius: number, size: number) => ({
      symbol: { shape: 'star', radius, fill: '#cc0000', stroke: null },
      text: { ...PLAIN_TEXT_STYLE, size },
      priority: 3,
    })
    const lettering = { enabled: true, side: 'beside', repeat: 500, repeatGap: 0, obstacle: 0, ground: null }
    const classes = [{ name: 'capital', field: 'KIND', match: capital.match, style: style(4, 12) }]
    const text = JSON.stringify({ kind: 'point', text: '{NAME}', rank: null, style: style(2, 8), classes, lettering })
    const { change } = pasteStyle(readCopiedStyle(text)!, towns, dataWith('point', 'NAME', 'KIND'), {})
    const pasted = layerSchema.parse({ ...towns, ...change })
    expect(sampleLook(symbolOf(pasted, 0), 'point', {})).toMatchObject([{ shape: 'star', radius: 4, fill: '#cc0000' }])
    expect(ruleOf(pasted, pasted.labels[0], 0)).toMatchObject({ text: '{NAME}', style: { size: 12 } })
  })

  it.each(['{"kind":"point"}', 'null', '3', 'roads'])('refuses %s', (text) => expect(readCopiedStyle(text)).toBeNull())
})
