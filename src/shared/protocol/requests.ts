import { z } from 'zod'
import type { SheetUpdate } from './sheet-updates'
import type { Finding } from './finding'
import { editSchema } from '../document/edits'
import { BUNDLED_IDS } from '../presets/bundled'
import { extractRequests, framingSchema } from './extract-requests'
import type { Failure } from './outcome'
import { request } from './request'
import { sheetRequests } from './sheet-requests'
import { studyRequests, type StudyEvent } from './study-requests'
import { styleRequests } from './style-requests'
import { tableRequests } from './table-requests'
import { touchUpRequests } from './touch-up-requests'
import type { WorkspaceState } from './workspace-state'

const nothing = z.void()
const path = z.string().min(1)
const layerId = z.string()
const box = z.tuple([z.number(), z.number(), z.number(), z.number()])
const recoveryId = z.string().regex(/^[\w-]+$/)

/** Unsaved work that a run which was killed has left behind. */
export interface Recovery {
  id: string
  name: string
  /** The project's file, if it had one. */
  path: string | null
  /** Milliseconds since 1970. */
  savedAt: number
}

/** What the window may ask. None of these names a file. */
export const windowRequests = {
  /** Sends the state and the whole sheet afresh, as to a window that has just loaded. */
  refresh: request(nothing),
  /** Replaces the project with the sample, and places its labels. */
  openSample: request(nothing),
  /** Edits in a row with the same `gesture`, as from one pull on a slider, are one step to undo. */
  edit: request(z.object({ edit: editSchema, gesture: z.string().optional(), name: z.string().max(200).optional() })),
  /** By so many points. `id` is that of one of the drawing's pieces. */
  moveFurniture: request(z.object({ id: z.string(), dx: z.number(), dy: z.number(), gesture: z.string().optional() })),
  /** Places every label that is not pinned, or only these, or those that belong in this box. Replies when it is done. */
  place: request(z.object({ keys: z.array(z.string()).optional(), box: box.optional() }).default({})),
  /** Ends the task in progress. The request that started it fails with the cause `cancelled`. */
  cancel: request(nothing),
  /** Ends the placing early, and keeps the best result so far. */
  stop: request(nothing),
  undo: request(nothing),
  redo: request(nothing),
  /** Reads a layer's file in another encoding or coordinate system. Null goes back to what the file declares. */
  changeSource: request(z.object({ layerId, encoding: z.string().nullish(), crs: z.string().nullish() })),
  /** Restyles the project as one step to undo. Replies with what did not match. */
  applyPreset: request(z.object({ preset: z.enum(BUNDLED_IDS) })).replies<{ notes: string[] }>(),
  reloadLayer: request(z.object({ layerId })),
  /** What a printer would object to. */
  preflight: request(nothing).replies<Finding[]>(),
  ...touchUpRequests,
  ...tableRequests,
  ...studyRequests,
  ...sheetRequests,
  ...extractRequests,
  ...styleRequests,
}

/** What only the main process may ask, with paths that the user chose. It asks about unsaved work first. */
export const fileRequests = {
  /** A project takes the place of the open one. Data files are added as layers, but an extract waits to be framed. */
  openFiles: request(z.object({ paths: z.array(path).min(1) })),
  /** Replaces the project with a sheet of the extract that waits, and places its labels. */
  frameExtract: request(framingSchema),
  /** Back to the empty window. It gives up unsaved work, and so its autosave too. */
  close: request(nothing),
  save: request(z.object({ path })),
  /** The extension says which format. */
  export: request(z.object({ path })).replies<{ warnings: string[] }>(),
  /** Gives a layer another file. */
  relink: request(z.object({ layerId, path })),
  /** Lets the window name this file in a setting, as a font. */
  grantFile: request(z.object({ path })),
  /** Converts colours through the printer's ICC profile. */
  setProfile: request(z.object({ path })),
  applyPresetFile: request(z.object({ path })).replies<{ notes: string[] }>(),
  /** Writes the project's look as a preset. */
  saveLook: request(z.object({ path })),
  listRecoveries: request(nothing).replies<Recovery[]>(),
  recover: request(z.object({ id: recoveryId })),
  discardRecovery: request(z.object({ id: recoveryId })),
}

export const requests = { ...windowRequests, ...fileRequests }

export type RequestName = keyof typeof requests
export type WindowRequestName = keyof typeof windowRequests
export type RequestInput<Name extends RequestName> = z.input<(typeof requests)[Name]['input']>
export type CheckedInput<Name extends RequestName> = z.output<(typeof requests)[Name]['input']>
export type RequestReply<Name extends RequestName> = ReturnType<NonNullable<(typeof requests)[Name]['reply']>>

export function isWindowRequest(name: unknown): name is WindowRequestName {
  return typeof name === 'string' && Object.hasOwn(windowRequests, name)
}

/** What the workspace says unasked. The events that a request causes all arrive before its reply. */
export type WorkspaceEvent =
  | { type: 'state'; state: WorkspaceState }
  | { type: 'sheet'; update: SheetUpdate }
  | StudyEvent
  /** Of work that no request is waiting for. */
  | { type: 'failure'; failure: Failure }
