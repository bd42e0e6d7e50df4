import { z } from 'zod'
import { colourSchema, type Colour } from '../colour/schema'
import { knownRank, rankFeatures } from '../compose/classify'
import type { Dataset, Field } from '../data/dataset'
import { findField, textOf } from '../data/fields'
import { compileFilter } from '../data/filter/filter'
import { quoteField } from '../data/filter/quote'
import { numbersOf } from '../data/numbers-in-text'
import { PLAIN_TEXT_STYLE, type LabelRule, type RuleChange } from '../document/schema/label-rule'
import { layerSchema, type FeatureClass, type Layer } from '../document/schema/layer'
import type { Box, Geometry } from '../geo/geometry'
import { hanLanguageOf } from '../text/han-language'
import { listed } from '../text/phrases'
import { UserError } from '../user-error'
import { carriedLimits, sharesSchema } from './carry-numbers'
import { detectCapitals, detectNameField, detectRank, detectShortField, sampleOf } from './detect-fields'
import { fillValues, roundTo, type Measures } from './fill-values'
import { withShieldDesigns } from './fit-shields'
import { capitalClasses, capitalsSchema, gradedClasses, gradesSchema } from './grades'
import { LayerMeasures } from './measure-layer'
import { checked, faultIn, isRecord, type Preset, type PresetLayer, type Subject } from './preset'
import { namesEveryArea } from './repeated-names'
import { rewriteFilter, type Rewriting, type StandIn } from './rewrite-filter'
import { rewriteLook } from './rewrite-layer'
import { tintClasses, tintsSchema } from './tints'

// Fits one layer of a preset to one table. Nothing here knows how anything looks.

/** What the user asked for. A layer without the field that is named here finds its own. */
export interface LetteringChoices {
  field?: string
  /** Larger values rank higher, or smaller ones if the name has a minus sign before it. */
  priority?: string
  font?: string
  /** For every label, whatever its rank. */
  fontSize?: number
}

/** A table as it lies on the sheet. */
export interface Table extends LetteringChoices {
  dataset: Dataset
  subject: Subject | undefined
  frame: Box
  scale: number
  project(): Geometry
  /** Whether `field` is the user's wish now, and not just what the layer was lettered by before. */
  isFieldAskedFor?: boolean
  /** Drawn, and not lettered. */
  background?: boolean
  /** The user's own. The look is fitted to the features that pass it. */
  filter?: string
}

/** All of a layer that a preset decides. */
export type LayerLook = Omit<Layer, 'id' | 'name' | 'source' | 'member' | 'group'>

export interface MadeLayer {
  look: LayerLook
  /** What the frame's background is with this layer on it. */
  background: Colour | null
  /** What a user's preset asked of the data and did not find, as clauses. */
  mismatches: string[]
}

/** Scripts whose letters have more in them than Latin ones, and need larger type to be read. */
const INTRICATE_SCRIPT = /(?=\p{L})[^\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}\p{sc=Common}]/u

/** What decides which features and fields a layer has. It can depend on no measure but the scale. */
const choiceSchema = z.object({
  filter: z.string().default(''),
  /** In square points. Only the highest ranks are kept, so that each feature has about this much of the frame. */
  roomEach: z.number().positive().optional(),
  nameField: z.string().optional(),
  rank: z.union([z.enum(['size', 'height']), layerSchema.shape.rank.unwrap()]).default('size'),
})

const isChoice = (name: string): boolean => Object.hasOwn(choiceSchema.shape, name)

const lookSchema = layerSchema
  .omit({ id: true, name: true, source: true, member: true, group: true, filter: true, rank: true })
  .extend({
    background: colourSchema.nullable().default(null),
    /** Multiplies the size of names in a script such as Chinese or Arabic. */
    intricateTimes: z.number().min(1).max(3).default(1),
    grades: gradesSchema.default([]),
    capitals: capitalsSchema.optional(),
    tints: tintsSchema.default([]),
    shares: sharesSchema.default({}),
  })

export function choiceOf(
  { settings, origin }: PresetLayer,
  preset: Preset,
  measures: Measures,
): z.infer<typeof choiceSchema> {
  return checked(choiceSchema, fillValues(settings, preset.values, measures, origin, isChoice), origin)
}

function lookOf({ settings, origin }: PresetLayer, preset: Preset, measures: Measures): z.infer<typeof lookSchema> {
  const own = fillValues(settings, preset.values, measures, origin, (name) => !isChoice(name))
  const { labels = [], classes = [], ...rest } = own as Record<string, unknown>
  // A preset need not spell out a whole style, nor the empty field of a class that has a filter.
  const eachOf = (list: unknown, complete: (entry: Record<string, unknown>) => object): unknown =>
    Array.isArray(list) ? list.map((entry: unknown) => (isRecord(entry) ? complete(entry) : entry)) : list
  const completed = {
    ...rest,
    labels: eachOf(labels, (rule) => ({ ...rule, style: { ...PLAIN_TEXT_STYLE, ...(rule.style as object) } })),
    classes: eachOf(classes, (featureClass) => ({ field: '', ...featureClass })),
  }
  return checked(lookSchema, completed, origin)
}

