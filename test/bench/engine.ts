// The engine beside QGIS, through the built `shallot solve` and judged by a checker that shares no code with it.
// `npm run bench -- engine [CASE...]` runs some of the cases below. All of them take about eight minutes.
import { ablation } from './engine/ablation'
import { graphs, swissGraphs } from './engine/graphs'
import { repairs } from './engine/repairs'
import { hasProblems } from './engine/runs'
import { scale, scenes, timed, wholeSheet } from './engine/scenes'
import { threads } from './engine/threads'

const CASES: Record<string, () => void | Promise<void>> = {
  scenes,
  timed,
  lorena: graphs,
  swiss: swissGraphs,
  scale,
  threads,
  repair: repairs,
  sheet: wholeSheet,
  ablation,
}

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !CASES[name])
  if (unknown) throw new Error(`There is no case "${unknown}": choose from ${Object.keys(CASES).join(', ')}.`)
  if (!hasProblems) throw new Error('The benchmark problems are not in ../shared/bench, beside the project.')
  for (const name of names.length ? names : Object.keys(CASES)) await CASES[name]()
}

main(process.argv.slice(2).map((name) => name.replace(/^--/, ''))).catch((error: Error) => {
  console.error(error.message)
  process.exitCode = 1
})
