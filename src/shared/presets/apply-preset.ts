import type { Colour } from '../colour/schema'
import { overhangFor } from '../compose/page-boxes'
import { sourceKey } from '../compose/source-data'
import type { Dataset } from '../data/dataset'
import { fieldsOfTemplate } from '../data/template'
import { nameRuleOf } from '../document/classes'
import { layerIdOf, MAIN_FRAME } from '../document/label-key'
import { idFrom, idsOf, sourceOf, withLayers, withSource, withWholeGroups } from '../document/layers'
import { frameById, framesOf, pieceOf, unusedName, viewOf, withItem } from '../document/page'
import { frameSchema } from '../document/schema/frame'
import {
  furnitureStyleSchema,
  indexSchema,
  PIECE_NAMES,
  pieceSchema,
  type PieceKind,
} from '../document/schema/furniture'
import { layerGroupSchema, layerSchema, type Layer } from '../document/schema/layer'
import { letteringSchema } from '../document/schema/lettering'
import { FORMAT_VERSION, projectSchema, type Project } from '../document/schema/project'
import { scaleOf } from '../geo/change-view'
import type { Geometry } from '../geo/geometry'
import { frameBoxOf } from '../geo/page'
import { projectLayer } from '../geo/project-layer'
import { listed } from '../text/phrases'
import { chooseView, strayCentre, type NewLayer, type ViewChoices } from './choose-view'
import { fillValues } from './fill-values'
import { checkChoices, makeLayer, type LetteringChoices, type MadeLayer, type Table } from './make-layer'
import { checked, faultIn, merged, type Preset, type PresetLayer } from './preset'
import { withStreetWords } from './street-words'
import { hasSchema, repeatedTables, subjectOf } from './subject'

/** What the user asked for. Whatever is left out is chosen to suit the data. */
export type SheetChoices = LetteringChoices & ViewChoices & { language?: string }

export interface Styled {
  project: Project
  /** What did not match, each as a sentence for the user. */
  notes: string[]
}

/** Null for a layer whose file could not be read. */
export type DatasetOf = (layer: Layer) => Dataset | null

/** Holds the tables that a preset has no use for, switched off, so that none vanishes and each can be switched on. */
export const UNUSED_GROUP = layerGroupSchema.parse({ id: 'not-shown', name: 'Not shown' })
/** A sheet without a coordinate system is styled as if it had this scale. */
const ASSUMED_SCALE = 10_000

/** A project that makes a good sheet of these layers. Its labels are not placed yet. */
export function startProject(layers: NewLayer[], preset: Preset, choices: SheetChoices = {}): Styled {
  const lettered = layers.filter(({ background }) => !background).map(({ dataset }) => dataset)
  checkChoices(lettered, choices)
  const view = chooseView(layers, preset, choices)
  const { width, height, margins, ...frame } = view
  const page = { id: '1', width, height, margins, items: [{ kind: 'frame', id: MAIN_FRAME, ...frame }] }
  const empty = projectSchema.parse({
    format: 'shallot',
    version: FORMAT_VERSION,
    sources: [],
    layers: [],
    pages: [page],
  })
  const stack = new Stack(empty, preset)
  stack.addAll(layers, choices)
  const stray = choices.centre && strayCentre(layers, view, choices.centre)
  const { project, notes } = stack.finish()
  const looked = withSheetLook(project, preset, stack.background)
  const styled = { ...looked, lettering: { ...looked.lettering, language: choices.language ?? null } }
  const datasetOf = (layer: Layer): Dataset | undefined =>
    layers.find(({ source }) => sourceKey(source) === sourceKey(sourceOf(styled, layer)))?.dataset
  return { project: withStreetWords(styled, datasetOf), notes: stray ? [stray, ...notes] : notes }
}

/** Each new layer goes in above the last one that would not hide it. The sheet and the other layers stay as they are. */
export function withNewLayers(
  project: Project,
  added: NewLayer[],
  datasetOf: DatasetOf,
  preset: Preset,
  choices: LetteringChoices = {},
): Styled {
  const stack = new Stack(project, preset)
  for (const layer of project.layers) stack.keep(layer, datasetOf(layer))
  stack.addAll(added, choices)
  return stack.finish()
}