/** Refuses a layer that could not be made for a middling map, before any data is read. */
export function checkPresetLayer(layer: PresetLayer, preset: Preset): void {
  const measures: Measures = (measure) => (measure === 'scale' ? 25_000 : 50)
  const [{ filter }, look] = [choiceOf(layer, preset, measures), lookOf(layer, preset, measures)]
  try {
    rewriteFilter(filter, { field: (name) => name })
    rewriteLook(look, { field: (name) => name })
  } catch (error) {
    throw error instanceof UserError ? faultIn(layer.origin, error.message.replace(/\.$/, '')) : error
  }
}

/** Null when its filter lets through nothing of this table at this scale. */
export function makeLayer(layer: PresetLayer, preset: Preset, table: Table): MadeLayer | null {
  const { dataset, scale } = table
  const choice = choiceOf(layer, preset, () => scale)
  const fields = new FieldFinder(table, choice)
  const ownFilter = rewriteFilter(choice.filter, fields)
  if (ownFilter === false) return null
  const passing = ownFilter === true ? '' : ownFilter
  const passesOwn = compileFilter(passing, dataset)
  if (passesOwn && !dataset.fields[0].values.some((_, row) => passesOwn(row))) return null

  const { nameField, rank, capitalField } = fields
  const passes = compileFilter(both(passing, table.filter), dataset)
  const measures = new LayerMeasures({ ...table, passes, nameField, capitalField })
  const presetFilter = both(
    passing,
    choice.roomEach && rank ? greatestOnly(dataset, rank, measures, choice.roomEach) : '',
  )
  const filter = both(presetFilter, table.filter)
  const { background, intricateTimes, grades, capitals, tints, shares, ...written } = lookOf(layer, preset, measures.of)
  fields.findByValues(written.classes)
  fields.carry(shares, measures)
  const rewritten = rewriteLook(written, fields)
  const labels = withShieldDesigns(rewritten.labels, dataset, preset.shields, table.subject?.fields.fclass)
  const named = { ...written, ...rewritten, labels }
  const isNamed = nameField && named.labels.length > 0
  const look = isNamed ? forRepeats(forScript(named, nameField, intricateTimes), dataset, nameField) : named

  const classes = [...look.classes]
  if (!table.background) {
    const ranks = rank && grades.length > 0 && rankFeatures(dataset, rank)
    const inFrame = ranks ? measures.rows.map((row) => knownRank(ranks[row], rank)) : []
    const graded = ranks ? gradedClasses(look, grades, rank, inFrame, measures.frameArea) : []
    if (capitals && capitalField) classes.push(...capitalClasses(look, capitals, capitalField, graded))
    classes.push(...graded, ...(nameField && tints.length > 0 ? tintClasses(dataset, nameField, tints) : []))
  }
  return {
    look: {
      ...withChoices({ ...look, classes }, table),
      filter,
      ...(presetFilter && { presetFilter }),
      rank,
      identifiedBy: nameField?.name,
    },
    background,
    mismatches: layer.isOwn ? fields.mismatches(written.classes, classes) : [],
  }
}

function both(filter: string, other = ''): string {
  return filter && other ? `(${filter}) AND (${other})` : filter || other
}

/** A filter for the highest ranks. Features of one rank stay or go together, and the highest rank always stays. */
function greatestOnly(
  dataset: Dataset,
  rank: NonNullable<Layer['rank']>,
  measures: LayerMeasures,
  roomEach: number,
): string {
  const all = rankFeatures(dataset, rank)
  const ranks = measures.rows
    .map((row) => all[row])
    .filter(Number.isFinite)
    .sort((a, b) => b - a)
  const firstLeftOut = ranks.at(Math.ceil(measures.frameArea / roomEach))
  if (firstLeftOut === undefined || ranks[0] === ranks.at(-1)) return ''
  const least = ranks.findLast((each) => each > firstLeftOut) ?? ranks[0]
  return `${quoteField(rank.field)} ${rank.smallestFirst ? `<= ${-least}` : `>= ${least}`}`
}

/** Finds the table's field for each one that a preset names, and notes what it could not find. */
class FieldFinder implements Rewriting {
  readonly nameField: Field | undefined
  readonly rank: Layer['rank']
  readonly capitalField: Field | undefined
  private readonly missing = new Set<string>()
  private readonly renamed = new Map<string, string>()
  private readonly limits = new Map<string, Map<number, number>>()
  private readonly isRankReversed: boolean
  private isRankMissing = false

