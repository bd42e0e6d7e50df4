import { Worker } from 'node:worker_threads'
import { perform, type Crew, type ResultOf, type Task } from '../../shared/engine/crew'
import { KernelInstance } from '../../shared/engine/kernel-instance'
import { kernelModule } from '../../shared/engine/kernel-module'
import { entryPath } from '../installation'
import { claim, newTicketCounter, type Order, type ThreadSetup } from './orders'

interface OpenOrder extends Order {
  resolve(result: unknown): void
  reject(reason: unknown): void
}

/**
 * Performs tasks on `size` threads, of which the calling thread is one: so a run never waits for the others to start.
 * Those start when first needed, and keep the process alive only while there is work.
 */
export class ThreadCrew implements Crew {
  private workers: Worker[] = []
  private readonly orders = new Map<number, OpenOrder>()
  private nextTicket = newTicketCounter()
  private tickets = 0
  private kernel: KernelInstance | undefined
  private ownTurn: NodeJS.Immediate | undefined

  constructor(readonly size: number) {}

  run<T extends Task>(task: T): Promise<ResultOf<T>> {
    return new Promise((resolve, reject) => {
      this.startThreads(this.orders.size + 1)
      const order = { ticket: this.tickets++, task, resolve, reject }
      this.orders.set(order.ticket, order)
      for (const worker of this.workers) offer(worker, order)
      this.awaitOwnTurn()
    })
  }

  /** Brings the threads up to `count`, or to the crew's size. */
  startThreads(count: number): void {
    while (this.workers.length + 1 < Math.min(count, this.size)) this.workers.push(this.startWorker())
  }

  dispose(): void {
    this.disband(new DOMException('The solver was closed.', 'AbortError'))
  }

  /** Between two of this thread's tasks, results come in, and so does a message that stops the run. */
  private awaitOwnTurn(): void {
    this.ownTurn ??= setImmediate(() => {
      this.ownTurn = undefined
      const order = this.orders.get(Atomics.load(this.nextTicket, 0))
      if (!order) return
      try {
        if (claim(this.nextTicket, order)) {
          this.finish(order.ticket, perform(order.task, (this.kernel ??= new KernelInstance(kernelModule()))))
        }
        this.awaitOwnTurn()
      } catch (error) {
        this.disband(error)
      }
    })
  }

  private startWorker(): Worker {
    const setup: ThreadSetup = { kernel: kernelModule(), nextTicket: this.nextTicket }
    const worker = new Worker(entryPath('solver-thread'), { workerData: setup })
    const isOurs = () => this.workers.includes(worker)
    worker.on('message', ([ticket, result]: [number, unknown]) => isOurs() && this.finish(ticket, result))
    worker.on('error', (error) => isOurs() && this.disband(error))
    worker.unref()
    for (const order of this.orders.values()) offer(worker, order)
    return worker
  }

  private finish(ticket: number, result: unknown): void {
    this.orders.get(ticket)!.resolve(result)
    this.orders.delete(ticket)
    if (!this.orders.size) for (const worker of this.workers) worker.unref()
  }

  /** Fails every open order. The next one starts afresh. */
  private disband(reason: unknown): void {
    for (const order of this.orders.values()) order.reject(reason)
    for (const worker of this.workers) void worker.terminate()
    this.orders.clear()
    this.workers = []
    this.kernel = undefined
    this.nextTicket = newTicketCounter()
    this.tickets = 0
  }
}

function offer(worker: Worker, { ticket, task }: Order): void {
  worker.ref()
  worker.postMessage({ ticket, task } satisfies Order)
}
