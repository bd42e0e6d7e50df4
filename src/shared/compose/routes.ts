import type { Dataset } from '../data/dataset'
import { findField, textOf } from '../data/fields'
import { compileFilter } from '../data/filter/filter'
import { folded, parseRouteNumber, parseRouteNumbers, type RouteNumber } from '../data/route-numbers'
import { fillTemplate, rawTemplate } from '../data/template'
import { PLAIN_SHIELD, type ShieldForm, type Shields, type ShieldShape } from '../document/schema/shield'
import { countryFinder } from '../geo/countries'
import type { ByFeature } from './resolve-styles'

/** One numbered route. All its pieces share this object, however each spells the number. */
export interface Route {
  /** The same on any sheet. */
  id: string
  /** Tidy, and with its prefix, such as `US 20`. */
  name: string
  /** What its shield says, such as `20`. */
  text: string
  shape: ShieldShape
  /** The index of its design, or the count of designs for none. */
  design: number
}

/** What a rule of shields finds in a layer of roads. */
export interface Routes {
  /** The features that bear a number. */
  rows: Uint32Array
  /** All that are drawn, since any of them may make a junction. */
  drawn: Uint32Array
  ofRow: Map<number, Route[]>
  /** The names that are only a route number. */
  numbersInNames: Map<number, string>
}

/** A rule's shields without their colours. */
export type RouteSettings = Omit<Shields, 'designs'> & { forms: ShieldForm[] }

/** Longer than this, a prefix that no design knows is taken for words, as in `Exit 12`. */
const STRANGE_PREFIX = /^.{6,}$|\p{Ll}{3}/u
/** In characters. */
const LONGEST_NUMBER = 12

export function routeSettingsOf({ designs, ...settings }: Shields): RouteSettings {
  const forms = designs.map(({ countries, prefixes, networks, filter, text, shape }) => {
    return { countries, prefixes, networks, filter, text, shape }
  })
  return { ...settings, forms }
}

/** Each feature's list of numbers. Its fields are read raw, so that the list stays parallel to that of the networks. */
export function routeTextsOf(template: string, dataset: Dataset): string[] {
  return fillTemplate(rawTemplate(template), dataset)
}

/** Reads the route numbers in the texts of the drawn features that have a type, and in their names. */
export function findRoutes(
  dataset: Dataset,
  drawn: Uint32Array,
  { indexOf }: Pick<ByFeature<unknown>, 'indexOf'>,
  texts: string[],
  settings: RouteSettings,
): Routes {
  const [nameOf, networksOf] = [settings.nameField, settings.networkField].map((name) => readerOf(dataset, name))
  const countryOf = countryReader(dataset, settings)
  const choose = designChooser(dataset, settings.forms)
  const tallies = new Map<string, { route: Route; votes: Map<number, number> }>()
  const ofRow = new Map<number, Route[]>()
  const numbersInNames = new Map<number, string>()

  const add = (row: number, number: RouteNumber, design: number, country: string): void => {
    const found = routeOf(number, settings.forms[design] ?? PLAIN_SHIELD, design, country)
    if (!tallies.has(found.id)) tallies.set(found.id, { route: found, votes: new Map() })
    const { route, votes } = tallies.get(found.id)!
    // A route keeps one design through a change of class: the one that most of its pieces ask for.
    votes.set(design, (votes.get(design) ?? 0) + 1)
    if (votes.get(design)! > votes.get(route.design)!) Object.assign(route, found)
    const own = ofRow.get(row) ?? []
    if (!own.includes(route)) ofRow.set(row, [...own, route])
  }

  for (const row of drawn) {
    const isShielded = indexOf[row] >= 0
    const networks = texts[row] === '' ? [] : networksOf(row).split(';')
    for (const { route, at } of isShielded && texts[row] !== '' ? parseRouteNumbers(texts[row]) : []) {
      const network = networks[at]?.trim() ?? ''
      const country = countryOf(row, network)
      const { design, knowsPrefix } = choose(row, route, network, country)
      if (route.number.length <= LONGEST_NUMBER && (knowsPrefix || !STRANGE_PREFIX.test(route.prefix)))
        add(row, route, design, country)
    }
    // A street may well be called `E 1500` or `Rua 19`, so a name counts only with a prefix that its country uses.
    const name = nameOf(row)
    const named = /\d|-[IVX]/.test(name) ? parseRouteNumber(name) : null
    if (!named?.prefix) continue
    const country = countryOf(row, '')
    const { design, knowsPrefix } = choose(row, named, '', country)
    if (!knowsPrefix || !isShielded) continue
    numbersInNames.set(row, name)
    add(row, named, design, country)
  }
  return { rows: Uint32Array.from(ofRow.keys()), drawn, ofRow, numbersInNames }
}