/** The project in another look. Its layers keep their ids, so its hand edits stay, and so do the user's filters and texts. */
export function withPreset(project: Project, datasetOf: DatasetOf, preset: Preset): Styled {
  const stack = new Stack(project, preset)
  const tables = new Map<Dataset, Layer[]>()
  for (const layer of project.layers) {
    const dataset = datasetOf(layer)
    if (dataset) tables.set(dataset, [...(tables.get(dataset) ?? []), layer])
    else stack.keep(layer, null)
  }
  const datasetsByTable = new Map(
    [...tables].map(([dataset, [layer]]) => [sourceKey(sourceOf(project, layer)), dataset]),
  )
  stack.restyleAll(tables)
  const styled = stack.finish()
  return {
    ...styled,
    project: withStreetWords(withSheetLook(styled.project, preset, stack.background), (layer) =>
      datasetsByTable.get(sourceKey(sourceOf(styled.project, layer))),
    ),
  }
}

/** The layer's symbol and classes as the preset would make them now, for the features that its filter lets through. */
export function freshLook(project: Project, layer: Layer, dataset: Dataset, preset: Preset): MadeLayer['look'] {
  return new Stack(project, preset).freshLook(layer, dataset)
}

/** The layers of a project, while a preset adds to them or restyles them. */
class Stack {
  background: Colour | null = null
  /** `height` is the place of the layer's look in the preset. */
  private readonly entries: { layer: Layer; height: number }[] = []
  private readonly notes: string[] = []
  private readonly credits = new Set<string>()
  private readonly used = new Set<PresetLayer>()
  private readonly edited: Set<string>
  private sources: Project['sources']

  constructor(
    private readonly project: Project,
    private readonly preset: Preset,
  ) {
    this.sources = project.sources
    this.edited = new Set(framesOf(project).flatMap(({ edits }) => Object.keys(edits).map(layerIdOf)))
  }

  keep(layer: Layer, dataset: Dataset | null): void {
    const looks = dataset ? this.looksFor(this.tableOf(dataset, layer.member)) : []
    const look = looks.find(({ name }) => name === layer.name) ?? looks[0]
    const height = layer.group === UNUSED_GROUP.id ? -1 : look ? this.preset.layers.indexOf(look) : Infinity
    this.entries.push({ layer, height })
  }

  addAll(added: NewLayer[], { field, priority, font, fontSize }: LetteringChoices): void {
    const backgroundsFirst = added.toSorted((a, b) => Number(!a.background) - Number(!b.background))
    const choices = { field, isFieldAskedFor: field !== undefined, priority, font, fontSize }
    const all = backgroundsFirst.map(({ source, dataset, background }) => {
      const { sources, reference } = withSource(this.sources, source)
      this.sources = sources
      return { ...this.tableOf(dataset, source.member), ...choices, background, reference }
    })
    const repeated = repeatedTables(all.filter(({ background }) => !background))
    if (repeated.length > 0) {
      const names = repeated.map(({ dataset }) => dataset.name)
      this.notes.push(
        `Other tables hold the same features as ${listed(names, 2)}, which ${names.length > 1 ? 'are' : 'is'} switched off.`,
      )
    }
    const tables = all.map((table) => ({ table, made: repeated.includes(table) ? [] : this.make(table) }))
    const drawsNothing = tables.every(({ made }) => made.length === 0)
    for (const { table, made } of tables) {
      const { reference } = table
      for (const [look, fitted] of made) this.put(look, fitted, table, reference)
      if (made.length > 0) continue
      const [look, fitted] = this.makePlainly(table)
      if (drawsNothing || table.background) this.put(look, fitted, table, reference)
      else this.putAside({ ...this.namesFor(table.dataset, {}), ...reference, ...fitted.look, group: null })
    }
  }

