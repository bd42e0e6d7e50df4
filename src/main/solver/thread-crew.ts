import { Worker } from 'node:worker_threads'
import type { Crew, ResultOf, Task } from '../../shared/engine/crew'
import { kernelModule } from '../../shared/engine/kernel-module'
import { entryPath } from '../installation'

interface Order {
  task: Task
  resolve(result: unknown): void
  reject(reason: unknown): void
}

/** Performs tasks on worker threads, which start when first needed and keep the process alive only while busy. */
export class ThreadCrew implements Crew {
  private readonly queue: Order[] = []
  /** Each thread, with the order that it is working on. */
  private readonly threads = new Map<Worker, Order | undefined>()

  constructor(readonly size: number) {}

  run<T extends Task>(task: T): Promise<ResultOf<T>> {
    return new Promise((resolve, reject) => {
      this.queue.push({ task, resolve, reject })
      this.dispatch()
    })
  }

  warmUp(count: number): void {
    while (this.threads.size < Math.min(count, this.size)) this.start()
  }

  dispose(): void {
    const reason = new DOMException('The solver was closed.', 'AbortError')
    for (const order of this.queue.splice(0)) order.reject(reason)
    for (const [thread, order] of this.threads) {
      order?.reject(reason)
      void thread.terminate()
    }
    this.threads.clear()
  }

  private dispatch(): void {
    while (this.queue.length) {
      const idle = [...this.threads].find(([, order]) => !order)?.[0]
      if (!idle && this.threads.size === this.size) return
      const thread = idle ?? this.start()
      const order = this.queue.shift()!
      this.threads.set(thread, order)
      thread.ref()
      thread.postMessage(order.task)
    }
  }

  private start(): Worker {
    const thread = new Worker(entryPath('solver-thread'), { workerData: kernelModule() })
    this.threads.set(thread, undefined)
    thread.on('message', (result) => {
      if (!this.threads.has(thread)) return
      this.threads.get(thread)?.resolve(result)
      this.threads.set(thread, undefined)
      thread.unref()
      this.dispatch()
    })
    thread.on('error', (error) => {
      this.threads.get(thread)?.reject(error)
      this.threads.delete(thread)
      this.dispatch()
    })
    thread.unref()
    return thread
  }
}
