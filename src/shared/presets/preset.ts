import { z } from 'zod'
import type { ShieldDesign } from '../document/schema/shield'
import { pictogramSchema, type Pictogram } from '../document/schema/symbol'
import { UserError } from '../user-error'

// The file format, as docs/presets.md describes it. The looks themselves are in resources/presets.

export const PRESET_VERSION = 1
export const PRESET_EXTENSION = '.shallot-preset'

export function isPresetPath(file: string): boolean {
  return file.toLowerCase().endsWith(PRESET_EXTENSION)
}

const id = z.string().regex(/^[^/]+$/)
/** These may hold named values and values that depend on a measure, so they are checked once those are filled in. */
const settings = z.record(z.string(), z.unknown())
const denominator = z.number().positive()

/** A kind of data, and the signs by which it is recognised. */
const subjectSchema = z.strictObject({
  id,
  shape: z.enum(['point', 'line', 'polygon']).optional(),
  /** One of these is in the table's name, or else in most of its categories. A final `*` is any ending. */
  words: z.array(z.string().min(1)).default([]),
  unless: z.array(z.string().min(1)).default([]),
  /** The fields that it must have. Each is known by its key, and may be called any of the names listed. */
  fields: z.record(z.string(), z.array(z.string()).min(1)).default({}),
  nameField: z.string().optional(),
  /** It tells when two tables hold the same features, as an extract and the shapefiles that were made from it do. */
  idField: z.string().optional(),
})
export type Subject = z.infer<typeof subjectSchema>

const layerHeadSchema = z.looseObject({
  subject: id,
  /** Both are made from the data's name when they are left out. */
  id: id.optional(),
  name: z.string().optional(),
  group: id.optional(),
  /** Of a saved look, the table that it was made for. It tells apart two tables of one subject. */
  table: z.string().optional(),
})

const viewSchema = z.strictObject({
  /** With no extent given, these subjects fill the frame where they are dense. All other data is shown whole. */
  denseIn: z.array(id).default([]),
  /** Whether the dense part is cropped to fill the frame. */
  fills: z.boolean().default(false),
  /** Where these subjects were cut to a rectangle, the frame is trimmed to it, so that they run to its edge. */
  trimsTo: z.array(id).default([]),
  /** These subjects are the sea. A town on a small island in it is shown with all its shore. */
  seas: z.array(id).default([]),
  /** Whether the bottom margin is made wide enough for the legend and the scale bar, unless a margin is given. */
  legendBelow: z.boolean().default(false),
  /** The round scales that it chooses from. */
  scales: z.array(denominator).min(1),
})

export const presetFileSchema = z.strictObject({
  format: z.literal('shallot-preset'),
  version: z.literal(PRESET_VERSION),
  name: z.string().min(1),
  description: z.string().default(''),
  /** The bundled preset that supplies all that this one leaves unsaid. */
  extends: id.optional(),
  /** When it is chosen without being asked for. */
  suits: z
    .strictObject({ subjects: z.array(id), leastFeatures: z.number().default(0), upToScale: denominator })
    .optional(),
  view: viewSchema.optional(),
  values: settings.default({}),
  subjects: z.array(subjectSchema).default([]),
  sheet: z
    .strictObject({ frame: settings, pieces: settings, furniture: settings, lettering: settings, index: settings })
    .partial()
    .default({}),
  groups: z.array(z.strictObject({ id, name: z.string(), sharesLevels: z.boolean().default(false) })).default([]),
  /** From the bottom up. */
  layers: z.array(layerHeadSchema).max(1000).default([]),
  pictograms: z.record(z.string(), pictogramSchema).default({}),
})
export type PresetFile = z.infer<typeof presetFileSchema>

export interface PresetLayer extends Pick<
  z.infer<typeof layerHeadSchema>,
  'subject' | 'id' | 'name' | 'group' | 'table'
> {
  settings: Record<string, unknown>
  /** Where it is written, for messages. */
  origin: string
  /** Whether a user's file has it. The user is told what such a layer finds missing in the data. */
  isOwn: boolean
}

/** A preset file together with all that it extends. */
export interface Preset extends Pick<
  PresetFile,
  'name' | 'description' | 'suits' | 'view' | 'values' | 'subjects' | 'sheet' | 'groups'
> {
  /** The id of the bundled preset that it is, or that it extends. */
  base: string
  isOwn: boolean
  layers: PresetLayer[]
  pictograms: Readonly<Record<string, Pictogram>>
  /** The designs of shields for all countries, from which a rule takes those that its roads need. */
  shields: readonly ShieldDesign[]
}