  constructor(
    private readonly table: Table,
    private readonly choice: z.infer<typeof choiceSchema>,
  ) {
    const { dataset, field, priority, subject } = table
    const named = (name: string | undefined) => (name === undefined ? undefined : findField(dataset, name))
    this.nameField = named(field) ?? named(choice.nameField) ?? named(subject?.nameField) ?? detectNameField(dataset)
    const wanted = typeof choice.rank === 'string' ? null : choice.rank
    const found = named(wanted?.field)
    this.rank =
      chosenRank(dataset, priority) ??
      (wanted && found && numbersOf(found) ? { ...wanted, field: found.name } : null) ??
      (choice.rank === null ? null : detectRank(dataset, choice.rank === 'height'))
    this.isRankReversed = Boolean(wanted && this.rank && wanted.smallestFirst !== this.rank.smallestFirst)
    this.capitalField = dataset.geometry.kind === 'point' ? detectCapitals(dataset) : undefined
  }

  field(name: string): StandIn {
    const { dataset, scale, subject, field: chosen } = this.table
    if (name === '$scale') return { value: scale }
    if (name === '$asked') return { value: Boolean(this.table.isFieldAskedFor && findField(dataset, chosen!)) }
    if (name === '$name') return this.nameField?.name ?? { value: null }
    if (name === '$capital') return this.capitalField?.name ?? { value: null }
    if (name === '$short') {
      const isUsualName = chosen === undefined || this.nameField === detectNameField(dataset)
      return (isUsualName && detectShortField(dataset, this.nameField)?.name) || { value: null }
    }
    if (name === '$rank') {
      this.isRankMissing = !this.rank
      return this.rank?.field ?? { value: null }
    }
    const aliases = subject && Object.hasOwn(subject.fields, name) ? subject.fields[name] : [name]
    const found = this.renamed.get(name) ?? aliases.flatMap((alias) => findField(dataset, alias) ?? [])[0]?.name
    if (found === undefined) this.missing.add(name)
    return found ?? { value: null }
  }

  limit(field: string, number: number): { number: number; isReversed: boolean } {
    const carried = this.limits.get(field)?.get(number)
    return { number: carried ?? number, isReversed: carried !== undefined && field === '$rank' && this.isRankReversed }
  }

  /** A field of categories that the table lacks may be there under another name, with the same values. */
  findByValues(classes: FeatureClass[]): void {
    const { dataset } = this.table
    for (const name of new Set(classes.map(({ field }) => field))) {
      if (name === '' || name.startsWith('$') || findField(dataset, name) || this.table.subject?.fields[name]) continue
      const values = new Set(
        classes.flatMap(({ field, match }) => (field === name && match.kind === 'values' ? match.values : [])),
      )
      const countIn = (field: Field): number =>
        new Set(
          sampleOf(field)
            .map(textOf)
            .filter((text) => values.has(text)),
        ).size
      const best = dataset.fields.find(
        (field) => field.type === 'text' && countIn(field) >= Math.max(1, values.size / 2),
      )
      if (best) this.renamed.set(name, best.name)
    }
  }

  carry(shares: z.infer<typeof sharesSchema>, measures: LayerMeasures): void {
    for (const [name, saved] of Object.entries(shares)) {
      const standIn = this.field(name)
      const all = typeof standIn === 'string' && numbersOf(findField(this.table.dataset, standIn)!)
      if (!all) continue
      const numbers = numbersInFrame(all, measures.rows, name === '$rank' ? this.rank : undefined)
      const limits = carriedLimits(saved, numbers, name === '$rank' && this.isRankReversed)
      if (limits) this.limits.set(name, limits)
    }
  }

  mismatches(written: FeatureClass[], made: FeatureClass[]): string[] {
    const { dataset, subject } = this.table
    const wanted = typeof this.choice.rank === 'string' ? null : this.choice.rank
    const standInFor = (name: string): string => this.field(name) as string
    const clauses = [...this.renamed].map(([name, other]) => `"${other}" stands in for the field "${name}"`)
    if (this.isRankMissing) clauses.push(`it has no field like "${wanted?.field ?? 'population'}" to grade by`)
    for (const name of this.limits.keys())
      clauses.push(`the limits of its classes were fitted to "${standInFor(name)}"`)
    // Tables of one schema differ in the columns that they have, and that is no fault.
    if (this.missing.size > 0 && subject?.nameField === undefined) {
      clauses.push(
        `it has no field ${listed([...this.missing].map((name) => `"${name}"`))}, so what depends on that is left out`,
      )
    }
    const byValue = made.filter(({ match }) => match.kind === 'values')
    const hasMembers = ({ field, match }: FeatureClass): boolean =>
      match.kind === 'values' && findField(dataset, field)!.values.some((value) => match.values.includes(textOf(value)))
    if (written.length > 0 && byValue.length > 0 && subject?.nameField === undefined && !byValue.some(hasMembers)) {
      clauses.push(`no feature is in the class ${listed(byValue.map(({ name }) => name))}`)
    }
    return clauses
  }
}

