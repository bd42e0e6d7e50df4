import { parentPort, workerData } from 'node:worker_threads'
import { perform, type Task } from '../../shared/engine/crew'
import { KernelInstance } from '../../shared/engine/kernel-instance'

const kernel = new KernelInstance(workerData as WebAssembly.Module)
parentPort!.on('message', (task: Task) => parentPort!.postMessage(perform(task, kernel)))
