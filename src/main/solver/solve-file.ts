import { basename, resolve } from 'node:path'
import { solveGraph } from '../../shared/engine/graph/solve-graph'
import { cornersOf, problemOfScene } from '../../shared/engine/scene'
import type { SearchSettings } from '../../shared/engine/solver'
import { UserError } from '../../shared/user-error'
import { writeAtomically } from '../write-atomically'
import { createLocalSolver, defaultThreads, soloCrew } from './local-solver'
import { readProblem } from './read-problem'
import { ThreadCrew } from './thread-crew'

/** Solves a scene or a conflict graph, and writes its placement. Returns a sentence that says how it went. */
export async function solveFile(
  path: string,
  output: string,
  search: SearchSettings,
  threads = defaultThreads(),
): Promise<string> {
  if (resolve(path) === resolve(output)) throw new UserError(`${output} is the problem itself; give -o another file.`)
  const problem = await readProblem(path)
  const started = performance.now()
  let placement
  let summary
  if ('graph' in problem) {
    if (search.algorithm !== 'copga') {
      throw new UserError(
        `${basename(path)} is a conflict graph, which has no positions for ${search.algorithm} to work on; leave out --algorithm.`,
      )
    }
    const positions = await solveGraph(problem.graph, search, threads > 1 ? new ThreadCrew(threads) : soloCrew)
    placement = { positions: Array.from(positions) }
    summary = `Placed ${positions.length.toLocaleString('en')} labels`
  } else {
    const solution = await createLocalSolver({ threads }).solve({
      problem: problemOfScene(problem.scene),
      pins: [],
      search,
    })
    const labels = cornersOf(solution)
    placement = { labels }
    summary = `Placed ${labels.filter(Boolean).length.toLocaleString('en')} of ${labels.length.toLocaleString('en')} labels`
  }
  const ms = Math.round(performance.now() - started)
  await writeAtomically(output, `${JSON.stringify({ ...placement, ms })}\n`)
  return `${summary} in ${ms.toLocaleString('en')} ms. Wrote ${output}.`
}
