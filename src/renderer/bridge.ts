import { create } from 'zustand'
import type { Bridge, DesktopEvent, DesktopInput, DesktopReply, DesktopRequestName } from '../shared/protocol/ipc'
import type { Edit } from '../shared/document/edits'
import type { PageFormat } from '../shared/geo/page'
import { replyOf, type Outcome } from '../shared/protocol/outcome'
import type { RequestInput, RequestReply, WindowRequestName, WorkspaceEvent } from '../shared/protocol/requests'
import { showFailure } from './messages'

declare global {
  interface Window {
    shallot: Bridge
  }
}

type Arguments<Input> = undefined extends Input ? [input?: Input] : [input: Input]

/** Milliseconds. Any longer without a sign, and a click seems to have been lost. */
const PATIENCE = 500

/** How many requests the workspace has kept waiting for longer than that. */
export const useOverdue = create<{ count: number }>(() => ({ count: 0 }))

const askWorkspace: Bridge['askWorkspace'] = async (name, input) => {
  let isOverdue = false
  const timer = setTimeout(() => {
    isOverdue = true
    useOverdue.setState(({ count }) => ({ count: count + 1 }))
  }, PATIENCE)
  const outcome = await window.shallot.askWorkspace(name, input)
  clearTimeout(timer)
  if (isOverdue) useOverdue.setState(({ count }) => ({ count: count - 1 }))
  return outcome
}

/** Asks the workspace. Rejects when it fails. */
export async function request<Name extends WindowRequestName>(
  name: Name,
  ...[input]: Arguments<RequestInput<Name>>
): Promise<RequestReply<Name>> {
  return replyOf(await askWorkspace(name, input as RequestInput<Name>))
}

/** Asks the workspace. A failure is shown to the user, and gives undefined. */
export async function send<Name extends WindowRequestName>(
  name: Name,
  ...[input]: Arguments<RequestInput<Name>>
): Promise<RequestReply<Name> | undefined> {
  return replyOrShow(await askWorkspace(name, input as RequestInput<Name>))
}

export interface PendingEdit {
  /** A page is resized by a request, since its maps are fitted to it. */
  edit: Edit | { kind: 'resizePage'; change: Partial<PageFormat> }
  gesture?: string
}

/** The edits that the workspace has not yet answered, oldest first. */
export const usePendingEdits = create<{ edits: PendingEdit[] }>(() => ({ edits: [] }))

let lastOfGesture: Promise<unknown> = Promise.resolve()

/** One step to undo, or part of the step before when that had the same `gesture`. */
export async function sendEdit(edit: Edit, gesture?: string): Promise<void> {
  const pending = { edit, gesture }
  const isUnderWay =
    gesture !== undefined && usePendingEdits.getState().edits.some((other) => other.gesture === gesture)

  // A slider can outrun the workspace, which then gets only its latest value.
  const sendUnlessOvertaken = async () =>
    usePendingEdits.getState().edits.findLast((other) => other.gesture === gesture) === pending && send('edit', pending)
  const sent = isUnderWay ? lastOfGesture.then(sendUnlessOvertaken) : send('edit', pending)
  if (gesture !== undefined) lastOfGesture = sent
  await showUntil(sent, pending)
}

/** Has the store show an edit as made, until the request that will make it is answered. */
export async function showUntil(answered: Promise<unknown>, pending: PendingEdit): Promise<void> {
  usePendingEdits.setState(({ edits }) => ({ edits: [...edits, pending] }))
  await answered
  usePendingEdits.setState(({ edits }) => ({ edits: edits.filter((other) => other !== pending) }))
}

/** Asks for a dialog, a menu or a file. A failure is shown to the user; that, or a cancelled dialog, gives undefined. */
export async function askDesktop<Name extends DesktopRequestName>(
  name: Name,
  ...[input]: Arguments<DesktopInput<Name>>
): Promise<DesktopReply<Name> | undefined> {
  return replyOrShow(await window.shallot.askDesktop(name, input as DesktopInput<Name>))
}

function replyOrShow<Reply>(outcome: Outcome<Reply>): Reply | undefined {
  if (outcome.ok) return outcome.reply
  showFailure(outcome)
  return undefined
}

/** Each event is copied across the bridge once, however many listen. */
function shared<Event>(listenOnce: (listener: (event: Event) => void) => void) {
  const listeners = new Set<(event: Event) => void>()
  listenOnce((event) => listeners.forEach((listener) => listener(event)))
  return (listener: (event: Event) => void): (() => void) => {
    listeners.add(listener)
    return () => void listeners.delete(listener)
  }
}

export const onWorkspaceEvent = shared<WorkspaceEvent>(window.shallot.onWorkspaceEvent)
export const onDesktopEvent = shared<DesktopEvent>(window.shallot.onDesktopEvent)
