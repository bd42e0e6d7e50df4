import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  figure,
  medianOf,
  percent,
  readScene,
  REFERENCES,
  scenePath,
  scratch,
  solve,
  solveWithQgis,
  table,
  verdict,
} from './runs'

const LARGEST = 'europe-20000-ranked'

export function scenes(): void {
  const row = table(
    'Normal effort',
    'Scene',
    'Weight',
    'Of reference',
    'QGIS',
    'Times QGIS',
    'ms',
    'QGIS ms',
    'Time ratio',
    'Target',
  )
  for (const [name, reference] of Object.entries(REFERENCES)) {
    const ours = medianOf(3, () => solve(scenePath(name)))
    const qgis = medianOf(ours.sites > 3000 ? 1 : 3, () => solveWithQgis(scenePath(name)))
    const allowed = ours.sites >= 20_000 ? 0.1 : ours.sites >= 2500 ? 1 : Infinity
    const [weight, share, ms] = [figure(ours.weight), percent(ours.weight / reference), figure(ours.ms)]
    if (!qgis) {
      row(name, weight, share, 'not installed', '', ms, '', '', '')
      continue
    }
    const met = verdict(ours.valid && ours.weight >= reference && ours.ms <= allowed * qgis.ms)
    row(
      name,
      weight,
      share,
      figure(qgis.weight),
      figure(ours.weight / qgis.weight, 2),
      ms,
      figure(qgis.ms),
      figure(ours.ms / qgis.ms, 2),
      met,
    )
  }
}

export function timed(): void {
  const row = table('--time 20', 'Scene', 'Weight', 'Of reference', 'ms', 'Target')
  for (const [name, reference] of Object.entries(REFERENCES)) {
    const { weight, valid, ms } = solve(scenePath(name), '--time', '20')
    row(name, figure(weight), percent(weight / reference), figure(ms), verdict(valid && weight >= reference))
  }
}

export function scale(): void {
  const scene = readScene(LARGEST)
  const [width, height] = scene.frame
  const sites = Array.from({ length: 10 }, (_, copy) =>
    scene.sites.map((site) => ({ ...site, x: site.x + (copy % 5) * width, y: site.y + Math.floor(copy / 5) * height })),
  ).flat()
  const path = join(scratch, 'ten-europes.json')
  writeFileSync(path, JSON.stringify({ ...scene, frame: [5 * width, 2 * height], sites }))
  const one = medianOf(3, () => solve(scenePath(LARGEST)))
  const ten = solve(path)
  const row = table(
    `Ten copies of ${LARGEST} on one sheet`,
    'Sites',
    'Weight',
    'ms',
    'Times one copy',
    'Peak MiB',
    'Target',
  )
  const met = verdict(ten.valid && ten.ms <= 12 * one.ms && ten.mebibytes * 2 ** 20 < 2e9)
  row(figure(ten.sites), figure(ten.weight), figure(ten.ms), figure(ten.ms / one.ms, 1), figure(ten.mebibytes), met)
}

export function wholeSheet(): void {
  const run = spawnSync(process.execPath, ['--import', 'tsx', 'test/bench/whole-sheet.ts'], { stdio: 'inherit' })
  if (run.status !== 0) process.exitCode = 1
}