/** `file` is only for the messages. */
export function parsePreset(text: string, file: string): PresetFile {
  let document: { format?: unknown; version?: unknown } | null = null
  try {
    document = JSON.parse(text.replace(/^\uFEFF/, '')) as typeof document
  } catch (error) {
    if (text.includes('"shallot-preset"')) throw faultIn(file, `it is not valid JSON: ${(error as Error).message}`)
  }
  const { format, version } = document ?? ({} as Record<string, unknown>)
  if (format === 'shallot') {
    throw new UserError(
      `${file} is a project, not a preset; save its look first, with: shallot export ${file} -o house${PRESET_EXTENSION}`,
    )
  }
  if (format !== 'shallot-preset') {
    throw new UserError(`${file} is not a Shallot preset; choose a ${PRESET_EXTENSION} file that Shallot saved.`)
  }
  if (typeof version === 'number' && version > PRESET_VERSION) {
    throw new UserError(
      `${file} was saved by a newer version of Shallot (preset format ${version}; this one reads up to ${PRESET_VERSION}), so update Shallot to use it.`,
    )
  }
  return checked(presetFileSchema, document, file)
}

/** The settings as their schema reads them. A setting that the schema does not know is refused, since it may be a slip. */
export function checked<Settings>(schema: z.ZodType<Settings>, given: unknown, origin: string): Settings {
  const result = schema.safeParse(given)
  if (!result.success) {
    const [{ path, message }] = result.error.issues
    throw faultIn(origin, path.length > 0 ? `${path.join('.')}: ${message}` : message)
  }
  const unknown = firstUnread(given, result.data)
  if (unknown) throw faultIn(origin, `there is no setting ${unknown.join('.')}`)
  return result.data
}

export function faultIn(origin: string, fault: string): UserError {
  return new UserError(`The preset ${origin} has a fault (${fault}); mend it in a text editor.`)
}

function firstUnread(given: unknown, read: unknown): string[] | null {
  if (given === read || typeof given !== 'object' || given === null) return null
  for (const [key, value] of Object.entries(given)) {
    const within = (read as Record<string, unknown>)[key]
    if (within === undefined && value !== undefined) return [key]
    const path = firstUnread(value, within)
    if (path) return [key, ...path]
  }
  return null
}

/** A file laid over the preset that it extends. `bundledAs` is its id, if it comes with Shallot. */
export function presetOf(file: PresetFile, origin: string, base: Preset | null, bundledAs?: string): Preset {
  const isOwn = bundledAs === undefined
  const subjects = [...file.subjects, ...(base?.subjects ?? [])]
  const groups = [...file.groups, ...(base?.groups ?? [])]
  const own = file.layers.map(({ subject, id, name, group, table, ...settings }, at): PresetLayer => {
    const where = `${origin}, layer ${name ?? table ?? at + 1},`
    if (!subjects.some(({ id }) => id === subject)) throw faultIn(where, `there is no subject "${subject}"`)
    if (group && !groups.some(({ id }) => id === group)) throw faultIn(where, `there is no group "${group}"`)
    return { subject, id, name, group, table, settings, origin: where, isOwn }
  })
  return {
    name: file.name,
    description: file.description,
    base: bundledAs ?? base?.base ?? 'plain',
    isOwn,
    suits: file.suits,
    view: file.view ?? base?.view,
    values: { ...base?.values, ...file.values },
    subjects,
    sheet: merged(base?.sheet ?? {}, file.sheet) as Preset['sheet'],
    groups,
    layers: stackedWith(own, base?.layers ?? []),
    pictograms: { ...base?.pictograms, ...file.pictograms },
    shields: base?.shields ?? [],
  }
}

/** A base's layer for a subject that `own` leaves out goes just above the last one that lay beneath it in the base. */
function stackedWith(own: PresetLayer[], base: PresetLayer[]): PresetLayer[] {
  const stack = [...own]
  let above = 0
  for (const layer of base) {
    const alike = own.filter(({ subject }) => subject === layer.subject)
    const standIn = alike.find(({ id }) => id === layer.id)
    if (alike.length === 0) stack.splice(above++, 0, layer)
    else if (standIn || layer.id === undefined) above = Math.max(above, stack.indexOf(standIn ?? alike[0]) + 1)
  }
  return stack
}

/** Objects are merged at every depth. Anything else in `change` takes the place of what was there. */
export function merged(base: unknown, change: unknown): unknown {
  if (!isRecord(base) || !isRecord(change)) return change
  const changes = Object.entries(change).map(([key, value]) => [key, merged(base[key], value)] as const)
  return { ...base, ...Object.fromEntries(changes) }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
