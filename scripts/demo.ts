import { resolve } from 'node:path'
import { runOrExit, SHALLOT } from './child'

runOrExit([...SHALLOT, 'label', '--sample', '-o', resolve('demo.pdf'), ...process.argv.slice(2)])
