import { basename } from 'node:path'
import { solveGraph } from '../../shared/engine/graph/solve-graph'
import { cornersOf, problemOfScene } from '../../shared/engine/scene'
import type { SearchSettings } from '../../shared/engine/solver'
import { grouped } from '../../shared/text/phrases'
import { UserError } from '../../shared/user-error'
import { checkWritable, targetOf, writeAtomically } from '../write-atomically'
import type { LocalSolver } from './local-solver'
import { readProblem } from './read-problem'

/** Solves a scene or a conflict graph, and writes its placement. Returns a sentence that says how it went. */
export async function solveFile(
  path: string,
  output: string,
  search: SearchSettings,
  solver: LocalSolver,
): Promise<string> {
  await checkWritable(output)
  if ((await targetOf(path).catch(() => path)) === (await targetOf(output)))
    throw new UserError(`${output} is the problem itself; give -o another file.`)
  const problem = await readProblem(path)
  if ('graph' in problem && search.algorithm !== 'copga') {
    throw new UserError(
      `${basename(path)} is a conflict graph, which has no positions for ${search.algorithm} to work on; leave out --algorithm.`,
    )
  }
  const started = performance.now()
  const placement =
    'graph' in problem
      ? { positions: Array.from(await solveGraph(problem.graph, search, solver.crew)) }
      : { labels: cornersOf(await solver.solve({ problem: problemOfScene(problem.scene), pins: [], search })) }
  const ms = Math.round(performance.now() - started)
  await writeAtomically(output, `${JSON.stringify({ ...placement, ms })}\n`)
  const { positions, labels } = placement
  const placed = positions
    ? grouped(positions.length)
    : `${grouped(labels.filter(Boolean).length)} of ${grouped(labels.length)}`
  return `Placed ${placed} labels in ${grouped(ms)} ms. Wrote ${output}.`
}
