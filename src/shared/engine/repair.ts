import { settingsArrays, sheetArrays, solutionOf } from './kernel-arrays'
import { KernelInstance } from './kernel-instance'
import { kernelModule } from './kernel-module'
import type { Solution } from './problem'
import { streamOf } from './random'
import type { RepairRequest } from './solver'

/** Places the neighbours of a change again, as one tile. */
export function repair(request: RepairRequest): Solution {
  const { search, changed, freed } = request
  const inputs = [...settingsArrays(search), ...sheetArrays(request), new Int32Array(changed), new Float64Array(freed)]
  return solutionOf(new KernelInstance(kernelModule()).call('repair', inputs, streamOf(search.seed)))
}
