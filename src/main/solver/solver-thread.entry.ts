import { parentPort } from 'node:worker_threads'
import { perform, type Task } from '../../shared/engine/crew'

parentPort!.on('message', (task: Task) => parentPort!.postMessage(perform(task)))
