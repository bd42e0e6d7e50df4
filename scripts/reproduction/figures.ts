import { ticksUpTo } from '../../src/renderer/study/ticks'
import type { PaperAlgorithm } from '../../src/shared/engine/paper/settings'
import { STARTS } from '../../src/shared/engine/solver'
import { meanOf, type Measure } from './statistics'
import type { Outcome, Outcomes } from './trials'

const [WIDTH, HEIGHT] = [420, 260]
const MARGIN = { left: 46, right: 16, top: 30, bottom: 40 }
const COLOURS = ['#a23b88', '#2f7fc4', '#d9822b']

interface Chart {
  title: string
  measure: Measure
  series: [name: string, outcomes: Outcome[]][]
}

/** The mean at each size of map, in a band of its 95% confidence interval. */
function chartSvg({ title, measure, series }: Chart): string {
  const sizes = [...new Set(series[0][1].map((outcome) => outcome.sites))]
  const means = series.map(([, outcomes]) =>
    sizes.map((size) =>
      meanOf(
        outcomes.filter(({ sites }) => sites === size),
        measure,
      ),
    ),
  )
  const ticks = ticksUpTo(Math.max(...means.flat().map((mean) => mean.high)), 5)
  const [left, right, bottom] = [MARGIN.left, WIDTH - MARGIN.right, HEIGHT - MARGIN.bottom]
  const toX = (size: number): number =>
    Math.round(left + ((right - left) * (size - sizes[0])) / (sizes.at(-1)! - sizes[0]))
  const toY = (value: number): number =>
    Number((bottom - ((bottom - MARGIN.top) * Math.max(0, value)) / ticks.at(-1)!).toFixed(1))
  const text = (x: number, y: number, words: unknown, attributes = ''): string =>
    `<text x="${x}" y="${y}" ${attributes}>${words}</text>`

  const lines = means.map((line, index) => {
    const points = (key: 'value' | 'low' | 'high'): string[] =>
      line.map((mean, at) => `${toX(sizes[at])},${toY(mean[key])}`)
    const colour = COLOURS[index]
    return [
      `<polygon points="${[...points('low'), ...points('high').reverse()].join(' ')}" fill="${colour}" opacity="0.15"/>`,
      `<polyline points="${points('value').join(' ')}" fill="none" stroke="${colour}" stroke-width="1.8"/>`,
      text(left + 8, MARGIN.top + 16 + 15 * index, series[index][0], `fill="${colour}" font-weight="bold"`),
    ]
  })
  return [
    text(left, 18, title, 'font-size="13" font-weight="bold"'),
    ...ticks.flatMap((tick) => [
      `<path d="M${left} ${toY(tick)}H${right}" stroke="#e2e2e2"/>`,
      text(left - 6, toY(tick) + 4, tick, 'text-anchor="end"'),
    ]),
    ...sizes
      .filter((size) => size % 20 === 0)
      .map((size) => text(toX(size), bottom + 15, size, 'text-anchor="middle"')),
    text((left + right) / 2, bottom + 30, 'Sites', 'text-anchor="middle"'),
    ...lines.flat(),
  ].join('\n')
}

function figureSvg(charts: Chart[]): string {
  const [width, height] = [2 * WIDTH, HEIGHT * Math.ceil(charts.length / 2)]
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="11" fill="#333">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...charts.map(
      (chart, at) => `<g transform="translate(${WIDTH * (at % 2)} ${HEIGHT * (at >> 1)})">\n${chartSvg(chart)}\n</g>`,
    ),
    '</svg>\n',
  ].join('\n')
}

/** Figures 7 to 9, by file name. */
export function figures(outcomes: Outcomes): Record<string, string> {
  const byStart = (algorithm: PaperAlgorithm, title: string, measure: Measure): Chart => ({
    title,
    measure,
    series: STARTS.map((start) => [`${start} start`, outcomes(algorithm, start)]),
  })
  const series: Chart['series'] = [
    ['COPGA', outcomes('copga-paper', 'onion')],
    ['GA, random start', outcomes('ga', 'random')],
  ]
  return {
    'figure-7.svg': figureSvg([
      byStart('none', 'Cost F of the start', 'cost'),
      byStart('none', 'Conflicts in the start', 'conflicts'),
    ]),
    'figure-8.svg': figureSvg([
      byStart('hill-climbing', '(a) Hill climbing: final conflicts', 'conflicts'),
      byStart('hill-climbing', '(b) Hill climbing: ms to remove 90%', 'timeTo90'),
      byStart('annealing', '(c) Annealing: final conflicts', 'conflicts'),
      byStart('annealing', '(d) Annealing: ms', 'time'),
      byStart('ga', '(e) GA: final conflicts', 'conflicts'),
      byStart('ga', '(f) GA: ms', 'time'),
    ]),
    'figure-9.svg': figureSvg([
      { title: '(a) Final conflicts', measure: 'conflicts', series },
      { title: '(b) Processor time, ms', measure: 'time', series },
      { title: 'Final cost F', measure: 'cost', series },
      { title: 'Generations', measure: 'generations', series },
    ]),
  }
}
