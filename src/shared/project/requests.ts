import { z } from 'zod'
import type { SheetUpdate } from '../drawing/diff'
import { editSchema } from './edits'
import type { Failure } from './outcome'
import { request } from './request'
import type { WorkspaceState } from './workspace-state'

const nothing = z.void()
const path = z.string().min(1)
const labelKeys = z.array(z.string())

/** What the window may ask. None of these names a file. */
export const windowRequests = {
  /** Sends the state and the whole sheet afresh, as to a window that has just loaded. */
  refresh: request(nothing),
  /** Replaces the project with the sample, and places its labels. */
  openSample: request(nothing),
  /** Edits in a row with the same `gesture`, as from one pull on a slider, are one step to undo. */
  edit: request(z.object({ edit: editSchema, gesture: z.string().optional() })),
  /** Pins the labels dx, dy points from where they stand, y downward. */
  moveLabels: request(z.object({ keys: labelKeys, dx: z.number(), dy: z.number(), gesture: z.string().optional() })),
  /** Pins the labels where they stand. */
  pinLabels: request(z.object({ keys: labelKeys })),
  unpinLabels: request(z.object({ keys: labelKeys })),
  /** Places every label that is not pinned. Replies when that is done. */
  place: request(nothing),
  /** Ends the task in progress. The request that started it fails with the cause `cancelled`. */
  cancel: request(nothing),
  undo: request(nothing),
  redo: request(nothing),
}

/** What only the main process may ask, with paths that the user chose. It asks about unsaved work first. */
export const fileRequests = {
  /** A project takes the place of the open one. Data files are added as layers, and the labels are placed. */
  openFiles: request(z.object({ paths: z.array(path).min(1) })),
  /** Back to the empty window. */
  close: request(nothing),
  save: request(z.object({ path })),
  /** The extension says which format. */
  export: request(z.object({ path })).replies<{ warnings: string[] }>(),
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
  /** Of work that no request is waiting for. */
  | { type: 'failure'; failure: Failure }

export const PROJECT_EXTENSION = '.shallot'

export function isProjectPath(file: string): boolean {
  return file.toLowerCase().endsWith(PROJECT_EXTENSION)
}
