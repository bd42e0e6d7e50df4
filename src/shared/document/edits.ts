import { z } from 'zod'
import { counted } from '../text/phrases'
import { UserError } from '../user-error'
import { ruleIdOf, layerIdOf } from './label-key'
import { groupById, layerById, withCopyOf, withLayersMoved, withNewGroup, withoutGroup, withoutLayer } from './layers'
import { frameById, framesOf, pageOf, pieceOf, piecesOf, withEachFrame, withItem, withPage } from './page'
import { frameSchema, type FrameSettings } from './schema/frame'
import {
  furnitureStyleSchema,
  indexSchema,
  PIECE_NAMES,
  pieceSchema,
  type FurnitureStyle,
  type IndexSettings,
  type Piece,
  type PieceKind,
} from './schema/furniture'
import { layerGroupSchema, layerSchema, type Layer, type LayerGroup } from './schema/layer'
import { letteringSchema, type Lettering } from './schema/lettering'
import { pressSchema, type Press } from './schema/press'
import { touchUpSchema, type Project, type TouchUp } from './schema/project'
import { searchSchema, type Search } from './schema/search'
import { pictogramSchema } from './schema/symbol'

/** Some of an object's settings, each given whole. They are checked once they have joined the rest. */
const changeOf = <Settings>() =>
  z.record(z.string(), z.unknown()) as unknown as z.ZodType<Partial<Settings>, Partial<Settings>>

const id = z.string()
const layerIds = z.array(id).min(1)

const singleEdits = [
  z.object({
    kind: z.literal('changeLayer'),
    layerId: id,
    change: changeOf<Omit<Layer, 'id' | 'source' | 'member' | 'group' | 'identifiedBy'>>(),
  }),
  z.object({ kind: z.literal('removeLayer'), layerId: id }),
  z.object({ kind: z.literal('duplicateLayer'), layerId: id }),
  /** See `withLayersMoved`. */
  z.object({ kind: z.literal('moveLayers'), layerIds, to: z.number().int().min(0), group: id.nullish() }),
  z.object({ kind: z.literal('groupLayers'), layerIds, name: z.string() }),
  z.object({ kind: z.literal('ungroup'), groupId: id }),
  z.object({ kind: z.literal('changeGroup'), groupId: id, change: changeOf<Omit<LayerGroup, 'id'>>() }),
  z.object({ kind: z.literal('addPictogram'), name: z.string().min(1).max(200), pictogram: pictogramSchema }),
  /** Without an id, the main frame. */
  z.object({ kind: z.literal('changeFrame'), frameId: id.optional(), change: changeOf<Omit<FrameSettings, 'id'>>() }),
  z.object({ kind: z.literal('removeFrame'), frameId: id }),
  /** Changes the page's piece of this kind, which is made if there is none. */
  z.object({
    kind: z.literal('changePiece'),
    piece: z.enum(Object.keys(PIECE_NAMES) as PieceKind[]),
    change: changeOf<Piece>(),
  }),
  z.object({ kind: z.literal('changeFurniture'), change: changeOf<FurnitureStyle>() }),
  z.object({ kind: z.literal('changeIndex'), change: changeOf<IndexSettings>() }),
  z.object({ kind: z.literal('changeLettering'), change: changeOf<Lettering>() }),
  z.object({ kind: z.literal('changeSearch'), change: changeOf<Search>() }),
  z.object({ kind: z.literal('changeTouchUp'), change: changeOf<TouchUp>() }),
  z.object({ kind: z.literal('changePress'), change: changeOf<Press>() }),
] as const

