import type { PieceOf } from '../../document/schema/furniture'
import type { Box } from '../../geo/geometry'
import { frameBoxOf } from '../../geo/page'
import { pageTransform, type FrameView } from '../../geo/page-transform'
import { formatScale, METRES_PER_POINT } from '../../geo/scale'
import type { Item } from '../drawing'
import { rectangle } from '../paths'
import { stacked, type Artwork, type Draughtsman } from './draughtsman'

type Unit = [name: string, metres: number]

/** The smaller unit serves when the bar would be less than one of the larger. */
const METRIC: Unit[] = [
  ['km', 1000],
  ['m', 1],
]
const IMPERIAL: Unit[] = [
  ['miles', 1609.344],
  ['feet', 0.3048],
]
const SYSTEMS: Record<PieceOf<'scaleBar'>['units'], Unit[][]> = {
  metric: [METRIC],
  imperial: [IMPERIAL],
  both: [METRIC, IMPERIAL],
  nautical: [[['n. miles', 1852]]],
}

/** Round lengths, the longest first, each with the number of steps that divides it roundly. */
const LENGTHS = [
  [8, 4],
  [6, 3],
  [5, 5],
  [4, 4],
  [3, 3],
  [2, 4],
  [1.5, 3],
  [1, 4],
]
/** In em. */
const LONGEST_BAR = 15
/** Where the scale strays more than this within the frame, the bar says where it is true. */
const SCALE_SLACK = 0.02

/** True at the middle of the frame. Null for a sheet whose scale is not known. */
export function scaleBar(sheet: FrameView, { units, ratio }: PieceOf<'scaleBar'>, hand: Draughtsman): Artwork | null {
  const { metresPerPoint } = pageTransform(sheet)
  const metres = metresPerPoint()
  if (!metres) return null
  const frame = frameBoxOf(sheet)
  const longest = Math.min(LONGEST_BAR * hand.em, (frame[2] - frame[0]) / 3)
  const bars = SYSTEMS[units].map((system) => bar(system, metres, longest, hand))
  const width = Math.max(...bars.map(({ width }) => width))
  // The bars share their zero, and are centred together.
  const centred = bars.map((bar): Artwork => ({
    ...bar,
    draw: ([x0, y0, x1, y1]) => bar.draw([(x0 + x1 - width) / 2, y0, x1, y1]),
  }))

  const strays = [0.1, 0.5, 0.9].some((across) =>
    [0.1, 0.5, 0.9].some((down) => {
      const there = metresPerPoint([frame[0] + across * (frame[2] - frame[0]), frame[1] + down * (frame[3] - frame[1])])
      return there !== null && Math.abs(there / metres - 1) > SCALE_SLACK
    }),
  )
  const line = (text: string, scale: number, italic: boolean): Artwork =>
    hand.paragraph(text, hand.type(scale, { italic }), Infinity, 0.5)
  const above = ratio ? [line(`Scale ${formatScale(stated(metres / METRES_PER_POINT))}`, 1, false)] : []
  const below = strays ? [line('at the centre of the map', 0.85, true)] : []
  return stacked([...above, ...centred, ...below], 0.55 * hand.em)
}

/** A scale that was chosen, such as 1:63,360, stays as it is. One that was fitted is given to three figures. */
function stated(denominator: number): number {
  const chosen = Number(denominator.toPrecision(4))
  return Math.abs(chosen / denominator - 1) < 1e-6 ? chosen : Number(denominator.toPrecision(3))
}

function bar(system: Unit[], metresPerPoint: number, longest: number, hand: Draughtsman): Artwork {
  const [unitName, unitMetres] = system.find(([, metres]) => longest * metresPerPoint >= metres) ?? system.at(-1)!
  const most = (longest * metresPerPoint) / unitMetres
  const power = 10 ** Math.floor(Math.log10(most))
  const [digits, steps] = LENGTHS.find(([digits]) => digits * power <= most) ?? LENGTHS.at(-1)!
  const step = (digits * power * unitMetres) / metresPerPoint / steps
  const numbers = Array.from({ length: steps + 1 }, (_, i) =>
    ((i * digits * power) / steps).toLocaleString('en-US', { maximumSignificantDigits: 4 }),
  )

  const { em } = hand
  const type = hand.type(0.85)
  const unit = ` ${unitName === 'miles' && numbers[steps] === '1' ? 'mile' : unitName}`
  const widths = numbers.map((number) => hand.widthOf(number, type))
  const isCrowded = Math.max(...widths) + 0.35 * em > step
  const { colour, panelColour } = hand.style
  return {
    width: widths[0] / 2 + steps * step + widths[steps] / 2 + hand.widthOf(unit, type),
    height: 1.3 * em,
    draw([left, top]) {
      const x = (i: number): number => left + widths[0] / 2 + i * step
      const span = (from: number, to: number): Box => [x(from), top + 0.95 * em, x(to), top + 1.3 * em]
      const items: Item[] = [rectangle(span(0, steps), { fill: panelColour, stroke: hand.rule(0.04) })]
      for (let i = 0; i < steps; i += 2) items.push(rectangle(span(i, i + 1), { fill: colour, stroke: null }))
      numbers.forEach((number, i) => {
        if (isCrowded && i % steps !== 0 && 2 * i !== steps) return
        items.push(hand.text(i === steps ? number + unit : number, type, [x(i) - widths[i] / 2, top + 0.62 * em]))
      })
      return items
    },
  }
}
