import { spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { sharedPath } from '../../support/shared-data'

export const hasProblems = existsSync(sharedPath('bench', 'judge.mjs'))
export const scratch = mkdtempSync(join(tmpdir(), 'shallot-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
const PLACEMENT = join(scratch, 'placement.json')

/** The best weight known before this engine: a slow anneal over 96 positions a site. */
export const REFERENCES: Record<string, number> = {
  'switzerland-700': 535,
  'france-2500': 1010,
  'germany-3000-ranked': 4475,
  'usa-8000': 3564,
  'europe-20000-ranked': 20328,
}

export const scenePath = (name: string) => sharedPath('bench', 'scenes', `${name}.json`)
export const readScene = (name: string) => JSON.parse(readFileSync(scenePath(name), 'utf8'))

function judge(problem: string) {
  const { stdout } = spawnSync(process.execPath, [sharedPath('bench', 'judge.mjs'), problem, PLACEMENT])
  const { ms, ...placement } = JSON.parse(readFileSync(PLACEMENT, 'utf8'))
  rmSync(PLACEMENT)
  return { ...JSON.parse(stdout.toString()), ms, placement: JSON.stringify(placement) }
}

/** Runs `shallot solve` in a new process. Gives the judge's verdict, the times of the search and of the process, and the peak memory. */
export function solve(problem: string, ...flags: string[]) {
  const peak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))'
  const began = performance.now()
  const run = spawnSync(process.execPath, [
    '--import',
    peak,
    'bin/shallot.mjs',
    'solve',
    problem,
    '-o',
    PLACEMENT,
    ...flags,
  ])
  const processMs = performance.now() - began
  if (run.status !== 0) throw new Error(run.stderr.toString())
  const verdict = judge(problem)
  if (!verdict.valid) process.exitCode = 1
  return { ...verdict, processMs, mebibytes: Math.max(...run.stdout.toString().trim().split('\n').map(Number)) / 1024 }
}

/** Undefined where QGIS is not installed. */
export function solveWithQgis(problem: string) {
  const font = 'node_modules/source-sans/TTF/SourceSans3-Regular.ttf'
  const run = spawnSync('/usr/bin/python3', [sharedPath('bench', 'qgis-peer.py'), problem, PLACEMENT, '--font', font])
  return run.status === 0 ? judge(problem) : undefined
}

/** The run with the median time. */
export function medianOf<T extends { ms: number } | undefined>(count: number, run: () => T): T {
  return Array.from({ length: count }, run).sort((a, b) => (a?.ms ?? 0) - (b?.ms ?? 0))[count >> 1]
}

export const figure = (value: number, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })
export const percent = (share: number) => `${figure(100 * share, 1)}%`
export const verdict = (met: boolean) => (met ? 'met' : 'MISSED')

/** Prints the head of a Markdown table, and returns what prints a row. */
export function table(title: string, ...columns: string[]) {
  const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`)
  console.log(`\n${title}\n`)
  row(...columns)
  row(...columns.map(() => '---'))
  return row
}