  restyleAll(layersOf: Map<Dataset, Layer[]>): void {
    const tables = [...layersOf].map(([dataset, [{ member }]]) => this.tableOf(dataset, member))
    const repeated = repeatedTables(tables)
    for (const table of tables)
      this.restyle(table, repeated.includes(table) ? [] : this.looksFor(table), layersOf.get(table.dataset)!)
  }

  private restyle(table: Table, looks: PresetLayer[], layers: Layer[]): void {
    const { dataset } = table
    const { source, member } = layers[0]
    const isShown = (layer: Layer): boolean => layer.group !== UNUSED_GROUP.id
    // The layer with hand edits is the first to be given a new look.
    const waiting = layers.toSorted((a, b) => Number(this.edited.has(b.id)) - Number(this.edited.has(a.id)))
    const take = (isWanted: (layer: Layer) => boolean): Layer | undefined =>
      waiting.some(isWanted) ? waiting.splice(waiting.findIndex(isWanted), 1)[0] : undefined
    const pairs: [PresetLayer, Layer | undefined][] =
      looks.length === 1 && looks[0].id === undefined
        ? waiting
            .splice(0)
            .flatMap((layer, at) => (at === 0 || isShown(layer) ? [[looks[0], layer]] : (this.putAside(layer), [])))
        : looks.map((look) => [look, take(({ id, name }) => id === look.id || name === look.name)])
    const isLettered = ([{ settings }]: [PresetLayer, unknown]): number => Number(settings.labels !== undefined)

    for (const [look, paired] of pairs.toSorted((a, b) => isLettered(b) - isLettered(a))) {
      const old = paired ?? waiting[0]
      const fitted = makeLayer(look, this.preset, old ? { ...table, ...choicesIn(old, dataset) } : table)
      if (fitted) this.put(look, fitted, table, { source, member }, paired ?? waiting.shift())
      else if (paired) waiting.push(paired)
    }
    for (const layer of waiting) {
      if (!this.edited.has(layer.id) || !isShown(layer)) this.putAside(layer)
      else {
        this.keep({ ...layer, group: null }, dataset)
        this.notes.push(
          `${layer.name} keeps its look, because it has hand edits and ${this.preset.name} has no layer like it.`,
        )
      }
    }
  }

  freshLook(layer: Layer, dataset: Dataset): MadeLayer['look'] {
    const table = { ...this.tableOf(dataset, layer.member), ...choicesIn(layer, dataset), background: false }
    const made = this.make(table)
    const own = made.find(([{ id, name }]) => id === layer.id || name === layer.name)
    return (own ?? made.at(-1) ?? this.makePlainly(table))[1].look
  }

  finish(): Styled {
    const { project, preset } = this
    const layers = withWholeGroups(this.entries.map(({ layer }) => layer))
    const known = [...project.groups, ...preset.groups.map((group) => layerGroupSchema.parse(group)), UNUSED_GROUP]
    const groups = known.filter((group, at) => known.findIndex(({ id }) => id === group.id) === at)
    const pictograms = { ...project.pictograms }
    for (const name of layers.flatMap(pictogramsOf)) {
      if (Object.hasOwn(preset.pictograms, name)) pictograms[name] = preset.pictograms[name]
      else if (!Object.hasOwn(pictograms, name))
        this.notes.push(`${preset.name} has no pictogram "${name}", so a plain marker stands in for it.`)
    }
    const unused = preset.layers.filter((look) => look.isOwn && look.id === undefined && !this.used.has(look))
    if (unused.length > 0) {
      this.notes.push(
        `The data has nothing for the look that ${preset.name} gives ${listed(unused.map(({ table, subject }) => table ?? subject))}.`,
      )
    }
    const stacked = withLayers({ ...project, sources: this.sources, groups, pictograms }, layers)
    return { project: withCredits(stacked, this.credits), notes: [...new Set(this.notes)] }
  }

  private get scale(): number {
    return Math.round(scaleOf(viewOf(this.project)) ?? ASSUMED_SCALE)
  }

