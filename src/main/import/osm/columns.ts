import type { Value } from '../../../shared/data/dataset'
import type { Tags } from './extract'

export interface Column {
  type: 'text' | 'number'
  /** What most features have. Only other values are stored while reading. */
  usual: Value
  read(tags: Tags): Value
}

const METRES_PER_FOOT = 0.3048
const KILOMETRES_PER_MILE = 1.609344
/** A feature is the more notable for each of these numbers of languages that name it. */
const NOTABLE_LANGUAGE_COUNTS = [2, 5, 15]

/** Such as name:de and name:zh-Hans, but not name:left or name:old. */
export const isLanguageKey = (key: string): boolean =>
  key.startsWith('name:') && /^name:(?!old|alt|loc)[a-z]{2,3}([-_][A-Za-z0-9]{2,8})*$/.test(key)

const text = (read: (tags: Tags) => string | undefined, usual: string | null = null): Column => ({
  type: 'text',
  usual,
  read: (tags) => read(tags)?.trim() || usual,
})
const number = (read: (tags: Tags) => number, usual: number | null = null): Column => ({
  type: 'number',
  usual,
  read: (tags) => {
    const value = read(tags)
    return Number.isFinite(value) ? value : usual
  },
})
const tag = (key: string): Column => text((tags) => tags.get(key))
const flag = (isSet: (tags: Tags) => boolean): Column => text((tags) => (isSet(tags) ? 'T' : 'F'), 'F')
const has = (tags: Tags, key: string): boolean => (tags.get(key) ?? 'no') !== 'no'

export const COLUMNS = {
  name: tag('name'),
  ref: tag('ref'),
  network: tag('network'),
  service: tag('service'),
  junction: tag('junction'),
  access: tag('access'),
  sac_scale: tag('sac_scale'),
  colour: tag('colour'),
  footway: text((tags) => tags.get('footway') ?? tags.get('path') ?? crossingOf(tags.get('cycleway'))),
  station: text((tags) => tags.get('station') ?? (has(tags, 'subway') ? 'subway' : undefined)),
  type: text((tags) => (tags.get('building') === 'yes' ? undefined : tags.get('building'))),
  country: text((tags) => /(?:^|;)([A-Z]{2})(?::|;|$)/.exec(tags.get('network') ?? '')?.[1]),
  oneway: text(onewayOf, 'B'),
  bridge: flag((tags) => has(tags, 'bridge')),
  tunnel: flag((tags) => has(tags, 'tunnel')),
  maritime: flag((tags) => has(tags, 'maritime') || tags.get('natural') === 'coastline'),
  layer: number((tags) => Math.trunc(parseFloat(tags.get('layer') ?? '')), 0),
  admin_level: number((tags) => Number(tags.get('admin_level'))),
  maxspeed: number((tags) => speedOf(tags.get('maxspeed') ?? ''), 0),
  population: number((tags) => populationOf(tags.get('population') ?? ''), 0),
  width: number((tags) => Math.round(metresOf(tags.get('width'))), 0),
  ele: number((tags) => metresOf(tags.get('ele'))),
  notable: number(notabilityOf, 0),
} satisfies Record<string, Column>

export type ColumnName = keyof typeof COLUMNS

const crossingOf = (cycleway: string | undefined): string | undefined =>
  cycleway === 'crossing' ? cycleway : undefined

function onewayOf(tags: Tags): string {
  const oneway = tags.get('oneway')
  if (oneway === undefined)
    return tags.get('junction') === 'roundabout' || tags.get('highway') === 'motorway' ? 'F' : 'B'
  return /^(yes|true|1)$/.test(oneway) ? 'F' : /^(-1|reverse)$/.test(oneway) ? 'T' : 'B'
}

/** In kilometres an hour. */
const speedOf = (speed: string): number =>
  Math.round(parseFloat(speed) * (speed.endsWith('mph') ? KILOMETRES_PER_MILE : 1))

/** Takes "12 500", "12,500" and "12.500" alike. */
const populationOf = (population: string): number => parseInt(population.replace(/[\s,.'](?=\d{3}(\D|$))/g, ''))

/** Takes "2942", "2942,5 m", "2,942" and "9652 ft". Any other unit gives NaN. */
function metresOf(length: string | undefined): number {
  if (length === undefined) return NaN
  const plain = length.split(';')[0].replace(/(?<=\d)[\s,](?=\d{3}(\D|$))/g, '')
  const parts = /^\s*(-?\d+(?:[.,]\d+)?)\s*(?:m|м|met(?:er|re)s?|(ft|feet|'))?\.?\s*$/i.exec(plain)
  if (!parts) return NaN
  const value = Number(parts[1].replace(',', '.'))
  return parts[2] ? Math.round(10 * value * METRES_PER_FOOT) / 10 : value
}

function notabilityOf(tags: Tags): number {
  const heritage = tags.get('heritage') === '1' ? 2 : Number(has(tags, 'heritage'))
  let score = Number(tags.has('wikidata')) + Number(tags.has('wikipedia')) + heritage
  let languages = 0
  for (const key of tags.keys()) if (isLanguageKey(key) && NOTABLE_LANGUAGE_COUNTS.includes(++languages)) score++
  return score
}

/** The number and network of a road route. */
export interface RouteNumber {
  ref: string
  network: string
}

/** Gives a road's tags the numbers of its routes too, each once, and in `network` the network of each number. */
export function addRouteNumbers(tags: Tags, routes: RouteNumber[]): void {
  const numbers = splitRefs(tags.get('ref')).map((ref): RouteNumber => ({ ref, network: '' }))
  for (const { ref: refs, network } of routes)
    for (const ref of splitRefs(refs)) {
      const same = numbers.find((own) => isSameNumber(own, { ref, network }))
      if (same) same.network ||= network
      else numbers.push({ ref, network })
    }
  tags.set('ref', numbers.map(({ ref }) => ref).join(';'))
  if (numbers.some(({ network }) => network)) tags.set('network', numbers.map(({ network }) => network).join(';'))
}

const splitRefs = (refs = ''): string[] => refs.split(';').flatMap((ref) => ref.trim() || [])

/** "A 1" is "A1", and the road's "I 15" is the route's "15", unless another network has already claimed it. */
function isSameNumber(own: RouteNumber, route: RouteNumber): boolean {
  const [a, b] = [own.ref, route.ref].map((ref) => ref.replace(/[\s.-]/g, '').toUpperCase())
  const isSameNetwork = !own.network || !route.network || own.network === route.network
  return /^\d/.test(b) ? isSameNetwork && a.replace(/^\D+/, '') === b : a === b
}
