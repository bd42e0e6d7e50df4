import { create } from 'zustand'
import type { Failure } from '../shared/protocol/outcome'

/** Long enough to read a file's name, short enough not to be in the way. */
const CONFIRMATION_MS = 4000
const MOST_SHOWN = 4

export interface Message {
  tone: 'error' | 'warning' | 'done'
  text: string
  /** A button that deals with it. */
  remedy?: { label: string; run(): unknown }
}

export const useMessages = create<{ messages: Message[] }>(() => ({ messages: [] }))

/** An error or a warning stays until it is dismissed. */
export function showMessage(tone: Message['tone'], text: string, remedy?: Message['remedy']): Message {
  const message = { tone, text, remedy }
  useMessages.setState(({ messages }) => ({
    messages: [...messages.filter((other) => other.text !== text), message].slice(-MOST_SHOWN),
  }))
  if (tone === 'done') setTimeout(() => dismissMessage(message), CONFIRMATION_MS)
  return message
}

/** Returns whether it was still shown. */
export function dismissMessage(message: Message): boolean {
  const { messages } = useMessages.getState()
  useMessages.setState({ messages: messages.filter((other) => other !== message) })
  return messages.includes(message)
}

export function dismissMessages(): void {
  useMessages.setState({ messages: [] })
}

export function showFailure({ cause, message, stack }: Failure): void {
  if (cause === 'user') showMessage('error', withoutFlags(message))
  if (cause === 'bug') {
    console.error(stack ?? message)
    showMessage('error', `That did not work, through a fault in Shallot: ${message}`)
  }
}

/** A sentence may name a flag in brackets, which is of use only on the command line. */
export function withoutFlags(sentence: string): string {
  return sentence.replace(/ \(--[a-z-]+\)/g, '')
}
