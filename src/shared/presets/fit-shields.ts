import { countryReader, findRoutes, routeSettingsOf, routeTextsOf } from '../compose/routes'
import type { Dataset } from '../data/dataset'
import { findField, textOf } from '../data/fields'
import type { LabelRule } from '../document/schema/label-rule'
import type { ShieldDesign, Shields } from '../document/schema/shield'
import { featureCount } from '../geo/geometry'
import { rewriteFilter, type Rewriting } from './rewrite-filter'

/** The countries of a table are found from about this many of its roads. */
const SAMPLE = 2000

/** The settings of shields for a table with other fields. A design that could never apply is left out. */
export function rewriteShields(shields: Shields, rewriting: Rewriting): Shields {
  const fieldFor = (name: string | null): string | null => {
    const standIn = name && rewriting.field(name)
    return typeof standIn === 'string' ? standIn : null
  }
  return {
    ...shields,
    nameField: fieldFor(shields.nameField),
    networkField: fieldFor(shields.networkField),
    countryField: fieldFor(shields.countryField),
    designs: rewriteDesigns(shields.designs, rewriting),
  }
}

function rewriteDesigns(designs: ShieldDesign[], rewriting: Rewriting): ShieldDesign[] {
  return designs.flatMap((design) => {
    const filter = rewriteFilter(design.filter, rewriting)
    return filter === false ? [] : { ...design, filter: filter === true ? '' : filter }
  })
}

/**
 * A rule of shields gets the designs for the countries of its table: its own, and the library's where it has none.
 * It is left out if the table has no route numbers. Other rules stay as they are.
 */
export function withShieldDesigns(
  rules: LabelRule[],
  dataset: Dataset,
  library: readonly ShieldDesign[],
  classFields: string[] = ['fclass'],
): LabelRule[] {
  return rules.flatMap((rule) => {
    if (!rule.shield) return rule
    const texts = routeTextsOf(rule.text, dataset)
    const rows = numberedRows(dataset, texts, rule.shield)
    const countryOf = countryReader(dataset, rule.shield)
    const networks =
      rule.shield.networkField === null ? undefined : findField(dataset, rule.shield.networkField)?.values
    const countries = new Set(rows.map((row) => countryOf(row, textOf(networks?.[row] ?? null))))

    const own = rule.shield.designs
    const isCovered = (country?: string): boolean =>
      own.some(({ countries }) => (country ? countries.includes(country) : countries.length === 0))
    const classField = classFields.flatMap((name) => findField(dataset, name) ?? [])[0]?.name
    const lent = rewriteDesigns([...library], { field: () => classField ?? { value: null } })
    const forCountries = (designs: ShieldDesign[], isWanted: (country: string) => boolean): ShieldDesign[] =>
      designs
        .map((design) => ({ ...design, countries: design.countries.filter(isWanted) }))
        .filter((design) => design.countries.length > 0)
    const designs = [
      ...forCountries(own, (country) => countries.has(country)),
      // A house style with designs for any country has no use for the library's.
      ...(isCovered() && !own.some(({ countries }) => countries.length > 0)
        ? []
        : forCountries(lent, (country) => countries.has(country) && !isCovered(country))),
      ...(isCovered() ? own : lent).filter(({ countries }) => countries.length === 0),
    ]
    const shield = { ...rule.shield, designs }
    const all = { indexOf: new Int32Array(featureCount(dataset.geometry)) }
    const found = findRoutes(dataset, Uint32Array.from(rows), all, texts, routeSettingsOf(shield))
    return found.rows.length > 0 ? { ...rule, shield } : []
  })
}

/** A sample of the rows that have a text, and of those that have a figure in their name. */
function numberedRows(dataset: Dataset, texts: string[], { nameField }: Shields): number[] {
  const names = nameField === null ? undefined : findField(dataset, nameField)?.values
  const sampleOf = (isWanted: (row: number) => boolean): number[] => {
    const rows = [...texts.keys()].filter(isWanted)
    return rows.filter((_, at) => at % Math.ceil(rows.length / SAMPLE) === 0)
  }
  return [
    ...sampleOf((row) => texts[row] !== ''),
    ...sampleOf((row) => texts[row] === '' && /^\D+\d+( \w+)?$/.test(textOf(names?.[row] ?? null))),
  ]
}