/** Another rule's texts, without the names that stand in shields. */
export function withoutRouteNumbers(texts: string[], found: Routes[]): string[] {
  const taken = found.flatMap(({ numbersInNames }) => [...numbersInNames]).filter(([row, name]) => texts[row] === name)
  if (taken.length === 0) return texts
  const rest = texts.slice()
  for (const [row] of taken) rest[row] = ''
  return rest
}

/** Gives the country of a road, or of one of its routes. */
export function countryReader(
  dataset: Dataset,
  { country, countryField }: Pick<Shields, 'country' | 'countryField'>,
): (row: number, network: string) => string {
  const [stated, found] = [readerOf(dataset, countryField), countryFinder(dataset)]
  const codeIn = (text: string): string | undefined => /^[A-Z]{2}(?=:|$)/.exec(text)?.[0]
  return (row, network) => country?.toUpperCase() ?? codeIn(network) ?? codeIn(stated(row).toUpperCase()) ?? found(row)
}

function readerOf(dataset: Dataset, name: string | null): (row: number) => string {
  const values = name === null ? undefined : findField(dataset, name)?.values
  return (row) => (values ? textOf(values[row]).trim() : '')
}

function designChooser(
  dataset: Dataset,
  forms: ShieldForm[],
): (row: number, number: RouteNumber, network: string, country: string) => { design: number; knowsPrefix: boolean } {
  const tests = forms.map((form) => ({
    ...form,
    prefixes: new Set(form.prefixes.map(folded)),
    passes: compileFilter(form.filter, dataset),
  }))
  return (row, { prefix, number, banner }, network, country) => {
    // A design for `I Bus` is for business routes alone. A route of letters, such as TCH, is its own prefix.
    const written = /\d/.test(number) || prefix ? [folded(prefix), folded(prefix + banner)] : [folded(number)]
    const hasPrefix = ({ prefixes }: (typeof tests)[number]): boolean => written.some((each) => prefixes.has(each))
    const design = tests.findIndex(
      (test) =>
        (test.countries.length === 0 || test.countries.includes(country)) &&
        (test.prefixes.size + test.networks.length === 0 ||
          hasPrefix(test) ||
          test.networks.some((own) => `${network}:`.startsWith(`${own}:`))) &&
        (test.passes?.(row) ?? true),
    )
    return design < 0 ? { design: forms.length, knowsPrefix: false } : { design, knowsPrefix: hasPrefix(tests[design]) }
  }
}

function routeOf({ prefix, number }: RouteNumber, form: ShieldForm, design: number, country: string): Route {
  const tidyPrefix = prefix.replaceAll('.', '').toUpperCase()
  const text = form.text
    .replace(/\{(prefix|number)\}/g, (_, slot) => (slot === 'prefix' ? tidyPrefix : number))
    .replace(/^[ -]+/, '')
  // A shield whose shape says the prefix is named with the design's first.
  const unsaid = text === number && /\d/.test(number) ? (form.prefixes[0] ?? tidyPrefix) : ''
  const name = `${unsaid}${/^$|-$/.test(unsaid) ? '' : ' '}${text}`
  const id = `${country}:${name.replace(/(?<=\d)-(?=\d)/g, '_')}`
  return { id: folded(id), name, text, shape: form.shape, design }
}