/** The changes that the window makes to the settings. Each is one step to undo. */
export const editSchema = z.discriminatedUnion('kind', [
  ...singleEdits,
  /** As when several layers are selected. */
  z.object({ kind: z.literal('several'), edits: z.array(z.discriminatedUnion('kind', singleEdits)).min(1) }),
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
  const layersOf = (ids: string[]): Layer[] => ids.map((layerId) => layerById(project, layerId))
  switch (edit.kind) {
    case 'several':
      return applyEdits(project, edit.edits)
    case 'changeLayer':
      return changeLayer(project, layerById(project, edit.layerId), edit.change)
    case 'removeLayer': {
      const layer = layerById(project, edit.layerId)
      return { name: `Remove ${layer.name}`, project: withoutLayer(project, layer) }
    }
    case 'duplicateLayer': {
      const layer = layerById(project, edit.layerId)
      return { name: `Duplicate ${layer.name}`, project: withCopyOf(project, layer) }
    }
    case 'moveLayers': {
      const moved = layersOf(edit.layerIds)
      const name = `Reorder ${moved.length === 1 ? moved[0].name : counted(moved.length, 'layer')}`
      return {
        name,
        project: withLayersMoved(project, moved, edit.to, edit.group && groupById(project, edit.group).id),
      }
    }
    case 'groupLayers':
      return { name: `Group ${edit.name}`, project: withNewGroup(project, layersOf(edit.layerIds), edit.name) }
    case 'ungroup': {
      const group = groupById(project, edit.groupId)
      return { name: `Ungroup ${group.name}`, project: withoutGroup(project, group) }
    }
    case 'changeGroup': {
      const group = groupById(project, edit.groupId)
      const next = changed(layerGroupSchema, group, { ...edit.change, id: group.id })
      return step(`Change ${group.name}`, 'groups', replaced(project.groups, group, next))
    }
    case 'addPictogram':
      return step(`Add ${edit.name}`, 'pictograms', { ...project.pictograms, [edit.name]: edit.pictogram })
    case 'changeFrame': {
      const frame = frameById(project, edit.frameId)
      const { edits, placement, ...settings } = frame
      const next = changed<FrameSettings>(FRAME_SETTINGS, settings, { ...edit.change, id: frame.id })
      const name = `Change ${framesOf(project).length > 1 ? frame.name : 'the sheet'}`
      return { name, project: next === settings ? project : withItem(project, { ...next, edits, placement }) }
    }
    case 'removeFrame':
      return removeFrame(project, edit.frameId)
    case 'changePiece': {
      const piece: Piece = pieceOf(project, edit.piece)
      const next = changed(pieceSchema, piece, { ...edit.change, id: piece.id, kind: piece.kind } as Piece)
      if ('frame' in next) frameById(project, next.frame)
      return { name: `Change the ${PIECE_NAMES[piece.kind].toLowerCase()}`, project: withItem(project, next) }
    }
    case 'changeFurniture':
      return step('Change the furniture', 'furniture', changed(furnitureStyleSchema, project.furniture, edit.change))
    case 'changeIndex':
      return step('Change the index', 'index', changed(indexSchema, project.index, edit.change))
    case 'changeLettering':
      return step('Change the lettering', 'lettering', changed(letteringSchema, project.lettering, edit.change))
    case 'changeSearch':
      return step('Change the search', 'search', changed(searchSchema, project.search, edit.change))
    case 'changeTouchUp':
      return step('Change how labels make way', 'touchUp', changed(touchUpSchema, project.touchUp, edit.change))
    case 'changePress':
      return step('Change the export settings', 'press', changed(pressSchema, project.press, edit.change))
  }
}

/** One step, which is named after its last edit, or after the layers when it does one thing to several. */
function applyEdits(project: Project, edits: Edit[]): Step {
  const last = edits.reduce((step, edit) => applyEdit(step.project, edit), { name: '', project })
  const isAlike = edits.length > 1 && edits.every((edit) => 'layerId' in edit && edit.kind === edits[0].kind)
  return isAlike ? { ...last, name: `${last.name.split(' ')[0]} ${counted(edits.length, 'layer')}` } : last
}

const FRAME_SETTINGS = frameSchema.omit({ edits: true, placement: true })

/** The labels of a rule that is removed go with it, and come back on undo. */
function changeLayer(project: Project, layer: Layer, change: Partial<Layer>): Step {
  const { id, source, member, group, identifiedBy } = layer
  const tableName = (change.name ?? layer.name) === layer.name ? layer.tableName : undefined
  const next = changed(layerSchema, layer, { ...change, id, source, member, group, identifiedBy, tableName })
  const name = `Change ${layer.name}`
  if (next === layer) return { name, project }
  const withLayer = { ...project, layers: replaced(project.layers, layer, next) }
  const gone = layer.labels.filter((rule) => !next.labels.some(({ id }) => id === rule.id)).map(({ id }) => id)
  if (gone.length === 0) return { name, project: withLayer }
  const kept = <Entry>(byLabel: Record<string, Entry>): Record<string, Entry> =>
    Object.fromEntries(
      Object.entries(byLabel).filter(([key]) => layerIdOf(key) !== id || !gone.includes(ruleIdOf(key))),
    )
  return {
    name,
    project: withEachFrame(withLayer, (frame) => ({
      ...frame,
      edits: kept(frame.edits),
      placement: kept(frame.placement),
    })),
  }
}

/** Furniture that explained the frame turns to the main one. */
function removeFrame(project: Project, frameId: string): Step {
  const frame = frameById(project, frameId)
  if (frame === frameById(project)) throw new UserError('The main frame cannot be removed; hide its layers instead.')
  const page = pageOf(project)
  const without = withPage(project, { ...page, items: page.items.filter((item) => item !== frame) })
  const explaining = piecesOf(project).filter((piece) => 'frame' in piece && piece.frame === frameId)
  return {
    name: `Remove ${frame.name}`,
    project: explaining.reduce((changed, piece) => withItem(changed, { ...piece, frame: null } as Piece), without),
  }
}

function replaced<Entry>(entries: Entry[], old: Entry, next: Entry): Entry[] {
  return next === old ? entries : entries.map((entry) => (entry === old ? next : entry))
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
