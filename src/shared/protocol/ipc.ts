import { z } from 'zod'
import type { Pictogram } from '../document/schema/symbol'
import { framingSchema } from './extract-requests'
import type { ReadPictogram } from '../drawing/symbols/read-pictogram'
import type { Failure, Outcome } from './outcome'
import { request, type Request } from './request'
import type { Recovery, RequestInput, RequestReply, WindowRequestName, WorkspaceEvent } from './requests'

// The whole contract between the page and the main process. The page never names a file: a dialog or a drop does.

export const MENU_NAMES = ['File', 'Edit', 'View', 'Layer', 'Labels', 'Help'] as const
export type MenuName = (typeof MENU_NAMES)[number]

const menuEntrySchema = z.object({
  id: z.string().max(80),
  label: z.string().max(80),
  keys: z.string().max(40).optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
})
export type MenuEntry = z.infer<typeof menuEntrySchema>

const menuSectionSchema = z.object({
  submenu: z.string().max(80).optional(),
  entries: z.array(menuEntrySchema).min(1).max(50),
})
export type MenuSection = z.infer<typeof menuSectionSchema>

const menuModelSchema = z
  .array(z.object({ name: z.enum(MENU_NAMES), sections: z.array(menuSectionSchema).max(30) }))
  .max(MENU_NAMES.length)
export type MenuModel = z.infer<typeof menuModelSchema>

const saveAnswerSchema = z.enum(['save', 'discard', 'cancel'])
export type SaveAnswer = z.infer<typeof saveAnswerSchema>

export interface RecentFile {
  name: string
  folder: string
}

export const preferencesSchema = z.record(z.string().max(80), z.union([z.string().max(2000), z.number(), z.boolean()]))
/** How the user likes the window. */
export type Preferences = z.infer<typeof preferencesSchema>

const nothing = z.void()

/** What the page may ask of the desktop around it. */
export const desktopRequests = {
  /** The page is listening. */
  ready: request(nothing),
  showMenus: request(z.object({ menus: menuModelSchema })),
  newProject: request(nothing),
  openSample: request(nothing),
  /** Shows the dialog for a project or data files, for data files alone, or for a folder of them. */
  open: request(z.object({ accept: z.enum(['any', 'data', 'folder']) })),
  /** Asks about unsaved work, and then makes a sheet of the extract that waits. */
  frameExtract: request(framingSchema),
  save: request(z.object({ askWhere: z.boolean() })),
  /** Asks where, then exports. Replies with the file's name. */
  export: request(z.object({ format: z.enum(['pdf', 'svg', 'geojson', 'csv']) })).replies<string>(),
  /** To the event `askToSave`. */
  answerSave: request(z.object({ answer: saveAnswerSchema })),
  /** By its place in the last `recent` event. */
  openRecent: request(z.object({ index: z.number().int().min(0) })),
  clearRecent: request(nothing),
  listRecoveries: request(nothing).replies<Recovery[]>(),
  recover: request(z.object({ id: z.string() })),
  discardRecovery: request(z.object({ id: z.string() })),
  /** Asks where the layer's file is now. */
  relink: request(z.object({ layerId: z.string() })),
  /** Replies with a path that a text style may then name. */
  chooseFont: request(nothing).replies<string>(),
  /** The bundled ones, by name. */
  listPictograms: request(nothing).replies<Record<string, Pictogram>>(),
  /** Asks for a preset file and applies it. Replies with what did not match. */
  choosePreset: request(nothing).replies<{ notes: string[] }>(),
  /** Asks where, then saves the look as a preset. Replies with the file's name. */
  saveLook: request(nothing).replies<string>(),
  /** Asks for an SVG file, and reads it. */
  choosePictogram: request(nothing).replies<ReadPictogram & { name: string }>(),
  chooseProfile: request(nothing),
  copyStyle: request(z.object({ style: z.string().max(1e6) })),
  /** Null when the clipboard holds anything else. */
  pasteStyle: request(nothing).replies<string | null>(),
  setTheme: request(z.object({ theme: z.enum(['system', 'light', 'dark']) })),
  recallPreferences: request(nothing).replies<Preferences>(),
  /** Those that have changed. */
  rememberPreferences: request(preferencesSchema),
  /** At the page of this name in docs/, or at its front. */
  showManual: request(z.object({ page: z.string().regex(/^[a-z-]{0,40}$/) })),
  version: request(nothing).replies<string>(),
}

export type DesktopRequestName = keyof typeof desktopRequests
export type DesktopInput<Name extends DesktopRequestName> = z.input<(typeof desktopRequests)[Name]['input']>
export type DesktopReply<Name extends DesktopRequestName> =
  (typeof desktopRequests)[Name] extends Request<z.ZodType, infer Reply> ? Reply : never

/** What the desktop says unasked. */
export type DesktopEvent =
  /** Chosen from the menu bar. */
  | { type: 'command'; id: string }
  /** Of work that the page did not ask for, such as opening a dropped file. */
  | { type: 'failure'; failure: Failure }
  | { type: 'recent'; files: RecentFile[] }
  /** The project of this name has unsaved work, and is about to be closed. */
  | { type: 'askToSave'; name: string }

/** `window.shallot` */
export interface Bridge {
  platform: string
  askWorkspace<Name extends WindowRequestName>(
    name: Name,
    input: RequestInput<Name>,
  ): Promise<Outcome<RequestReply<Name>>>
  askDesktop<Name extends DesktopRequestName>(
    name: Name,
    input: DesktopInput<Name>,
  ): Promise<Outcome<DesktopReply<Name>>>
  onWorkspaceEvent(listener: (event: WorkspaceEvent) => void): void
  onDesktopEvent(listener: (event: DesktopEvent) => void): void
}

/** `drop` and `reply` are the preload's alone. The preload repeats these names, so that it need not load this module. */
export type Channel = 'workspace' | 'desktop' | 'drop' | 'reply'
