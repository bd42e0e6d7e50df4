import { z } from 'zod'
import { UserError } from '../user-error'
import { duplicateLayer, moveLayer, removeLayer } from './layer-edits'
import { furnitureSchema, type Furniture } from './schema/furniture'
import { layerSchema, type Layer } from './schema/layer'
import { letteringSchema, type Lettering } from './schema/lettering'
import { pressSchema, type Press } from './schema/press'
import type { Project } from './schema/project'
import { searchSchema, type Search } from './schema/search'
import { sheetSchema, type Sheet } from './schema/sheet'
import { touchUpSchema, type TouchUp } from './schema/touch-up'

/** Some of an object's settings, each given whole. They are checked once they have joined the rest. */
const changeOf = <Settings>() =>
  z.record(z.string(), z.unknown()) as unknown as z.ZodType<Partial<Settings>, Partial<Settings>>

/** The changes that the window makes to the settings. Each is one step to undo. */
export const editSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('changeLayer'),
    layerId: z.string(),
    change: changeOf<Omit<Layer, 'id' | 'source' | 'identifiedBy'>>(),
  }),
  z.object({ kind: z.literal('removeLayer'), layerId: z.string() }),
  z.object({ kind: z.literal('duplicateLayer'), layerId: z.string() }),
  /** `to` is the layer's new place, counted from the bottom. */
  z.object({ kind: z.literal('moveLayer'), layerId: z.string(), to: z.number().int().min(0) }),
  z.object({ kind: z.literal('changeSheet'), change: changeOf<Sheet>() }),
  z.object({ kind: z.literal('changeLettering'), change: changeOf<Lettering>() }),
  z.object({ kind: z.literal('changeSearch'), change: changeOf<Search>() }),
  z.object({ kind: z.literal('changeTouchUp'), change: changeOf<TouchUp>() }),
  z.object({ kind: z.literal('changePress'), change: changeOf<Press>() }),
  z.object({ kind: z.literal('changeFurniture'), change: changeOf<Furniture>() }),
])
export type Edit = z.infer<typeof editSchema>

/** A project after a change, and what the Undo menu calls that change. */
export interface Step {
  name: string
  project: Project
}

/** Whatever the edit leaves alone stays the same object, so that nothing is worked out again for it. */
export function applyEdit(project: Project, edit: Edit): Step {
  const step = <Part extends keyof Project>(name: string, part: Part, value: Project[Part]): Step => ({
    name,
    project: value === project[part] ? project : { ...project, [part]: value },
  })
  switch (edit.kind) {
    case 'changeLayer': {
      const layer = layerById(project, edit.layerId)
      const { id, source, identifiedBy } = layer
      const next = changed(layerSchema, layer, { ...edit.change, id, source, identifiedBy })
      const layers = next === layer ? project.layers : project.layers.map((other) => (other === layer ? next : other))
      return step(`Change ${layer.name}`, 'layers', layers)
    }
    case 'removeLayer':
      return removeLayer(project, layerById(project, edit.layerId))
    case 'duplicateLayer':
      return duplicateLayer(project, layerById(project, edit.layerId))
    case 'moveLayer':
      return moveLayer(project, layerById(project, edit.layerId), edit.to)
    case 'changeSheet':
      return step('Change the sheet', 'sheet', changed(sheetSchema, project.sheet, edit.change))
    case 'changeLettering':
      return step('Change the lettering', 'lettering', changed(letteringSchema, project.lettering, edit.change))
    case 'changeSearch':
      return step('Change the search', 'search', changed(searchSchema, project.search, edit.change))
    case 'changeTouchUp':
      return step('Change how labels make way', 'touchUp', changed(touchUpSchema, project.touchUp, edit.change))
    case 'changeFurniture':
      return step('Change the furniture', 'furniture', changed(furnitureSchema, project.furniture, edit.change))
    case 'changePress':
      return step('Change the export settings', 'press', changed(pressSchema, project.press, edit.change))
  }
}

export function layerById(project: Project, layerId: string): Layer {
  const layer = project.layers.find(({ id }) => id === layerId)
  if (!layer) throw new UserError('That layer is no longer in the project; choose another.')
  return layer
}

/** The settings with the change, which is refused if they would no longer fit their schema. */
export function changed<Settings extends object>(
  schema: z.ZodType<Settings>,
  settings: Settings,
  change: Partial<Settings>,
): Settings {
  const checked = schema.safeParse({ ...settings, ...change })
  if (checked.success) return keepUnchanged(settings, checked.data)
  const [{ path, message }] = checked.error.issues
  throw new UserError(`The setting ${path.join('.')} cannot take that value (${message}); enter another.`)
}

/** `next`, made of the parts of `last` wherever the two are equal. */
export function keepUnchanged<Data>(last: unknown, next: Data): Data {
  if (last === next || !isObject(last) || !isObject(next) || Array.isArray(last) !== Array.isArray(next)) return next
  const entries = Object.entries(next)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, keepUnchanged(last[key], value)] as const)
  const lastCount = Object.values(last).filter((value) => value !== undefined).length
  if (entries.length === lastCount && entries.every(([key, value]) => value === last[key])) {
    return last as Data
  }
  return (Array.isArray(next) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as Data
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}