  private tableOf(dataset: Dataset, member: string | undefined): Table {
    const view = viewOf(this.project)
    let geometry: Geometry | undefined
    return {
      dataset,
      subject: subjectOf(dataset, this.preset.subjects, member),
      frame: frameBoxOf(view),
      scale: this.scale,
      project: () => (geometry ??= projectLayer(dataset, view, overhangFor(this.project.press.bleed))),
    }
  }

  /** Of the looks that were saved for several tables of one subject, a table takes those of its own name, or the next unused. */
  private looksFor({ dataset, subject }: Table): PresetLayer[] {
    const looks = this.preset.layers.filter((look) => look.subject === subject?.id)
    const first =
      looks.find(({ table }) => table?.toLowerCase() === dataset.name.toLowerCase()) ??
      looks.find((look) => !this.used.has(look)) ??
      looks[0]
    return looks.filter(({ table }) => table === first.table)
  }

  private make(table: Table): [PresetLayer, MadeLayer][] {
    return this.looksFor(table).flatMap((look) => {
      this.used.add(look)
      const fitted = makeLayer(look, this.preset, table)
      return fitted ? [[look, fitted]] : []
    })
  }

  /** With the preset's look for any points, lines or areas. */
  private makePlainly(table: Table): [PresetLayer, MadeLayer] {
    const { kind } = table.dataset.geometry
    for (const { id, shape = kind, words } of this.preset.subjects) {
      const look = shape === kind && words.length === 0 && this.preset.layers.find(({ subject }) => subject === id)
      const fitted = look && makeLayer({ ...look, settings: { ...look.settings, filter: '' } }, this.preset, table)
      if (look && fitted) return [look, fitted]
    }
    throw faultIn(this.preset.name, `it has no layer for ${table.dataset.name}`)
  }

  private put(
    look: PresetLayer,
    fitted: MadeLayer,
    { dataset, subject }: Table,
    reference: Pick<Layer, 'source' | 'member'>,
    old?: Layer,
  ): void {
    const group = look.group ?? (old && this.isUsersGroup(old.group) ? old.group : null)
    // Scripts know the tables of an extract, and the layers of the user's own look, by the names that they get here.
    const isKnownByTable = subject && hasSchema(subject) ? reference.member === undefined : !look.isOwn
    const tableName = look.name === undefined ? old?.tableName : isKnownByTable ? dataset.name : undefined
    const names = { ...this.namesFor(dataset, look, old), ...(tableName !== undefined && { tableName }) }
    const made = { ...names, ...reference, ...fitted.look, group }
    const layer = layerSchema.parse(old ? withContentOf(old, made) : made)
    const height = this.preset.layers.indexOf(look)
    this.entries.splice(this.entries.findLastIndex((other) => other.height <= height) + 1, 0, { layer, height })
    this.used.add(look)
    this.background ??= fitted.background
    if (dataset.credit) this.credits.add(dataset.credit)
    if (fitted.mismatches.length > 0)
      this.notes.push(`${this.preset.name} does not quite fit ${layer.name}: ${fitted.mismatches.join('; ')}.`)
    if (this.preset.layers.some(({ isOwn }) => isOwn) && !look.isOwn && look.id === undefined) {
      this.notes.push(`${this.preset.name} has no look for ${layer.name}, so the ${this.preset.base} preset draws it.`)
    }
  }

  private putAside(layer: Layer): void {
    this.entries.unshift({ layer: { ...layer, visible: false, group: UNUSED_GROUP.id }, height: -1 })
  }

  private isUsersGroup(group: string | null): boolean {
    const members = this.project.layers.filter((layer) => layer.group === group)
    return group !== UNUSED_GROUP.id && members.every(({ presetFilter }) => presetFilter === undefined)
  }

