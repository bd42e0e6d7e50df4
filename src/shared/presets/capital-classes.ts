import type { Field } from '../data/dataset'
import { quoteField } from '../data/filter/quote'
import type { FeatureClass, FeatureStyle } from './feature-style'
import { grouped } from '../text/phrases'
import { CAPITAL, INK, solid } from './house-style'
import { halfPoints, PLACE_GRADES } from './rank-classes'

/** A capital is set at least as large as this grade, however few live there. */
const CAPITAL_GRADE = PLACE_GRADES[2]
/** With more than this in the frame, the map is of the world, and the lesser capitals are set small. */
const MANY_CAPITALS = 100
const WORLD_GRADE = { scale: 1, radius: 1.25 }
/** On a map of the world, Berlin goes before the names of small countries, and Vaduz after the great cities round it. */
const LARGE_CAPITAL_PRIORITY = 8.5
const SMALL_CAPITAL_PRIORITY = 5
/** A break of rank above this is a population, not a grade. */
const LEAST_POPULATION = 1000

/** Capitals get a red square. One that is also a great city keeps the type of its grade. `count` are in the frame. */
export function capitalClasses(base: FeatureStyle, flag: Field, count: number, graded: FeatureClass[]): FeatureClass[] {
  const { weight, priority } = CAPITAL_GRADE
  const isWorld = count > MANY_CAPITALS
  const { scale, radius } = isWorld ? WORLD_GRADE : CAPITAL_GRADE
  const classes = graded.flatMap(({ name, field, match, style }) => {
    if (match.kind !== 'range' || (isWorld ? style.priority < priority : style.priority <= priority)) return []
    const great = {
      ...style,
      symbol: square(style.symbol.radius),
      priority: Math.max(style.priority, LARGE_CAPITAL_PRIORITY),
    }
    return {
      name: `Capital, ${name.toLowerCase()}`,
      ...capitalsWithin(flag, field, match.from, match.to),
      style: great,
    }
  })

  const text = { ...base.text, weight, size: halfPoints(base.text.size * scale) }
  const style = { symbol: square(radius + 0.15), text, priority: priority + 0.5 }
  const towns = graded.at(-1)
  const below = towns?.match.kind === 'range' ? (towns.match.from ?? 0) : 0
  if (isWorld && towns && below > LEAST_POPULATION) {
    classes.push({
      name: `Capital, under ${grouped(Math.round(below))}`,
      ...capitalsWithin(flag, towns.field, null, below),
      style: { ...style, text: { ...text, weight: base.text.weight }, priority: SMALL_CAPITAL_PRIORITY },
    })
  }
  return [...classes, { name: 'Capital', field: flag.name, match: { kind: 'values', values: ['1'] }, style }]
}

function square(radius: number): FeatureStyle['symbol'] {
  return { shape: 'square', radius, fill: CAPITAL, stroke: solid(INK, 0.4) }
}

function capitalsWithin(
  flag: Field,
  rankField: string,
  from: number | null,
  to: number | null,
): Pick<FeatureClass, 'field' | 'match'> {
  const terms = [`${quoteField(flag.name)} = 1`]
  if (from !== null) terms.push(`${quoteField(rankField)} >= ${from}`)
  if (to !== null) terms.push(`${quoteField(rankField)} < ${to}`)
  return { field: '', match: { kind: 'filter', filter: terms.join(' AND ') } }
}
