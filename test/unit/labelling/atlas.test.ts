import { beforeAll, describe, expect, it } from 'vitest'
import type { ComposedSheet } from '../../../src/shared/pipeline/compose-sheet'
import { atlasSheet, EUROPE, largestCities, SOUTH_ASIA } from '../../support/atlas-sheets'
import { collisions, inkOf } from '../../support/drawn-ink'
import { withoutSharedData } from '../../support/shared-data'
import { itemsOf } from './sheets'

const SHEETS = [
  {
    name: 'Europe',
    bbox: EUROPE,
    names:
      'France Germany Italy Norway Portugal Belgium Switzerland Netherlands Albania Ukraine Danube Volga Loire Elbe Po Dnipro Vistula Brussels Bern Zagreb',
  },
  {
    name: 'South Asia',
    bbox: SOUTH_ASIA,
    names:
      'India Pakistan Nepal Bhutan Bangladesh Afghanistan Myanmar Indus Ganges Brahmaputra Narmada Islamabad Kathmandu',
  },
]

describe.skipIf(withoutSharedData('the sheet of the world'))('the sheet of the world', () => {
  it('names the countries before their capitals, the great cities and rivers, and no hamlets', async () => {
    const { labels } = await atlasSheet(undefined)
    const texts = new Set(labels.filter((label) => label.status === 'placed').map((label) => label.text))
    const wanted =
      'Argentina India Italy Switzerland Israel Armenia Cyprus Rome Berlin Paris Tokyo Cairo Nile Mississippi Amazonas'
    expect(wanted.split(' ').filter((name) => !texts.has(name))).toEqual([])
    expect(['Varnek', 'Bugrino', 'Shoyna'].filter((name) => texts.has(name))).toEqual([])
  }, 120_000)
})

describe.skipIf(withoutSharedData('the atlas sheets')).each(SHEETS)('the sheet of $name', ({ bbox, names }) => {
  let sheet: ComposedSheet
  beforeAll(async () => void (sheet = await atlasSheet(bbox)), 120_000)
  const placed = () => sheet.labels.filter((label) => label.status === 'placed')

  it('names at least 39 of its 40 largest cities', () => {
    expect(largestCities(sheet, 40).filter((label) => label.status === 'placed').length).toBeGreaterThanOrEqual(39)
  })

  it('names its countries, main rivers and capitals', () => {
    const texts = new Set(placed().map((label) => label.text))
    expect(names.split(' ').filter((name) => !texts.has(name))).toEqual([])
  })

  it('has curved, stacked and spread names, and no two glyphs or leaders of different labels meet', () => {
    const poses = Object.values(sheet.frames[0].frame.placement)
    for (const field of ['bow', 'lines', 'tracking'] as const) expect(poses.some((pose) => pose?.[field])).toBe(true)
    const ink = placed().flatMap((label) => inkOf(label.key, itemsOf(label), sheet.frames[0].plan.input.typesetter))
    expect(collisions(ink)).toEqual([])
    // The judge does see a collision when there is one.
    expect(collisions([{ ...ink[0], owner: 'copy' }], ink)).toHaveLength(1)
    expect(sheet.labels.filter((label) => label.conflict)).toEqual([])
  })

  it('accounts for every named piece of river in the frame', () => {
    const { geometry, rules, layer } = sheet.frames[0].layers[1]
    const { texts } = rules[0].named
    const [left, top, right, bottom] = sheet.drawing.frame
    const named = new Set(sheet.labels.filter((label) => label.layerId === layer.id).flatMap((label) => label.pieces))
    const inFrame = texts.flatMap((text, row) => {
      const xy = geometry.coordinates.subarray(
        2 * geometry.partStarts[geometry.featureStarts[row]],
        2 * geometry.partStarts[geometry.featureStarts[row + 1]],
      )
      return text &&
        xy.some((x, at) => at % 2 === 0 && x > left && x < right && xy[at + 1] > top && xy[at + 1] < bottom)
        ? [row]
        : []
    })
    expect(inFrame.length).toBeGreaterThan(30)
    expect(inFrame.filter((row) => !named.has(row))).toEqual([])
  })
})
