import type { Colour } from '../colour/schema'
import type { RulePlacing, TextStyle } from '../document/schema/label-rule'
import type { Layer } from '../document/schema/layer'
import type { Stroke } from '../document/schema/symbol'
import type { FeatureStyle } from './feature-style'
import { DEFAULT_FONT } from '../text/typesetter'
import type { Subject } from './subject'

// Tints stay light enough for black type, and dark enough to hold on a press.
export const PAPER = '#ffffff'
export const INK = '#000000'
export const SEA = '#d8eaf5'
const LAND = '#f9f4e3'
export const CAPITAL = '#c8322b'
export const TINTS = [
  { name: 'Cream', fill: LAND },
  { name: 'Green', fill: '#e6eed6' },
  { name: 'Rose', fill: '#f9e5e0' },
  { name: 'Yellow', fill: '#fbf2c9' },
  { name: 'Lilac', fill: '#ece5f0' },
  { name: 'Apricot', fill: '#fbe7cf' },
]
const WATER_LINE = '#74aacd'
const WATER_INK = '#2a6a9b'
const BORDER = '#9c909c'
const COUNTRY_INK = '#6a4a63'
const RELIEF_INK = '#6b4a2b'

export function solid(colour: Colour, width: number): Stroke {
  return { colour, width, dash: [] }
}

function style(priority: number, symbol: Partial<FeatureStyle['symbol']>, text: Partial<TextStyle>): FeatureStyle {
  return {
    priority,
    symbol: { fill: null, stroke: null, shape: 'circle', radius: 1.5, ...symbol },
    text: {
      font: DEFAULT_FONT,
      weight: 400,
      italic: false,
      size: 7.5,
      colour: INK,
      capitals: false,
      tracking: 0,
      halo: null,
      offset: 0.7,
      ...text,
    },
  }
}

/** A name in a network of lines cannot always keep off the others. */
const NETWORK_HALO = { colour: PAPER, width: 0.7 }
const WATER_TYPE = { italic: true, colour: WATER_INK, tracking: 0.03 }

/** How each subject is drawn before rank has a say. */
export const HOUSE_STYLE: Record<Subject, FeatureStyle> = {
  place: style(3, { fill: INK }, {}),
  peak: style(3, { fill: RELIEF_INK, shape: 'triangle', radius: 2.2 }, { italic: true, size: 7, colour: RELIEF_INK }),
  airport: style(3, { fill: '#4b5878', shape: 'diamond', radius: 2 }, { size: 7, colour: '#4b5878' }),
  river: style(5, { stroke: solid(WATER_LINE, 0.45) }, { ...WATER_TYPE, size: 7, offset: 0.3 }),
  road: style(3, { stroke: solid('#c79a78', 0.7) }, { size: 7, colour: '#3a302a', halo: NETWORK_HALO }),
  railway: style(3, { stroke: solid('#77777c', 0.7) }, { size: 7, colour: '#333333', halo: NETWORK_HALO }),
  boundary: style(2, { stroke: { colour: BORDER, width: 0.6, dash: [3, 1.5] } }, { size: 6.5, colour: COUNTRY_INK }),
  line: style(3, { stroke: solid('#8f8a80', 0.6) }, { size: 7, colour: '#333333', halo: NETWORK_HALO }),
  lake: style(5, { fill: SEA, stroke: solid(WATER_LINE, 0.35) }, WATER_TYPE),
  sea: style(5, { fill: SEA }, { ...WATER_TYPE, size: 11, tracking: 0.15 }),
  country: style(
    8,
    { fill: LAND, stroke: solid(BORDER, 0.45) },
    { size: 10, weight: 600, colour: COUNTRY_INK, capitals: true, tracking: 0.12 },
  ),
  land: style(2, { fill: LAND, stroke: solid(WATER_LINE, 0.35) }, { size: 9, colour: COUNTRY_INK }),
  park: style(4, { fill: '#dfeacf', stroke: solid('#9db584', 0.4) }, { italic: true, size: 8, colour: '#3f6130' }),
  region: style(5, { fill: LAND, stroke: solid(BORDER, 0.4) }, { size: 8, colour: '#54424e' }),
}

/** In points. Two points with one name this close are taken for one place. */
const SAME_PLACE = 14
const POINT_NAMES = { repeatGap: SAME_PLACE }
const LINE_NAMES = { obstacle: 0.4, repeatGap: 100 }
const AREA_NAMES = { repeatGap: 100 }

export const HOUSE_LETTERING: Record<Subject, Partial<RulePlacing & Pick<Layer, 'obstacle' | 'ground'>>> = {
  place: POINT_NAMES,
  peak: POINT_NAMES,
  airport: POINT_NAMES,
  river: { ...LINE_NAMES, repeat: 350 },
  road: LINE_NAMES,
  railway: { ...LINE_NAMES, leaders: 'always' },
  boundary: { ...LINE_NAMES, obstacle: 0.8 },
  line: { ...LINE_NAMES, leaders: 'always' },
  lake: { ...AREA_NAMES, obstacle: 0.3, ground: 'water', sizeByArea: true },
  sea: { ...AREA_NAMES, ground: 'water', sizeByArea: true },
  country: { ...AREA_NAMES, obstacle: 0.8, ground: 'land', sizeByArea: true },
  land: { ...AREA_NAMES, obstacle: 0.5, ground: 'land' },
  park: { ...AREA_NAMES, obstacle: 0.2 },
  region: { ...AREA_NAMES, obstacle: 0.6 },
}

/** From the bottom up. */
export const STACKING: Subject[] = [
  'sea',
  'land',
  'country',
  'region',
  'park',
  'river',
  'lake',
  'boundary',
  'line',
  'railway',
  'road',
  'peak',
  'airport',
  'place',
]