  private namesFor(dataset: Dataset, look: Partial<PresetLayer>, old?: Layer): Pick<Layer, 'id' | 'name'> {
    const others = this.entries.map(({ layer }) => layer)
    const names = others.map(({ name }) => name)
    return {
      id: old?.id ?? unusedName(look.id ?? idFrom(dataset.name), '-', idsOf([...others, ...this.project.layers])),
      name: unusedName(look.name ?? old?.name ?? dataset.name, ' ', names),
    }
  }
}

/** What the user chose for a layer that is no matter of looks. */
function choicesIn(layer: Layer, dataset: Dataset): Pick<Table, 'field' | 'priority' | 'background' | 'filter'> {
  const { rank, labels, filter, presetFilter } = layer
  const joined = `(${presetFilter}) AND (`
  return {
    field: fieldsOfTemplate(nameRuleOf(layer)?.text ?? '', dataset.fields)[0],
    priority: rank ? `${rank.smallestFirst ? '-' : ''}${rank.field}` : undefined,
    background: labels.length > 0 && labels.every(({ enabled }) => !enabled),
    filter: filter === presetFilter ? '' : filter.startsWith(joined) ? filter.slice(joined.length, -1) : filter,
  }
}

function withContentOf(old: Layer, made: Layer): Layer {
  const textOf = (ruleId: string): string | undefined => old.labels.find(({ id }) => id === ruleId)?.text
  return {
    ...made,
    identifiedBy: old.identifiedBy,
    visible: made.visible && (old.visible || old.group === UNUSED_GROUP.id),
    labels: made.labels.map((rule) =>
      rule === nameRuleOf(made) ? { ...rule, text: textOf(rule.id) || rule.text } : rule,
    ),
  }
}

export function pictogramsOf({ symbol, classes }: Pick<Layer, 'symbol' | 'classes'>): string[] {
  const parts = [...symbol, ...classes.flatMap((featureClass) => Object.values(featureClass.symbol))]
  return parts.flatMap((part) => ('pictogram' in part && part.pictogram) || [])
}

/** What the data's licences ask for joins the credits that are there. */
function withCredits(project: Project, owed: Set<string>): Project {
  const credits = pieceOf(project, 'credits')
  const unsaid = [...owed].filter((credit) => !credits.text.includes(credit))
  if (unsaid.length === 0) return project
  return withItem(project, { ...credits, shown: true, text: [credits.text, ...unsaid].filter(Boolean).join(' · ') })
}

const frameLookSchema = frameSchema.pick({ background: true, neatLine: true, graticule: true, grid: true })

/** The frame, the furniture and the lettering as the preset has them. Texts, the language, and what it leaves unsaid stay. */
function withSheetLook(project: Project, preset: Preset, background: Colour | null): Project {
  const scale = scaleOf(viewOf(project)) ?? ASSUMED_SCALE
  const sheet = fillValues(preset.sheet, preset.values, () => scale, preset.name) as Preset['sheet']
  const over = <Settings>(
    schema: Parameters<typeof checked<Settings>>[0],
    own: object,
    part: string,
    look = {},
  ): Settings => checked(schema, merged(own, look), `${preset.name}, in its ${part},`)
  const frame = frameById(project)
  const { neatLine, graticule, grid } = frame
  const look = { ...sheet.frame, ...(background && { background }) }
  const { abbreviations, language } = project.lettering
  let styled: Project = {
    ...withItem(project, { ...frame, ...over(frameLookSchema, { neatLine, graticule, grid }, 'frame', look) }),
    preset: preset.base,
    furniture: over(furnitureStyleSchema, project.furniture, 'furniture', sheet.furniture),
    lettering: { ...over(letteringSchema, { abbreviations }, 'lettering', sheet.lettering), language },
    index: over(indexSchema, project.index, 'index', sheet.index),
  }
  for (const [kind, piece] of Object.entries(sheet.pieces ?? {})) {
    if (!Object.hasOwn(PIECE_NAMES, kind)) throw faultIn(preset.name, `there is no piece "${kind}"`)
    styled = withItem(styled, over(pieceSchema, pieceOf(styled, kind as PieceKind), kind, piece as object))
  }
  return styled
}
