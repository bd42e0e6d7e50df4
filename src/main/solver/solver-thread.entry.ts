import { parentPort, workerData } from 'node:worker_threads'
import { perform } from '../../shared/engine/crew'
import { KernelInstance } from '../../shared/engine/kernel-instance'
import { claim, type Order, type ThreadSetup } from './orders'

const { kernel, nextTicket } = workerData as ThreadSetup
const instance = new KernelInstance(kernel)

parentPort!.on('message', (order: Order) => {
  if (claim(nextTicket, order)) parentPort!.postMessage([order.ticket, perform(order.task, instance)])
})
