// Every thread of a crew is sent every order, and the first that is free claims it. So no thread waits to be handed work.
import type { Task } from '../../shared/engine/crew'

export interface Order {
  /** Counted from 0. */
  ticket: number
  task: Task
}

export interface ThreadSetup {
  kernel: WebAssembly.Module
  nextTicket: Int32Array
}

/** Holds, for all threads, the ticket of the first order that none has claimed. */
export const newTicketCounter = (): Int32Array => new Int32Array(new SharedArrayBuffer(4))

export function claim(nextTicket: Int32Array, { ticket }: Order): boolean {
  return Atomics.compareExchange(nextTicket, 0, ticket, ticket + 1) === ticket
}