/** The numbers that are known. Given a rank, its marks for "unknown" do not count. */
export function numbersInFrame(all: Float64Array, rows: number[], rank?: Layer['rank']): number[] {
  const sign = rank?.smallestFirst ? -1 : 1
  return rows.map((row) => (rank ? sign * knownRank(sign * all[row], rank) : all[row])).filter(Number.isFinite)
}

function chosenRank(dataset: Dataset, priority: string | undefined): Layer['rank'] {
  if (priority === undefined) return null
  const plain = findField(dataset, priority)
  const field = plain ?? findField(dataset, priority.replace(/^-/, ''))
  return field ? { field: field.name, smallestFirst: !plain } : null
}

type Lettered = Pick<Layer, 'labels' | 'classes'>
type Style = NonNullable<RuleChange['style']>

function withStyles<Look extends Lettered>(look: Look, change: (style: Style, isOfClass: boolean) => Style): Look {
  const inClass = (labels: FeatureClass['labels']): FeatureClass['labels'] =>
    Object.fromEntries(
      Object.entries(labels).map(([id, rule]) => [
        id,
        rule.style ? { ...rule, style: change(rule.style, true) } : rule,
      ]),
    )
  return {
    ...look,
    labels: look.labels.map((rule) => ({ ...rule, style: change(rule.style, false) as LabelRule['style'] })),
    classes: look.classes.map((featureClass) => ({ ...featureClass, labels: inClass(featureClass.labels) })),
  }
}

function forScript<Look extends Lettered>(look: Look, nameField: Field, intricateTimes: number): Look {
  const names = sampleOf(nameField).map(String)
  const isEnlarged = intricateTimes > 1 && names.filter((name) => INTRICATE_SCRIPT.test(name)).length > names.length / 2
  const language = hanLanguageOf(names)
  return withStyles(look, (style, isOfClass) => ({
    ...style,
    ...(isEnlarged && typeof style.size === 'number' && { size: roundTo(style.size * intricateTimes, 0.5) }),
    ...(language && !isOfClass && { language }),
  }))
}

function forRepeats<Look extends Lettered>(look: Look, dataset: Dataset, nameField: Field): Look {
  if (!namesEveryArea(dataset, nameField)) return look
  return { ...look, labels: look.labels.map((rule) => ({ ...rule, placing: { ...rule.placing, repeatGap: 0 } })) }
}

function withChoices<Look extends Lettered>(look: Look, { font, fontSize, background }: Table): Look {
  const chosen = { ...(font !== undefined && { font }), ...(fontSize !== undefined && { size: fontSize }) }
  const styled = withStyles(look, (style, isOfClass) =>
    isOfClass
      ? Object.fromEntries(Object.entries(style).filter(([name]) => !(name in chosen)))
      : { ...style, ...chosen },
  )
  const labels = styled.labels.map((rule) => ({
    ...rule,
    enabled: rule.enabled && !background,
    placing: fontSize === undefined ? rule.placing : { ...rule.placing, keepsSize: true, sizeByArea: false },
  }))
  return { ...styled, labels }
}

/** Refuses a field that none of the lettered datasets has, and a priority that holds no numbers. */
export function checkChoices(datasets: readonly Dataset[], { field, priority }: LetteringChoices): void {
  const names = datasets.map((dataset) => dataset.name).join(' or ')
  const missing = (name: string): UserError => {
    const all = [...new Set(datasets.flatMap((dataset) => dataset.fields.map((each) => each.name)))]
    return new UserError(
      `There is no field "${name}" in ${names}; ${all.length > 0 ? `choose one of ${all.join(', ')}` : 'use a file with an attribute table'}.`,
    )
  }
  if (field !== undefined && !datasets.some((dataset) => findField(dataset, field))) throw missing(field)
  if (priority === undefined) return
  const fields = datasets.flatMap(
    (dataset) => findField(dataset, priority) ?? findField(dataset, priority.replace(/^-/, '')) ?? [],
  )
  if (fields.length === 0) throw missing(priority)
  if (!fields.some(numbersOf)) {
    throw new UserError(
      `The field "${fields[0].name}" in ${names} holds no numbers to rank by; choose one that does, such as a population.`,
    )
  }
}
